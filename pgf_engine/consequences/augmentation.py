"""Complete a simple plane graph with at least two edges to a simple triangulation or quadrangulation.

A forest stays one when vertices are deleted, so we are free to add vertices as well as edges. That spares
every test for adjacency: an edge to a new vertex cannot double an old one. Isolated vertices stay isolated.
"""

from collections.abc import Iterator

from pgf_engine.consequences.incidence import NONE, filled
from pgf_engine.consequences.plane_map import PlaneMap


def triangulate(plane: PlaneMap) -> None:
    _connect(plane)
    for face in _simple_faces(plane, keep_bipartite=False):
        if len(face) > 3:
            _add_hub(plane, face)


def quadrangulate(plane: PlaneMap) -> None:
    """The map must be bipartite."""
    _connect(plane)
    for face in _simple_faces(plane, keep_bipartite=True):
        if len(face) > 4:
            _add_hub(plane, face[::2])


def _connect(plane: PlaneMap) -> None:
    """Chain the components with bridges, which close no cycle, odd or even."""
    head, seen, previous = plane.head, bytearray(plane.vertex_count), NONE
    for root, corner in enumerate(plane.entering):
        if seen[root] or corner == NONE:
            continue
        seen[root], pending = True, [root]
        while pending:
            for half_edge in plane.leaving(pending.pop()):
                if not seen[w := head[half_edge]]:
                    seen[w] = True
                    pending.append(w)
        if previous != NONE:
            plane.join(previous, corner)
        previous = corner


def _simple_faces(plane: PlaneMap, *, keep_bipartite: bool) -> Iterator[list[int]]:
    """Cut off each corner where a face comes back to a vertex, and yield the simple cycle that is left.

    Such a vertex separates its two neighbours at that corner, so they are distinct and not adjacent. The
    piece cut off is a triangle, or with `keep_bipartite` a quadrangle through a new vertex.
    """
    head, next_in_face = plane.head, plane.next_in_face
    walked = bytearray(len(head))
    latest_face = filled(plane.vertex_count)
    for start in range(len(walked)):
        if walked[start]:
            continue
        face = plane.face(start)
        for half_edge in face:
            walked[half_edge] = True
        kept = [start]
        latest_face[head[start]] = start
        for _ in range(len(face) - 1):
            corner = next_in_face[kept[-1]]
            if latest_face[head[corner]] != start:
                latest_face[head[corner]] = start
                kept.append(corner)
                continue
            if keep_bipartite:
                kept.append(plane.sprout(kept[-1]))
            plane.join(kept[-1], next_in_face[corner])
        # Cutting off the last corner takes `start` out of the face, so `kept` may be out of date.
        yield face if kept == face else plane.face(kept[-1])


def _add_hub(plane: PlaneMap, corners: list[int]) -> None:
    hub = plane.sprout(corners[0])
    for corner in corners[1:]:
        plane.join(hub, corner)
