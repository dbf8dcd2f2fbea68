"""Nothing is lost: prompts, failed reads and writes, outside changes, crashes."""

import errno
import json
import os
import subprocess
import sys

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QPushButton

from pgf_engine import limits
from pgf_engine.analysis.content import analyse
from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.figure.looks import Looks
from pgf_engine.formats.files import render
from pgf_engine.formats.table import GEG, ROTATION, TIKZ, format_of
from pgf_engine.generators.families import make_member
from pgf_gui.storage.choosing import Readable
from tests.builders import example, k4, load, saved
from tests.gui.driver import LEFT

# An editor in a process of its own that adds a vertex, and says when the recovery copy is there.
CHILD = """
import sys
from pathlib import Path
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from pgf_gui.window.workspace import Workspace
application, home = QApplication([]), Path(sys.argv[1])
before = set(home.glob("recovery/*/*.json"))
window = Workspace(home).start([Path(sys.argv[2])])
window.commands["Add Vertex"].trigger()
while set(home.glob("recovery/*/*.json")) == before:
    QTest.qWait(20)
print("kept", flush=True)
application.exec()
"""


@pytest.fixture
def other_editor(tmp_path):
    children = []

    def launch(name):
        (tmp_path / name).write_bytes(saved(k4()))
        command = [sys.executable, "-c", CHILD, tmp_path / "home", tmp_path / name]
        children.append(child := subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL))
        assert child.stdout.readline().strip() == b"kept"
        return child

    yield launch
    for child in children:
        child.kill()
        child.communicate()


def copies(folder):
    return list(folder.glob("home/recovery/*/*.json"))


@pytest.mark.parametrize("keys", ["Ctrl+W", "Ctrl+Q"])
@pytest.mark.parametrize(
    ("answer", "closes", "x"), [("Cancel", False, 0), ("Discard", True, 0), ("Save", True, -30)]
)
def test_unsaved_work_prompts(square, keys, answer, closes, x):
    square.drag("a", (-30, -30))
    with square.answering(answer) as texts:
        square.keys(keys)
    assert texts == ["in.json has changes that are not saved."]
    assert (not square.workspace.windows or "in.json" not in square.titles) == closes
    assert load(square.path).point("a")[0] == x


def test_cancelling_save_as_keeps_the_tab(editor):
    editor.keys("A")
    with editor.answering("Save", None):
        editor.keys("Ctrl+W")
    assert editor.steps == 1


def test_save_as_moves_on_to_the_new_file(square, tmp_path):
    with square.answering(tmp_path / "copy.v2"):
        square.keys("Ctrl+Shift+S")
    square.keys("A Ctrl+S")
    assert [len(load(tmp_path / name).vertices) for name in ("in.json", "copy.v2.json")] == [4, 5]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "row"), [("figure.geg", GEG), ("figure.json", ROTATION)])
def test_an_imported_file_is_never_saved_over(editor, tmp_path, name, row):
    (file := tmp_path / name).write_bytes(original := render(DrawingAnalysis(k4()), row))
    editor.window.tabs.open([file])
    with editor.answering(lambda dialog: dialog.accept()):
        editor.keys("A Ctrl+S")
    assert (file.read_bytes(), len(load(editor.document.path).vertices)) == (original, 5)


def test_a_new_path_opens_empty_and_saves_there(start, tmp_path):
    editor = start(tmp_path / "new.json")
    editor.keys("A Ctrl+S")
    assert (editor.titles, load(tmp_path / "new.json").ids()) == (["new.json"], ["a"])


