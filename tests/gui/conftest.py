import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from pgf_gui.window.workspace import Workspace
from tests.builders import k4
from tests.gui.driver import Driver


@pytest.fixture
def start(qapp, qtbot, tmp_path, monkeypatch):
    """Start editors that share one settings folder, away from the user's own."""
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    monkeypatch.chdir(tmp_path)
    QApplication.clipboard().clear()
    workspaces = []

    def launch(*files):
        workspaces.append(workspace := Workspace(tmp_path / "home"))
        window = workspace.start(files)
        window.resize(1280, 720)
        driver = Driver(window, tmp_path)
        driver.workspace = workspace
        return driver

    yield launch
    for workspace in workspaces:
        for window in list(workspace.windows):
            for tab in window.tabs:
                tab.document.history.setClean()
            window.close()
        workspace.shut_down()
        workspace.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def editor(start):
    """An empty drawing."""
    driver = start()
    driver.keys("Ctrl+N")
    driver.actual_size((100, 100))
    return driver


@pytest.fixture
def square(editor):
    """K4 on a square of side 200, with a–c in the forest."""
    editor.path = editor.load(k4())
    return editor
