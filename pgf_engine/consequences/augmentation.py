"""Complete a simple plane graph with at least two edges to a simple triangulation or quadrangulation.

A forest stays one when vertices are deleted, so we are free to add vertices as well as edges. That spares
every test for adjacency: an edge to a new vertex cannot double an old one. Isolated vertices stay isolated.
"""

from pgf_engine.consequences.incidence import NONE
from pgf_engine.consequences.plane_map import HALF_EDGES, VERTICES, Growing, PlaneMap, join, sprout
from pgf_engine.jit.allocation import new_flags, new_indices, prefetch
from pgf_engine.jit.arrays import Flags, Indices
from pgf_engine.jit.kernels import Kernel

_AHEAD = 16  # how many half-edges to prefetch ahead


def triangulate(plane: PlaneMap) -> None:
    """Add vertices and edges to the map until it is a simple triangulation."""
    _complete.sized(plane.size)(*plane.with_room, plane.roots, 3)


def quadrangulate(plane: PlaneMap) -> None:
    """Add vertices and edges to a bipartite map until it is a simple quadrangulation."""
    _complete.sized(plane.size)(*plane.with_room, plane.roots, 4)


@Kernel
def _complete(links: Indices, entering: Indices, counts: Indices, roots: Indices, face_size: int) -> None:
    """Connect the map, make each face a simple cycle, and put a hub in each longer than `face_size`."""
    next_in_face = links[1::2]
    plane = links[0::2], next_in_face, entering, counts
    _connect(plane, roots)
    walked, latest_face = new_flags(counts[HALF_EDGES], False), new_indices(counts[VERTICES], NONE)
    for start in range(len(walked)):
        _prefetch_faces(links, start, len(walked))
        if walked[start]:
            continue
        corner, length = start, _walk(next_in_face, start, walked)
        if length > 3:
            corner, length = _make_simple(plane, start, length, latest_face, face_size == 4)
        if length > face_size:
            _add_hub(plane, corner, length, face_size - 2)


def _connect(plane: Growing, roots: Indices) -> None:
    """Chain the components with bridges, which close no cycle, odd or even."""
    _, _, entering, _ = plane
    previous = NONE
    for v in roots:
        if entering[v] != NONE:
            if previous != NONE:
                join(plane, previous, entering[v])
            previous = entering[v]


def _walk(next_in_face: Indices, half_edge: int, walked: Flags) -> int:
    """Mark a face's half-edges, and count them."""
    length = 0
    while not walked[half_edge]:
        walked[half_edge] = True
        half_edge, length = next_in_face[half_edge], length + 1
    return length


def _make_simple(
    plane: Growing, start: int, length: int, latest_face: Indices, keep_bipartite: bool
) -> tuple[int, int]:
    """Cut off each corner where a face comes back to a vertex. Return a corner and the length of the rest.

    Such a vertex separates its two neighbours at that corner, so they are distinct and not adjacent. The
    piece cut off is a triangle, or with `keep_bipartite` a quadrangle through a new vertex.
    """
    head, next_in_face, _, _ = plane
    kept, cuts = start, 0
    latest_face[head[start]] = start
    for _ in range(length - 1):
        corner = next_in_face[kept]
        if latest_face[head[corner]] != start:
            latest_face[head[corner]], kept = start, corner
            continue
        if keep_bipartite:
            kept = sprout(plane, kept)
        join(plane, kept, next_in_face[corner])
        cuts += 1
    # Cutting off the last corner takes `start` out of the face.
    return kept if cuts else start, length if keep_bipartite else length - cuts


def _add_hub(plane: Growing, corner: int, length: int, step: int) -> None:
    """Join a new vertex, the hub, to every corner of a face, or with a step of 2 to every other one."""
    _, next_in_face, _, _ = plane
    following = next_in_face[corner]
    hub = sprout(plane, corner)
    for place in range(1, length):
        corner, following = following, next_in_face[following]
        if place % step == 0:
            join(plane, hub, corner)


def _prefetch_faces(links: Indices, start: int, count: int) -> None:
    """Prefetch the second and third half-edge of the faces that will soon be walked."""
    next_in_face = links[1::2]
    prefetch(links, 2 * next_in_face[min(start + 2 * _AHEAD, count - 1)])
    prefetch(links, 2 * next_in_face[next_in_face[min(start + _AHEAD, count - 1)]])
