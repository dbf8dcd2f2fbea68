"""The crossing detector against a brute force in exact fractions, which shares no code with it."""

import itertools
import math
import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Change, Drawing, Edge, Vertex
from pgf_engine.drawing.route import Route
from pgf_engine.geometry.crossings import candidates, kd_subdivision
from pgf_engine.geometry.crossings.contacts import Coincidence, Meeting, VertexOnEdge
from pgf_engine.geometry.crossings.survey import Survey

pytestmark = pytest.mark.slow


def exact_line(sketch, key):
    edge = sketch.edges[key]
    points = [sketch.point(edge.source), *edge.route.bends, sketch.point(edge.target)]
    return [tuple(map(Fraction, point)) for point, _ in itertools.groupby(points)]


def lies_on(p, a, b):
    ux, uy, vx, vy = a[0] - p[0], a[1] - p[1], b[0] - p[0], b[1] - p[1]
    return ux * vy == uy * vx and ux * vx + uy * vy <= 0


def common_points(a, b, c, d):
    """None, one, or the two ends of a shared stretch."""
    rx, ry, sx, sy = b[0] - a[0], b[1] - a[1], d[0] - c[0], d[1] - c[1]
    if rx * sy == ry * sx:
        return {p for p in (a, b, c, d) if lies_on(p, a, b) and lies_on(p, c, d)}
    t = ((c[0] - a[0]) * sy - (c[1] - a[1]) * sx) / (rx * sy - ry * sx)
    p = a[0] + t * rx, a[1] + t * ry
    return {p} if 0 <= t <= 1 and lies_on(p, c, d) else set()


def bearing(p, q):
    """Grows with the angle, as the way round a unit diamond."""
    dx, dy = q[0] - p[0], q[1] - p[1]
    share = dx / (abs(dx) + abs(dy))
    return 1 - share if dy >= 0 else 3 + share


def rays(line, p):
    return [bearing(p, q) for a, b in itertools.pairwise(line) if lies_on(p, a, b) for q in (a, b) if q != p]


def is_simple(line):
    segments = list(itertools.pairwise(line))
    pairs = itertools.combinations(range(len(segments)), 2)
    return all(len(common_points(*segments[i], *segments[j])) == (j == i + 1) for i, j in pairs)


def brute_force(one, other):
    pairs = itertools.product(itertools.pairwise(one), itertools.pairwise(other))
    shared = [common_points(*s, *t) for s, t in pairs]
    if any(len(points) > 1 for points in shared):
        return "overlap"
    kinds = Counter()
    for p in set().union(*shared) - {one[0], one[-1], other[0], other[-1]}:
        low, high = sorted(rays(one, p))
        kinds["cross" if sum(low < ray < high for ray in rays(other, p)) == 1 else "touch"] += 1
    return kinds


def random_mess(chance, spot, vertices=7, edges=9):
    points = {f"v{i}": Vertex(spot()) for i in range(vertices)}
    routes = (Route.through([spot() for _ in range(chance.randrange(3))]) for _ in range(edges))
    return Drawing(points, (Edge(*chance.sample(list(points), 2), route) for route in routes))


@pytest.fixture
def tiny_cells(monkeypatch):
    """Make small drawings go through the halving and batching that large ones do."""
    monkeypatch.setattr(kd_subdivision, "_PAIRS_PER_SEGMENT", 1)
    monkeypatch.setattr(candidates, "_FIRST_BATCH", 20)
    monkeypatch.setattr(kd_subdivision, "_DEEPEST", 9)
    monkeypatch.setattr(candidates, "_HUB", 3)
    monkeypatch.setattr(kd_subdivision, "_MANY_PASSING", 3)


@pytest.mark.parametrize(("step", "origin"), [(1.0, 0.0), (0.1, 0.0), (1 / 3, 1e9), (1e-170, 0.0)])
def test_contacts_on_a_crowded_grid_equal_the_brute_force(step, origin, tiny_cells):
    chance, seen = random.Random(1), Counter()
    for _ in range(40):
        sketch = random_mess(chance, lambda: tuple(origin + step * chance.randrange(5) for _ in "xy"))
        contacts = Survey(sketch).contacts
        meetings = [contact for contact in contacts if isinstance(contact, Meeting)]
        lines = {key: exact_line(sketch, key) for key in sketch.edges}
        simple = [key for key, line in lines.items() if is_simple(line)]
        for key, line in lines.items():
            if line[0] != line[-1]:
                assert any(m.first == m.second == key for m in meetings) == (key not in simple)
        for first, second in itertools.combinations(simple, 2):
            kinds = Counter(m.kind for m in meetings if (m.first, m.second) == (first, second))
            assert ("overlap" if kinds["overlap"] else kinds) == brute_force(lines[first], lines[second])
            seen += kinds
        points = {v: tuple(map(Fraction, sketch.point(v))) for v in sketch.vertices}
        assert contacts - set(meetings) == {
            VertexOnEdge(v, key)
            for (v, p), (key, line) in itertools.product(points.items(), lines.items())
            if p not in (line[0], line[-1]) and any(lies_on(p, *side) for side in itertools.pairwise(line))
        } | {Coincidence(u, v) for u, v in itertools.combinations(points, 2) if points[u] == points[v]}
    assert min(seen[kind] for kind in ("cross", "touch", "overlap")) > 5