@pytest.mark.slow
def test_one_graph_of_many_is_chosen_by_index(editor, tmp_path, qtbot):
    (file := tmp_path / "two.jsonl").write_bytes(
        b"".join(render(DrawingAnalysis(g), ROTATION) for g in (k4(), example("k6")))
    )

    def choose(chooser):
        assert chooser.heading.text() == "two.jsonl holds 2 graphs."
        QTest.keyClick(chooser.list, Qt.Key.Key_Down)
        qtbot.waitUntil(lambda: bool(chooser.preview.page), timeout=30_000)
        assert (chooser.list.currentIndex().data(), bool(chooser.preview.page)) == (
            "1:  6 vertices, 15 edges",
            True,
        )
        QTest.keyClick(chooser, Qt.Key.Key_Return)

    with editor.answering(file, choose):
        editor.keys("Ctrl+O")
    assert (editor.document.title, len(editor.forest())) == ("two.jsonl [1]", 3)
    assert "laid out" in editor.tab.notice.label.text()


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (saved(k4())[:200], "may have been cut short"),
        (b'{"rotation": {"a": ["b"], "b": []}}', "a lists b, but b does not list a"),
        (saved(example("k6")), "15 edges are past the editor's limit of 10"),
    ],
    ids=["truncated", "no embedding", "too large"],
)
def test_a_bad_file_gets_one_message_and_changes_nothing(square, tmp_path, monkeypatch, data, words):
    monkeypatch.setattr(limits, "EDITOR_EDGES", 10)
    (file := tmp_path / "bad.json").write_bytes(data)
    square.keys("A")
    with square.answering(file, "OK") as texts:
        square.keys("Ctrl+O")
    assert (texts[0].startswith(str(file)), words in texts[0]) == (True, True)
    assert (square.titles, square.steps) == (["Untitled", "in.json"], 1)


@pytest.mark.parametrize("name", ["a.json", "a.geg", "a.graphml", "a.gml", "a.dot", "a.txt"])
def test_a_file_past_the_limit_is_turned_away_before_it_is_read(square, tmp_path, monkeypatch, name):
    analysis, file = analyse(make_member("grid", 16, 0)), tmp_path / name
    lines = "".join(f"{u} {v}\n" for u, v in analysis.graph.edges).encode()
    data = lines if name == "a.txt" else render(analysis, format_of(name))
    file.write_bytes(data + b"\n" * 70_000)
    monkeypatch.setattr(limits, "EDITOR_EDGES", len(analysis.graph.edges))
    assert not Readable(str(file)).seems_too_large()
    monkeypatch.setattr(limits, "EDITOR_EDGES", len(analysis.graph.edges) - 1)
    monkeypatch.delattr(Readable, "records")
    with square.answering(file, "Cancel") as texts:
        square.keys("Ctrl+O")
    assert "more than 41 edges" in texts[0] and square.titles == ["Untitled", "in.json"]


@pytest.mark.parametrize(("code", "words"), [(errno.ENOSPC, "the disk is full"), (errno.EACCES, "read-only")])
def test_a_failed_save_offers_a_choice_and_loses_nothing(square, tmp_path, monkeypatch, code, words):
    original, replace = square.path.read_bytes(), os.replace

    def refuse(source, target):
        if str(target) == str(square.path):
            raise OSError(code, os.strerror(code))
        replace(source, target)

    monkeypatch.setattr(os, "replace", refuse)
    with square.answering("Try Again", "Cancel") as texts:
        square.keys("A Ctrl+S")
    assert (words in texts[0], square.document.modified, square.path.read_bytes()) == (True, True, original)
    with square.answering("Save Elsewhere…", tmp_path / "safe.json"):
        square.keys("Ctrl+S")
    assert (square.document.modified, len(load(tmp_path / "safe.json").vertices)) == (False, 5)


@pytest.mark.parametrize(("answer", "vertices"), [("Cancel", 6), ("Overwrite", 5)])
def test_saving_over_an_outside_change_asks_first(square, answer, vertices):
    square.path.write_bytes(saved(example("k6")))
    with square.answering(answer) as texts:
        square.keys("A Ctrl+S")
    assert ("Another program has changed in.json" in texts[0], len(load(square.path).vertices)) == (
        True,
        vertices,
    )


def test_an_outside_change_can_be_reloaded(square):
    square.path.write_bytes(saved(example("k6")))
    square.keys("Ctrl+PgUp Ctrl+PgDown")
    QTest.mouseClick(square.tab.notice.action, LEFT)
    assert (square.titles, len(square.drawing.vertices)) == (["Untitled", "in.json"], 6)


