"""The graph in a list or a dictionary, as Python, Sage, Mathematica or Maple writes it."""

import re
from collections.abc import Iterator, Sequence

from pgf_engine.drawing.route import Point
from pgf_engine.formats.common.builder import number_in
from pgf_engine.formats.common.values import Fault, shown
from pgf_engine.formats.tables.cells import Row, is_count, is_number
from pgf_engine.formats.tables.matrices import matrix_in
from pgf_engine.formats.tables.neighbours import counted_lists_in, of_lists
from pgf_engine.formats.tables.readings import table_in
from pgf_engine.formats.tables.rows import ARROW, link_rows
from pgf_engine.formats.tables.table import Table, numbered
from pgf_engine.formats.tables.terms import Term

# Calls that only hold a list.
_HOLDER = re.compile(
    r"(?i:(?:\w++\.)*(?:\w*view|(?:as)?array|matrix|list|(?:frozen)?set|sorted|tuple|\w*dict))"
)
_EDGE_CALLS = {"UndirectedEdge": False, "TwoWayRule": False, "DirectedEdge": True, "Rule": True}
_WRAPPERS = ("Style", "Labeled", "Property", "Annotation", "Tooltip")
_COLON, _WORDS = re.compile(":"), re.compile(r"\s++")
_KEY_END = re.compile(":|->")
_COMPUTED = re.compile(r"\bfor\b|\.\.|…|[*+=]")
_MOST_HOLDERS = 5


def not_plain(term: Term, wanted: str) -> Fault:
    return Fault(
        term.place,
        f"expected {wanted}, found {shown(' '.join(term.text.split()))}; "
        "only plain lists and calls are read, and no code is run",
    )


def is_list(term: Term) -> bool:
    return bool(term.group and (not term.group.name or _HOLDER.fullmatch(term.group.name)))


def items_of(term: Term) -> list[Term]:
    """The items of a list, inside any calls that only hold it. Its items may be parted by spaces alone."""
    for _ in range(_MOST_HOLDERS):
        if not (term.group and is_list(term)):
            break
        items = term.group.inside.items()
        if not term.group.name:
            if len(items) == 1 and not re.search(
                r"[-–—→↔:(\[{]", items[0].outline.replace(" -", " ").lstrip("-")
            ):
                return items[0].split(_WORDS)
            return items
        if not (lists := [item for item in items if is_list(item)]):
            if not items:
                return []
            break
        term = lists[-1]
    raise not_plain(term, "a list")


def _unwrapped(item: Term) -> Term:
    """What stands in Mathematica's Style[…] and its like."""
    for _ in range(_MOST_HOLDERS):
        if item.group and item.group.name in _WRAPPERS and (inner := item.group.inside.items()):
            item = inner[0]
    return item


def id_of(term: Term) -> str:
    term = _unwrapped(term)
    if _COMPUTED.search(term.outline):
        raise not_plain(term, "a vertex")
    return term.id


def vertices_in(term: Term) -> Sequence[str]:
    """The ids in a list, in range(…) or in Range[…]."""
    if term.group and term.group.name.lower() == "range":
        bounds, shift = [item.text for item in term.group.inside.items()], term.group.name == "Range"
        if 0 < len(bounds) <= 2 and all(map(is_count, bounds)):
            first = int(bounds[0]) if bounds[1:] else shift
            return numbered(int(bounds[-1]) + shift - first, int(first), term.place)
    # networkx gives a vertex its attributes as ("a", {…}).
    items = [(item, items_of(item) if item.text[-2:] == "})" else ()) for item in items_of(term)]
    return [id_of(parts[0] if len(parts) == 2 else item) for item, parts in items]


def rows_in(items: Sequence[Term]) -> Iterator[Row]:
    """A row for each item: a list of cells, or an edge such as a <-> b."""
    for item in map(_unwrapped, items):
        if item.group and item.group.name in _EDGE_CALLS:
            yield Row(item.line, list(map(id_of, item.group.inside.items())), _EDGE_CALLS[item.group.name])
        elif is_list(item):
            yield Row(
                item.line, [cell.text if is_number(cell.text) else id_of(cell) for cell in items_of(item)]
            )
        elif not _COMPUTED.search(item.outline) and (
            ARROW.search(item.outline) or not re.search(r"[(\[{]", item.outline)
        ):
            yield from link_rows(item)
        else:
            raise not_plain(item, "an edge")


def edges_in(items: Sequence[Term]) -> Table:
    """The table of items that are said to be edges."""
    rows = list(rows_in(items))
    for row in rows:
        if len(row.cells) < 2 or not all(row.cells[:2]):
            raise Fault(row.place, f"expected the two ends of an edge, found {shown(' '.join(row.cells))}")
    return Table(rows, declared=True)


def is_dictionary(items: Sequence[Term]) -> bool:
    return bool(items) and (":" in items[0].outline or _is_rule_with_list(items))


