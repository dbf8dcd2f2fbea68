"""What TeX and Ipe make of a figure is what the page shows."""

import re
from dataclasses import replace

import pytest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Change
from pgf_engine.figure.items import Label
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.page import page_of
from pgf_engine.figure.palette import DARK
from pgf_engine.figure.typeset import BASELINE, single_lines
from pgf_engine.figure.view_table import View
from pgf_engine.geometry.vectors import plus
from tests.engine.formats.pictures.tex.figures import ANNOTATIONS, figure, written
from tests.engine.formats.pictures.tex.test_reopening import hostile
from tests.engine.formats.pictures.tikz.test_writer import compiled, paper
from tests.programs import run_program

_LINE = r'<line xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.*?)</line>'
_HEIGHT, _DEPTH = 0.888, 0.194  # of Computer Modern, in ems


def as_pdf(content, suffix, folder, **looks):
    text = written(content, suffix, standalone=True, **looks)
    if suffix == "tikz":
        compiled(folder, text.replace("{standalone}", r"{standalone}\AtBeginDocument{\Large}"))
    else:
        (folder / "paper.ipe").write_text(text)
        run_program("ipetoipe", "-pdf", "paper.ipe", cwd=folder)


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["tikz", "ipe"])
@pytest.mark.parametrize(("font", "size"), [("serif", 10), ("sans", 8.5), ("classic", 10)])
def test_each_text_has_the_place_and_size_of_the_page(suffix, font, size, tmp_path):
    content = figure(ANNOTATIONS[:5], font=font, font_size=size)
    label = replace(
        content.vertices["a"],
        label="some words which are so many that they must wrap here",
        label_offset=(0.0, -70.0),
    )
    content.apply(Change({"a": label}))
    page = page_of(DrawingAnalysis(content), Looks(View.PLAIN, width=8.0))
    labels = [item for item in page.figure if isinstance(item, Label)]
    assert any(label.lines for label in labels if label.vertex)

    as_pdf(content, suffix, tmp_path, width=8.0)
    found = run_program("pdftotext", "-bbox-layout", "paper.pdf", "-", cwd=tmp_path).decode()
    assert float(re.search(r'<page width="(.+?)"', found)[1]) == pytest.approx(8 * 72 / 2.54, abs=0.6)
    boxes = {
        " ".join(re.findall(">(.+)</word>", words)): list(map(float, box))
        for *box, words in re.findall(_LINE, found, re.DOTALL)
    }
    for line in (line for label in labels for line in single_lines(label) if line.text[:1] not in "$"):
        left, top, right, bottom = boxes[line.text]
        x, y = plus(plus(line.point, line.offset), (0, BASELINE * line.font.scale))
        baseline = bottom - _DEPTH * line.font.size
        assert ((left + right) / 2, baseline) == pytest.approx((0.6 * x, 0.6 * y), abs=0.5), line.text
        assert (bottom - top) / _HEIGHT == pytest.approx(line.font.size, rel=0.02)
    fonts = run_program("pdffonts", "paper.pdf", cwd=tmp_path)
    assert (b"CMSS" in fonts) == (font == "sans")


@pytest.mark.slow
def test_a_picture_fills_its_column_exactly_in_every_view(tmp_path):
    pictures = [written(figure(), "tikz", view=view, width=16.0) for view in (View.PLAIN, View.BOTH)]
    pictures.append(written(figure(), "tikz", palette=DARK, width=16.0))
    measures = [rf"\setbox0\hbox{{{text.strip()}}}\typeout{{width \the\wd0}}x" for text in pictures]
    others = [written(figure(), "tikz", view=view) for view in View]
    widths = re.findall(rb"width ([\d.]+)pt", compiled(tmp_path, paper(measures + others)))
    assert len(widths) == 3 and all(-0.05 < float(width) - 16 * 72.27 / 2.54 <= 0 for width in widths)
    assert "Missing character" not in (tmp_path / "paper.log").read_text("latin-1")


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["tikz", "ipe"])
def test_hostile_text_stays_text(suffix, tmp_path):
    as_pdf(hostile(), suffix, tmp_path)
    text = run_program("pdftotext", "paper.pdf", "-", cwd=tmp_path).decode()
    assert "[1cm]" in text and "input" in text


def test_tikz_has_tips_and_shapes_of_its_own():
    text = written(figure(), "tikz")
    assert re.search(
        r"\\path\[line[-\d]*, ->\] \(\S+\) \.\. controls \(\S+\) and \(\S+\) \.\. \(\S+\);", text
    )
    assert text.count(") rectangle (") == text.count(") ellipse (") == 2
    order = [text.index(part) for part in ('"face"', "[lower", r"\draw[", r"\end{pgfonlayer}", "{first}")]
    assert order == sorted(order)


def test_ipe_has_real_objects_and_layers():
    text = written(figure(), "ipe")
    layers = {"paper", "shapes", "texts", "edges", "vertices", "labels", "edge-labels"}
    assert set(re.findall(r'<layer name="(.+?)"', text)) == layers
    (blob,) = (line for line in text.splitlines() if "'around'" in line)
    assert all(f" {name}=" in blob for name in ("stroke", "pen", "fill", "opacity", "stroke-opacity"))
    assert (
        text.count(' arrow="pgf/'),
        text.count(' rarrow="pgf/'),
        len(re.findall("annotation.* e</", text)),
    ) == (6, 6, 2)
