"""Edits that add, remove or merge vertices and edges."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import combinations, count
from string import ascii_lowercase

from pgf_engine.drawing.model import Change, Drawing, DrawingPart, Edge, Vertex
from pgf_engine.drawing.route import Point, Route
from pgf_engine.drawing.style import PLAIN_VERTEX
from pgf_engine.editing import annotating
from pgf_engine.geometry.vectors import plus, split_piece


def unused_ids(drawing: Drawing) -> Iterator[str]:
    """New ids in the manner of the present ones: numbers after numbers, else a to z, a1 to z1 and so on."""
    taken = {*drawing.vertices, *(vertex.label for vertex in drawing.vertices.values())}
    if drawing.vertices and all(v.isascii() and v.isdigit() for v in drawing.vertices):
        names = map(str, count(0 if "0" in taken else 1))
        return (name for name in names if name not in taken)
    return (name for lap in count() for a in ascii_lowercase if (name := f"{a}{lap or ''}") not in taken)


def _new_vertex(drawing: Drawing, point: Point) -> Vertex:
    """Make a vertex, in the style of the others if they all have the same one."""
    styles = (vertex.style for vertex in drawing.vertices.values())
    first = next(styles, PLAIN_VERTEX)
    style = first if all(style is first or style == first for style in styles) else PLAIN_VERTEX
    # Where the user has emptied labels and left no id showing, a new letter would only have to go too.
    labels = (vertex.label for vertex in drawing.vertices.values())
    is_bare = None not in labels and any(vertex.label == "" for vertex in drawing.vertices.values())
    return Vertex(point, "" if is_bare else None, style=style)


def add_vertex(drawing: Drawing, point: Point) -> Change:
    return Change({next(unused_ids(drawing)): _new_vertex(drawing, point)})


def add_edge(drawing: Drawing, source: str | Point, target: str | Point, route: Route) -> Change:
    """Add an edge. An end that is given as a point becomes a new vertex."""
    ids, vertices, ends = unused_ids(drawing), {}, []
    for end in (source, target):
        ends.append(end if isinstance(end, str) else next(ids))
        if not isinstance(end, str):
            vertices[ends[-1]] = _new_vertex(drawing, end)
    return Change(vertices, {drawing.next_key: Edge(ends[0], ends[1], route)})


def join_all(drawing: Drawing, vertices: Collection[str]) -> Change:
    """Add a straight edge between every two of these vertices that have none."""
    pairs = (
        ends for ends in combinations(drawing.in_order(vertices), 2) if drawing.edge_between(*ends) is None
    )
    return Change(edges={key: Edge(*ends) for key, ends in enumerate(pairs, drawing.next_key)})


def delete(
    drawing: Drawing, vertices: Collection[str], edges: Collection[int], annotations: Collection[int] = ()
) -> Change:
    """Remove these things, and the edges at these vertices."""
    gone = set(edges).union(*(drawing.incident[v] for v in vertices))
    removal = Change(dict.fromkeys(vertices), dict.fromkeys(gone), annotations=dict.fromkeys(annotations))
    return annotating.after_deleting(drawing, vertices, gone).then(removal)


def simplify(drawing: Drawing) -> Change:
    """Drop the loops, and all but the first of each repeated edge."""
    return delete(drawing, (), drawing.surplus_edges())


def subdivide(drawing: Drawing, key: int, piece: int, t: float) -> Change:
    """Split an edge with a new vertex, at parameter t of one of its pieces."""
    edge, pieces = drawing.edges[key], drawing.pieces(key)
    before, after = split_piece(pieces[piece], t)
    first = [*pieces[:piece], before] if t > 0 or not piece else pieces[:piece]
    second = [after, *pieces[piece + 1 :]] if t < 1 or piece == len(pieces) - 1 else pieces[piece + 1 :]
    v = next(unused_ids(drawing))
    # The label stays on one half, and an arrowhead at its own end.
    back, forward = (way if edge.style.arrow in (way, "both") else None for way in ("back", "forward"))
    far = replace(edge.duplicate(v, edge.target, Route.of(second)), label=None, label_at=None)
    halves = {
        key: replace(edge, target=v, route=Route.of(first), pin=None, style=replace(edge.style, arrow=back)),
        drawing.next_key: replace(far, style=replace(edge.style, arrow=forward)),
    }
    change = Change({v: _new_vertex(drawing, before[-1])}, halves)
    return change.then(annotating.after_subdividing(drawing, key, v, change))


def merge_vertices(drawing: Drawing, vertices: Collection[str]) -> Change:
    """Keep the first vertex and give it the others' edges, except those it would then have twice."""
    kept, *others = drawing.in_order(vertices)
    joined = {kept} | {drawing.edges[key].other(kept) for key in drawing.incident[kept]}
    edges: dict[int, Edge | None] = {}
    for key in sorted({key for v in others for key in drawing.incident[v]}):
        edge = drawing.edges[key]
        source, target = (kept if v in vertices else v for v in edge.ends)
        moved = replace(edge, source=source, target=target)
        edges[key] = None if moved.other(kept) in joined else moved
        joined.add(moved.other(kept))
    name = dict.fromkeys(others, kept)
    following = {
        k: annotating.renamed(a, name) for k, a in drawing.annotations.items() if a.anchors & name.keys()
    }
    return Change(dict.fromkeys(others), edges, annotations=following)


