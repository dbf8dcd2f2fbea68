"""Edge lists as text or CSV. The format has no rules, so whatever may be something else is refused."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from pgf_engine.formats.common.builder import GraphBuilder
from pgf_engine.formats.common.record import Record
from pgf_engine.formats.common.source import Source
from pgf_engine.formats.common.text import LINE_END, decode
from pgf_engine.formats.common.values import Fault, shown
from pgf_engine.formats.tables.end_columns import refuse_ends_elsewhere
from pgf_engine.formats.tables.heading import Table, table_of
from pgf_engine.formats.tables.rows import Row, is_number, rows_of
from pgf_engine.wording import listed

_ONE_EDGE_A_LINE = "write one edge a line, as the ids of its two ends"
_OR_A_HEADER = 'or, if the rows are edges, name two columns "source" and "target" in a first row'
_DECIMAL = re.compile(r"-?[0-9]{1,15}(?:[.,][0-9]++|(?:[.,][0-9]++)?[eE][-+][0-9]{1,2})")


def read(source: Source) -> Iterator[Record]:
    text, notes = decode(source)
    _refuse_multiline_adjacency_list(text)
    rows, spaced = rows_of(unicodedata.normalize("NFC", text))
    table = table_of(rows)
    if not table.declared:
        _refuse_vertices_first(text, rows)
        _refuse_matrix(rows)
        _refuse_matrix(table.rows)
        _refuse_adjacency_list(table.rows)
        _refuse_prose(table.rows, spaced)
        refuse_ends_elsewhere(table.rows)
    yield _record(table, [*notes, *table.notes])


def _refuse_multiline_adjacency_list(text: str) -> None:
    """Raise Fault for networkx's multiline adjacency list.

    It has a vertex with its degree, and then a line "neighbour {…}" for each of its edges.
    """
    lines = [line.strip() for line in LINE_END.split(text)]
    heads = [re.fullmatch(r"([^#{][^{]*)[\s,;|][0-9]{1,9}", line) for line in lines]
    names = {head[1] for head in heads if head}
    for number, (head, line) in enumerate(zip(heads, lines[1:]), 1):
        neighbour = re.fullmatch(r"([^{]+)[\s,;|]\{.*\}", line) if head else None
        if neighbour and (neighbour[1] in names or neighbour[1].isalnum()):
            raise Fault(
                f"line {number}",
                "this looks like networkx's multiline adjacency list, a vertex and its degree above "
                "its neighbours; save the graph with write_edgelist or write_graphml",
            )


def _refuse_vertices_first(text: str, rows: Sequence[Row]) -> None:
    """Raise Fault for Trivial Graph Format: vertices with labels, then a bare #, then the edges."""
    divider = next((i for i, line in enumerate(LINE_END.split(text), 1) if line.strip() == "#"), 0)
    above = [row.cells for row in rows if row.line < divider]
    ends = {cell for row in rows if row.line > divider for cell in row.cells[:2]}
    if ends and ends <= {cells[0] for cells in above} and any(set(cells[1:2]) - ends for cells in above):
        raise Fault(f"line {divider}", "the lines above this look like vertices with labels; delete them")


def _refuse_matrix(rows: Sequence[Row]) -> None:
    """Raise Fault for a square of numbers that is all 0 and 1, has a zero diagonal, or names its rows."""
    size = len(rows)
    if size < 3 or any(len(row.cells) not in (size, size + 1) for row in rows[1:]):
        return
    plain = [row.cells[-size:] for row in rows]
    named = [row.cells[1:] for row in rows[1:]]
    has_names = [row.cells[0] for row in rows[1:]] == rows[0].cells[1 - size :]
    has_names &= not (is_number(rows[0].cells[0]) and len(rows[0].cells) == size)
    if all(map(is_number, (cell for cells in (named if has_names else plain) for cell in cells))) and (
        has_names
        or {cell for cells in plain for cell in cells} <= {"0", "1"}
        or all(i < len(cells) and not cells[i].strip("0.,e+") for i, cells in enumerate(plain))
    ):
        raise Fault(rows[0].place, f"this looks like an adjacency matrix; {_ONE_EDGE_A_LINE}, {_OR_A_HEADER}")


def _refuse_adjacency_list(rows: Sequence[Row]) -> None:
    """Raise Fault if each vertex seems to have one row, whose further cells are vertices too."""
    wide = [row for row in rows if len(row.cells) > 2 and row.cells[2][:1] != "{"]
    further = {cell for row in wide for cell in row.cells[2:]}
    ends = {cell for row in rows for cell in row.cells[:2]}
    ragged = len({len(row.cells) for row in rows}) > 1 and all(map(str.isdecimal, further | ends))
    fits = (
        len({row.cells[0] for row in rows}) == len(rows)
        and all(len(set(row.cells)) == len(row.cells) for row in wide)
        and (further <= ends or ragged)
    )
    with_colon = [row for row in rows if re.match(r"[^\s:]++:(?:\s|$)", row.cells[0])]
    if suspects := with_colon if 2 * len(with_colon) > len(rows) else wide if fits else []:
        raise Fault(
            suspects[0].place,
            f"this looks like a vertex with a list of its neighbours; {_ONE_EDGE_A_LINE}, {_OR_A_HEADER}",
        )


