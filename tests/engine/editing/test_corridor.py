import itertools
import random

import pytest

from pgf_engine.drawing.model import Change, Edge
from pgf_engine.drawing.route import Route
from pgf_engine.editing.corridor import Mesher
from pgf_engine.editing.routing import EdgeRouter
from pgf_engine.geometry.predicates import turn
from tests.builders import drawing


def walls_of(mesh):
    return {side: sorted(tags) for side, tags in mesh.walls.items()}


@pytest.mark.parametrize("seed", range(4))
def test_a_patched_triangulation_has_the_corners_and_walls_of_a_fresh_one(seed):
    chance = random.Random(seed)

    def spot():
        return chance.uniform(0, 300), chance.uniform(0, 300)

    router = EdgeRouter(sketch := drawing({v: spot() for v in "abcdef"}))
    pairs = list(itertools.combinations("abcdef", 2))
    for _ in range(25):
        key = chance.randrange(len(pairs))
        source, target = pairs[key]
        route = Route.of(list(itertools.pairwise([sketch.point(source), spot(), sketch.point(target)])))
        is_lifted = key in router.drawing.edges and chance.random() < 0.6
        router.apply(Change(edges={key: None if is_lifted else Edge(source, target, route)}))
        patched, fresh = router.mesher.mesh(), Mesher(router.survey, lambda: None).mesh()
        assert sorted(walls_of(patched).values()) == sorted(walls_of(fresh).values())
        assert len(patched.apex) == len(fresh.apex)
        triangles = [(a, b, c) for a, after in patched.apex.items() for b, c in after.items()]
        assert all(turn(*triangle) > 0 for triangle in triangles)
        assert len(triangles) == 3 * (2 * len(patched.apex) - 6)  # Euler's formula, in a box of four corners
