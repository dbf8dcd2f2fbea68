"""The graph that one reading finds in some text, and the record that is made of it."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain

from pgf_engine import limits
from pgf_engine.drawing.model import BareGraph
from pgf_engine.drawing.numerals import Numerals
from pgf_engine.drawing.route import Point
from pgf_engine.formats.common.builder import GraphBuilder, y_was_up
from pgf_engine.formats.common.record import Record
from pgf_engine.formats.common.values import Fault, shown
from pgf_engine.formats.tables.cells import Row, as_whole, is_fraction, refuse_error
from pgf_engine.wording import listed

_NOTHING = ("", "-", "–", "—", "n/a", "N/A")
ONE_EDGE_A_LINE = "write one edge a line, as the ids of its two ends"
IF_EDGES = 'if the rows are edges, name two columns "source" and "target" in a first row'


@dataclass
class Table:
    """Rows that each hold an edge, and what else the text said of the graph."""

    rows: list[Row]
    notes: list[str] = field(default_factory=list)
    columns: tuple[int, int] = (0, 1)
    """Where the two ends are."""
    declared: bool = False
    """The text says that its rows are edges, so there is nothing to doubt."""
    vertices: Sequence[str] = field(default_factory=list)
    """Those that are listed by themselves, isolated ones included."""
    header: Row | None = None
    points: dict[str, Point] = field(default_factory=dict)
    y_up_in: str = ""
    """The program that the points come from, if it is known to have y pointing up."""
    labels: dict[str, str] = field(default_factory=dict)
    left_out: Counter[tuple[str, str | None]] = field(default_factory=Counter)

    def add_vertices(self, ids: Sequence[str]) -> None:
        if not self.vertices and isinstance(ids, Numerals):
            self.vertices = ids
        elif isinstance(self.vertices, list):
            self.vertices += ids
        else:
            self.vertices = [*self.vertices, *ids]

    def ends(self) -> list[list[str]]:
        """For each row, the cells in the two columns of ends."""
        return [[row.cells[i] for i in self.columns if i < len(row.cells)] for row in self.rows]


def numbered(count: int, first: int, place: str) -> Numerals:
    """The ids of so many vertices."""
    if count > limits.VERTICES:
        raise Fault(place, f"the line claims {count:,} vertices, past the limit of {limits.VERTICES:,}")
    return Numerals(range(first, first + count))


def skipped(row: Row) -> str:
    """The note on a row that stands above the graph."""
    return f"Line {row.line}, {shown(' '.join(row.cells).strip())}, was read as a heading"


def record_of(table: Table, notes: Sequence[str] = ()) -> Record:
    graph, lone, ends_of = GraphBuilder([*notes, *table.notes]), dict[str, str](), table.ends()
    # Beside 1.1, 1.0 is a name.
    plain = str if any(is_fraction(cell) for ends in ends_of for cell in ends) else as_whole
    ends_of = [list(map(plain, ends)) for ends in ends_of]
    sign = -1 if table.y_up_in else 1
    points = {plain(v): (x, sign * y + 0.0) for v, (x, y) in table.points.items()}
    labels = {plain(v): label for v, label in table.labels.items()}

    def add(ids: Iterable[str], place: str) -> None:
        for v in ids:
            if v not in graph.vertices:
                graph.vertex(v, points.get(v), place, label=labels.get(v))

    declared = _mostly_unmentioned(table, ends_of)
    mentioned = sorted({declared[0], *chain(*ends_of)}, key=declared.index) if declared else table.vertices
    add(map(plain, mentioned), "")
    for row, ends in zip(table.rows, ends_of):
        if not (table.declared or all(ends)):
            raise Fault(row.place, f"the cell for an end of the edge is empty; {ONE_EDGE_A_LINE}")
        for v in ends:
            refuse_error(v, row.line)
        add(ends := [v for v in ends if v not in _NOTHING], row.place)
        if len(ends) == 2:
            graph.edge(ends[0], ends[1], row.place)
        elif ends:
            lone.setdefault(ends[0], row.place)
        graph.directed |= row.directed
        others = sum(cell not in ("", "{}") for i, cell in enumerate(row.cells) if i not in table.columns)
        graph.leave_out("weight or other value of an edge", others, "weights or other values of edges")
        graph.leave_out("row with no vertex", not ends, "rows with no vertex")
    if not graph.vertices:
        raise Fault("", f"no line holds an edge; {ONE_EDGE_A_LINE}")
    for (noun, plural), times in table.left_out.items():
        graph.leave_out(noun, times, plural)
    graph.notes += _notes_on_ids(lone, [v for ends in ends_of if len(ends) == 2 for v in ends])
    zero = next((row for row in table.rows if row.cell(2).lower() in ("0", "false", "no")), None)
    if zero and table.columns == (0, 1):
        graph.notes.append(
            f"Line {zero.line} has the value {shown(zero.cells[2])}, and was read as an edge too"
        )
    if not table.y_up_in:
        graph.may_be_mirrored()
    elif points.keys() >= graph.vertices.keys():
        graph.notes.append(y_was_up(table.y_up_in))
    record = graph.record()
    if declared and isinstance(record.content, BareGraph):
        return replace(record, content=replace(record.content, declared=declared))
    return record


def _mostly_unmentioned(table: Table, ends_of: list[list[str]]) -> Numerals | None:
    """The table's vertices, if they are so many that those with no edge are best left as a range."""
    ids = table.vertices
    if not isinstance(ids, Numerals) or len(ids) <= limits.UNMENTIONED_VERTICES + 2 * len(ends_of):
        return None
    return None if table.points or table.labels or any(v not in ids for v in chain(*ends_of)) else ids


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
