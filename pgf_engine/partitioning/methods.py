"""The partition methods by name."""

from collections.abc import Callable

from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.partitioning.fast import fast_forest

Method = Callable[[CrossedGraph], list[int]]
"""Takes the graph of a good embedding, and gives the forest's edge for each crossing pair."""

METHODS: dict[str, Method] = {"fast": fast_forest}
DEFAULT_METHOD = "fast"
