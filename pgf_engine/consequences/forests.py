"""Split a 1-planar graph into 4 forests, or 3 if it is bipartite, in linear time."""

from collections.abc import Sequence

from pgf_engine.consequences.augmentation import quadrangulate, triangulate
from pgf_engine.consequences.bipartite import sides
from pgf_engine.consequences.plane_map import PlaneMap
from pgf_engine.consequences.schnyder import schnyder_wood
from pgf_engine.consequences.separating import two_forests
from pgf_engine.embedding.model import Embedding


def few_forests(embedding: Embedding, forest: Sequence[int]) -> list[list[int]]:
    """The partition's `forest` and then the planar part's forests, as edge numbers. None is empty.

    They are within the bound, but there may be more of them than the arboricity.
    """
    plane = PlaneMap(embedding, omitted=forest)
    if plane.edge_count < 2:
        labels = bytearray(plane.edge_count)
    elif sides(embedding.graph) is None:
        triangulate(plane)
        labels = schnyder_wood(plane)
    else:
        quadrangulate(plane)
        labels = two_forests(plane)
    parts: list[list[int]] = [[], [], []]
    for edge, label in zip(plane.source, labels):  # it stops short of the added edges
        parts[label].append(edge)
    return [part for part in (list(forest), *parts) if part]
