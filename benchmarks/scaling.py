"""The engine's stages: beside other libraries, and from 100,000 to 1,000,000 vertices."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import shapely
from measuring import Row, best_of, in_random_order, shuffled
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from pgf_engine.analysis.of_packed import PackedAnalysis
from pgf_engine.consequences.forests import few_forests
from pgf_engine.drawing.packed import PackedDrawing
from pgf_engine.generators.families import straight_lines
from pgf_engine.partitioning.fast import fast_forest
from pgf_engine.partitioning.split import Split

SMALL, LARGE = 100_000, 1_000_000
_CLUSTERS = 16


def wheel(count: int) -> PackedDrawing:
    """The extended wheel, cut open so that it can be straight: a zigzag between two hubs."""
    rim = np.arange(count - 2)
    points = np.vstack([np.column_stack([rim, rim % 2 / 2]), [(count / 2, count), (count / 2, -count)]])
    along = [np.column_stack([rim[:-step], rim[step:]]) for step in (1, 2)]
    spokes = [np.column_stack([rim, np.full(count - 2, hub)]) for hub in (count - 2, count - 1)]
    return in_random_order(points, np.vstack(along + spokes))


def clusters(count: int) -> PackedDrawing:
    """Tight grids far apart on a slant, and a tenth of the vertices at the ends of long, close edges."""
    grid, edges = straight_lines("grid", count * 9 // 10 // _CLUSTERS, 1)
    size, far = len(grid), 1e4 * float(np.ptp(grid))
    left, right = (np.flatnonzero(grid[:, 0] == x) for x in (grid[:, 0].min(), grid[:, 0].max()))
    points = [grid + i * far * np.array([1, 0.7]) for i in range(_CLUSTERS)]
    parts = [edges + i * size for i in range(_CLUSTERS)]
    parts += [np.column_stack([right + i * size, left + (i + 1) * size]) for i in range(_CLUSTERS - 1)]
    rungs = np.arange((count - _CLUSTERS * size) // 2)
    rail = np.column_stack([rungs / math.e, far + rungs])
    points += [rail, rail + _CLUSTERS * far * np.array([1, 0.7])]
    parts.append(_CLUSTERS * size + np.column_stack([rungs, len(rungs) + rungs]))
    return in_random_order(np.vstack(points), np.vstack(parts))


FAMILIES: dict[str, Callable[[int], PackedDrawing]] = {
    "random": partial(shuffled, "random"),
    "grid": partial(shuffled, "grid"),
    "wheel": wheel,
    "clusters": clusters,
}


def good(drawing: PackedDrawing) -> PackedAnalysis:
    result = PackedAnalysis(drawing)
    assert not result.flaws, "the drawing has a problem"
    return result


def _stages(drawing: PackedDrawing) -> dict[str, Callable[[], object]]:
    embedding = good(drawing).embedding
    graph, forest = embedding.graph, fast_forest(embedding.graph)
    return {
        "crossings and rotation": lambda: good(drawing).embedding,
        "partition": lambda: fast_forest(graph),
        "verifier": lambda: Split(graph, forest).faults,
        "forests": lambda: few_forests(replace(embedding), forest),
    }


def rows() -> Iterator[Row]:
    graph = good(shuffled("random", LARGE)).graph
    edges = graph.edge_array

    def components() -> object:
        matrix = coo_array((np.ones(len(edges), np.int8), tuple(edges.T)), shape=(LARGE, LARGE))
        return connected_components(matrix, directed=False)

    ours, theirs = best_of(7, lambda: fast_forest(graph), components)
    beside, ratio = f"`connected_components`, {theirs:.2f} s", ours / theirs
    yield Row("Partition, 1,000,000", f"{ours:.2f} s", beside, f"{ratio:.2f} times")

    drawing = shuffled("random", SMALL)
    lines = shapely.linestrings(drawing.points[drawing.edges])
    tree = shapely.STRtree(lines)
    (ours,) = best_of(5, lambda: good(drawing).embedding)
    (theirs,) = best_of(1, lambda: tree.query(lines, "crosses"))
    beside, gain = f"`STRtree.query`, {theirs:.1f} s", theirs / ours
    yield Row("Crossings and rotation, 100,000", f"{ours:.2f} s", beside, f"{gain:.0f} times faster")


def growth() -> Iterator[tuple[str, str, float, float]]:
    """The family, the stage, and its microseconds a vertex at the two sizes."""
    for name, family in FAMILIES.items():
        drawings = family(SMALL), family(LARGE)
        small, large = map(_stages, drawings)
        for stage in small:
            times = best_of(4, small[stage], large[stage])
            yield name, stage, *(1e6 * time / len(drawing.ids) for time, drawing in zip(times, drawings))
