"""TikZiT's files, and TikZ as people write it."""

import re

import pytest

from pgf_engine.errors import ReadError
from pgf_engine.formats.files import read_stream
from tests.engine.formats.pictures.tikz.test_writer import compiled, edges_of, paper
from tests.mutation import assert_survives_mutation

TIKZIT = r"""\begin{tikzpicture}
	\path [use as bounding box] (-3,-3) rectangle (3,3);
	\begin{pgfonlayer}{nodelayer}
		\node [style=dot] (0) at (0, 0) {$u$};
		\node [style=dot, label={above:$v_1$}] (1) at (2, 0) {};
		\node [style=dot] (2) at (1, -1.5) {};
		\node [style=none] (3) at (3, -1) {};
		\node [style=none] (4) at (1, -2) {$w$};
		\node [style=none] (5) at (-2, 2) {A title};
	\end{pgfonlayer}
	\begin{pgfonlayer}{edgelayer}
		\draw [bend left=90, looseness=1.25] (0) to node [above] {$e$} (1);
		\draw [style=thick edge] (3.center) to (1);
		\draw [in=0, out=-90] (3.center) to (2);
		\draw (0.center)
			to (2.center)
			to [bend right] cycle;
		\draw [in=135, out=45, loop] (0) to ();
	\end{pgfonlayer}
\end{tikzpicture}
"""
BY_HAND = r"""\tikzset{v/.style={circle, draw}, hidden/.style={draw=none}}
\begin{tikzpicture}[scale=2, x=5mm, bend angle=20] % \node (z) at (9,9) {};
  \tikzstyle{far}=[xshift=1cm]
  \node[v] (a) at (0,0) {a}; \node (b) [v] at (30:2) {$b$};
  \begin{scope}[far, rotate=90, yscale=-1]
    \path (1cm,10pt) node[v] (c) {} ++(1,0) node[v] (d) {} +(0,.5) node[v, yshift=3mm] (e) {};
  \end{scope}
  \node[v] (f) at (a |- e) {} edge (a);
  \node[v, at={([xshift=-1cm]a)}] (g) {};
  \path (a) edge (b) edge[bend left] node {1} (c) (b) -- (c);
  \draw (c) -- (d) -| (b) (d) .. controls +(1,0) and +(0,1) .. (e);
  \draw[hidden] (a) -- (g);
\end{tikzpicture}
"""


def record(text):
    (found,) = read_stream("figure.tikz", text.encode())
    return found


def picture(body):
    return record("\\begin{tikzpicture}\n" + body + "\n\\end{tikzpicture}")


def flat(pieces):
    return pytest.approx([z for piece in pieces for point in piece for z in point], abs=0.01)


def test_tikzit():
    found = record(TIKZIT)
    content = found.require()
    assert {v: vertex.label for v, vertex in content.vertices.items()} == {
        "0": "$u$",
        "1": "$v_1$",
        "2": "$w$",
    }
    assert edges_of(content) == [("0", "0"), ("0", "1"), ("0", "2"), ("1", "2"), ("2", "0")]
    assert flat(content.pieces(0)) == [0, 0, 0, -100, 200, -100, 200, 0]
    assert content.edges[1].route.bends == ((300, 100),)
    assert found.notes[-1] == "Left out: 2 edge labels or other texts (lines 9 and 12)"


def test_by_hand():
    content = record(BY_HAND).require()
    assert ["".join(ends) for ends in edges_of(content)] == ["ab", "ac", "cd", "db", "de", "fa"]
    assert content.edges[content.edge_between("b", "d")].route.bends == (
        (content.point("b")[0], content.point("d")[1]),
    )


def test_places_are_those_that_tikz_computes(tmp_path):
    content = record(BY_HAND).require()
    probes = "".join(
        rf"\pgfpointanchor{{{v}}}{{center}}\pgfgetlastxy\x\y\typeout{{at \x,\y}}" for v in content.ids()
    )
    log = compiled(
        tmp_path, paper([BY_HAND.replace(r"\end{tikzp", r"\pgftransformreset" + probes + r"\end{tikzp")])
    )
    places = [(float(x), -float(y)) for x, y in re.findall(rb"at (\S+)pt,(\S+)pt", log)]
    assert flat([places]) == [z * 72.27 / 254 for v in content.ids() for z in content.point(v)]


def test_dots_on_coordinates_with_words_beside_them():
    content = picture(r"""
        \coordinate[label=left:$a$] (a) at (0,0); \coordinate (b) at (2,0); \coordinate (bend) at (1,1);
        \fill (a) circle (2pt) (b) circle[radius=2pt] node[right] {$b$};
        \filldraw (1,-1) circle (0.1); \node[below] at (1,-1) {c};
        \draw (a) -- (bend) -- (b); \draw (0,0) -- (1,-1) -- (2,0);""").require()
    assert {v: vertex.label for v, vertex in content.vertices.items()} == {"a": "$a$", "b": "$b$", "v1": "c"}
    assert edges_of(content) == [("a", "b"), ("a", "v1"), ("v1", "b")]


