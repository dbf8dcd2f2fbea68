import itertools
import math
import random

import pytest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.consequences.bipartite import sides
from pgf_engine.drawing.model import Change, Edge
from pgf_engine.editing import placement, shapes, structure
from pgf_engine.editing.repairs import repair_for
from pgf_engine.editing.routing import NoRoute, route_edge
from pgf_engine.editing.snapping import Grid, snap
from pgf_engine.embedding import graph_classes
from pgf_engine.embedding.regions import Regions
from pgf_engine.geometry.fitting import fit_curve
from pgf_engine.geometry.flatten import flatten
from pgf_engine.geometry.vectors import direction, distance_to_line
from tests.builders import drawing, example, k4, random_drawing

NESTED = {"a": (0, 0), "b": (600, 0), "c": (300, 600), "d": (200, 100), "e": (400, 100), "f": (300, 300)}


def fewest_crossings(analysis, u, v):
    """From the faces alone, for a connected drawing: 0, 1 or None."""
    embedding, graph = analysis.embedding, analysis.graph
    ends = {graph.ids.index(u), graph.ids.index(v)}
    face_of = {h: f for f, face in enumerate(embedding.faces) for h in face}
    here, there = ({face_of[h] for h in embedding.half_edges(end)} for end in ends)
    crossable = {edge for edge in graph.uncrossed() if not ends & set(graph.edges[edge])}
    beyond = {
        face_of[embedding.twin[h]] for h in face_of if face_of[h] in here and embedding.edge[h] in crossable
    }
    return 0 if here & there else 1 if beyond & there else None


@pytest.mark.slow
def test_routes_have_the_fewest_crossings_that_the_faces_allow():
    chance, outcomes = random.Random(4), []
    for _ in range(4):
        analysis = DrawingAnalysis(sketch := random_drawing(chance, 12, 40))
        assert len(set(analysis.embedding.component)) == 1
        free = [
            pair for pair in itertools.combinations(sketch.ids(), 2) if sketch.edge_between(*pair) is None
        ]
        for u, v in chance.sample(free, 12):
            outcomes.append(expected := fewest_crossings(analysis, u, v))
            if expected is None:
                with pytest.raises(NoRoute, match="no room"):
                    route_edge(analysis, u, v)
                continue
            key = sketch.next_key
            analysis.apply(Change(edges={key: Edge(u, v, route_edge(analysis, u, v))}))
            assert (analysis.flaws, len(analysis.survey.crossings_on(key))) == ([], expected)
    assert min(map(outcomes.count, (0, 1, None))) >= 3


def test_routing_knows_which_face_a_component_lies_in():
    analysis = DrawingAnalysis(drawing(NESTED | {"g": (300, 180), "h": (700, 500)}, "ab bc ca de ef fd"))
    with pytest.raises(NoRoute, match="no room for g–h"):
        route_edge(analysis, "g", "h")
    analysis.apply(Change(edges={9: Edge("g", "a", route_edge(analysis, "g", "a"))}))
    assert (analysis.flaws, len(analysis.graph.crossings)) == ([], 1)


def test_a_route_goes_round_a_vertex_in_the_way_in_one_arc():
    analysis = DrawingAnalysis(sketch := drawing({"a": (0, 0), "b": (150, 0), "c": (300, 0)}))
    pieces = route_edge(analysis, "a", "c").pieces(sketch.point("a"), sketch.point("c"))
    assert len(pieces) == 1
    assert distance_to_line(sketch.point("b"), flatten(pieces)) > 12


def test_a_face_lists_the_components_inside_it():
    analysis = DrawingAnalysis(drawing(NESTED | {"g": (300, 180), "h": (700, 500)}, "ab bc ca de ef fd"))
    regions = Regions(analysis.survey, analysis.keys, analysis.embedding)

    def boundary(point):
        region = regions.at(point)
        return region.bounded, ["".join(sorted("abcdefgh"[node] for node in walk)) for walk in region.walks]

    assert boundary((300, 50)) == (True, ["abc", "def"])
    assert boundary((300, 120)) == (True, ["def", "g"])
    assert boundary((-50, 0)) == (False, ["abc", "h"])