def _is_rule_with_list(items: Sequence[Term]) -> bool:
    """Whether the items are Mathematica's a -> {b, c}, and not arcs between vertices such as {0, 1}."""
    return all(re.fullmatch(r"[^{<]*->\s*\{_*\}", item.outline) for item in items)


def _entries(items: Sequence[Term]) -> Iterator[tuple[Term, Term]]:
    for item in items:
        if len(parts := item.split(_KEY_END)) != 2:
            raise not_plain(item, "a key and its value")
        yield parts[0], parts[1]


def _dictionary(items: Sequence[Term]) -> Table:
    """The graph of {a: [b, c]} or {a: {b: {…}}}, or of {(a, b): weight}."""
    entries = list(_entries(items))
    if all(is_list(key) and not is_list(value) for key, value in entries):
        table = edges_in([key for key, _ in entries])
        table.rows = [row._replace(cells=[*row.cells, "value"]) for row in table.rows]
        return table
    keys, lists, values = {id_of(key) for key, _ in entries}, [], 0
    for key, value in entries:
        others = [other.split(_COLON) for other in items_of(value)]
        for parts in others:  # as in {a: [(b, 3)]}
            if is_list(parts[0]) and parts[0].id not in keys and len(pair := items_of(parts[0])) == 2:
                parts[:] = pair if pair[0].id in keys and not is_list(key) else parts
        values += sum(len(parts) > 1 and parts[1].text != "{}" for parts in others)
        ids = [id_of(parts[0]) for parts in others]
        for v, parts in zip(ids, others):
            if v not in keys and (parts[0].group or (is_number(v) and not v.lstrip("-").isdecimal())):
                raise Fault(value.place, f"{shown(v)} does not look like a neighbour of {shown(key.id)}")
        lists.append(Row(key.line, [id_of(key), *ids]))
    table = of_lists(lists)
    table.left_out["value of a neighbour", "values of neighbours"] = values
    return table


def vertices_and_edges(items: Sequence[Term]) -> Table | None:
    """The graph of a list of vertices and then a list of edges between them, if the items are that."""
    if len(items) != 2 or not all(map(is_list, items)) or items[0].text[0] == "(":
        return None
    inner = items_of(items[1])
    if not all(is_list(item) or ARROW.search(item.outline) for item in inner):
        return None
    table = edges_in(inner)
    table.vertices = vertices_in(items[0])
    return table if {v for ends in table.ends() for v in ends} <= set(table.vertices) else None


def graph_in(items: Sequence[Term]) -> Table:
    """The graph that the items of a list give: as edges, a matrix, neighbours, or vertices and then edges."""
    if is_dictionary(items):
        return _dictionary(items)
    if table := vertices_and_edges(items):
        return table
    rows = list(rows_in(items))
    if not (items and all(map(is_list, items))):
        return table_in([row for row in rows if row.cells], has_heading=False)
    widths, is_tuples = {len(row.cells) for row in rows}, items[0].text[0] == "("
    if 0 not in widths and (matrix := matrix_in(rows)):
        return matrix
    lists = None if is_tuples and len(widths) == 1 and max(widths) < 4 else counted_lists_in(rows)
    if lists and (widths != {2} or len({frozenset(row.cells) for row in rows}) < len(rows)):
        return lists
    if lists and len(rows) > 3:
        raise Fault(
            rows[0].place,
            "these may be edges, or the neighbours of each vertex in turn; "
            "write edges as (0, 1), and neighbours as {0: [1, 2]}",
        )
    if min(widths) < 2 or (len(widths) > 1 and not is_tuples):
        odd = next((row for row in rows if len(row.cells) != 2), rows[0])
        raise Fault(
            odd.place,
            f"{shown(', '.join(odd.cells))} is no edge, and nor do the lists agree as the neighbours of each "
            "vertex in turn; write edges as (0, 1), and neighbours as {0: [1, 2]}",
        )
    return table_in(rows, has_heading=False)


def points_in(term: Term, vertices: Sequence[str]) -> dict[str, Point]:
    """The coordinates in a dictionary, or in a list that follows the order of `vertices`."""
    items = items_of(term)
    if items and _KEY_END.search(items[0].outline):
        pairs = [(id_of(key), value) for key, value in _entries(items)]
    elif len(items) == len(vertices):
        pairs = list(zip(vertices, items))
    else:
        raise Fault(term.place, f"there are {len(items):,} points for {len(vertices):,} vertices")
    points = {}
    for v, value in pairs:
        if len(numbers := items_of(value)) != 2:
            raise not_plain(value, "two coordinates")
        # Mathematica ends a number with its precision, and writes *^ for the exponent.
        x, y = (number_in(re.sub(r"`[\d.]*", "", n.text).replace("*^", "e"), value.place) for n in numbers)
        points[v] = x, y
    return points