def test_lines_alone_make_their_corners_vertices():
    found = picture(r"\draw[->] (0,0) -- (1,0) -- (1,1) -- cycle; \draw (1,1) -- ++(1,0);")
    assert (len(found.require().vertices), len(found.require().edges)) == (4, 4)
    assert "taken as vertices" in found.notes[0] and "Directed" in found.notes[1]


def test_arrow_settings_alone_direct_no_edge():
    found = picture(r"\node (a) {}; \node (b) at (1,0) {}; \draw[>=stealth, shorten >=1pt] (a) -- (b);")
    assert found.notes == ("Colours, shapes and line styles were left out",)


def test_a_name_that_is_used_again_is_another_vertex():
    content = picture(
        r"\node (a) at (0,0) {}; \node (b) at (1,0) {}; \node (a) at (2,0) {}; \draw (a) -- (b);"
    )
    assert edges_of(content.require()) == [("a (2)", "b")]


def test_what_is_no_graph_is_counted_with_its_line():
    found = picture("\\node (a) {};\n\\draw (0,0) rectangle (1,1);\n\\draw (a) -- (5,5);")
    assert found.notes == ("Left out: 1 path with rectangle (line 3) and 1 loose line (line 4)",)


def test_each_picture_is_a_graph_and_a_bad_one_spoils_no_other():
    bad = r"\begin{tikzpicture}\foreach \i in {1,2} \node at (\i,0) {};\end{tikzpicture}"
    records = list(read_stream("paper.tex", paper([TIKZIT, bad, BY_HAND]).encode()))
    assert [isinstance(found.content, ReadError) for found in records] == [False, True, False]


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        (r"\foreach \i in {1,2} {\node at (\i,0) {};}", r"\foreach cannot be read"),
        (r"\vertex{b}{1,0}", r"\vertex cannot be read"),
        (r"\node at ($(a)+(1,0)$) {};", "computed coordinate"),
        (r"\def\r{2} \node at (30:\r) {};", "computed coordinate"),
        (r"\node at (360/5:1) {};", 'found "360/5"'),
        (r"\node[right=of a] (b) {}; \draw (a) -- (b);", 'where the node "b" of line 3 is'),
        (r"\draw (a) -- (b);", 'no node named "b"'),
        (r"\node (b) {} \draw (a) -- (b);", "semicolon is missing"),
        (r"\node (b) {} child {node {}};", "child cannot be read"),
        (r"\draw[rotate around={9:(a)}] (a) -- (1,1);", "rotate around"),
        (r"\tikzset{s/.style={s,s}} \node[s] {};", "uses itself"),
        (r"\node at (1e999,0) {};", "too large"),
        ("{" * 200, "nested more than 100"),
    ],
)
def test_what_needs_tex_is_refused_with_its_line(command, cause):
    with pytest.raises(ReadError, match=f"figure.tikz, line 3: .*{re.escape(cause)}"):
        picture("\\node (a) at (0,0) {};\n" + command).require()


@pytest.mark.slow
@pytest.mark.parametrize("text", [TIKZIT, BY_HAND])
def test_damaged_files(text):
    assert_survives_mutation("figure.tikz", text.encode())


TRIO = r"\node (a) at (0,0) {}; \node (b) at (2,0) {}; \node (c) at (0,2) {}; \draw[black] (a) -- (b);"


@pytest.mark.parametrize(
    ("body", "noun"),
    [
        (r"\draw[white, line width=4pt] (a) -- (c);", "white"),
        (r"\draw[draw=white, ultra thick, double] (a) to[bend left] (c);", "white"),
        (r"\tikzset{gap/.style={color=black!0}} \path (a) edge[gap] (c);", "white"),
        (r"\begin{scope}[white] \draw (a) -- (c); \end{scope}", "white"),
        (r"\draw[opacity=0] (a) -- (c);", "invisible"),
        (r"\draw[draw opacity=0.0, red] (a) -- (c);", "invisible"),
        (r"\draw[transparent] (a) -- (c);", "invisible"),
        (r"\draw[draw=none] (a) -- (c);", "invisible"),
    ],
)
def test_strokes_that_cannot_be_seen_are_no_edges(body, noun):
    found = picture(TRIO + body)
    assert edges_of(found.require()) == [("a", "b")]
    assert found.notes[-1] == f"Left out: 1 {noun} line (line 2)"


@pytest.mark.parametrize(
    "body",
    [
        r"\draw[white, line width=4pt] (a) -- (c); \draw (a) -- (c);",
        r"\draw[preaction={draw=white, line width=4pt}] (a) -- (c);",
        r"\draw[preaction={draw, white, opacity=0}] (a) -- (c);",
        r"\draw[white, postaction={draw=black}] (a) -- (c);",
        r"\draw[white, double=black] (a) -- (c);",
        r"\begin{scope}[white] \draw[myblue] (a) -- (c); \end{scope}",
        r"\draw[white!50!black, fill=white, fill opacity=0, opacity=0.5] (a) -- (c);",
    ],
)
def test_an_edge_over_a_gap_is_read_once(body):
    assert edges_of(picture(TRIO + body).require()) == [("a", "b"), ("a", "c")]


def test_a_picture_for_a_dark_page_keeps_its_white_edges():
    assert edges_of(picture(TRIO.replace("black", "white")).require()) == [("a", "b")]
