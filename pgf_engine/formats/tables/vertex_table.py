"""A table of vertices that stands above, below or beside the table of edges."""

import re
from dataclasses import dataclass

from pgf_engine.formats.common.builder import number_in
from pgf_engine.formats.common.values import Fault, shown
from pgf_engine.formats.tables.cells import Row, word_in
from pgf_engine.formats.tables.end_columns import usual_ends
from pgf_engine.formats.tables.neighbours import NEIGHBOURS
from pgf_engine.formats.tables.table import Table, skipped

_ID = re.compile(r"(?:node|vertex|knoten)?(?:id|name|key)|nodes?|vertex|vertices|knoten|v")
_AXES = [
    re.compile(rf"(?:pos|position|coord|coordinate)?{a}(?:pos|position|coord|coordinate)?") for a in "xy"
]
_TITLE = re.compile(r"(?:nodes?|vertices|vertex|edges?|links?|knoten|kanten)(?:table|list)?")
_LONGEST_NAME = 20


@dataclass
class VertexTable:
    """The rows of vertices, and the columns that have a meaning."""

    id: int
    label: int | None
    axes: list[int]
    columns: range
    rows: list[Row]
    titles: list[Row]

    @property
    def ids(self) -> list[str]:
        return [row.cell(self.id) for row in self.rows]

    def add_to(self, table: Table) -> None:
        """Give a table of edges these vertices, with their labels and points."""
        seen = set[str]()
        for row in self.rows:
            cells = {i: row.cells[i] for i in self.columns if row.cell(i)}
            v = cells.pop(self.id, "")
            if not v or (row is self.rows[-1] and v.lower() in ("total", "sum")):
                table.left_out["row with no vertex", "rows with no vertex"] += bool(v or cells)
                continue
            if v in seen:
                raise Fault(row.place, f"two vertices have the id {shown(v)}")
            seen.add(v)
            table.add_vertices([v])
            if self.label is not None and self.label in cells:
                table.labels[v] = cells.pop(self.label)
            if any(i in cells for i in self.axes):
                x, y = (number_in(cells.pop(i, None), row.place) for i in self.axes)
                table.points[v] = x, y
            table.left_out["other value of a vertex", "other values of vertices"] += len(cells)
        table.notes += map(skipped, self.titles)


def _headed_by(row: Row) -> VertexTable | None:
    """A table with no rows yet, if this row names the columns of one."""
    if not any(cell[:1].isalpha() for cell in row.cells):
        return None
    words = [word_in(cell[:_LONGEST_NAME]) for cell in row.cells]
    axes = [i for axis in _AXES for i in [i for i, word in enumerate(words) if axis.fullmatch(word)][:1]]
    axes, columns = axes if len(axes) == 2 else [], range(len(words))
    ends = usual_ends(row) or ()
    if ends and axes:
        columns = range(min(ends)) if axes[0] < min(ends) else range(max(ends) + 1, len(words))
    if ends and (axes or "" in words):
        # An empty column parts two tables.
        anchor = (
            axes[0]
            if axes
            else next((i for i, word in enumerate(words) if word in ("label", "name")), ends[0])
        )
        start = max([columns.start, *(i + 1 for i in range(anchor) if not words[i])])
        columns = range(start, min([columns.stop, *(i for i in range(anchor, len(words)) if not words[i])]))
    ids = [i for i in columns if _ID.fullmatch(words[i]) and (axes or words[i] != "v")]
    labels = [i for i in columns if words[i] in ("label", "name") and i not in ids[:1]]
    if axes and not ids:
        ids, labels = labels or [i for i in columns[:1] if not (words[i] or ends)], []
    if (
        not ids
        or not (axes or labels)
        or any(i in columns for i in ends)
        or any(i not in columns for i in axes)
    ):
        return None
    return VertexTable(ids[0], next(iter(labels), None), axes, columns, [], [])


def parted(rows: list[Row]) -> tuple[list[Row], VertexTable | None]:
    """The rows that are left for the edges, and the table of vertices if there is one."""
    at, found = next(((i, one) for i, row in enumerate(rows) if (one := _headed_by(row))), (0, None))
    if not found:
        return rows, None
    header, body = rows[at], rows[at + 1 :]
    lists = [i for i, cell in enumerate(header.cells) if NEIGHBOURS.fullmatch(word_in(cell))]
    if lists or usual_ends(header):
        found.rows = [
            Row(row.line, ["" if i in lists else c for i, c in enumerate(row.cells)]) for row in body
        ]
        kept = (
            (found.id, lists[0]) if lists else [i for i in range(len(header.cells)) if i not in found.columns]
        )
        edges = [Row(row.line, [row.cell(i) for i in kept]) for row in (header, *body)]
        return [*rows[:at], *(row for row in edges if any(row.cells))], found
    end = next(
        (i for i, row in enumerate(body) if _starts_edges(row, body[i - 1] if i else header)), len(body)
    )
    found.rows, above, below = body[:end], rows[:at], body[end:]
    for part in (above, found.rows):
        if part and len(part[-1].cells) == 1 and _TITLE.fullmatch(word_in(part[-1].cells[0])):
            found.titles.append(part.pop())
    if below and len(below[0].cells) == 1 and _TITLE.fullmatch(word_in(below[0].cells[0])):
        found.titles.append(below.pop(0))
    return [*above, *below], found


def _starts_edges(row: Row, before: Row) -> bool:
    """Whether a row heads the edges, or follows an empty line and is narrower than the vertices."""
    ends = usual_ends(row)
    is_named = ends and not any(cell[-1:].isdigit() and len(cell) < 3 for cell in row.cells)
    return bool(is_named) or (row.line > before.line + 1 and len(row.cells) < len(before.cells))
