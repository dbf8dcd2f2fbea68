"""A drawing in arrays gets the analysis of the same drawing in objects, whatever is in it."""

import random
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from pgf_engine import limits
from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.analysis.of_packed import PackedAnalysis
from pgf_engine.drawing.model import Drawing, Edge, Vertex
from pgf_engine.drawing.packed import PackedDrawing, PackedRoutes
from pgf_engine.drawing.route import STRAIGHT, Route
from pgf_engine.generators.families import straight_lines
from pgf_engine.geometry.crossings import packed_survey, slabs
from pgf_engine.geometry.vectors import between
from pgf_engine.jit import kernels
from pgf_engine.partitioning.methods import Method

pytestmark = pytest.mark.slow


@pytest.fixture(params=["interpreted", "compiled"])
def either_way(request, monkeypatch):
    """With thin slabs and small first tries, so that small drawings go the way of large ones."""
    monkeypatch.setattr(kernels, "LARGE", 0 if request.param == "compiled" else 10**9)
    monkeypatch.setattr(kernels, "_ready", set())
    monkeypatch.setattr(slabs, "_LEAST_BUDGET", 1)
    monkeypatch.setattr(slabs, "_MOST_REPEATED", 3)
    monkeypatch.setattr(packed_survey, "_FIRST_SUSPECTS", 2)
    monkeypatch.setattr(packed_survey, "_FIRST_PAIRS", 1)


def packed(drawing):
    ids, edges = drawing.ids(), drawing.edges
    return PackedDrawing(
        ids,
        np.array([drawing.point(v) for v in ids]),
        np.array([list(map(ids.index, edge.ends)) for edge in edges.values()], np.int32).reshape(-1, 2),
        PackedRoutes.along(map(drawing.pieces, edges)),
        lambda v: drawing.vertices[ids[v]].label,
        {key: edge.pin for key, edge in edges.items() if edge.pin},
        [key for key, edge in edges.items() if edge.in_forest],
    )


def analysed_alike(drawing, method=None):
    ours, usual = PackedAnalysis(packed(drawing), method), DrawingAnalysis(drawing, method)
    assert (ours.graph, ours.problems, ours.truncated) == (usual.graph, usual.problems, usual.truncated)
    assert ours.embedding == usual.embedding
    assert (ours.split and list(ours.split.forest)) == (usual.split and list(usual.split.forest))
    return usual


@pytest.mark.parametrize("step", [1.0, 0.1, 1e-170])
def test_crowded_drawings_have_the_same_problems(either_way, step):
    chance, seen = random.Random(1), Counter()

    def spot():
        return step * chance.randrange(5), step * chance.randrange(5)

    def route():
        return chance.choice([STRAIGHT] * 6 + [Route.through([spot()]), Route((), ((spot(), spot()),))])

    for _ in range(300):
        vertices = {v: Vertex(spot(), chance.choice([None, f"${v}_1$"])) for v in "fedcba"}
        edges = [Edge(*chance.choices("abcdef", k=2), route()) for _ in range(chance.randrange(6))]
        seen.update([p.kind for p in analysed_alike(Drawing(vertices, edges)).problems] or ["good"])
    assert len(seen) == 10


def bowed(chance, family, count, bow):
    points, pairs = straight_lines(family, count, chance.randrange(99))
    vertices = {f"v{v}": Vertex(tuple(point)) for v, point in enumerate(points.tolist())}

    def edge(u, v):
        p, q = vertices[u].point, vertices[v].point
        aside = chance.uniform(-bow, bow)
        inner = [
            (x - aside * (q[1] - p[1]), y + aside * (q[0] - p[0]))
            for x, y in (between(p, q, t) for t in (0.3, 0.7))
        ]
        return Edge(u, v, chance.choice([STRAIGHT, Route((), (tuple(inner),)), Route.through(inner)]))

    edges = [
        edge(*(f"v{v}" for v in chance.sample(pair, 2))) for pair in chance.sample(pairs.tolist(), len(pairs))
    ]
    return Drawing(vertices | {"lone": Vertex((-50.0, 70.0))}, edges)