@pytest.mark.parametrize(
    ("name", "expected"),
    [("k5", "ic nic"), ("k6", ""), ("optimal-8", "optimal"), ("bipartite", "bipartite"), ("case-1a", "")],
)
def test_facts_of_the_examples(name, expected):
    graph = DrawingAnalysis(example(name)).graph
    tests = {
        "ic": graph_classes.is_ic_planar,
        "nic": graph_classes.is_nic_planar,
        "optimal": graph_classes.is_optimal,
    }
    tests["bipartite"] = sides
    assert [fact for fact, holds in tests.items() if holds(graph)] == expected.split()


def test_two_crossings_with_one_common_vertex_are_nic_but_not_ic():
    points = dict(zip("abcdefg", [(0, 0), (9, 0), (9, 9), (0, 9), (-9, 0), (-9, -9), (0, -9)]))
    graph = DrawingAnalysis(drawing(points, "ac bd af eg")).graph
    assert (graph_classes.is_ic_planar(graph), graph_classes.is_nic_planar(graph)) == (False, True)


@pytest.mark.parametrize(
    "paths",
    [
        {"ab": "M0,0 L100,-60 L200,60 L300,60", "ac": "M0,0 L100,60 L200,-60 L300,-60"},
        {"ab": "M0,0 C150,-160 150,90 300,60", "ac": "M0,0 C150,160 150,-90 300,-60"},
    ],
)
def test_adjacent_edges_are_uncrossed_even_where_straightening_is_blocked(paths):
    points = {"a": (0, 0), "b": (300, 60), "c": (300, -60), "d": (75, 15), "e": (75, -15)}
    analysis = DrawingAnalysis(drawing(points, "ab ac", **paths))
    (problem,) = analysis.problems
    change = repair_for(analysis, problem).make()
    analysis.apply(change)
    assert (analysis.problems, len(change.edges)) == ([], 2)


def test_merging_keeps_every_connection_once():
    sketch = drawing({"a": (0, 0), "b": (9, 0), "c": (9, 0), "d": (9, 9)}, "ab ac bc cd")
    sketch.apply(structure.merge_vertices(sketch, ["c", "b"]))
    assert (sketch.ids(), sorted(map(sketch.edge_name, sketch.edges))) == (["a", "b", "d"], ["a–b", "b–d"])


def test_new_ids_follow_the_present_ones():
    assert next(structure.unused_ids(k4())) == "e"
    assert next(structure.unused_ids(drawing({"0": (0, 0), "1": (1, 1)}))) == "2"
    assert list(itertools.islice(structure.unused_ids(drawing({})), 25, 28)) == ["z", "a1", "b1"]


def test_a_shaky_stroke_becomes_a_curve_with_few_pieces():
    chance = random.Random(1)
    stroke = [
        (x + chance.uniform(-1, 1), 80 * math.sin(x / 64) + chance.uniform(-1, 1)) for x in range(0, 400, 5)
    ]
    pieces = fit_curve(stroke, 5)
    assert len(pieces) <= 2
    assert (pieces[0][0], pieces[-1][-1]) == (stroke[0], stroke[-1])
    assert max(distance_to_line(point, flatten(pieces)) for point in stroke) < 5.5


def test_smoothing_keeps_the_bends_and_removes_the_corners():
    stops = [(0, 0), (50, 80), (200, 90), (260, -40)]
    pieces = shapes.smoothed(list(itertools.pairwise(stops)))
    assert [piece[-1] for piece in pieces] == stops[1:]
    for before, after in itertools.pairwise(shapes.move_handle(pieces, shapes.Handle(1, 1), (90, 150))):
        assert direction(before[2], before[3]) == pytest.approx(direction(after[0], after[1]))


def test_four_quarter_turns_restore_the_drawing_exactly():
    sketch = example("optimal-8")
    for _ in range(4):
        sketch.apply(placement.transform(sketch, sketch.ids(), placement.rotation((0, 0), 90)))
    assert (sketch.vertices, sketch.edges) == (example("optimal-8").vertices, example("optimal-8").edges)


def test_snapping():
    assert snap((23, 38), Grid.SQUARE, 20, [], 5).point == (20, 40)
    assert snap((27, 19), Grid.TRIANGULAR, 20, [], 5).point == pytest.approx((30, 10 * math.sqrt(3)))
    assert snap((23, 38), Grid.NONE, 20, [(25, 300), (90, 90)], 5).point == (25, 38)
