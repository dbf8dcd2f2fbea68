"""The layouts for special cases: wheels, crowded graphs, and straight lines only."""

import math
from itertools import combinations, pairwise
from random import Random

import networkx as nx
import pytest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.analysis.outer_faces import against_straight_edges
from pgf_engine.drawing.route import STRAIGHT
from pgf_engine.generators.families import make_member
from pgf_engine.layout import planning
from pgf_engine.layout.straightening import straightened
from tests.builders import drawing, random_rotation
from tests.engine.layout.test_layout import checked, outer_walks, plane, rotations


def distinct_distances(analysis, hub):
    centre = analysis.drawing.point(hub)
    distances = sorted(math.dist(centre, vertex.point) for vertex in analysis.drawing.vertices.values())
    return 1 + sum(far - near > 1 for near, far in pairwise(distances))


@pytest.mark.parametrize("count", [12, 16, 30])
def test_an_extended_wheel_has_two_rings_around_its_hub(count):
    analysis = checked(make_member("wheel", count, 0).embedding())
    hubs = [v for v, keys in analysis.drawing.incident.items() if len(keys) == count - 2]
    assert min(distinct_distances(analysis, hub) for hub in hubs) == 4  # with the hub, and the pole


def test_a_double_wheel_is_drawn_as_a_wheel_too():
    graph = nx.wheel_graph(25)
    graph.add_edges_from((25, v) for v in range(1, 25))
    assert min(distinct_distances(checked(plane(graph)), hub) for hub in ("0", "25")) == 3


def test_a_wheel_keeps_the_outer_face_that_is_asked_for():
    embedding = make_member("wheel", 16, 0).embedding()
    for face in embedding.faces[:6]:
        (walk,) = outer_walks(checked(embedding, outer=[face[0]]))
        assert {v for v in walk if "×" not in v} == {
            embedding.graph.ids[embedding.tail[h]] for h in face if embedding.tail[h] < 16
        }


def test_crowded_vertices_are_spread(monkeypatch):
    def closest():
        points = [
            v.point for v in checked(make_member("optimal", 40, 3).embedding()).drawing.vertices.values()
        ]
        distances = [math.dist(*pair) for pair in combinations(points, 2)]
        return min(distances) / max(distances)

    with_room = closest()
    monkeypatch.setattr(planning, "spread", lambda *_: None)
    assert with_room > 1.2 * closest()


def test_two_crossings_around_their_loose_ends_are_a_w_configuration():
    points = {"a": (-100, 0), "b": (100, 0), "c": (20, -30), "d": (-20, -30), "e": (20, 30), "f": (-20, 30)}
    paths = {
        "ac": "M-100,0 L-20,-90 L20,-30",
        "bd": "M100,0 L20,-90 L-20,-30",
        "ae": "M-100,0 L-20,90 L20,30",
        "bf": "M100,0 L20,90 L-20,30",
    }
    found = against_straight_edges(DrawingAnalysis(drawing(points, "ac bd ae bf", **paths)))
    assert (found.name, found.edges) == ("W", [0, 1, 2, 3])
    del paths["bf"]
    assert against_straight_edges(DrawingAnalysis(drawing(points, "ac bd ae", **paths))) is None


@pytest.mark.parametrize("seed", range(30))
def test_a_straight_drawing_is_found_just_if_nothing_forbids_it(seed):
    chance = Random(seed)
    embedding = random_rotation(chance, chance.randint(8, 12), 0.6).embedding()
    analysis = checked(embedding, outer=[chance.randrange(len(embedding.tail))])
    change = straightened(analysis)
    assert (change is None) == bool(against_straight_edges(analysis))
    if change:
        before = outer_walks(analysis)
        analysis.apply(change)
        assert all(edge.route == STRAIGHT for edge in analysis.drawing.edges.values())
        assert (rotations(analysis.embedding), outer_walks(analysis)) == (rotations(embedding), before)
