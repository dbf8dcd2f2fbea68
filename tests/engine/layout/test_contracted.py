"""The pictures of the contracted skeleton show the graph that the proof reasons about, with no crossing."""

import random
from itertools import combinations

import numpy as np
import pytest
from shapely import LineString, Point, polygonize

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.layout.contracted import Contractions
from pgf_engine.layout.rounding import rounded
from pgf_engine.partitioning.proof import Proof
from tests.builders import drawing, example, random_drawing


def check_every_step(sketch, method):
    analysis = DrawingAnalysis(sketch)
    proof = Proof(analysis.graph, method)
    contractions = Contractions(analysis, proof)
    ends, pictures = contractions.skeleton.ends, [contractions.after(done) for done in range(len(proof) + 1)]
    for picture in pictures:
        for arc, line in picture.lines.items():
            assert [line[0], line[-1]] == [picture.place_of(v) for v in ends[arc]]
            assert line[0] != line[-1], "the proof makes no loop"
        lines = [LineString(np.column_stack([z.real, z.imag])) for z in picture.lines.values()]
        assert all(line.is_simple for line in lines)
        assert all(one.disjoint(other) or one.touches(other) for one, other in combinations(lines, 2))
    for step, picture in zip(proof, pictures):
        assert tuple(step.x) in picture.places and step.chord in picture.lines
        x, z2 = (picture.place_of(step.corners[i]) for i in (0, 2))
        joining = [arc for arc, z in picture.lines.items() if {z[0], z[-1]} == {x, z2} and arc != step.chord]
        assert (x == z2, bool(joining)) == (step.case == "1.a", step.case == "1.b")
        assert bool(picture.curve) == (step.case != "2")
        if picture.curve:
            check_curve(picture, step)
    return proof, pictures


def check_curve(picture, step):
    """The curve is closed, separates z1 from z3, and crosses the chord alone."""
    parts = [LineString(np.column_stack([z.real, z.imag])) for z in picture.curve]
    (inside,) = polygonize(parts).geoms
    z1, z3 = (picture.place_of(step.corners[i]) for i in (1, 3))
    assert inside.contains(Point(z1.real, z1.imag)) != inside.contains(Point(z3.real, z3.imag))
    lines = {arc: LineString(np.column_stack([z.real, z.imag])) for arc, z in picture.lines.items()}
    assert [arc for arc, line in lines.items() if any(map(line.crosses, parts))] == [step.chord]


@pytest.mark.parametrize("method", ["incidence", "fast"])
@pytest.mark.parametrize("name", ["optimal-8", "bipartite", "case-1a", "case-1b"])
def test_examples(name, method):
    check_every_step(example(name), method)


@pytest.mark.parametrize("seed", range(4))
def test_random_drawings(seed):
    proof, _ = check_every_step(random_drawing(random.Random(seed), 10), "fast")
    assert len(proof)


def test_only_the_component_at_hand_is_drawn():
    corners = [(0, 0), (90, 0), (90, 90), (0, 90), (200, 0), (290, 0), (290, 90), (200, 90)]
    _, pictures = check_every_step(drawing(dict(zip("abcdefgh", corners)), "ac bd eg fh"), "incidence")
    assert [sorted(v for group in each.places for v in group)[0] for each in pictures] == [0, 4, 4]


def test_a_merge_brings_the_ends_of_the_chord_together():
    proof, (before, after) = check_every_step(example("k5"), "fast")
    merged = before.towards(after, 1.0)
    assert np.allclose(merged.lines[proof.chords[0]], after.place_of(proof.step(0).x[0]))
    assert all(np.allclose(merged.lines[arc], line) for arc, line in after.lines.items())


def test_a_corner_is_cut_less_where_it_would_cross_a_line_inside_it():
    wide, narrow = rounded(np.array([[-10, 10j, 10], [-0.5 + 7j, 8.5j, 0.5 + 7j]]))
    assert narrow.imag.max() < wide.imag.max() < 10
