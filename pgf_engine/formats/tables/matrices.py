"""Adjacency matrices, with or without the names of their vertices."""

import re
from collections.abc import Iterator, Sequence

from pgf_engine.formats.common.values import Fault, shown
from pgf_engine.formats.tables.cells import Row, is_number
from pgf_engine.formats.tables.table import IF_EDGES, Table, numbered, skipped

_TITLE_ROWS = 3
_MARKS = dict.fromkeys(("", "-", ".", "false", "inf", "∞", "nan"), 0.0) | dict.fromkeys(
    ("x", "true", "✓"), 1.0
)
_BINARY = ("", "0", "1", "-1", "0.0", "1.0")

Entries = list[dict[int, float]]
"""For each row, the values other than zero by their column."""


def matrix_in(rows: Sequence[Row]) -> Table | None:
    """The graph of a square of numbers under at most a title, or None if the rows are no such thing.

    Raise Fault for a matrix that may be of another kind.
    """
    for start in range(min(_TITLE_ROWS, len(rows) - 1)):
        if table := next(filter(None, (_graph(*square) for square in _squares(rows[start:]))), None):
            table.notes[:0] = map(skipped, rows[:start])
            return table
        cells = rows[start].cells
        if all(map(is_number, cells)) and (len(cells) > 1 or cells[0] != str(len(rows) - start - 1)):
            break
        if len(cells) > 1 and len(cells) >= len(rows[start + 1].cells):
            break
    _refuse_other_matrix(rows)
    return None


def square_matrix(rows: Sequence[Row], names: Sequence[str], place: str) -> Table:
    """The graph of rows that are said to be an adjacency matrix. Without `names`, vertices count from 0."""
    entries = _entries(rows)
    if (
        entries is None
        or any(len(row.cells) != len(names or rows) for row in rows)
        or len(names or rows) != len(rows)
    ):
        raise Fault(place, "an adjacency matrix must be a square of numbers, with a row for each vertex")
    return _table(names or numbered(len(rows), 0, place), rows, entries)


def _squares(rows: Sequence[Row]) -> Iterator[tuple[list[str], list[Row]]]:
    """Each way to take the rows as a square: the names of the vertices, if any, and the rows without them."""
    top, body, size = rows[0].cells, rows[1:], len(rows)
    names, firsts = top[1 - size :], [row.cells[0] for row in body]
    is_header = size - 1 <= len(top) <= size and len(set(names)) == len(names) > 1
    # Under "1 2 3", the rows "2 3 5" and "3 4 1" are edges.
    if is_header and sorted(firsts) == sorted(names) and not (len(top) == size and is_number(top[0])):
        by_name = dict(zip(firsts, body))
        if all(len(row.cells) <= size for row in body):
            yield names, [Row(by_name[v].line, by_name[v].cells[1:]) for v in names]
    if is_header and size > 3 and len(top) < size and all(len(row.cells) == len(top) for row in body):
        yield ([] if all(map(is_number, top)) and top[0] not in "01" else names), list(body)
    if size > 2 and all(len(row.cells) == size for row in rows):
        yield [], list(rows)
    firsts = [top[0], *firsts]
    if size > 2 and all(len(row.cells) == size + 1 for row in rows) and len(set(firsts)) == size:
        yield firsts, [Row(row.line, row.cells[1:]) for row in rows]
    if size > 2 and all(
        len(row.cells) == 1 and re.fullmatch(f"[01]{{{size}}}", row.cells[0]) for row in rows
    ):
        yield [], [Row(row.line, list(row.cells[0])) for row in rows]


def _entries(rows: Sequence[Row]) -> Entries | None:
    """None if a cell is no number and no mark."""
    values = {}
    for cell in {cell for row in rows for cell in row.cells}:
        if not is_number(cell) and cell.lower() not in _MARKS:
            return None
        values[cell] = float(cell.replace(",", ".")) if is_number(cell) else _MARKS[cell.lower()]
    return [{j: values[cell] for j, cell in enumerate(row.cells) if values[cell]} for row in rows]


def _is_symmetric(entries: Entries) -> bool:
    return all(entries[j].get(i) == value for i, row in enumerate(entries) for j, value in row.items())


def _graph(names: list[str], rows: list[Row]) -> Table | None:
    if (entries := _entries(rows)) is None:
        return None
    is_binary = all(value == 1 for row in entries for value in row.values())
    has_loops = any(i in row for i, row in enumerate(entries))
    if has_loops and all(sum(row.values()) == 0 for row in entries):
        raise Fault(
            rows[0].place, "this is a Laplacian matrix, whose rows add up to 0; give the adjacency matrix"
        )
    if has_loops and not is_binary:
        return None
    is_symmetric = _is_symmetric(entries)
    if has_loops and not is_symmetric:
        raise Fault(
            rows[0].place,
            "this may be an incidence matrix, that of a bipartite graph, or an adjacency matrix with loops; "
            "give the graph as a symmetric adjacency matrix, or as a list of edges",
        )
    if len(rows) == 3 and not (names or is_binary or is_symmetric):
        raise Fault(
            rows[0].place,
            f"this may be an adjacency matrix, or three edges with weights; "
            f"name its rows and columns, or, {IF_EDGES}",
        )
    return _table(names or numbered(len(rows), 0, ""), rows, entries)


def _table(names: Sequence[str], rows: Sequence[Row], entries: Entries) -> Table:
    pairs = [(i, j) for i, row in enumerate(entries) for j in row]
    is_triangle = len({i < j for i, j in pairs if i != j}) < 2
    is_directed = not is_triangle and any(i not in entries[j] for i, j in pairs)
    edges = [
        Row(rows[i].line, [names[i], names[j], *["weight"] * (entries[i][j] != 1)], is_directed)
        for i, j in pairs
        if i <= j or i not in entries[j]
    ]
    return Table(edges, ["The rows were read as an adjacency matrix"], declared=True, vertices=names)


def _refuse_other_matrix(rows: Sequence[Row]) -> None:
    """Raise Fault for a block of 0 and 1 that is too wide for edges with weights."""
    body = rows[1:]
    has_corner = len(rows) > 2 and not rows[0].cells[0] and not any(is_number(row.cells[0]) for row in body)
    if len(rows) < 3 or max(len(row.cells) for row in body) < 4 - has_corner:
        return
    others = {i for row in body for i, cell in enumerate(row.cells) if cell not in _BINARY}
    if len(others) < 2:  # that one may hold the names
        odd = next((row for row in body if len(row.cells) != len(rows[0].cells)), rows[0])
        raise Fault(
            odd.place,
            f"{shown(' '.join(odd.cells).strip())} looks like a row of a matrix, but an adjacency "
            "matrix is square, with the same vertices along both sides; this may be an incidence matrix, "
            "that of a bipartite graph, or one that lost some cells",
        )