def _refuse_prose(rows: Sequence[Row], spaced: bool) -> None:
    """Raise Fault for sentences or measurements. `spaced` says that only spaces separate the cells."""
    ends = [cell for row in rows for cell in row.cells[:2]]
    nothing_recurs = len(set(ends)) == len(ends)
    for row in rows:
        words = [cell for cell in row.cells[2:] if not is_number(cell) and cell[:1] != "{"]
        if (
            (spaced and (words or len(row.cells) > 4))
            or any(_is_sentence(cell, spaced or nothing_recurs) for cell in row.cells[:2])
            or (nothing_recurs and any(re.search(r"\w \w", cell) for cell in row.cells) and not spaced)
        ):
            raise Fault(
                row.place,
                f"{shown(' '.join(row.cells))} does not look like an edge; "
                f"{_ONE_EDGE_A_LINE}, {_OR_A_HEADER}",
            )
    if not any(len(row.cells) > 1 for row in rows):
        raise Fault("", f"no line holds an edge; {_ONE_EDGE_A_LINE}")
    if nothing_recurs and any(_is_fraction(cell) for cell in ends):
        raise Fault(rows[0].place, f"these look like measurements; {_ONE_EDGE_A_LINE}, {_OR_A_HEADER}")


def _is_sentence(cell: str, strict: bool) -> bool:
    return cell.count(" ") > 4 or (strict and bool(re.search(r"\w[.,:;!?]$|^=$", cell)))


def _is_fraction(cell: str) -> bool:
    return bool(_DECIMAL.fullmatch(_as_whole(cell)))


def _as_whole(cell: str) -> str:
    """Shorten a whole number that is written 1.0 or 1.0e+00, as spreadsheets and numpy do, to 1.

    But 1.000 stays, since it may be a thousand.
    """
    if not _DECIMAL.fullmatch(cell) or cell.endswith((".000", ",000")):
        return cell
    return str(int(number)) if (number := float(cell.replace(",", "."))).is_integer() else cell


def _record(table: Table, notes: list[str]) -> Record:
    graph, lone = GraphBuilder(notes), dict[str, str]()
    ends_of = [[row.cells[i] for i in table.columns if i < len(row.cells)] for row in table.rows]
    if not any(_is_fraction(cell) for ends in ends_of for cell in ends):  # beside 1.1, 1.0 is a name
        ends_of = [list(map(_as_whole, ends)) for ends in ends_of]
    for number in table.vertices:
        graph.vertex(str(number), None, "")
    for row, ends in zip(table.rows, ends_of):
        if not (table.declared or all(ends)):
            raise Fault(row.place, f"the cell for an end of the edge is empty; {_ONE_EDGE_A_LINE}")
        for v in (ends := list(filter(None, ends))):
            if v not in graph.vertices:
                graph.vertex(v, None, row.place)
        if len(ends) == 2:
            graph.edge(ends[0], ends[1], row.place)
        elif ends:
            lone.setdefault(ends[0], row.place)
        graph.directed |= row.directed
        others = sum(cell not in ("", "{}") for i, cell in enumerate(row.cells) if i not in table.columns)
        graph.leave_out("weight or other value of an edge", others, "weights or other values of edges")
    if not graph.vertices:
        raise Fault("", f"no line holds an edge; {_ONE_EDGE_A_LINE}")
    graph.notes += _notes_on_ids(lone, [v for ends in ends_of if len(ends) == 2 for v in ends])
    return graph.record()


def _notes_on_ids(lone: dict[str, str], ends: list[str]) -> Iterator[str]:
    """Yield notes on ids that may have been misread, or raise Fault for mixed separators.

    `lone` has the place of each id that stood alone on its line, and `ends` both ends of every edge.
    """
    marks = {mark for mark in " \t,;" if not any(mark in v for v in ends)}
    for v, place in lone.items():
        if marks.intersection(v):
            raise Fault(place, f"{shown(v)} is not separated as the other lines are; use one separator")
    if isolated := [shown(v) for v in lone]:
        yield f"Alone on a line, and so read as a vertex: {listed(isolated)}"
    spellings: dict[str, str] = {}
    for v in dict.fromkeys(ends):
        plain = unicodedata.normalize("NFKC", v).casefold().strip(".\0")
        if (other := spellings.setdefault(plain, v)) != v and len(plain) > 2:
            yield f"{shown(other)} and {shown(v)} were read as two vertices"
            break
    if ends and ends[-2].lower() in ("total", "sum") and ends.count(ends[-2]) == 1:
        yield f"The last row, {shown(ends[-2])}, was read as an edge; delete it if it is none"
    if ends and all(re.fullmatch(r"\w+-\w+", v) for v in ends[::2]):
        yield f"{shown(ends[0])} was read as one vertex; if it is an edge, write it with -- and no weight"
