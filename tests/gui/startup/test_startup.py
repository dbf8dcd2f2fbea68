"""Where Qt cannot start, the message says what to do."""

import os
import subprocess
import sys

import pytest

from pgf_gui.startup import preflight
from tests.builders import EXAMPLES

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")


def run(module, *arguments, **variables):
    kept = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")}
    command = [sys.executable, "-c", f"import sys; from {module} import main; sys.exit(main())", *arguments]
    return subprocess.run(command, env=kept | variables, capture_output=True, text=True, timeout=120)


def test_no_display():
    done = run("pgf_gui.app")
    assert (done.returncode, done.stderr.splitlines()[0]) == (1, "There is no display to open the editor on.")


def test_a_platform_that_qt_cannot_start_ends_in_a_message_and_not_an_abort():
    done = run("pgf_gui.app", QT_QPA_PLATFORM="missing")
    assert done.returncode == 1
    assert "ssh -X" in done.stderr or "sudo apt install" in done.stderr


def test_a_missing_library_is_named_with_its_remedy(monkeypatch):
    def fail(_):
        raise ImportError("libEGL.so.1: cannot open shared object file")

    monkeypatch.setattr(preflight.importlib, "import_module", fail)
    assert all(words in preflight.library_trouble() for words in ("libEGL.so.1", "sudo apt install libegl1"))


def test_png_needs_no_display(tmp_path):
    done = run("pgf_engine.cli.main", "convert", EXAMPLES / "k5.json", "-o", tmp_path / "k5.png")
    assert (done.returncode, done.stderr) == (0, "")
    assert (tmp_path / "k5.png").read_bytes().startswith(b"\x89PNG")


def test_a_wayland_display_that_is_not_there_is_named(tmp_path):
    done = run("pgf_gui.app", WAYLAND_DISPLAY="gone", XDG_RUNTIME_DIR=str(tmp_path))
    assert done.returncode == 1
    assert "the display gone" in done.stderr or "missing: libwayland" in done.stderr
