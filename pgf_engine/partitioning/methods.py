"""The partition methods by name. Each gives the forest's edge for each crossing pair of a good embedding."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from pgf_engine.drawing.model import Ends
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.partitioning.ackerman import ackerman_forest
from pgf_engine.partitioning.fast import fast_forest
from pgf_engine.partitioning.procedures import find_pgf_partition
from pgf_engine.partitioning.trace import Trace

DEFAULT_METHOD, PAPER_METHOD, LINEAR_METHOD, FORBIDDING_METHOD = "fast", "incidence", "linear", "ackerman"


def _linear_forest(graph: CrossedGraph, trace: Trace | None) -> Sequence[int]:
    from pgf_engine.partitioning.linear.graph import DividedGraph

    return find_pgf_partition(graph, trace, DividedGraph)


TRACED_METHODS: dict[str, Callable[[CrossedGraph, Trace | None], Sequence[int]]] = {
    PAPER_METHOD: find_pgf_partition,
    DEFAULT_METHOD: fast_forest,
    LINEAR_METHOD: _linear_forest,
}
METHODS = {
    DEFAULT_METHOD: "the paper's proof with a shortcut, and the quickest",
    PAPER_METHOD: "the paper's algorithm, on plain lists of edges",
    LINEAR_METHOD: "the paper's algorithm, in guaranteed linear time",
    FORBIDDING_METHOD: "Ackerman's earlier proof, which can keep two vertices apart",
}


@dataclass(frozen=True)
class Method:
    """A choice of partition method, by its name in `METHODS`, with its option."""

    name: str = DEFAULT_METHOD
    forbidden: Ends | None = None
    """Two vertices of the graph that Ackerman's forest must not join."""
    afresh: bool = field(default=False, compare=False)
    """Whether to ignore the forest that was saved with a drawing."""

    def forest(self, graph: CrossedGraph) -> Sequence[int]:
        """Run the method, and return the forest's edge for each crossing pair."""
        if self.name != FORBIDDING_METHOD:
            return TRACED_METHODS[self.name](graph, None)
        pair = self.forbidden and (graph.ids.index(self.forbidden[0]), graph.ids.index(self.forbidden[1]))
        return ackerman_forest(graph, pair)
