"""Layouts are judged by the exact detector, and by plain measures of what a reader sees."""

import itertools
import math
import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Change, Drawing
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.drawing.style import DrawingStyle, VertexStyle
from pgf_engine.embedding.regions import Regions
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.generators.families import make_member
from pgf_engine.geometry.predicates import crossing_point, turn
from pgf_engine.geometry.vectors import box_of, centre_of, diagonal, direction, distance_to_line, signed_area
from pgf_engine.layout import planning
from pgf_engine.layout.component import Component
from pgf_engine.layout.proximity import collision_times
from pgf_engine.layout.schnyder_grid import grid_points
from pgf_engine.layout.whole_drawing import lay_out, tidied
from tests.builders import cyclic, drawing, k4, random_drawing, random_rotation


def plane(graph):
    graph = nx.relabel_nodes(graph, str)
    rotation = nx.check_planarity(graph)[1]
    return RotationSystem({v: list(rotation.neighbors_cw_order(v)) for v in graph}, []).embedding()


def nested(depth):
    """Quadrangles inside each other, with a crossing in each face between them."""
    rotation, crossings = {}, []
    for level, side in itertools.product(range(depth), range(4)):

        def at(kind, inward, onward, level=level, side=side):
            return f"{kind}{level + inward}.{(side + onward) % 4}"

        inner = [at("x", 0, -1), at("v", 1, 0), at("x", 0, 0)] if level + 1 < depth else []
        outer = [at("x", -1, 0), at("v", -1, 0), at("x", -1, -1)] if level else []
        rotation[at("v", 0, 0)] = [*inner, at("v", 0, 1), *outer, at("v", 0, -1)]
        if inner:
            crossings.append(at("x", 0, 0))
            rotation[crossings[-1]] = [at("v", 0, 0), at("v", 1, 0), at("v", 1, 1), at("v", 0, 1)]
    return RotationSystem(rotation, crossings).embedding()


def node_name(embedding, node):
    ids = embedding.graph.ids
    return ids[node] if node < len(ids) else "×".join(cyclic([ids[w] for w in embedding.neighbours(node)]))


def rotations(embedding):
    names = [node_name(embedding, node) for node in range(embedding.node_count)]
    return {name: cyclic([names[w] for w in embedding.neighbours(node)]) for node, name in enumerate(names)}


def checked(embedding, **options):
    analysis = DrawingAnalysis(lay_out(embedding, **options))
    assert analysis.flaws == []
    assert rotations(analysis.embedding) == rotations(embedding)
    return analysis


def outer_walks(analysis):
    region = Regions(analysis.survey, analysis.keys, analysis.embedding).at((-1e30, -1e30))
    return sorted(cyclic([node_name(analysis.embedding, node) for node in walk]) for walk in region.walks)


def walk_of(embedding, face):
    return cyclic([node_name(embedding, embedding.tail[h]) for h in face])


def points_of(analysis):
    return [vertex.point for vertex in analysis.drawing.vertices.values()]


def clearance(analysis):
    return min(
        distance_to_line(vertex.point, line)
        for key, line in analysis.survey.lines.items()
        for v, vertex in analysis.drawing.vertices.items()
        if v not in analysis.drawing.edges[key].ends
    )


def lengths(analysis):
    return [math.dist(*map(analysis.drawing.point, edge.ends)) for edge in analysis.drawing.edges.values()]


@pytest.fixture(params=["full effort", "no effort"])
def effort(request, monkeypatch):
    """With no effort to spend, a small graph is drawn the way a huge one is."""
    if request.param == "no effort":
        monkeypatch.setattr(planning, "_MOST_WORK", 1)


@pytest.mark.parametrize("keep", [0.0, 0.4, 1.0])
def test_a_layout_has_exactly_the_embedding(keep, effort):
    chance = random.Random(6)
    for _ in range(4):
        embedding = random_rotation(chance, chance.randrange(4, 20), keep).embedding()
        result = checked(embedding).drawing
        assert result.ids() == list(embedding.graph.ids)
        assert {key: edge.ends for key, edge in result.edges.items()} == {
            edge: embedding.graph.ends(edge) for edge in range(len(embedding.graph.edges))
        }


