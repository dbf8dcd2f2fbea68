"""Exporting, copying for other programs, and pasting from them."""

import itertools

import networkx as nx
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtTest import QTest

from pgf_engine.figure.palette import LIGHT
from pgf_engine.formats.files import read_stream
from pgf_gui.dialogs.chooser import GraphChooser
from tests.builders import HOSTILE_LABELS, drawing, labelled, load
from tests.gui.driver import exporting

pytestmark = pytest.mark.slow

# The cube, with clockwise lists.
CUBE = bytes(
    [8, 2, 5, 4, 0, 3, 6, 1, 0, 4, 7, 2, 0, 1, 8, 3, 0, 1, 6, 8, 0, 2, 7, 5, 0, 3, 8, 6, 0, 4, 5, 7, 0]
)


def roles(dialog):
    return {item.role for item in dialog.picture.page.figure}


def test_the_preview_follows_the_choices_and_the_file_matches_it(square, tmp_path):
    seen = []
    with square.answering(exporting("PNG", look=lambda dialog: seen.append(roles(dialog))), None):
        square.keys("Ctrl+E")
    toggles = "legend", "crossing_marks", "monochrome", "transparent"

    def look(dialog):
        seen.extend([roles(dialog), dialog.notes.text()])

    with square.answering(exporting("PNG", *toggles, look=look), tmp_path / "out"):
        square.keys("Ctrl+E")
    image = QImage(str(tmp_path / "out.png"))
    colours = [image.pixelColor(x, image.height() // 3) for x in range(image.width())]
    assert (seen[0] - seen[1], seen[1] - seen[0]) == ({"crossing"}, {"legend"})
    assert seen[2].startswith(f"{image.width():,} × {image.height():,} pixels, for 8.0 × ")
    assert {0, 255} <= {c.alpha() for c in colours} and all(c.red() == c.blue() for c in colours)


def test_choices_are_remembered_between_starts(start, square, tmp_path):
    with square.answering(exporting("TikZ", "standalone"), tmp_path / "out"):
        square.keys("Ctrl+E")
    assert r"\documentclass" in (tmp_path / "out.tex").read_text()
    seen, second = [], start()
    with second.answering(
        lambda dialog: (seen.extend([dialog.row.name, dialog.looks.standalone]), dialog.reject())
    ):
        second.keys("Ctrl+E")
    assert seen == ["tikz", True]


def test_export_again_writes_the_present_state_of_the_same_selection(square, tmp_path):
    square.drag((-50, -50), (250, 50))
    with square.answering(exporting("SVG", "selection"), tmp_path / "top.svg"):
        square.keys("Ctrl+Shift+E")  # the first time, it asks
    square.keys("Esc")
    square.drag("a", (-40, -30))
    square.keys("Ctrl+Shift+E")
    again = load(tmp_path / "top.svg")
    assert ({v: again.point(v) for v in again.ids()}, len(again.edges)) == (
        {"a": (-40, -30), "b": (200, 0)},
        1,
    )


def test_the_dialog_says_what_a_format_cannot_keep_or_cannot_do(editor):
    seen = []

    def look(dialog):
        for title in ("GML", "sparse6", "Rotation"):
            dialog.format.setCurrentIndex(dialog.format.findText(title, Qt.MatchFlag.MatchStartsWith))
            QTest.qWait(5)
            seen.append((dialog.notes.text(), dialog.text.toPlainText()))
        dialog.reject()

    editor.load(drawing({"a": (0, 0), "b": (90, 0)}, "ab ab"))
    with editor.answering(look):
        editor.keys("Ctrl+E")
    assert (seen[0][0], "graph [" in seen[0][1]) == ("", True)
    assert seen[1][0].startswith("sparse6 cannot keep the ids") and seen[1][1].startswith(":A")
    assert seen[2][0].startswith("Rotation file cannot be made") and not seen[2][1]


def test_copy_as_image_and_as_tikz(square):
    square.keys("Ctrl+Shift+C")
    image = QGuiApplication.clipboard().image()
    assert LIGHT.forest in {image.pixelColor(x, 300).name() for x in range(image.width())}
    square.drag((-50, -50), (250, 50))
    square.keys("Ctrl+Shift+T")
    assert square.tab.remark.text() == "Copied the selection as TikZ"
    square.keys("Ctrl+N Ctrl+V")
    assert square.edges() == ["ab"]


def test_paste_graph6_and_edge_lists(editor):
    QGuiApplication.clipboard().setText("Bw")
    editor.keys("Ctrl+V")
    QGuiApplication.clipboard().setText("source,target\np,q\nq,r\n")
    editor.keys("Ctrl+V")
    assert (editor.edges(), editor.analysis.flaws, editor.steps) == (["01", "02", "12", "pq", "qr"], [], 2)


def test_planar_code_offers_the_diagonals(editor, tmp_path):
    (file := tmp_path / "cube.pc").write_bytes(CUBE)
    sizes = []
    for answer in ("Add Diagonals", "Leave It Planar"):
        with editor.answering(file, answer) as texts:
            editor.keys("Ctrl+O")
        sizes.append((len(editor.drawing.edges), len(editor.forest())))
    assert (sizes, "6 quadrangles" in texts[0]) == ([(24, 6), (12, 0)], True)


def test_the_chooser_reads_only_as_far_as_asked(editor, qtbot):
    graphs = (
        next(read_stream("a.g6", nx.to_graph6_bytes(nx.path_graph(2 + i % 5)))) for i in itertools.count()
    )
    qtbot.addWidget(chooser := GraphChooser(editor.window, "<b>endless", graphs))
    chooser.index.setValue(1203)
    qtbot.waitUntil(lambda: chooser.list.currentIndex().row() == 1203)
    assert (chooser.chosen()[0], len(chooser.chosen()[1].content.unplaced.vertices)) == (1203, 5)
    assert chooser.heading.text().startswith("<b>endless holds at least")
    chooser.reject()


def test_hostile_labels_are_previewed_in_every_format(editor):
    editor.load(labelled(HOSTILE_LABELS))
    shown = []

    def look(dialog):
        for index in range(dialog.format.count()):
            dialog.format.setCurrentIndex(index)
            QTest.qWait(2)
            shown.append(bool(dialog.picture.page if dialog.row.picture else dialog.text.toPlainText()))
        assert dialog.notes.textFormat() == Qt.TextFormat.PlainText
        dialog.reject()

    with editor.answering(look):
        editor.keys("Ctrl+E")
    assert len(shown) > 10 and all(shown)


def test_a_typed_extension_decides_the_format(square, tmp_path):
    with square.answering(exporting("PDF"), tmp_path / "figure.svg"):
        square.keys("Ctrl+E")
    assert [file.name for file in tmp_path.glob("figure*")] == ["figure.svg"]
    assert len(load(tmp_path / "figure.svg").edges) == 6
