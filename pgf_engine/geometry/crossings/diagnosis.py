"""Turn the contacts of a drawing into problems, worded for the user."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.problem import CROSSED_TWICE, Problem
from pgf_engine.drawing.route import Point
from pgf_engine.geometry.crossings.contacts import Coincidence, Meeting, VertexOnEdge
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.vectors import point_on
from pgf_engine.wording import MOST_LISTED, listed


def diagnose(survey: Survey, known_simple: bool = False, overcrossed: bool = True) -> Iterator[Problem]:
    """Yield every problem of the drawing, the most basic kinds first. Edges crossed twice may be left out."""
    yield from () if known_simple else not_simple(survey.drawing)
    yield from _misplaced_vertices(survey)
    yield from _overcrossed(survey) if overcrossed else ()
    yield from _bad_meetings(survey)


def located(
    drawing: Drawing,
    kind: str,
    message: str,
    edges: Sequence[int] = (),
    vertices: Sequence[str] = (),
    points: Sequence[Point] = (),
) -> Problem:
    """Make a problem that points at these edges, vertices and points of the drawing."""
    ends = tuple(drawing.edges[key].ends for key in edges)
    return Problem(kind, message, ends, tuple(vertices), tuple(points), tuple(edges))


def _times(count: int) -> str:
    return "twice" if count == 2 else f"{count:,} times"


def not_simple(drawing: Drawing) -> Iterator[Problem]:
    """Yield a problem for each loop and each set of parallel edges."""
    for key in drawing.loops():
        v = drawing.edges[key].source
        message = f"Edge {drawing.edge_name(key)} is a loop: it starts and ends at {drawing.name(v)}"
        yield located(drawing, "loop", message, [key], [v], [drawing.point(v)])
    for group in drawing.repeated_edges():
        message = f"Edge {drawing.edge_name(group[0])} is drawn {_times(len(group))}"
        middles = [point_on(pieces[len(pieces) // 2], 0.5) for pieces in map(drawing.pieces, group)]
        yield located(drawing, "parallel-edges", message, group, drawing.edges[group[0]].ends, middles)


def _misplaced_vertices(survey: Survey) -> Iterator[Problem]:
    drawing = survey.drawing
    piles: dict[Point, set[str]] = defaultdict(set)
    for contact in survey.faulty:
        if isinstance(contact, Coincidence):
            piles[drawing.point(contact.first)].update(contact)
    for point in sorted(piles):
        pile = drawing.in_order(piles[point])
        message = f"Vertices {listed([drawing.name(v) for v in pile])} are at the same point"
        yield located(drawing, "coincident-vertices", message, (), pile, [point])
    for v, key in sorted(contact for contact in survey.faulty if isinstance(contact, VertexOnEdge)):
        message = f"Vertex {drawing.name(v)} lies on edge {drawing.edge_name(key)}"
        yield located(drawing, "vertex-on-edge", message, [key], [v], [drawing.point(v)])


def _overcrossed(survey: Survey) -> Iterator[Problem]:
    drawing = survey.drawing
    for key in sorted(survey.overcrossed):
        crossings = survey.crossings_on(key)
        others = sorted({crossing.first + crossing.second - key for crossing in crossings})
        times = ("at least " if survey.truncated else "") + _times(len(crossings))
        by = listed([drawing.edge_name(other) for other in others[:MOST_LISTED]], count=len(others))
        message = f"Edge {drawing.edge_name(key)} is crossed {times}, by {by}"
        yield located(drawing, CROSSED_TWICE, message, [key, *others], (), [c.point for c in crossings])


def _bad_meetings(survey: Survey) -> Iterator[Problem]:
    """Yield the problems of edges that touch, overlap, meet themselves, or cross though adjacent."""
    drawing = survey.drawing
    points: dict[tuple[int, int, str], list[Point]] = defaultdict(list)
    for meeting in sorted(contact for contact in survey.faulty if isinstance(contact, Meeting)):
        kind: str = "self" if meeting.first == meeting.second else meeting.kind
        points[meeting.first, meeting.second, kind].append(meeting.point)
    for (first, second, kind), where in points.items():
        ends, other_ends = drawing.edges[first].ends, drawing.edges[second].ends
        shared = [v for v in dict.fromkeys(ends) if v in other_ends]
        pair, both = [first, second], f"Edges {drawing.edge_name(first)} and {drawing.edge_name(second)}"
        if kind == "self":
            message = f"Edge {drawing.edge_name(first)} crosses or touches itself"
            yield located(drawing, "self-crossing", message, [first], (), where)
        elif kind == "cross":
            message = f"{both} cross, though both end at {drawing.name(shared[0])}"
            yield located(drawing, "adjacent-edges-cross", message, pair, shared, where)
        elif kind == "touch":
            yield located(drawing, "edges-touch", f"{both} touch without crossing", pair, (), where)
        elif len(shared) < 2:  # parallel edges usually overlap, and are reported already
            yield located(drawing, "edges-overlap", f"{both} run along each other", pair, (), where)
