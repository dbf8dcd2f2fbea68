"""The 4 forests beside a planarity test, and how they, the orientation and their verifiers scale."""

from collections.abc import Callable, Iterator
from functools import partial

import networkx as nx
import numpy as np
from measuring import Row, best_of, shuffled
from scaling import LARGE, SMALL, good, wheel

from pgf_engine.arrays import as_array, as_sequence
from pgf_engine.consequences.forests import few_forests
from pgf_engine.consequences.orientation import root_forests
from pgf_engine.consequences.verify import forest_faults, orientation_faults
from pgf_engine.embedding.model import Embedding
from pgf_engine.partitioning.fast import fast_forest

FAMILIES = {name: partial(shuffled, name) for name in ("random", "grid", "bipartite")} | {"wheel": wheel}


def stages(embedding: Embedding) -> dict[str, Callable[[], object]]:
    """The forests include the partition. The other stages start from the result before."""
    graph = embedding.graph
    parts = few_forests(embedding, fast_forest(graph))
    forests = [as_sequence(graph.edge_array[as_array(part)]) for part in parts]
    arcs = root_forests(graph, parts)

    def verify() -> None:
        assert not forest_faults(graph.edges, forests, 4) + orientation_faults(graph.edges, arcs, len(parts))

    verify()
    return {
        "forests": lambda: few_forests(embedding, fast_forest(graph)),
        "orientation": lambda: root_forests(graph, parts),
        "verifiers of both": verify,
    }


def beside_planarity_test() -> Row:
    embedding = good(shuffled("random", SMALL)).embedding
    graph = embedding.graph
    planar = nx.Graph(np.delete(graph.edge_array, as_array(fast_forest(graph)), axis=0).tolist())
    ours, theirs = best_of(3, stages(embedding)["forests"], lambda: nx.check_planarity(planar))
    return Row(
        f"4 forests, {SMALL:,} vertices",
        f"{1e3 * ours:.0f} ms",
        f"networkx's `check_planarity`: {theirs:.1f} s",
        f"{theirs / ours:.0f} times faster",
        "10 times faster",
        theirs >= 10 * ours,
    )


def rows() -> Iterator[Row]:
    yield beside_planarity_test()
    for family, make in FAMILIES.items():
        small, large = (stages(good(make(count)).embedding) for count in (SMALL, LARGE))
        for name in small:
            few, many = np.divide(best_of(5, small[name], large[name]), (SMALL, LARGE)).tolist()
            yield Row(
                f"Time per vertex of the {name}, `{family}`, {LARGE:,} vertices",
                f"{1e9 * many:.0f} ns",
                f"at {SMALL:,}: {1e9 * few:.0f} ns",
                f"{many / few:.2f} times",
                "at most 2 times",
                many <= 2 * few,
            )