@pytest.mark.slow
def test_a_copy_is_kept_while_and_only_while_there_is_unsaved_work(square, qtbot, tmp_path):
    square.keys("A")
    qtbot.waitUntil(lambda: len(copies(tmp_path)) == 1, timeout=60_000)
    assert len(load(copies(tmp_path)[0]).vertices) == 5
    square.keys("Ctrl+S")
    assert copies(tmp_path) == []


@pytest.mark.slow
def test_work_is_offered_after_a_kill_but_not_while_its_editor_lives(other_editor, start, editor, tmp_path):
    killed, _ = other_editor("killed.json"), other_editor("alive.json")
    killed.kill()
    killed.wait()
    with editor.answering("Later") as texts:
        start()
    assert texts == ["The editor stopped before this work was saved:\n\n• killed.json (5 vertices)"]
    with editor.answering("Restore"):
        second = start()
    second.activate()
    assert (second.titles, second.document.modified, len(copies(tmp_path))) == (["killed.json"], True, 2)
    second.keys("Ctrl+S")
    assert (len(load(tmp_path / "killed.json").vertices), len(copies(tmp_path))) == (5, 1)
    assert b"recovery" not in (tmp_path / "killed.json").read_bytes()


@pytest.mark.slow
def test_discarded_work_is_not_offered_again(other_editor, start, editor, tmp_path):
    (killed := other_editor("killed.json")).kill()
    killed.wait()
    with editor.answering("Discard"):
        start()
    assert list(tmp_path.glob("home/recovery/*")) == []


def test_a_recovery_folder_that_cannot_be_written_is_reported(square, tmp_path):
    (tmp_path / "home").mkdir(exist_ok=True)
    (tmp_path / "home" / "recovery").write_text("in the way")
    square.keys("A")
    assert not square.workspace.recovery.flush()
    assert "save it soon" in square.tab.notice.label.text()


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_exception_keeps_the_work_and_shows_a_report(square, qtbot, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", square.workspace.report_exception)
    monkeypatch.setattr("pgf_engine.editing.structure.delete", lambda *_: 1 / 0)
    square.keys("A Del")
    report = square.workspace.crash_report
    qtbot.waitUntil(report.isVisible)
    QTest.mouseClick(
        next(button for button in report.findChildren(QPushButton) if "Copy" in button.text()), LEFT
    )
    assert "ZeroDivisionError" in QGuiApplication.clipboard().text()
    assert len(load(copies(tmp_path)[0]).vertices) == len(square.drawing.vertices) == 5


@pytest.mark.parametrize("lock", [b"", b"\xff\0", b"1\npgf-editor\nanother-host\n0\n0\n"])
def test_work_is_offered_whatever_became_of_its_lock_and_the_other_copies(start, editor, tmp_path, lock):
    (folder := tmp_path / "home" / "recovery" / "gone").mkdir(parents=True)
    (folder / "lock").write_bytes(lock)
    (folder / "0.json").write_bytes(saved(k4())[:99])
    for number, about in enumerate(([1], {"title": 7, "path": ["x"]}, {"title": "kept"}), 1):
        (folder / f"{number}.json").write_text(json.dumps(json.loads(saved(k4())) | {"pgf-recovery": about}))
    with editor.answering("Restore"):
        second = start()
    assert second.titles[-3:] == ["Recovered", "Recovered", "kept"] and (folder / "0.json").exists()


def test_an_export_asks_before_the_imported_original_is_lost(editor):
    (paper := editor.folder / "paper.tex").write_text(text := r"Prose. \tikz \draw (0,0) -- (1,0) -- (1,1);")
    editor.window.tabs.open([paper])
    with editor.answering("Choose Another Name…", editor.folder / "figure.tex") as texts:
        editor.window.tabs.saver().export(TIKZ, Looks(), paper)
    assert "came from paper.tex" in texts[0] and paper.read_text() == text
    assert (editor.folder / "figure.tex").exists()
