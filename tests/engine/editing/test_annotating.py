"""Annotations through edits: blobs and shaded faces follow the graph, and nothing of them is lost."""

import math
import random

import pytest
import shapely

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.annotations import PathAnnotation, Side, TextAnnotation
from pgf_engine.drawing.model import Change
from pgf_engine.editing import annotating, placement, structure
from pgf_engine.geometry.flatten import flatten
from pgf_engine.geometry.outlines import outline_of, rounded_hull
from tests.builders import drawing, k4, saved

TOP_FACE = PathAnnotation(fill="#00ff00", face=(Side("a", "b"), Side("b", "d"), Side("c", "a")))
BLOB = PathAnnotation(fill="#00ff00", around=("a", "b"), padding=10.0)
TEXT = TextAnnotation("(a)", (5.0, 5.0))


def annotated(*annotations, content=None):
    return (content or k4()).changed(Change(annotations=dict(enumerate(annotations))))


def polygon(content, key=0):
    (ring,) = outline_of(content, content.annotations[key])
    assert ring[0][0] == ring[-1][-1]
    return shapely.Polygon(flatten(ring))


@pytest.mark.parametrize("seed", range(20))
def test_a_blob_is_the_padded_convex_hull(seed):
    chance = random.Random(seed)
    points = [(10.0 * chance.randrange(4), 10.0 * chance.randrange(4)) for _ in range(chance.randint(1, 6))]
    ours, theirs = (
        shapely.Polygon(flatten(rounded_hull(points, 7))),
        shapely.MultiPoint(points).convex_hull.buffer(7),
    )
    assert ours.is_valid and ours.symmetric_difference(theirs).area < 0.02 * theirs.area


def test_a_face_has_a_corner_at_the_crossing_wherever_that_moves():
    content = annotated(TOP_FACE)
    assert polygon(content).area == pytest.approx(200 * 100 / 2)
    content.apply(placement.place(content, {"c": (200.0, 600.0)}))
    assert polygon(content).area == pytest.approx(200 * 150 / 2)


def test_a_face_follows_a_curve_and_the_right_one_of_parallel_edges():
    content = drawing({"a": (0, 0), "b": (100, 0)}, "ab ba", ba="M100,0 C100,40 0,40 0,0")
    lens = PathAnnotation(fill="#00ff00", face=(content.side("a", 0), content.side("b", 1)))
    assert polygon(annotated(lens, content=content)).area == pytest.approx(2400, rel=0.01)


@pytest.mark.parametrize("key", [0, 4, 5])
@pytest.mark.parametrize("t", [0.25, 0.75])
def test_a_face_keeps_its_shape_when_a_side_is_subdivided(key, t):
    content = annotated(TOP_FACE)
    content.apply(structure.subdivide(content, key, 0, t))
    assert polygon(content).equals(polygon(annotated(TOP_FACE)))
    assert None not in map(content.edge_of, content.annotations[0].face)


def test_a_face_that_loses_an_edge_still_follows_its_corners():
    content = annotated(TOP_FACE)
    content.apply(structure.delete(content, (), [0]))
    content.apply(placement.place(content, {"c": (200.0, 600.0)}))
    assert polygon(content).area == pytest.approx(200 * 150 / 2)


def test_deleting_a_vertex_shrinks_a_blob_and_takes_a_face_along_and_undo_restores_both():
    content = annotated(TOP_FACE, BLOB)
    before = saved(content)
    undo = content.apply(structure.delete(content, "b", ()))
    assert list(content.annotations) == [1] and polygon(content, 1).area == pytest.approx(
        100 * math.pi, rel=0.02
    )
    content.apply(undo)
    assert saved(content) == before
    content.apply(structure.delete(content, "abcd", ()))
    assert not content.annotations


def test_a_pasted_blob_follows_the_pasted_vertices():
    content = annotated(BLOB, TEXT)
    content.apply(structure.insert(content, structure.extract(content, "ab", (), [1]), (0, 500)))
    assert polygon(content, 2).bounds == pytest.approx((-10, 490, 210, 510), abs=0.1)
    assert content.annotations[3].point == (5, 505)


def test_annotations_never_count_or_cross():
    analysis = DrawingAnalysis(k4())
    forest, line = dict(analysis.forest), PathAnnotation(((((-9.0, 50.0), (300.0, 50.0)),),))
    analysis.apply(annotating.add(analysis.drawing, line))
    assert (len(analysis.graph.crossings), dict(analysis.forest)) == (1, forest)


def test_ordering_steps_past_each_annotation_and_past_the_graph():
    content, key, seen = annotated(BLOB, TOP_FACE, TEXT), 0, []

    def painted():
        order = [content.annotations[k] for k in sorted(content.annotations)]
        return [*(a for a in order if a.is_under), None, *(a for a in order if not a.is_under)]

    for _ in range(4):
        change, key = annotating.one_step(content, key, forward=True)
        content.apply(change)
        seen.append(painted().index(content.annotations[key]))
    change, (key,) = annotating.to_front(content, [key], front=False)
    content.apply(change)
    assert seen == [1, 2, 3, 3] and painted()[0].around