@pytest.mark.slow
def test_every_small_planar_graph_is_drawn_straight_with_its_discs_apart(effort):
    for graph in nx.graph_atlas_g()[:52]:
        analysis = checked(plane(graph))
        assert not any(edge.route.bends or edge.route.curved for edge in analysis.drawing.edges.values())
        assert all(math.dist(p, q) > 14 for p, q in itertools.combinations(points_of(analysis), 2))


def test_any_face_can_be_the_outer_one(effort):
    embedding = random_rotation(random.Random(2), 8, 0.6).embedding()
    assert embedding.graph.crossings
    for face in embedding.faces:
        assert outer_walks(checked(embedding, outer=[face[-1]])) == [walk_of(embedding, face)]


def test_components_lie_side_by_side():
    graphs = [nx.cycle_graph(9), nx.empty_graph(3), nx.cubical_graph(), *[nx.path_graph(3)] * 4]
    assert len(outer_walks(checked(plane(nx.disjoint_union_all(graphs))))) == 9


def test_impossible_outer_faces_are_refused():
    embedding = plane(nx.cycle_graph(3))
    with pytest.raises(ValueError, match="only one outer face"):
        lay_out(embedding, outer=[face[0] for face in embedding.faces])
    with pytest.raises(ValueError, match="no half-edge 6"):
        lay_out(embedding, outer=[6])


@pytest.mark.parametrize("count", [8, 12, 15, 17])
def test_optimal_graphs_have_room_and_two_smooth_arcs(count):
    analysis = checked(make_member("optimal", count, count).embedding())
    assert clearance(analysis) > 0.025 * diagonal(box_of(points_of(analysis)))
    left, top, right, bottom = analysis.survey.bounds()
    assert 400 < max(right - left, bottom - top) < 800
    arcs = [analysis.drawing.pieces(key) for key, edge in analysis.drawing.edges.items() if edge.route.bends]
    assert len(arcs) == 2
    for first, second in arcs:
        assert direction(*first[2:]) == pytest.approx(direction(*second[:2]), abs=0.01)


def test_regular_graphs_look_regular_and_stand_upright():
    ring = lengths(checked(plane(nx.cycle_graph(7))))
    assert max(ring) < 1.01 * min(ring)
    xs, ys = zip(*points_of(checked(plane(nx.grid_2d_graph(3, 5)))))
    assert (len({round(x / 7) for x in xs}), len({round(y / 7) for y in ys})) == (5, 3)
    points = points_of(checked(plane(nx.dodecahedral_graph())))
    middle = centre_of(box_of(points))[0]
    assert all(min(math.dist((2 * middle - x, y), p) for p in points) < 1 for x, y in points)


def test_a_layout_is_repeatable_reports_progress_and_can_be_cancelled():
    embedding, seen = random_rotation(random.Random(1), 10).embedding(), []
    first, second = lay_out(embedding, progress=seen.append), lay_out(embedding)
    assert (first.vertices, first.edges) == (second.vertices, second.edges)
    assert seen == sorted(seen)
    assert (seen[0], seen[-1]) == pytest.approx((0, 1), abs=0.05)

    def cancel(_):
        raise InterruptedError

    with pytest.raises(InterruptedError):
        lay_out(embedding, progress=cancel)


@pytest.mark.slow
def test_curves_that_get_too_few_steps_still_keep_the_embedding(monkeypatch):
    monkeypatch.setattr(planning, "_MOST_WORK", 400_000)
    assert any(edge.route.curved for edge in checked(nested(40)).drawing.edges.values())


