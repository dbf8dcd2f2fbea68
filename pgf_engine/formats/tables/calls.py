"""The calls that make a graph or add to one, such as Graph(…) and G.add_edges_from(…)."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise

from pgf_engine.formats.common.values import Fault, shown
from pgf_engine.formats.tables import literals
from pgf_engine.formats.tables.cells import Row, is_count
from pgf_engine.formats.tables.literals import edges_in, id_of, items_of, not_plain, vertices_in
from pgf_engine.formats.tables.matrices import square_matrix
from pgf_engine.formats.tables.quoted import is_quoted, of_quoted
from pgf_engine.formats.tables.table import Table, numbered
from pgf_engine.formats.tables.terms import Group, Term

MAKER = re.compile(
    r"(?:\w+\.)*(?:(?:Multi)?(?:Di)?[Gg]raph|GraphPlot|ImportString|TupleList|from_(?:dict_of_\w+|edgelist)"
    r"|from_\w+6_bytes|(?:Weighted)?Adjacency(?:Graph)?|from_numpy_\w+)"
)
CHANGER = re.compile(r"set_pos|add_(?:(?:weighted_)?edges?|nodes?|vertex|vertices|path|cycle)(?:_from)?")
PLACES = ("pos", "positions", "VertexCoordinates", "layout", "coords", "coordinates")
"""The names under which coordinates are given."""
_COMMA, _OPTION = re.compile(","), re.compile(r"=|(?<=[a-z])\s*+->")


class Call:
    """One call, with its arguments. `value_of` gives what a variable stands for."""

    def __init__(self, term: Term, group: Group, value_of: Callable[[Term], Term]) -> None:
        self._term, self._is_mathematica = term, group.bracket == "["
        self.owner, _, self.verb = group.name.rpartition(".")
        self._plain, self._options = list[Term](), dict[str, Term]()
        for item in group.inside.split(_COMMA):
            key, *value = item.split(_OPTION)
            if len(value) == 1 and (self._plain or "=" in item.outline):
                self._options[key.id] = value_of(value[0])
            elif item.text:
                self._plain.append(value_of(item))
        if self.verb in ("add_path", "add_cycle") and len(self._plain) == 2:
            self.owner = self._plain.pop(0).text  # networkx's take the graph first

    def made(self) -> Table:
        """The graph of a call that `MAKER` matches."""
        options = self._options
        if re.search("incidence|seidel", kind := options.pop("format", self._term).id[:30]):
            raise Fault(self._term.place, f"the format {shown(kind)} cannot be read; paste the graph's edges")
        named = [options.pop(key) for key in ("n", "data", "edges", "incoming_graph_data") if key in options]
        table = self._graph([*self._plain, *named])
        ids = [v for ends in table.ends() for v in ends]
        if self.owner in ("ig", "igraph") and not table.vertices and ids and all(map(is_count, ids)):
            table.vertices = numbered(max(map(int, ids)) + 1, 0, self._term.place)  # it leaves no gaps
        if "Di" in self.verb:
            table.rows = [row._replace(directed=True) for row in table.rows]
        for key in [key for key in options if key in PLACES and literals.is_list(options[key])]:
            place(table, options.pop(key), "Mathematica" if self._is_mathematica else "Python")
        table.left_out["option", None] += len(options)
        return table

    def _graph(self, given: list[Term]) -> Table:
        if not given:
            return Table([], declared=True)
        if is_quoted(given[0]):
            return of_quoted(given[0])
        if len(given) > 2:
            raise not_plain(given[2], "no more than vertices and edges")
        if re.search("Adjacency|numpy", self.verb) or re.match(r"(?i)(?:\w+\.)?matrix", given[-1].text):
            rows, at = list(literals.rows_in(items_of(given[-1]))), self._term.place
            names = vertices_in(given[0]) if given[1:] else numbered(len(rows), int(self._is_mathematica), at)
            return square_matrix(rows, names, at)
        if self.verb in ("graph", "digraph") and given[1:]:  # MATLAB's takes the first ends and the second
            firsts, seconds = map(vertices_in, given)
            if len(firsts) != len(seconds):
                raise Fault(self._term.place, "the two lists of ends differ in length")
            return Table([Row(self._term.line, list(ends)) for ends in zip(firsts, seconds)], declared=True)
        if given[1:] or is_count(given[0].text):
            return _with_vertices(given[0], items_of(given[1]) if given[1:] else [])
        items = items_of(given[0])
        are_pairs = all(len(items_of(item)) == 2 for item in items if literals.is_list(item))
        if literals.is_dictionary(items) or not (
            self._is_mathematica or are_pairs or items[0].text[0] == "("
        ):
            return literals.graph_in(items)
        return literals.vertices_and_edges(items) or edges_in(items)

    def change(self, table: Table) -> None:
        """Follow a call that `CHANGER` matches."""
        if not self._plain:
            raise not_plain(self._term, "vertices or edges to add")
        first, line = self._plain[0], self._term.line
        table.left_out["option", None] += len(self._options)
        match self.verb:
            case "set_pos":
                place(table, first, "Python")
            case "add_node" | "add_vertex":
                table.add_vertices([id_of(first)])
            case "add_vertices" if is_count(first.text):
                table.add_vertices(numbered(int(first.text), len(table.vertices), first.place))
            case "add_nodes_from" | "add_vertices":
                table.add_vertices(vertices_in(first))
            case "add_path" | "add_cycle":
                ids = list(vertices_in(first))
                ids += ids[:1] if self.verb == "add_cycle" else []
                table.rows += (Row(line, list(pair)) for pair in pairwise(ids))
            case "add_edge" if self._plain[1:]:
                table.rows.append(Row(line, list(map(id_of, self._plain))))
            case _:
                table.rows += edges_in([first] if self.verb == "add_edge" else items_of(first)).rows


def place(table: Table, points: Term, program: str) -> None:
    """Give a graph its coordinates. In all of these programs, y points up."""
    order = dict.fromkeys([*table.vertices, *(v for ends in table.ends() for v in ends)])
    table.points, table.y_up_in = literals.points_in(points, list(order)), program


def _with_vertices(vertices: Term, items: Sequence[Term]) -> Table:
    """The graph of some edges, and of a list or a number of vertices."""
    if len(items) == 2 and "Null" in (items[0].text, items[1].text):
        # Mathematica's input form has the arcs and then the edges, each end by its place among the vertices.
        is_directed, ids = items[1].text == "Null", vertices_in(vertices)
        rows = edges_in(items_of(items[not is_directed])).rows
        by_place = dict(zip(numbered(len(ids), 1, ""), ids))
        if not all(v in by_place for row in rows for v in row.cells):
            raise Fault(vertices.place, f"an end of an edge is no number from 1 to {len(ids):,}")
        rows = [Row(row.line, [by_place[v] for v in row.cells], is_directed) for row in rows]
        return Table(rows, declared=True, vertices=ids)
    table = edges_in(items)
    if is_count(vertices.text):
        is_maple = bool(items) and items[0].text[0] == "{"  # it writes edges as sets, and counts from 1
        table.vertices = numbered(int(vertices.text), int(is_maple), vertices.place)
    else:
        table.vertices = vertices_in(vertices)
    return table
