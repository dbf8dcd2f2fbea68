"""The size of the disc around each vertex, in which curves are straightened (see `flatten.bends_of`).

The radius is the smaller of two shares. It ignores the vertex's drawn size, so no style can change a verdict.
"""

from pgf_engine.geometry.flatten import length
from pgf_engine.geometry.vectors import Box
from pgf_engine.jit.allocation import new_floats
from pgf_engine.jit.arrays import Floats, Indices
from pgf_engine.jit.kernels import Kernel

DISC_OF_DIAGONAL = 0.01
DISC_OF_SHORTEST_EDGE = 0.1


def largest_radius(bounds: Box) -> float:
    """The cap on all radii, for vertices with this bounding box."""
    return DISC_OF_DIAGONAL * length(bounds[2] - bounds[0], bounds[3] - bounds[1])


def disc_radii(points: Floats, edges: Indices) -> Floats:
    """The radius at each vertex of a packed drawing."""
    cap = largest_radius((*points.min(axis=0).tolist(), *points.max(axis=0).tolist()))
    return (DISC_OF_SHORTEST_EDGE * _shortest_edges.sized(len(edges))(points, edges)).clip(max=cap)


@Kernel
def _shortest_edges(points: Floats, edges: Indices) -> Floats:
    """For each vertex, the least distance to a neighbour that is elsewhere, or 0 if there is none."""
    shortest = new_floats(len(points), 0.0)
    for edge in range(len(edges)):
        u, v = edges[edge, 0], edges[edge, 1]
        span = length(points[u, 0] - points[v, 0], points[u, 1] - points[v, 1])
        for end in (u, v):
            if span and (span < shortest[end] or not shortest[end]):
                shortest[end] = span
    return shortest
