"""The 4 forests beside a planarity test."""

from collections.abc import Iterator

import networkx as nx
import numpy as np
from measuring import Row, best_of, shuffled
from scaling import SMALL, good

from pgf_engine.consequences.forests import few_forests
from pgf_engine.jit.arrays import as_array
from pgf_engine.partitioning.fast import fast_forest


def rows() -> Iterator[Row]:
    embedding = good(shuffled("random", SMALL)).embedding
    graph = embedding.graph
    planar = nx.Graph(np.delete(graph.edge_array, as_array(fast_forest(graph)), axis=0).tolist())
    (ours,) = best_of(5, lambda: few_forests(embedding, fast_forest(graph)))
    (theirs,) = best_of(1, lambda: nx.check_planarity(planar))
    beside, gain = f"`check_planarity`, {theirs:.1f} s", theirs / ours
    yield Row("4 forests, 100,000", f"{ours:.3f} s", beside, f"{gain:.0f} times faster")
