"""Make the fills that follow the graph: a shaded face or cycle, and a blob around vertices."""

import math
from collections.abc import Collection, Iterator, Sequence
from itertools import islice, pairwise

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.annotations import PADDING, PathAnnotation, Side
from pgf_engine.drawing.model import Drawing
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.vectors import signed_area

SOFT_FILL, SOFT_OPACITY = "#56b4e9", 0.35
_MOST_STEPS, _MOST_CYCLES = 50_000, 200  # of the search for a cycle, which may take exponential time

Walk = list[tuple[str, int]]
"""Each step's tail, and the key of the edge by which it leaves."""


def blob(drawing: Drawing, vertices: Collection[str]) -> PathAnnotation:
    padding = max(PADDING, *(drawing.vertices[v].style.size / 2 + 10 for v in vertices))
    around = tuple(drawing.in_order(vertices))
    return PathAnnotation(fill=SOFT_FILL, opacity=SOFT_OPACITY, around=around, padding=padding)


def shaded(drawing: Drawing, walk: Walk) -> PathAnnotation:
    face = tuple(drawing.side(tail, key) for tail, key in walk)
    return PathAnnotation(fill=SOFT_FILL, opacity=SOFT_OPACITY, face=face)


def shading_of(drawing: Drawing, face: Sequence[Side]) -> int | None:
    """The key of the annotation that shades this face already, if one does."""

    def corners(sides: Sequence[Side]) -> set[object]:
        """Each vertex on the boundary, and each two edges that follow one another."""
        turns = list(pairwise([*sides, sides[0]]))
        pairs = (frozenset(map(drawing.edge_of, turn)) for turn in turns)
        return {*pairs, *(a.head for a, b in turns if a.head == b.tail)}

    wanted = corners(face)
    paths = ((key, a) for key, a in drawing.annotations.items() if isinstance(a, PathAnnotation) and a.face)
    return next((key for key, path in paths if corners(path.face) == wanted), None)


def around_face(analysis: DrawingAnalysis, nodes: Sequence[int]) -> Walk:
    """The edges along a face of the planarization, given the nodes on its boundary."""
    embedding, walk = analysis.embedding, []
    assert embedding
    ids, edges = embedding.graph.ids, analysis.drawing.edges
    for tail, head in pairwise([*nodes, nodes[0]]):
        half = next(half for half in embedding.half_edges(tail) if embedding.head(half) == head)
        key = analysis.keys[embedding.edge[half]]
        walk.append((ids[tail] if tail < len(ids) else edges[key].other(ids[head]), key))
    return walk


def around_cycle(survey: Survey, vertices: Collection[str], keys: Collection[int]) -> Walk | None:
    """A cycle through all these vertices along some of these edges, or None if none is found.

    Of several, it takes one that crosses itself least and then encloses most, such as a kite's quadrangle.
    """

    def rank(walk: Walk) -> tuple[int, float]:
        own = {key for _, key in walk}
        ring = [point for tail, key in walk for point in survey.line_from(tail, key)]
        return sum(other in own for key in own for other in survey.partners(key)), -abs(signed_area(ring))

    cycles = _cycles(survey.drawing, vertices, keys) if vertices else iter(())
    return min(islice(cycles, _MOST_CYCLES), key=rank, default=None)


def _cycles(drawing: Drawing, vertices: Collection[str], keys: Collection[int]) -> Iterator[Walk]:
    """The Hamiltonian cycles, by backtracking. Short edges are tried first, since those lie on the rim."""

    def span(key: int) -> tuple[float, int]:
        return math.dist(*map(drawing.point, drawing.edges[key].ends)), key

    leaving = {v: sorted((key for key in drawing.incident[v] if key in keys), key=span) for v in vertices}
    start = drawing.in_order(vertices)[0]
    walk: Walk = []
    stack, seen = [(start, iter(leaving[start]))], {start}
    for _ in range(_MOST_STEPS + 4 * len(vertices)):
        v, choices = stack[-1]
        if (key := next(choices, None)) is None:
            if not walk:
                return
            seen.discard(stack.pop()[0])
            walk.pop()
        elif (head := drawing.edges[key].other(v)) not in seen:
            walk.append((v, key))
            seen.add(head)
            stack.append((head, iter(leaving[head])))
        elif head == start and len(seen) == len(vertices) and (start, key) not in walk[:1]:
            yield [*walk, (v, key)]
