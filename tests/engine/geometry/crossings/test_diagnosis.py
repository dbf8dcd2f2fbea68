import pytest

from pgf_engine import limits
from pgf_engine.analysis.of_drawing import DrawingAnalysis
from tests.builders import crossing_names, drawing

BAR = {"a": (0, 0), "b": (80, 0)}


def found(sketch):
    return [(p.kind, p.message, p.points) for p in DrawingAnalysis(sketch).problems]


def test_an_edge_crossed_twice_comes_first_and_names_the_others():
    sketch = drawing({"a": (0, 0), "c": (80, 0), "b": (40, -20), "d": (20, 20), "e": (60, 20)}, "bd ac be")
    (problem,) = DrawingAnalysis(sketch).problems
    assert problem.message == "Edge a–c is crossed twice, by b–d and b–e"
    assert problem.edges == (("a", "c"), ("b", "d"), ("b", "e"))
    assert problem.points == ((30, 0), (50, 0))


@pytest.mark.parametrize(
    ("points", "edges", "paths", "expected"),
    [
        (
            {"c": (10, 30), "d": (70, 30)},
            "ab cd",
            {"cd": "M10,30 L40,0 L70,30"},
            ("edges-touch", "Edges a–b and c–d touch without crossing", ((40, 0),)),
        ),
        (
            {"c": (10, 30), "d": (70, -30)},
            "ab cd",
            {"cd": "M10,30 L30,0 L50,0 L70,-30"},
            ("edges-overlap", "Edges a–b and c–d run along each other", ((40, 0),)),
        ),
        (
            {"c": (40, 30)},
            "ab ac",
            {"ac": "M0,0 L20,0 L40,30"},
            ("edges-overlap", "Edges a–b and a–c run along each other", ((10, 0),)),
        ),
        ({"c": (8, 0)}, "ab", {}, ("vertex-on-edge", "Vertex c lies on edge a–b", ((8, 0),))),
        (
            {"c": (40, 9)},
            "ab",
            {"ab": "M0,0 L40,9 L80,0"},
            ("vertex-on-edge", "Vertex c lies on edge a–b", ((40, 9),)),
        ),
        (
            {"c": (80, 0)},
            "ab bc",
            {},
            ("coincident-vertices", "Vertices b and c are at the same point", ((80, 0),)),
        ),
        (
            {"c": (60, -20)},
            "ab ac",
            {"ac": "M0,0 L20,20 L60,-20"},
            ("adjacent-edges-cross", "Edges a–b and a–c cross, though both end at a", ((40, 0),)),
        ),
        (
            {},
            "ab",
            {"ab": "M0,0 L60,60 L20,60 L80,0"},
            ("self-crossing", "Edge a–b crosses or touches itself", ((40, 40),)),
        ),
        (
            {},
            "ab",
            {"ab": "M0,0 L-9,9 L-9,0 L80,0"},
            ("self-crossing", "Edge a–b crosses or touches itself", ((0, 0),)),
        ),
        ({}, "aa", {}, ("loop", "Edge a–a is a loop: it starts and ends at a", ((0, 0),))),
        ({}, "ab ba", {}, ("parallel-edges", "Edge a–b is drawn twice", ((40, 0), (40, 0)))),
    ],
)
def test_each_kind_is_found_and_located(points, edges, paths, expected):
    assert found(drawing(BAR | points, edges, **paths)) == [expected]


def test_a_crossing_may_fall_on_bends():
    points = BAR | {"c": (10, -40), "d": (45, 40)}
    analysis = DrawingAnalysis(
        drawing(points, "ab cd", ab="M0,0 L40,5 L80,0", cd="M10,-40 L40,5 L40,5 L45,40")
    )
    assert (analysis.problems, crossing_names(analysis)) == ([], [["ab", "cd"]])


@pytest.mark.parametrize("scale", [1e-200, 1e-9, 1, 1e90])
def test_the_verdict_holds_at_any_scale(scale):
    points = {"a": (0, 0), "b": (8, 0), "c": (4, -3), "d": (5, 3)}
    analysis = DrawingAnalysis(drawing({v: (x * scale, y * scale) for v, (x, y) in points.items()}, "ab cd"))
    assert (analysis.problems, crossing_names(analysis)) == ([], [["ab", "cd"]])


def test_one_unit_in_the_last_place_decides():
    def kinds(y):
        analysis = DrawingAnalysis(
            drawing({"a": (-12, -12), "b": (24, 24), "c": (0.5, y), "d": (9, -9)}, "ab cd")
        )
        return [problem.kind for problem in analysis.problems], len(analysis.graph.crossings)

    assert kinds(0.5) == (["vertex-on-edge"], 0)
    assert kinds(0.5 + 2**-53) == ([], 1)
    assert kinds(0.5 - 2**-54) == ([], 0)


def test_curves_may_brush_under_a_vertex_and_keep_their_visible_order():
    points = {"a": (0, 0), "b": (300, 0), "c": (300, -90), "d": (-200, 0)}
    analysis = DrawingAnalysis(drawing(points, "ab ac ad", ac="M0,0 C1,0.3 100,-30 300,-90"))
    assert analysis.problems == []
    assert [analysis.drawing.edge_name(key) for key in analysis.survey.rotation("a")] == ["a–c", "a–b", "a–d"]


def test_curves_that_cross_outside_the_disc_are_reported():
    sketch = drawing({"a": (0, 0), "b": (300, 0), "c": (300, -90)}, "ab ac", ac="M0,0 C30,20 100,-30 300,-90")
    assert [kind for kind, _, _ in found(sketch)] == ["adjacent-edges-cross"]


def test_tangent_semicircles_of_an_arc_diagram_do_not_cross():
    points = {v: (10 * i, 0) for i, v in enumerate("abcdefghijklmnopqrst")}
    paths = {f"a{v}": f"M0,0 A{x / 2},{x / 2} 0 0 1 {x},0" for v, (x, _) in points.items() if x}
    analysis = DrawingAnalysis(drawing(points, " ".join(paths), **paths))
    assert analysis.problems == []
    assert analysis.survey.rotation("a") == list(range(18, -1, -1))


def test_a_hairball_is_cut_short_but_a_good_drawing_never_is(monkeypatch):
    monkeypatch.setattr(limits, "LISTED_CROSSINGS", 5)
    monkeypatch.setattr(limits, "LISTED_PROBLEMS", 3)
    left, right = "abcdefghijkl", "ABCDEFGHIJKL"
    edges = " ".join(map("".join, zip(left, right)))

    def joined(swap):
        points = {v: (0, i) for i, v in enumerate(left)} | {v: (9, swap(i)) for i, v in enumerate(right)}
        return DrawingAnalysis(drawing(points, edges))

    hairball, good = joined(lambda i: -i * i), joined(lambda i: i ^ 1)
    assert (hairball.truncated, len(hairball.graph.crossings)) == (True, 7)
    assert "crossed at least" in hairball.problems[0].message
    assert (good.truncated, good.problems, len(good.graph.crossings)) == (False, [], 6)


def test_the_list_of_problems_is_cut_short(monkeypatch):
    monkeypatch.setattr(limits, "LISTED_PROBLEMS", 3)
    analysis = DrawingAnalysis(drawing(BAR, "aa aa bb bb"))
    assert (analysis.truncated, len(analysis.problems)) == (True, 3)