def closure(
    drawing: Drawing, vertices: Collection[str], edges: Collection[int], annotations: Collection[int] = ()
) -> DrawingPart:
    """These things with all that belongs to them.

    That is the vertices that the annotations follow, the edges between vertices, the ends of edges, and
    the annotations that follow only vertices of the part.
    """
    chosen = set(vertices).union(*(drawing.annotations[key].anchors for key in annotations))
    keys = frozenset(edges) | inner_edges(drawing, chosen)
    ids = frozenset(chosen).union(*(drawing.edges[key].ends for key in keys))
    followers = (key for key, a in drawing.annotations.items() if a.anchors and a.anchors <= chosen)
    return DrawingPart(ids, keys, frozenset(annotations).union(followers))


def extract(
    drawing: Drawing, vertices: Collection[str], edges: Collection[int], annotations: Collection[int] = ()
) -> Drawing:
    """The closure of a selection as a drawing, without the attributes that describe the whole graph."""
    part = drawing.copy(*closure(drawing, vertices, edges, annotations))
    part.extra = {}
    return part


def surroundings(drawing: Drawing, vertices: Collection[str]) -> Drawing:
    """A snapshot of these vertices, their edges and their neighbours, under the same ids and keys."""
    keys = {key for v in vertices for key in drawing.incident[v]}
    return drawing.copy(set(vertices).union(*(drawing.edges[key].ends for key in keys)), keys)


def inner_edges(drawing: Drawing, vertices: Collection[str]) -> set[int]:
    return {key for v in vertices for key in drawing.incident[v] if drawing.edges[key].other(v) in vertices}


def insert(drawing: Drawing, part: Drawing, offset: Point) -> Change:
    """Add a copy of another drawing, scaled to look the same size. Ids that are taken are replaced."""
    scale = drawing.style.unit / part.style.unit

    def place(point: Point) -> Point:
        return plus(offset, point, scale)

    unused = (v for v in unused_ids(drawing) if v not in part.vertices)
    name = {v: next(unused) if v in drawing.vertices else v for v in part.ids()}
    edges = {}
    for key, edge in enumerate((part.edges[key] for key in sorted(part.edges)), drawing.next_key):
        pin = (name[edge.pin[0]], name[edge.pin[1]]) if edge.pin and set(edge.pin) <= name.keys() else None
        edges[key] = edge.duplicate(name[edge.source], name[edge.target], edge.route.mapped(place), pin)
    copies = (
        annotating.renamed(part.annotations[key], name).moved(place) for key in sorted(part.annotations)
    )
    return Change(
        {name[v]: replace(part.vertices[v], point=place(part.point(v))) for v in name},
        edges,
        annotations=dict(enumerate(copies, drawing.next_annotation)),
    )


def pin(drawing: Drawing, key: int, partner: int) -> Change:
    """Send an edge to the forest, and the one that it crosses to the planar part."""
    edge, other = drawing.edges[key], drawing.edges[partner]
    return Change(edges={key: replace(edge, pin=other.ends), partner: replace(other, pin=None)})


def unpin(drawing: Drawing, keys: Collection[int]) -> Change:
    return Change(
        edges={key: replace(drawing.edges[key], pin=None) for key in keys if drawing.edges[key].pin}
    )
