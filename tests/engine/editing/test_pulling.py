"""Dragging a spot of an edge, and rounding off its corners."""

import math
from itertools import pairwise
from random import Random

import pytest

from pgf_engine.editing import pulling, shapes
from pgf_engine.editing.arcs import arc_through, is_arc
from pgf_engine.geometry.flatten import flatten
from pgf_engine.geometry.vectors import distance_to_line, plus, point_on

A, B = (0.0, 0.0), (200.0, 0.0)
EDGES = {
    "straight": [(A, B)],
    "arc": arc_through(A, (120, -70), B),
    "cubic": [(A, (60, -90), (140, 90), B)],
    "spline": shapes.smoothed(list(pairwise([A, (50, -60), (130, 40), B]))),
    "loop": [(A, (150, -90), (150, 90), A)],
}


@pytest.mark.parametrize("pieces", EDGES.values(), ids=EDGES)
def test_a_pulled_edge_is_smooth_and_passes_through_the_pointer(pieces):
    random = Random(1)
    for _ in range(60):
        place = random.randrange(len(pieces)), random.uniform(0.03, 0.97)
        grabbed, far = point_on(pieces[place[0]], place[1]), random.choice([2, 40, 400])
        point = plus(grabbed, (random.uniform(-1, 1), random.uniform(-1, 1)), far)
        pulled = pulling.curved(pieces, place, point)
        line, old = flatten(pulled), flatten(pieces)
        assert (line[0], line[-1]) == (old[0], old[-1])
        assert distance_to_line(point, line) < 0.3
        assert all(shapes.joins_smoothly(*pair) for pair in pairwise(pulled))
        # Neither a jump nor a balloon: no part goes much farther than the pointer did.
        assert max(distance_to_line(p, old) for p in line[::6]) < 4 * math.dist(grabbed, point) + 0.3


def test_an_arc_over_the_middle_is_part_of_a_circle():
    line = flatten(arc_through(A, (100, -100), B))
    assert [math.dist(point, (100, 0)) for point in line] == pytest.approx([100] * len(line), abs=0.1)


def test_an_arc_stays_one_and_other_corners_stay_put():
    assert is_arc(pulling.curved(EDGES["arc"], (0, 0.5), (30, -90)))
    assert not is_arc(EDGES["spline"][:2])
    pulled = pulling.curved([(A, (90, 90)), ((90, 90), B)], (1, 0.5), (170, 70))
    assert (pulled[0], is_arc(pulled[1:])) == ((A, (90, 90)), True)


def test_smoothing_stays_near_the_corners_and_is_done_once():
    random = Random(2)
    for _ in range(50):
        stops = [(random.uniform(0, 300), random.uniform(0, 300)) for _ in range(random.randint(3, 5))]
        pieces = shapes.smoothed(list(pairwise(stops)))
        shorter = max(min(math.dist(*u), math.dist(*v)) for u, v in pairwise(pairwise(stops)))
        assert max(distance_to_line(point, stops) for point in flatten(pieces)) <= shorter / 4
        assert shapes.smoothed(pieces) == pieces
