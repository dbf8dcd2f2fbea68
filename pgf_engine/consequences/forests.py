"""Split a 1-planar graph into 4 forests, or 3 if it is bipartite, in linear time."""

from collections.abc import Sequence

import numpy as np

from pgf_engine.consequences.augmentation import quadrangulate, triangulate
from pgf_engine.consequences.bipartite import is_bipartite
from pgf_engine.consequences.plane_map import PlaneMap
from pgf_engine.consequences.schnyder_wood import schnyder_wood
from pgf_engine.consequences.separating import two_forests
from pgf_engine.embedding.model import Embedding
from pgf_engine.jit.arrays import as_array, as_sequence
from pgf_engine.jit.kernels import together


def few_forests(embedding: Embedding, forest: Sequence[int]) -> list[Sequence[int]]:
    """Return the partition's `forest` and then the planar part's forests, as lists of edge numbers.

    Empty forests are left out. There are at most 4, or 3 for a bipartite graph, but that may be more than the
    arboricity.
    """
    graph = embedding.graph
    plane, bipartite = together(
        len(graph.edges), [lambda: PlaneMap(embedding, omitted=forest), lambda: is_bipartite(graph)]
    )
    assert isinstance(plane, PlaneMap)
    if plane.edge_count < 2:
        labels = np.zeros(plane.edge_count, np.int32)
    elif bipartite:
        quadrangulate(plane)
        labels = two_forests(plane)
    else:
        triangulate(plane)
        labels = schnyder_wood(plane)
    labels = labels[: len(plane.source)]  # without the added edges
    parts = [as_array(forest), *(plane.source.compress(labels == label) for label in range(3))]
    return [as_sequence(part) for part in parts if len(part)]
