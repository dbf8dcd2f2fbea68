"""The table of families, and the one function that makes a member of any of them."""

from dataclasses import dataclass
from random import Random
from typing import TYPE_CHECKING

from pgf_engine import limits
from pgf_engine.drawing.model import Drawing, Edge, Vertex
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.generators.quadrangulations import extended_wheel, random_optimal

if TYPE_CHECKING:
    from pgf_engine.generators.straight_lines import StraightLines


@dataclass(frozen=True)
class Family:
    """A family of graphs that can be generated, as the user sees it listed."""

    name: str
    title: str
    description: str
    least: int
    """The fewest vertices that a member has."""
    straight: bool = True
    """Whether members come as straight-line drawings, and not as rotation systems."""


FAMILIES = {
    family.name: family
    for family in (
        Family("random", "Random", "A Delaunay triangulation with most triangles paired into crossings", 4),
        Family("optimal", "Optimal", "A random 3-connected quadrangulation with both diagonals", 8, False),
        Family("wheel", "Extended wheel", "The optimal graph with two hubs around an even cycle", 8, False),
        Family("grid", "King's graph", "A square grid with both diagonals in each cell", 4),
        Family("bipartite", "Bipartite", "Rows of alternating colour, joined by crossing edges", 4),
        Family("ic", "IC-planar", "A triangulation with crossings that share no vertex", 4),
        Family("nic", "NIC-planar", "A triangulation with crossings that share at most one vertex", 4),
    )
}


def make_member(family: str, count: int, seed: int) -> Drawing | RotationSystem:
    """A member on about `count` vertices, named "0", "1" and so on. `grid` and `wheel` ignore the seed."""
    size = _checked_size(family, count, seed)
    if not FAMILIES[family].straight:
        return extended_wheel(size) if family == "wheel" else random_optimal(size, Random(seed))
    points, edges = straight_lines(family, size, seed)
    ids = [str(v) for v in range(len(points))]
    vertices = {v: Vertex(point) for v, point in zip(ids, zip(*points.T.tolist()))}
    return Drawing(vertices, (Edge(ids[u], ids[v]) for u, v in zip(*edges.T.tolist())))


def straight_lines(family: str, count: int, seed: int) -> "StraightLines":
    """The `points` and `edges` of the drawing that `make_member` gives, as arrays."""
    size = _checked_size(family, count, seed)
    if not FAMILIES[family].straight:
        raise ValueError(f"The family {family} has rotation systems, not straight-line drawings")
    from numpy.random import default_rng

    from pgf_engine.generators import delaunay, rows

    if family == "grid":
        return rows.kings_graph(size)
    if family == "bipartite":
        return rows.bipartite(size, default_rng(seed))
    return delaunay.crossed_triangulation(size, default_rng(seed), family)


def _checked_size(family: str, count: int, seed: int) -> int:
    if family not in FAMILIES:
        raise ValueError(f"There is no family {family!r}; choose from {', '.join(FAMILIES)}")
    if not 1 <= count <= limits.VERTICES:
        raise ValueError(f"The number of vertices must be from 1 to {limits.VERTICES:,}, not {count:,}")
    if seed < 0:
        raise ValueError(f"The seed must be 0 or more, not {seed}")
    return max(count, FAMILIES[family].least)
