import random

import networkx as nx
import pytest

from pgf_engine.analysis.content import analyse
from pgf_engine.embedding.diagonals import quadrangle_count, with_diagonals
from pgf_engine.embedding.rotation import RotationSystem
from tests.builders import random_rotation


def embedded(graph):
    lists = nx.check_planarity(graph)[1].get_data()
    return RotationSystem({f"x{v}": [f"x{w}" for w in around] for v, around in lists.items()}, [])


def test_the_cube_becomes_optimal():
    cube = embedded(nx.cubical_graph())
    system, notes = with_diagonals(cube)
    analysis = analyse(system)
    assert analysis.split and len(analysis.graph.edges) == 4 * 8 - 8
    assert notes == ["Added both diagonals to 6 quadrangles"]
    assert (quadrangle_count(cube), quadrangle_count(system)) == (6, 0)


def test_a_diagonal_is_never_repeated():
    system, notes = with_diagonals(embedded(nx.cycle_graph(4)))
    assert len(system.crossings) == 1 and notes[1].startswith("Skipped 1 quadrangle ")


@pytest.mark.parametrize("system", [embedded(nx.path_graph(3)), RotationSystem({"a": ["b"]}, [])])
def test_without_a_quadrangle_nothing_changes(system):
    assert with_diagonals(system) == (system, ["No diagonals were added, since no face is a quadrangle"])


@pytest.mark.parametrize("seed", range(20))
def test_the_result_is_a_simple_embedding_that_keeps_the_old_edges(seed):
    before = random_rotation(random.Random(seed), 30)
    after, _ = with_diagonals(before)
    assert analyse(after).split and set(before.edges()) <= set(after.edges())