@pytest.mark.slow
@pytest.mark.parametrize(("family", "count"), [("nested", 4000), ("wheel", 4000)])
def test_deep_and_large_graphs_stay_valid(family, count):
    embedding = nested(count // 4) if family == "nested" else make_member(family, count, 0).embedding()
    result = lay_out(embedding)
    points = list(map(result.point, embedding.graph.ids))
    for first, second in embedding.graph.crossings:
        ends = [end for edge in (first, second) for end in embedding.graph.edges[edge]]
        points += result.edges[first].route.bends or [crossing_point(*(points[end] for end in ends))]
    # The detector is slow on so many long edges. Inner faces that all run clockwise tile the outer one.
    rings = ([points[embedding.tail[h]] for h in face] for face in embedding.faces)
    clockwise = [turn(*ring) > 0 if len(ring) == 3 else signed_area(ring) > 0 for ring in rings]
    assert clockwise.count(False) == 1


def test_the_grid_drawing_is_exact_for_every_outer_face():
    component = Component(make_member("optimal", 30, 1).embedding())
    for outer in range(0, len(component.face_size), 7):
        areas = component.face_areas(grid_points(component, outer))
        assert np.flatnonzero(areas <= 0).tolist() == [outer]


@pytest.mark.parametrize(("start", "end", "time"), [(1j, -3j, 0.25), (1j, 2j, 2), (3 + 1j, 3 - 1j, 2)])
def test_a_point_is_stopped_only_by_the_side_itself(start, end, time):
    before, after = (np.array([point, -1, 1], dtype=complex) for point in (start, end))
    assert collision_times(before, after, np.array([[0], [1], [2]])) == pytest.approx([time])


@pytest.mark.parametrize("seed", range(4))
def test_tidying_keeps_the_embedding_and_the_outer_face_and_can_be_undone(seed):
    analysis = DrawingAnalysis(random_drawing(random.Random(seed), 12))
    before = rotations(analysis.embedding), outer_walks(analysis), points_of(analysis)
    room = clearance(analysis)
    undo = analysis.apply(tidied(analysis))
    assert (rotations(analysis.embedding), outer_walks(analysis)) == before[:2]
    assert clearance(analysis) > room
    analysis.apply(undo)
    assert points_of(analysis) == before[2]


def test_tidying_keeps_what_the_user_chose():
    square = k4()
    styled = replace(square.vertices["a"], label="top", label_offset=(5, 5), style=VertexStyle("square"))
    square.apply(Change({"a": styled}, {4: replace(square.edges[4], pin=("b", "d"))}))
    change = tidied(DrawingAnalysis(square))
    assert change.vertices["a"] == replace(styled, label_offset=None)
    assert change.edges == square.edges


@pytest.mark.parametrize("unit", [1e-9, 1, 1e6])
def test_tidying_stays_in_place_at_any_scale(unit):
    places = {"a": (1000, 10), "b": (1310, 0), "c": (1290, 300), "d": (1020, 280), "e": (1100, 900)}
    crooked = drawing({v: (x * unit, y * unit) for v, (x, y) in places.items()}, "ab bc cd da ac bd")
    crooked.style = DrawingStyle(unit=unit)
    for v, vertex in tidied(DrawingAnalysis(crooked)).vertices.items():
        assert math.dist(vertex.point, crooked.point(v)) < 35 * unit


def test_tidying_makes_room_and_takes_a_component_out_of_another():
    places = {"a": (0, 0), "b": (9, 0), "c": (4, 9), "d": (3, 2), "e": (5, 2)}
    analysis = DrawingAnalysis(drawing(places, "ab bc ca de"))
    analysis.apply(tidied(analysis))
    assert len(outer_walks(analysis)) == 2
    assert clearance(analysis) > 14


def test_tidying_turns_any_face_outward_and_keeps_it_there():
    analysis = DrawingAnalysis(k4())
    for number in range(len(analysis.embedding.faces)):
        embedding = analysis.embedding
        face = embedding.faces[number]
        for outer in (face[0], None):
            analysis.apply(tidied(analysis, outer))
            assert outer_walks(analysis) == [walk_of(embedding, face)]
            assert rotations(analysis.embedding) == rotations(embedding)


def test_only_a_good_drawing_can_be_tidied():
    assert not tidied(DrawingAnalysis(Drawing()))
    with pytest.raises(InvalidError):
        tidied(DrawingAnalysis(drawing({"a": (0, 0), "b": (9, 0), "c": (4, 0)}, "ab")))
