"""The editor calls vertices by the labels that it shows, and finds them by those."""

import re
from contextlib import contextmanager
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QAbstractButton, QAbstractItemView, QApplication, QLabel, QWidget

from pgf_engine.drawing.model import Change, Drawing, Edge, Vertex
from pgf_engine.drawing.names import NameIndex
from pgf_engine.figure.view_table import View
from pgf_gui.dialogs.command_search import commands_in
from pgf_gui.dialogs.progress_dialog import ProgressDialog
from pgf_gui.model.selection import Selection
from tests.builders import drawing, k4, labelled

LEAK = re.compile(r"hidden[a-z]\b|z_\d")


def disguised(sketch):
    """The vertex a gets the id hiddena and the label $z_1$, and so on."""
    vertices = {f"hidden{v}": Vertex(sketch.point(v), f"$z_{i}$") for i, v in enumerate(sketch.ids(), 1)}
    edges = [
        replace(e, source=f"hidden{e.source}", target=f"hidden{e.target}") for e in sketch.edges.values()
    ]
    return Drawing(vertices, edges)


def texts_of(top):
    """All that a window says. What the user is typing is left out, since a label is typed as TeX."""
    for widget in (top, *top.findChildren(QWidget)):
        yield from (
            widget.toolTip(),
            widget.windowTitle(),
            widget.accessibleName(),
            widget.accessibleDescription(),
        )
        if isinstance(widget, QLabel | QAbstractButton):
            yield widget.text()
        elif isinstance(widget, QAbstractItemView) and widget.inherits("QHeaderView") is False:
            model = widget.model()
            columns = range(model.columnCount() if widget.inherits("QTableView") else 1)
            for index in (model.index(row, column) for row in range(model.rowCount()) for column in columns):
                yield from (str(index.data(role)) for role in (Qt.DisplayRole, Qt.ToolTipRole))


@contextmanager
def listening(editor):
    """Yield a function that notes all that is on show. Dialogs are noted and then cancelled."""
    said = set()

    def cancel():
        if (dialog := QApplication.activeModalWidget()) and not isinstance(dialog, ProgressDialog):
            said.update(texts_of(dialog))
            dialog.close()

    def note():
        for name in ("Problems", "Rotation", "History", "Lists", "Facts"):
            editor.window.panels[name]
        said.update(texts_of(editor.window), (entry.text for entry in editor.canvas.styler().legend()))

    editor.document.remarked.connect(lambda text: said.add(text))
    editor.canvas.described.connect(lambda text: said.add(text))
    timer = QTimer(interval=5)
    timer.timeout.connect(cancel)
    timer.start()
    yield note
    timer.stop()
    assert sorted(filter(LEAK.search, said)) == []
    assert any("z₁" in text for text in said)


@pytest.mark.slow
def test_no_command_shows_an_id_or_raw_math(editor):
    editor.load(disguised(k4()))
    document, outside = editor.document, re.compile("File|Examples|Help|View|.*Tidy")
    selections = Selection.of(["hiddena", "hiddenc"]), Selection.of(edges=[4]), Selection.of(["hiddena"])
    with listening(editor) as note:
        for command in commands_in(editor.window.menuBar()):
            for selection in () if outside.match(command.full_name) else selections:
                document.select(selection)
                if command.action.isEnabled():
                    command.action.trigger()
                    note()
                    editor.window.tabs.setCurrentWidget(document.parent())
                    editor.canvas.settle()
                    document.history.setIndex(0)
                    break


@pytest.mark.slow
def test_no_view_or_gesture_shows_an_id_or_raw_math(editor):
    editor.load(disguised(k4()))
    with listening(editor) as note:
        for view in View:
            editor.canvas.set_view(view)
            for _ in range(8 if view is View.PROOF else 1):
                note()
                editor.keys(".")
        editor.keys("1")
        for tool in "SERBV":
            editor.keys(tool)
            for places in (
                ["hiddena"],
                [(100, 100)],
                [(100, 40)],
                ["hiddena", "hiddenb"],
                [(100, 0), (100, -40)],
            ):
                editor.hold(*places)
                note()
                editor.release(places[-1])
                note()
                editor.keys("Esc")
                editor.document.history.setIndex(0)


def test_no_problem_shows_an_id_or_raw_math(editor):
    points = {"a": (0, 0), "b": (200, 0), "c": (50, 0), "d": (50, 0), "e": (100, -50), "f": (100, 50)}
    paths = {"af": "M0,0 L150,-90 L150,50 L100,50"}
    editor.load(disguised(drawing(points, "ab ba aa ef af cb", **paths)))
    assert len({problem.kind for problem in editor.analysis.problems}) >= 6
    with listening(editor) as note:
        for keys in ("Ctrl+L", "Ctrl+Shift+M", *["Ctrl+."] * 3):
            note()
            editor.keys(keys)


def test_search_finds_the_label_however_it_is_typed(editor):
    editor.load(disguised(k4()))
    for typed, expected in (
        *((typed, ["hiddena"]) for typed in ("z_1", "z1", "z₁", "$z_1$", "z_{1}", "Z1")),
        ("z1, z_2 z3", ["hiddena", "hiddenb", "hiddenc"]),
        ("z_1-z₂", ["z₁z₂"]),
        ("hiddena", []),
    ):
        editor.document.select(Selection())
        with editor.answering(typed):
            editor.keys("Ctrl+F")
        assert editor.selected() == expected
    assert editor.tab.remark.text() == "No vertex or edge is called hiddena"


def test_a_closer_spelling_wins():
    sketch = labelled(["$x_1$", "x1", "$X_1$", r"$\alpha'$", "$v_{1,2}$", "v0", "x1"])
    sketch.apply(Change(edges={9: Edge("v0", "v2", label="$e_1$")}))
    index = NameIndex(sketch)
    typed = ["x_1", "x1", "X1", "alpha'", r"\alpha'", "v1,2", "v0", "v1"]
    found = [sorted(index.vertices(name)) for name in typed]
    assert found == [["v0"], ["v1", "v6"], ["v2"], ["v3"], ["v3"], ["v4"], ["v5"], []]
    assert index.edges("e1") == index.edges("x_1–X_1") == {9}
