"""Find the contacts of a drawing: the places where its edges and vertices meet, other than by incidence.

Edges are taken as polylines, and all decisions are exact.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import chain
from typing import Literal, NamedTuple

import numpy as np

from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.route import Point
from pgf_engine.geometry.crossings.box_filter import worth_searching
from pgf_engine.geometry.crossings.candidates import candidate_pairs
from pgf_engine.geometry.crossings.segments import Segments, chained
from pgf_engine.geometry.flatten import Polyline
from pgf_engine.geometry.predicates import compare_directions, crossing_point, turn, within_sweep
from pgf_engine.geometry.vectors import between


class Meeting(NamedTuple):
    """Two edges meet, or an edge meets itself. `first` is not greater than `second`."""

    first: int
    second: int
    first_segment: int
    second_segment: int
    kind: Literal["cross", "touch", "overlap"]
    point: Point
    clockwise: bool = False
    """At a crossing: whether the second edge's target follows the first one's clockwise."""


class VertexOnEdge(NamedTuple):
    """A vertex lies in the interior of an edge."""

    vertex: str
    edge: int


class Coincidence(NamedTuple):
    """Two vertices are at the same point."""

    first: str
    second: str


Contact = Meeting | VertexOnEdge | Coincidence
Element = str | int
"""A vertex's id or an edge's key."""


def find_contacts(
    drawing: Drawing,
    lines: Mapping[int, Polyline],
    vertices: Collection[str],
    edges: Collection[int],
    fresh: Collection[Element] | None = None,
) -> Iterator[Contact]:
    """Yield the contacts among these vertices and edges, some of them more than once.

    `lines` has each edge's polyline. If `fresh` is given, only contacts that involve one of its elements are
    wanted: the caller knows the others already.
    """
    ids, keys = sorted(vertices), sorted(key for key in edges if len(lines[key]) > 1)
    owners: list[Element] = [*ids, *keys]
    if not owners:
        return
    shapes = [(drawing.point(v),) * 2 for v in ids] + [lines[key] for key in keys]
    ends = [(v, v) for v in ids] + [drawing.edges[key].ends for key in keys]
    is_fresh = [fresh is None or owner in fresh for owner in owners]
    segments, owner_of, place_of = _segments(shapes, ends, is_fresh)
    for s, t in candidate_pairs(segments):
        first, second = owners[owner_of[s]], owners[owner_of[t]]
        one, other = shapes[owner_of[s]], shapes[owner_of[t]]
        if isinstance(first, int) and isinstance(second, int):
            if meeting := _meeting(first, one, place_of[s], second, other, place_of[t]):
                yield meeting
        elif isinstance(first, str) and isinstance(second, str):
            if one == other:
                yield Coincidence(first, second)
        elif isinstance(first, str) and isinstance(second, int):
            point, (a, b) = one[0], other[place_of[t] : place_of[t] + 2]
            # At an end of the edge it is that end, or coincides with it.
            if (
                point not in (other[0], other[-1])
                and min(a, b) <= point <= max(a, b)
                and not turn(a, b, point)
            ):
                yield VertexOnEdge(first, second)


def _segments(
    shapes: Sequence[Polyline], ends: Sequence[tuple[str, str]], fresh: Sequence[bool]
) -> tuple[Segments, list[int], list[int]]:
    """Cut polylines into segments, and drop those that the bounding-box filter rules out.

    Return the segments, the index of each one's polyline, and its position along that polyline.
    """
    sizes = np.array([len(shape) for shape in shapes])
    points = np.fromiter(chain.from_iterable(chain.from_iterable(shapes)), float).reshape(-1, 2)
    last = np.cumsum(sizes) - 1
    first = last - sizes + 1
    number: dict[str, int] = {}
    end_nodes = np.array([number.setdefault(v, len(number)) for pair in ends for v in pair], np.int32)
    nodes = chained(end_nodes.reshape(-1, 2), sizes - 2, len(number))
    start = np.delete(np.arange(len(points)), last)
    owner = np.repeat(np.arange(len(shapes)), sizes - 1)
    wanted = None if all(fresh) else np.array(fresh)[owner]
    places = points[np.column_stack([start, start + 1])].reshape(-1, 4)
    if len(kept := worth_searching(places, owner, wanted)) < len(places):
        places, owner, start = places[kept], owner[kept], start[kept]
        wanted = None if wanted is None else wanted[kept]
        nodes = np.unique(nodes[kept].ravel(), return_inverse=True)[1].astype(np.int32).reshape(-1, 2)
    segments = Segments(places, nodes, int(nodes.max()) + 1, wanted)
    return segments, owner.tolist(), (start - first[owner]).tolist()


def _meeting(first: int, one: Polyline, i: int, second: int, other: Polyline, j: int) -> Meeting | None:
    """How segment i of edge `first`, drawn as `one`, meets segment j of edge `second`, drawn as `other`.

    None if they are disjoint, or if the contact is left for another pair of segments to report.
    """
    a, b, c, d = one[i], one[i + 1], other[j], other[j + 1]
    at_c, at_d, at_a, at_b = turn(a, b, c), turn(a, b, d), turn(c, d, a), turn(c, d, b)
    if at_c * at_d > 0 or at_a * at_b > 0:
        return None
    if at_a and at_b and at_c and at_d:
        return Meeting(first, second, i, j, "cross", crossing_point(a, b, c, d), at_d > 0)
    if at_c or at_d:
        point = c if not at_c else d if not at_d else a if not at_a else b
    else:
        point, stop = max(min(a, b), min(c, d)), min(max(a, b), max(c, d))
        if point != stop:
            return Meeting(first, second, i, j, "overlap", between(point, stop)) if point < stop else None

    at_ends = _is_end(one, i, point) + _is_end(other, j, point)
    if at_ends:
        # A vertex is here. Its own contacts report any fault, except an edge that runs through its own end.
        return Meeting(first, second, i, j, "touch", point) if first == second and at_ends == 1 else None
    if point in (a, c):
        return None  # a bend belongs to the segment that ends there
    ahead, other_ahead = one[i + 2] if point == b else b, other[j + 2] if point == d else d
    if any(not compare_directions(point, p, q) for p in (a, ahead) for q in (c, other_ahead)):
        return None  # the end of a shared stretch, which its own segments report
    # At a bend, the edges cross if their four directions alternate, and otherwise touch.
    leaves_clockwise = within_sweep(point, ahead, a, other_ahead)
    if leaves_clockwise == within_sweep(point, ahead, a, c):
        return Meeting(first, second, i, j, "touch", point)
    return Meeting(first, second, i, j, "cross", point, leaves_clockwise)


def _is_end(line: Polyline, segment: int, point: Point) -> bool:
    return (segment == 0 and point == line[0]) or (segment == len(line) - 2 and point == line[-1])


def elements_of(contact: Contact) -> tuple[Element, Element]:
    return contact[0], contact[1]
