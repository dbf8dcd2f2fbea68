"""Reading figures that were drawn in Ipe."""

import math
import re

import pytest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.errors import ReadError
from pgf_engine.formats.files import read_stream
from pgf_engine.geometry.flatten import flatten
from pgf_engine.geometry.svg_path import parse_subpaths
from pgf_engine.geometry.vectors import distance_to_line, point_on
from tests.mutation import assert_survives_mutation
from tests.programs import run_program


def marks(*places, more=""):
    return "".join(f'<use name="mark/disk(sx)" pos="{pos}" size="normal" {more}/>\n' for pos in places)


def path(data, more='stroke="black"'):
    return f"<path {more}>{data}</path>\n"


def text(source, pos, more=""):
    return f'<text pos="{pos}" type="label" width="8" height="6" depth="0" {more}>{source}</text>\n'


def figure(*pages, style=""):
    body = "".join(f"<page>\n{page}</page>\n" for page in pages)
    return f'<ipe version="70218">\n<ipestyle name="s">{style}</ipestyle>\n{body}</ipe>\n'.encode()


def read(page, style=""):
    (record,) = read_stream("a.ipe", figure(page, style=style))
    return record.require(), " / ".join(record.notes)


def ends(drawing):
    return " ".join(edge.source + edge.target for edge in drawing.edges.values())


PAIR, SQUARE = marks("0 0", "100 0"), marks("0 0", "100 0", "100 100", "0 100")
CURVES = {
    "polyline": "0 0 m 30 40 l 100 0 l",
    "parabola": "0 0 m 50 60 100 0 c",
    "old parabola": "0 0 m 50 60 100 0 q",
    "cubic": "0 0 m 0 60 90 80 100 0 c",
    "spline of five": "0 0 m 0 60 50 20 90 80 100 0 c",
    "spline of eight": "0 0 m 0 60 20 90 40 20 60 20 70 90 110 70 100 0 c",
    "old spline": "0 0 m 0 60 50 20 90 80 100 0 s",
    "cardinal": "0 0 m 20 50 70 30 100 0 0.7 C",
    "spiro": "0 0 m 0 20 20 45 40 50 70 55 95 30 * 40 50 100 0 L",
    "long arc": "0 0 m 60 0 0 60 50 -33.1662 100 0 a",
    "slanted clockwise arc": "0 0 m 50 0 20 -30 50 0 100 0 a",
    "ellipse": "50 0 10 30 50 0 e",
    "closed spline": "-25 50 -25 -50 50 -60 125 -50 125 50 50 90 u",
}


@pytest.mark.parametrize("name", CURVES)
def test_curves_are_those_that_ipe_draws(name, tmp_path):
    places = marks("0 0", "100 0") if name != "closed spline" else marks("-12.5 40", "112.5 40")
    page = path(CURVES[name]) + places
    drawing, _ = read(page)
    (tmp_path / "a.ipe").write_bytes(figure(page))
    run_program("iperender", "-svg", "-nocrop", "a.ipe", "a.svg", cwd=tmp_path)
    (data,) = re.findall(r'<path[^>]*stroke[^>]* d="([^"]+)"', (tmp_path / "a.svg").read_text())
    theirs = [tuple((x, -y) for x, y in piece) for piece in parse_subpaths(data)[0]]
    ours = [piece for key in drawing.edges for piece in drawing.pieces(key)]
    assert len(drawing.edges) == (2 if CURVES[name][-1] in "eu" else 1)
    for one, other in ((ours, theirs), (theirs, ours)):
        lines = [flatten([piece]) for piece in other]
        for point in (point_on(piece, t) for piece in one for t in (0.3, 0.7)):
            assert min(distance_to_line(point, line) for line in lines) < 0.2


def test_matrices_of_groups_and_objects_compose():
    inner = marks("5 0", more='matrix="1 0 0 1 5 0"') + path("0 0 m 5 5 l 10 0 l") + marks("0 0")
    drawing, _ = read(f'<group matrix="0 1 -1 0 7 0"><group matrix="10 0 0 10 0 0">{inner}</group></group>')
    assert drawing.pieces(0) == [((7, 0), (-43, -50)), ((-43, -50), (7, -100))]


