"""The faces of a drawing as regions of the plane. A face with components inside has several boundaries."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from pgf_engine.drawing.route import Point
from pgf_engine.embedding.model import Embedding
from pgf_engine.geometry.boxes import BoxTable
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.flatten import Polyline
from pgf_engine.geometry.predicates import turn
from pgf_engine.geometry.vectors import box_of, signed_area


@dataclass(frozen=True)
class Region:
    """One face of a drawing, with all of its boundaries. Only the outer face is not `bounded`."""

    bounded: bool
    walks: list[list[int]]
    """The nodes of the planarization along each boundary, the enclosing one first."""
    rings: list[list[Point]]
    """The same boundaries as polygons."""


class Regions:
    """The faces of a good drawing, which can be looked up by a point or stepped through.

    The embedding has the facial cycles of each component alone. Here a component's outer cycle, or an
    isolated vertex, becomes a hole in the face that surrounds it.
    """

    def __init__(self, survey: Survey, keys: Sequence[int], embedding: Embedding) -> None:
        self._survey, self._keys, self._embedding = survey, keys, embedding
        self._walks = [[embedding.tail[h] for h in face] for face in embedding.faces]
        self._rings = [[p for h in face for p in self._line(h)[:-1]] for face in embedding.faces]
        for node, v in enumerate(embedding.graph.ids):
            if not embedding.half_edges(node):
                self._walks.append([node])
                self._rings.append([survey.drawing.point(v)])
        self._areas = list(map(signed_area, self._rings))
        self._components = [embedding.component[walk[0]] for walk in self._walks]
        # Inner faces run clockwise, so each component's outer one has the least signed area.
        by_area = sorted(range(len(self._walks)), key=self._areas.__getitem__, reverse=True)
        self._outer = set({self._components[face]: face for face in by_area}.values())
        self._boxes = BoxTable[int]()
        for face, ring in enumerate(self._rings):
            if face not in self._outer:
                self._boxes.put(face, box_of(ring))

    def at(self, point: Point) -> Region:
        """The face that contains a point."""
        return self._region(self._enclosing(point))

    def after(self, region: Region | None) -> Region:
        """The next face in a cyclic order of all faces, in which the outer face comes last."""
        faces = [*(face for face in range(len(self._walks)) if face not in self._outer), None]
        walks = [None if face is None else self._walks[face] for face in faces]
        current = walks.index(region.walks[0]) if region and region.bounded else -1
        return self._region(faces[current + 1])

    def _region(self, face: int | None) -> Region:
        """The region inside a facial cycle, with its holes. None stands for the outer face."""
        holes = [
            f for f in sorted(self._outer) if self._enclosing(self._rings[f][0], self._components[f]) == face
        ]
        cycles = holes if face is None else [face, *holes]
        return Region(face is not None, [self._walks[f] for f in cycles], [self._rings[f] for f in cycles])

    def _enclosing(self, point: Point, ignored_component: int | None = None) -> int | None:
        """The smallest inner facial cycle around a point, or None if there is none."""
        near = (
            face for face in self._boxes.meeting(point * 2) if self._components[face] != ignored_component
        )
        return min(
            (f for f in near if _inside(point, self._rings[f])), key=self._areas.__getitem__, default=None
        )

    def _line(self, half_edge: int) -> Polyline:
        """The polyline that a half-edge is drawn as, from its tail to its head."""
        embedding, ids = self._embedding, self._embedding.graph.ids
        tail, head, key = (
            embedding.tail[half_edge],
            embedding.head(half_edge),
            self._keys[embedding.edge[half_edge]],
        )
        if max(tail, head) < len(ids):
            return self._survey.line_from(ids[tail], key)
        spoke = self._survey.spoke(self._survey.crossings_on(key)[0], ids[min(tail, head)], key)
        return spoke if tail < head else spoke[::-1]


def _inside(point: Point, ring: Sequence[Point]) -> bool:
    """Whether a point is inside a polygon, by the parity of the sides that a horizontal ray crosses."""
    sides = ((a, b) if a[1] < b[1] else (b, a) for a, b in pairwise([*ring, ring[0]]))
    return sum(top[1] <= point[1] < low[1] and turn(top, low, point) > 0 for top, low in sides) % 2 == 1
