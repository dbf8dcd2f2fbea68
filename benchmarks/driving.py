"""Open the editor off screen, send it mouse events, and time its frames."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication

from pgf_engine.drawing.model import Drawing
from pgf_engine.formats.common.values import dump
from pgf_engine.formats.json.node_link_writer import native_document
from pgf_engine.geometry.scale import natural_unit
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.window.main_window import Window
from pgf_gui.window.workspace import Workspace

_Button, _Modifier = Qt.MouseButton, Qt.KeyboardModifier


def saved(drawing: Drawing, folder: Path) -> Path:
    drawing.style = replace(drawing.style, unit=natural_unit(drawing))
    (path := folder / f"{len(drawing.edges)}-{len(drawing.annotations)}.json").write_bytes(
        dump(native_document(drawing))
    )
    return path


@contextmanager
def editor() -> Iterator[tuple[Window, Path]]:
    if not QApplication.instance():
        QApplication(["editor", "-platform", "offscreen"])
    with TemporaryDirectory() as folder:
        workspace = Workspace(Path(folder))
        window = workspace.start()
        window.resize(1280, 820)
        yield window, Path(folder)
        for tab in window.tabs:
            tab.document.history.setClean()
        window.close()
        workspace.shut_down()


def rest(canvas: Canvas, seconds: float = 0.0) -> None:
    until = time.perf_counter() + seconds
    while not canvas.is_sharp or time.perf_counter() < until:
        QApplication.processEvents()


def frame(canvas: Canvas, event: QEvent) -> float:
    start = time.perf_counter()
    QApplication.sendEvent(canvas, event)
    QApplication.sendPostedEvents()  # layouts, and the repaint of every widget that asked for one
    QApplication.sendPostedEvents()
    return time.perf_counter() - start


def mouse(kind: QEvent.Type, x: float, y: float, button: Qt.MouseButton = _Button.LeftButton) -> QMouseEvent:
    return QMouseEvent(kind, QPointF(x, y), QPointF(x, y), button, button, _Modifier.NoModifier)


def ms(seconds: float) -> str:
    return f"{1000 * seconds:.1f} ms"


def spread(times: list[float]) -> str:
    return f"{ms(median(times))} (worst {ms(max(times))})"