@pytest.mark.parametrize(
    ("data", "edges"),
    [
        ("0 0 m 100 0 l 100 100 l", "12 23"),
        ("0 0 m 100 0 l 100 100 l 0 100 l h", "12 23 34 41"),
        ("50 0 m 100 0 l 100 100 l 0 0 l h", "23 31 12"),
        ("70.71 0 0 70.71 50 50 e", "34 41 12 23"),
        ("0 0 m 100 0 l 0 100 m 100 100 l", "12 43"),
        ("-4 0 m 104 0 l", "12"),
        ("3 1 m 97 -1 l", "12"),
        ("0 0 m -60 0 0 -60 0 0 c", "11"),
        ("0 0 m 50 50 l", ""),
        ("1 0 m 2 0 l", ""),
    ],
)
def test_a_path_is_cut_at_the_marks_that_it_meets(data, edges):
    assert ends(read(SQUARE + path(data))[0]) == edges


def test_a_line_through_a_mark_is_cut_and_one_beside_it_is_not():
    drawing, notes = read(PAIR + marks("30 0.5", "60 4") + path("0 0 m 150 0 l"))
    assert (ends(drawing), notes) == ("13 32", "Left out: 1 loose end of a path")
    assert not any(edge.route.bends for edge in drawing.edges.values())


def test_an_arrow_may_stop_further_short_than_a_line():
    drawing, notes = read(PAIR + path("8 0 m 92 0 l") + path("92 0 m 8 0 l", 'arrow="normal/normal"'))
    assert ends(drawing) == "21"
    assert "undirected" in notes and "1 path that joins no two vertices" in notes


def test_an_edge_drawn_twice_stays_twice_but_stacked_marks_are_one():
    drawing, notes = read(PAIR + marks("0.1 0") + path("0 0 m 100 0 l") * 2)
    assert len(drawing.vertices) == 2 and "Merged 1 mark" in notes
    assert "drawn twice" in DrawingAnalysis(drawing).problems[0].message


def test_small_circles_are_vertices_and_keep_the_curves_between_their_rims():
    circles = path("10 0 0 10 0 0 e", 'stroke="black" fill="red"') + path("10 0 0 10 100 0 e")
    drawing, _ = read(circles + path("0 10 m 0 50 100 50 100 10 c") + text("a", "0 0", 'halign="center"'))
    assert [vertex.style.colour for vertex in drawing.vertices.values()] == ["#ff0000", "#ffffff"]
    assert ends(drawing) == "a1"
    assert drawing.pieces(0)[1] == ((0, -10), (0, -50), (100, -50), (100, -10))


def test_a_small_circle_through_marks_is_a_cycle_and_one_around_a_mark_is_that_vertex():
    drawing, _ = read(marks("16 0", "0 16", "-16 0") + path("16 0 0 16 0 0 e") + path("4 0 0 4 16 0 e"))
    assert (len(drawing.vertices), ends(drawing)) == (3, "12 23 31")


def test_text_names_the_vertex_that_is_clearly_nearest():
    texts = text("v_1", "-12 2", 'style="math"') + text(r"\textbf{b}\%", "96 104") + text("far", "50 50")
    drawing, notes = read(SQUARE + marks("100 20") + texts + text("between", "96 7"))
    assert [(v, vertex.label) for v, vertex in drawing.vertices.items()] == [
        *(("v1", "$v_1$"), ("1", ""), ("b", "b%"), ("2", ""), ("3", ""))
    ]
    assert notes == "Left out: 2 texts"


def test_marks_keep_shape_and_colour():
    page = (
        '<use name="mark/square(sx)" pos="0 0" stroke="moss"/>'
        '<use name="mark/fdisk(sfx)" pos="50 0" stroke="black" fill="0.2"/>'
        '<use name="mark/box(sx)" pos="0 50" stroke="0 0 1"/>'
        '<use name="mark/disk(sx)" pos="50 50" stroke="nowhere"/>'
    )
    drawing, notes = read(page, '<color name="moss" value="0 0.4 0.2"/>')
    assert [(vertex.style.shape, vertex.style.colour) for vertex in drawing.vertices.values()] == [
        *(("square", "#006633"), ("circle", "#333333"), ("square", "#0000ff"), ("circle", None))
    ]
    assert notes == "Left out: 1 undefined colour"


def test_the_first_view_decides_what_is_shown_and_where():
    drawing, notes = read(
        '<layer name="a"/><layer name="b"/><layer name="c"/>'
        '<view layers="a c"><transform layer="c" matrix="1 0 0 1 0 9"/></view><view layers="b"/>'
        + marks("0 0")
        + marks("50 0", more='layer="b"')
        + marks("60 0")
        + marks("70 0", more='layer="c"')
    )
    assert [vertex.point for vertex in drawing.vertices.values()] == [(0, 0), (70, -9)]
    assert "2 views" in notes and "2 objects in hidden layers" in notes