def test_halving_loses_no_contact_among_clusters_hubs_and_long_edges(monkeypatch):
    chance = random.Random(2)
    centres = [(chance.random(), chance.random()) for _ in range(4)]
    points = [(x + chance.gauss(0, 1e-6), y + chance.gauss(0, 1e-6)) for x, y in centres for _ in range(80)]
    pairs = [(i, i + 1) for i in range(319)] + [(0, i) for i in range(2, 320, 3)]
    sketch = Drawing(
        {str(i): Vertex(p) for i, p in enumerate(points)}, (Edge(str(u), str(v)) for u, v in pairs)
    )
    halved = Survey(sketch).contacts
    monkeypatch.setattr(kd_subdivision, "_DEEPEST", 0)
    assert len(halved) > 1000
    assert halved == Survey(sketch).contacts


def wheel(count):
    rim = {
        str(i): Vertex((math.cos(math.tau * i / count), math.sin(math.tau * i / count))) for i in range(count)
    }
    edges = [Edge("hub", v) for v in rim] + [Edge(v, str((int(v) + 1) % count)) for v in rim]
    return Drawing(rim | {"hub": Vertex((0.0, 0.0))}, edges)


def long_close_edges(count):
    ends = {f"{side}{i}": Vertex((i + 1e6 * side, 7e5 * side - i)) for side in (0, 1) for i in range(count)}
    return Drawing(ends, [Edge(f"0{i}", f"1{i}") for i in range(count)])


@pytest.mark.parametrize("family", [wheel, long_close_edges])
def test_the_pairs_compared_grow_about_as_the_edges_do(monkeypatch, family):
    compared, original = [], kd_subdivision._test
    monkeypatch.setattr(kd_subdivision, "_test", lambda *a: compared.append(a[5] - a[4]) or original(*a))
    totals = []
    for count in (250, 1000):
        assert not Survey(family(count)).contacts
        totals.append(sum(compared) - sum(totals))
    assert 0 < totals[1] < 8 * totals[0]


@pytest.mark.parametrize("seed", range(6))
def test_incremental_results_equal_fresh_ones(seed, tiny_cells):
    chance = random.Random(seed)

    def spot():
        return float(chance.randrange(12)), float(chance.randrange(12))

    analysis = DrawingAnalysis(sketch := random_mess(chance, spot, 6, 3))
    history = []
    for _ in range(40):
        v, key = chance.choice(sketch.ids()), chance.randrange(4)
        route = chance.choice([Route(), Route.through([spot()]), Route((), ((spot(), spot()),))])
        changes = [
            Change({v: replace(sketch.vertices[v], point=spot())}),
            Change(edges={key: Edge(*chance.sample(sketch.ids(), 2), route)}),
            Change(edges={key: None}),
        ]
        if history and chance.random() < 0.3:
            analysis.apply(history.pop())
        else:
            history.append(analysis.apply(chance.choice(changes)))
        with analysis.trying(changes[1]):
            assert analysis.problems == DrawingAnalysis(sketch).problems
        fresh = DrawingAnalysis(sketch)
        assert analysis.survey.lines == fresh.survey.lines
        assert analysis.survey.contacts == fresh.survey.contacts
        assert (analysis.problems, analysis.forest) == (fresh.problems, fresh.forest)


@pytest.mark.parametrize("few_pairs", [0, 10**9], ids=["by subdivision", "all at once"])
@pytest.mark.parametrize("step", [1.0, 0.1])
def test_either_search_for_moved_segments_finds_every_contact(monkeypatch, few_pairs, step):
    monkeypatch.setattr(candidates, "_FEW_PAIRS", few_pairs)
    chance = random.Random(5)

    def spot():
        return step * chance.randrange(5), step * chance.randrange(5)

    for _ in range(10):
        survey = Survey(sketch := random_mess(chance, spot, 6, 7))
        for v in sketch.ids():
            survey.update(sketch.apply(Change({v: replace(sketch.vertices[v], point=spot())})))
            assert survey.contacts == Survey(sketch).contacts
