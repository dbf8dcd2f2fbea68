"""Thomassen's two configurations, which alone keep a 1-plane graph from having a straight-line drawing.

docs/theory/layout.md describes them.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from pgf_engine.embedding.model import Embedding, Pair


@dataclass(frozen=True)
class Configuration:
    """A B or W configuration: a closed curve through two vertices, around the other ends of its edges."""

    name: str
    edges: Sequence[int]


@dataclass(frozen=True)
class _Link:
    """A way between two vertices: their edge, or two halves of edges that meet in a corner of a crossing."""

    half_edges: Sequence[int]
    corner: int | None
    """A half-edge of the face in that corner."""


def forbidden_configuration(embedding: Embedding, outer: Iterable[int]) -> Configuration | None:
    """One that the embedding has, if any. `outer` has a half-edge of each component's outer face."""
    is_outside = _side_test(embedding, outer)
    for links in _links(embedding).values():
        # If any two links make one, so do two that are next to each other.
        for one, other in zip(links, links[1:] + links[:1]) if len(links) > 1 else ():
            curve = [*one.half_edges, *other.half_edges]
            corners = [link.corner for link in (one, other) if link.corner is not None]
            if all(is_outside(corner, curve) for corner in corners):
                edges = sorted({embedding.edge[h] for h in curve})
                return Configuration("W" if len(corners) == 2 else "B", edges)
    return None


def _links(embedding: Embedding) -> dict[Pair, list[_Link]]:
    """The links between each two vertices, in their order around the first."""
    count, links = len(embedding.graph.ids), dict[Pair, list[_Link]]()
    for h in range(embedding.first[count]):
        found = [_Link([h], None)]
        if (node := embedding.head(h)) >= count:
            first, back = embedding.first[node], embedding.twin[h]
            left, ahead, right = (first + (back - first + turn) % 4 for turn in (1, 2, 3))
            found = [_Link([h, left], back), _Link([h, ahead], None), _Link([h, right], h)]
        for link in found:
            if (u := embedding.tail[h]) < (v := embedding.head(link.half_edges[-1])):
                links.setdefault((u, v), []).append(link)
    return links


def _side_test(embedding: Embedding, outer: Iterable[int]) -> Callable[[int, Sequence[int]], bool]:
    """A test of whether the face of a half-edge is outside a closed curve of half-edges.

    It is if its path to the outer face, in a tree of the faces, crosses the curve an even number of times.
    """
    faces, twin = embedding.faces, embedding.twin
    face_of = {h: face for face, half_edges in enumerate(faces) for h in half_edges}
    entered, left, entrances = dict[int, int](), dict[int, int](), set[int]()
    stack = [(h, True) for h in outer]
    while stack:
        h, is_root = stack.pop()
        if h < 0:
            left[~h] = len(entered)
        elif (face := face_of[h]) not in entered:
            entered[face] = len(entered)
            entrances.update(() if is_root else (h,))
            stack += [(~face, False), *((twin[side], False) for side in faces[face])]

    def is_outside(corner: int, curve: Sequence[int]) -> bool:
        below = (face_of[h] for side in curve for h in (side, twin[side]) if h in entrances)
        return sum(entered[face] <= entered[face_of[corner]] < left[face] for face in below) % 2 == 0

    return is_outside