def test_what_is_no_graph_is_counted():
    others = '<image rect="0 0 9 9" bitmap="1"/><use name="logo"/><text pos="0 0" width="90">Words</text>'
    drawing, notes = read(SQUARE + others + path("0 0 m 100 0 l 100 100 l h", 'fill="0.9"'))
    assert not drawing.edges
    assert notes == "Left out: 1 image, 1 symbol, 1 text and 1 filled area"


def test_each_page_is_a_graph_and_a_bad_one_spares_the_others():
    first, second, third = read_stream("a.ipe", figure(PAIR, text("Title", "0 0"), SQUARE))
    assert [len(record.require().vertices) for record in (first, third)] == [2, 4]
    assert str(second.content).startswith("a.ipe, page 2, line 7: the page shows no marks")


@pytest.mark.parametrize("form", ["<ipeselection>{}</ipeselection>", "<ipepage><page>{}</page></ipepage>"])
def test_the_clipboard_is_read(form):
    (record,) = read_stream("pasted", form.format(PAIR + path("0 0 m 100 0 l", 'layer="beta"')).encode())
    assert ends(record.require()) == "12"


@pytest.mark.parametrize(
    ("page", "message"),
    [
        (path("0 0 m\n1 l"), "line 5: the path operator l takes 2 numbers, but has 1"),
        (path("1 1 l"), "m must come first"),
        (path("0 0 m 1 1 z"), '"z" is none of Ipe\'s path operators'),
        (path("0 0 m 1 1"), "no operator after them"),
        (path("0 0 0 0 1 1 e"), "radius of zero"),
        (marks("nan 0"), 'line 4, pos: expected a number, found "nan"'),
        (marks("1e99 0", more='matrix="1e99 0 0 1 0 0"'), "expected a number from"),
        (marks("0 0", more='matrix="1 0"'), "line 4, matrix: expected 6 numbers"),
        (marks("0 0", more="custom=\"pgf:{'id':'a'}\""), "line 4, custom, at: expected two numbers"),
    ],
)
def test_faults_name_their_place_and_cause(page, message):
    with pytest.raises(ReadError, match=re.escape(message)):
        read(page)


def test_ipe_6_is_refused_with_the_remedy():
    (record,) = read_stream("a.ipe", b'<ipe version="60032"><page><mark pos="0 0"/></page></ipe>')
    assert "ipe6upgrade" in str(record.content)


def test_a_grid_of_long_lines_through_many_marks():
    steps = range(0, 800, 20)
    lines = "".join(path(f"0 {i} m 780 {i} l {i} 0 m {i} 780 l") for i in steps)
    drawing, _ = read(marks(*(f"{x} {y}" for x in steps for y in steps)) + lines)
    assert len(drawing.edges) == 2 * 40 * 39
    assert {math.dist(*map(drawing.point, edge.ends)) for edge in drawing.edges.values()} == {20}


@pytest.mark.slow
def test_mutations():
    page = (
        '<layer name="a"/><view layers="a"><transform layer="a" matrix="1 0 0 1 0 9"/></view>\n'
        f'<group matrix="2 0 0 2 0 0">{SQUARE}{"".join(map(path, CURVES.values()))}</group>\n'
    )
    extras = text("v", "4 4") + path("5 0 0 5 50 90 e", 'fill="moss"')
    assert_survives_mutation("a.ipe", figure(page + extras, style='<color name="moss" value="0.4"/>'), 200)


@pytest.mark.parametrize(
    ("pen", "noun"),
    [
        *((f'stroke="{white}" pen="4"', "white") for white in ("white", "1", "1 1 1", "snow")),
        *((f'stroke="black" {key}="clear"', "invisible") for key in ("opacity", "stroke-opacity")),
    ],
)
def test_strokes_that_cannot_be_seen_are_no_edges(pen, noun):
    style = '<color name="snow" value="1"/><opacity name="clear" value="0"/>'
    drawing, notes = read(PAIR + path("0 0 m 100 0 l", pen) + path("0 0 m 100 0 l"), style)
    assert (len(drawing.edges), notes) == (1, f"Left out: 1 {noun} path")


def test_a_figure_for_a_dark_page_keeps_its_white_edges():
    assert len(read(PAIR + path("0 0 m 100 0 l", 'stroke="white"'))[0].edges) == 1
