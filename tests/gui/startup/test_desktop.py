"""The editor on the desktop: its menu entry, Wayland, no console, and the keys of macOS."""

import os
import subprocess
import sys
import tempfile
import time
import tomllib
from pathlib import Path

import pytest
from PySide6.QtWidgets import QTreeWidget

from pgf_gui import app
from pgf_gui.startup import console
from tests.programs import run_program

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="it needs a freedesktop.org desktop")


@pytest.fixture
def entry(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    return tmp_path / "data/applications/pgf-editor.desktop"


@linux_only
def test_the_flags_install_and_remove_a_valid_entry_with_its_icon(entry, monkeypatch, capsys):
    monkeypatch.setattr(sys, "executable", '/a b/"$x" 5%\\/python')
    assert app.main(["--install-menu-entry"]) == 0
    assert r'Exec="/a b/\\"\\$x\\" 5%%\\\\/python" -P -m pgf_gui.app %F' in entry.read_text().splitlines()
    assert len(list(entry.parents[1].rglob("apps/pgf-editor.svg"))) == 1
    assert run_program("desktop-file-validate", entry) == b""
    assert app.main(["--remove-menu-entry"]) == app.main(["--remove-menu-entry"]) == 0
    assert not list(entry.parents[1].rglob("pgf-editor.*"))
    assert capsys.readouterr().out.endswith("PGF Editor is not in the applications menu\n")


@linux_only
def test_the_help_menu_does_the_same_and_reports_a_failure(editor, entry):
    editor.menu("Help", "Install Menu Entry")
    assert entry.exists()
    editor.menu("Help", "Remove Menu Entry")
    assert not entry.exists()
    entry.mkdir()
    with editor.answering("OK") as texts:
        editor.menu("Help", "Install Menu Entry")
    assert texts[0].startswith("The menu entry could not be installed")


def test_other_systems_are_told_that_there_is_no_entry(entry, monkeypatch, capsys):
    monkeypatch.setattr(sys, "platform", "darwin")
    assert app.main(["--install-menu-entry"]) == 1
    assert "not offered" in capsys.readouterr().err and not entry.exists()


def test_with_no_console_what_is_printed_comes_in_a_box(monkeypatch):
    project = tomllib.loads((Path(__file__).parents[3] / "pyproject.toml").read_text())["project"]
    assert "pgf-editor" in project["gui-scripts"]
    boxes = []
    monkeypatch.setattr(console, "_show_in_a_box", boxes.append)
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(sys, "stdout", None)
        patch.setattr(sys, "stderr", None)
        app.main(["--help"])
    assert boxes[0].startswith("usage: pgf-editor")


def test_hints_name_the_keys_of_macos(square, monkeypatch):
    monkeypatch.setattr(sys, "platform", "darwin")
    square.hold("a", (20, 20), (30, 30))
    assert "⌥" in square.hint and "Alt" not in square.hint
    square.release((30, 30))
    rows = []

    def read(dialog):
        canvas = dialog.findChild(QTreeWidget).topLevelItem(0)
        rows.extend(canvas.child(i).text(1) for i in range(canvas.childCount()))
        dialog.reject()

    with square.answering(read):
        square.keys("F1")
    assert "⌘-drag" in rows


@linux_only
@pytest.mark.slow
def test_the_window_opens_under_wayland_with_its_app_id(tmp_path):
    run_program("weston", "--version")
    with tempfile.TemporaryDirectory() as runtime:  # the path of a socket must be short
        env = {
            k: v for k, v in os.environ.items() if k not in ("DISPLAY", "QT_QPA_PLATFORM", "WAYLAND_DISPLAY")
        }
        env |= dict.fromkeys(("XDG_CONFIG_HOME", "XDG_DATA_HOME"), str(tmp_path)) | {
            "XDG_RUNTIME_DIR": runtime
        }
        headless = ["weston", "--backend=headless-backend.so", "--socket=own", "--no-config"]
        weston = subprocess.Popen(headless, env=env, stderr=subprocess.DEVNULL)
        try:
            while weston.poll() is None and not Path(runtime, "own").exists():
                time.sleep(0.05)
            env |= {"WAYLAND_DISPLAY": "own", "WAYLAND_DEBUG": "1"}
            command = ["timeout", "60", sys.executable, "-m", "pgf_gui.app"]
            with subprocess.Popen(command, env=env, stderr=subprocess.PIPE, text=True) as editor:
                awaited = ('set_app_id("pgf-editor")', ".attach(wl_buffer")
                seen = [any(request in line for line in editor.stderr) for request in awaited]
                editor.terminate()
        finally:
            weston.terminate()
            weston.wait()
    assert seen == [True, True]