def test_curves_are_searched_slab_by_slab(either_way):
    chance, verdicts = random.Random(2), set()
    for bow in (0.01, 0.05, 0.2, 0.6):
        drawing = bowed(chance, chance.choice(["grid", "random"]), 60, bow)
        given = packed(drawing)
        assert (
            len(
                list(
                    slabs.slabs(
                        given, slabs.strokes_of(given), np.zeros(len(given.ids)), PackedAnalysis(given).keys
                    )
                )
            )
            > 2
        )
        verdicts.add(bool(analysed_alike(drawing).flaws))
    assert verdicts == {True, False}


@pytest.mark.parametrize("step", [1.0, 0.1])
def test_edges_that_meet_at_bends_cross_or_touch_alike(either_way, monkeypatch, step):
    chance, seen, unpacked, excerpt = random.Random(5), Counter(), [], PackedDrawing.excerpt
    monkeypatch.setattr(PackedDrawing, "excerpt", lambda *given: unpacked.append(1) or excerpt(*given))
    ring = [(step * x, step * y) for x in range(5) for y in range(5) if {x, y} & {0, 4}]
    routes = [
        STRAIGHT,
        *[Route.through([(2 * step, 2 * step)])] * 2,
        Route.through([(step, step), (2 * step, step)]),
    ]
    for _ in range(400):
        vertices = dict(zip("abcd", map(Vertex, chance.sample(ring, 4))))
        edges = [Edge(*ends, chance.choice(routes)) for ends in ("ab", "cd")]
        unpacked.clear()
        analysis = analysed_alike(Drawing(vertices, edges))
        bends = {bend for edge in edges for bend in edge.route.bends}
        if not analysis.flaws and any(c.point in bends for c in analysis.survey.crossings()):
            seen["unpacked" if unpacked else "settled"] += 1
        seen.update(flaw.kind for flaw in analysis.flaws)
    assert seen["edges-touch"] > 20 and seen["settled"] > 20 + 4 * seen["unpacked"]


def test_pins_a_saved_forest_and_a_forbidden_pair_have_the_same_effect(either_way):
    chance, seen = random.Random(3), set()
    for share in (0.1, 0.3, 1, 1, 1, 1):
        drawing = bowed(chance, "grid", 36, 0.01)
        for crossing in DrawingAnalysis(drawing).survey.crossings():
            for key, partner in chance.sample([crossing[:2], crossing[1::-1]], chance.choice([1, 1, 2])):
                pin = drawing.edges[partner].ends if chance.random() < share else None
                drawing.edges[key] = replace(drawing.edges[key], pin=pin, in_forest=chance.random() < 0.7)
        for method in (
            None,
            Method(afresh=True),
            Method("ackerman", ("v7", "v28")),
            Method("ackerman", ("v0", "x")),
        ):
            seen.update([p.kind for p in analysed_alike(drawing, method).problems] or ["good"])
    assert seen == {"good", "conflicting-pins", "forbidden-pair"}


def test_only_what_is_near_a_fault_is_unpacked(monkeypatch):
    sizes, excerpt = [], PackedDrawing.excerpt
    monkeypatch.setattr(
        PackedDrawing, "excerpt", lambda *given: sizes.append(len(given[2])) or excerpt(*given)
    )
    drawing = bowed(random.Random(4), "grid", 400, 0.01)
    assert PackedAnalysis(packed(drawing)).split and not sizes
    drawing.edges[len(drawing.edges)] = Edge("v0", "v22")
    assert PackedAnalysis(packed(drawing)).flaws and 0 < sum(sizes) < 10


@pytest.mark.parametrize("mishap", ["shuffled", "piled", "doubled"])
def test_a_flood_of_problems_is_cut_short_and_says_so(either_way, monkeypatch, mishap):
    monkeypatch.setattr(limits, "LISTED_PROBLEMS", 5)
    monkeypatch.setattr(limits, "LISTED_CROSSINGS", 50)
    points, edges = straight_lines("grid", 100, 1)
    points = {"shuffled": np.random.default_rng(1).permutation(points), "piled": 0 * points}.get(
        mishap, points
    )
    edges = np.vstack([edges, edges[:, ::-1]]) if mishap == "doubled" else edges
    analysis = PackedAnalysis(
        PackedDrawing.straight(list(map(str, range(100))), points, edges.astype(np.int32))
    )
    assert analysis.truncated and analysis.flaws and not analysis.split
    assert all("at least" in flaw.message for flaw in analysis.flaws if flaw.kind == "crossed-twice")
