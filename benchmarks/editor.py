"""The editor, off screen, in its real window: dragging, panning, zooming, starting and opening."""

import math
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from statistics import median

from annotated import annotation_rows
from driving import editor, frame, mouse, ms, rest, saved, spread
from measuring import Row, best_of, shuffled, unpacked
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QWheelEvent

from pgf_engine.geometry.vectors import centre_of
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.storage.choosing import Readable
from pgf_gui.storage.saving import Saver
from pgf_gui.window.main_window import Window

FEW, MANY, MOST = 60, 5_230, 50_900  # vertices, for about 200, 20,000 and 200,000 edges
_Button, _Modifier = Qt.MouseButton, Qt.KeyboardModifier

_EMPTY = """
import os
from PySide6.QtWidgets import QApplication, QMainWindow

class Empty(QMainWindow):
    def paintEvent(self, event):
        os._exit(0)

application, window = QApplication([]), Empty()
window.resize(1280, 820)
window.show()
application.exec()
"""
_EDITOR = """
import os, sys
from pgf_gui import app

def start_and_watch(start=app._start_qt):
    from pgf_gui.canvas.drawing_view import DrawingView
    paint = DrawingView.paintEvent
    DrawingView.paintEvent = lambda sheet, event: (paint(sheet, event), os._exit(0))
    return start()

app._start_qt = start_and_watch
app.main(sys.argv[1:])
"""


@dataclass(frozen=True)
class Step:
    seconds: float
    """From the mouse event to the end of the frame that shows it."""
    until_sharp: float
    """To the end of the frame in which every colour in view is right."""
    kind: str


def drag(canvas: Canvas, zoom: float) -> list[Step]:
    """Each of four central vertices goes out and back in petals, across its neighbours' edges."""
    analysis, steps = canvas.document.analysis, []
    drawing, centre = analysis.drawing, centre_of(analysis.survey.bounds() or (0, 0, 0, 0))
    canvas.look(replace(canvas.viewport, centre=centre, zoom=zoom))
    for v in sorted(drawing.vertices, key=lambda v: math.dist(drawing.point(v), centre))[:4]:
        rest(canvas, 0.6)
        x, y = canvas.viewport.to_screen(drawing.point(v))
        frame(canvas, mouse(QEvent.Type.MouseButtonPress, x, y))
        for i in range(1, 81):
            away, angle = 90 * zoom * math.sin(i * math.pi / 10), i * math.pi / 80
            was_valid, crossings = not analysis.flaws, analysis.graph.crossing_array.tobytes()
            start = time.perf_counter()
            seconds = frame(
                canvas, mouse(QEvent.Type.MouseMove, x + away * math.cos(angle), y + away * math.sin(angle))
            )
            rest(canvas)
            until_sharp = time.perf_counter() - start
            recrossed = crossings != analysis.graph.crossing_array.tobytes()
            turned = "spoils" if was_valid else "mends"
            kind = turned if was_valid == bool(analysis.flaws) else "recrosses" if recrossed else "moves"
            steps.append(Step(seconds, until_sharp, kind))
        canvas.settle()
    assert {step.kind for step in steps} >= {"spoils", "mends", "recrosses"}
    return steps


def pan(canvas: Canvas) -> list[float]:
    frame(canvas, mouse(QEvent.Type.MouseButtonPress, 500, 400, _Button.MiddleButton))
    places = [(500 + round(150 * math.sin(i / 8)), 400 + round(40 * math.sin(i / 5))) for i in range(100)]
    times = [frame(canvas, mouse(QEvent.Type.MouseMove, *place, _Button.MiddleButton)) for place in places]
    frame(canvas, mouse(QEvent.Type.MouseButtonRelease, *places[-1], _Button.MiddleButton))
    return times


def zoom(canvas: Canvas) -> list[float]:
    def wheel(eighths: int) -> QWheelEvent:
        at, phase = QPointF(500, 400), Qt.ScrollPhase.NoScrollPhase
        return QWheelEvent(
            at, at, QPoint(), QPoint(0, eighths), _Button.NoButton, _Modifier.ControlModifier, phase, False
        )

    return [frame(canvas, wheel(eighths)) for eighths in ([-30] * 10 + [30] * 10) * 3]


def longest_stall(work: Callable[[], object]) -> float:
    ticks = [time.perf_counter()]
    timer = QTimer(interval=1)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    work()
    timer.stop()
    return max(b - a for a, b in zip(ticks, [*ticks[1:], time.perf_counter()]))


def _drag_rows(few: Canvas, many: Canvas, window: Window) -> Iterator[Row]:
    for name, level in (("actual size", 1.0), ("all in view", many.viewport.zoom)):
        steps = []
        for canvas in (few, many):
            window.tabs.setCurrentWidget(next(tab for tab in window.tabs if tab.canvas is canvas))
            steps.append(drag(canvas, level))
        for what, kinds in (
            ("", None),
            (" that changes crossings or validity", ("spoils", "mends", "recrosses")),
        ):
            theirs, ours = ([s for s in run if not kinds or s.kind in kinds] for run in steps)
            times = [step.seconds for step in ours]
            ratio = median(times) / median(step.seconds for step in theirs)
            yield Row(
                f"A drag step{what}, 20,000 edges, {name}",
                f"{spread(times)}; all colours after {spread([step.until_sharp for step in ours])}",
                f"200 edges: {spread([step.seconds for step in theirs])}",
                f"{ratio:.2f} times",
            )


def _view_rows(canvas: Canvas) -> Iterator[Row]:
    for name, gesture in (("Pan", pan), ("Zoom", zoom)):
        canvas.fit()
        rest(canvas, 0.5)
        times = gesture(canvas)
        stall = longest_stall(partial(rest, canvas, 0.5))
        ours = f"{spread(times)}; longest stall while it sharpens {ms(stall)}"
        yield Row(f"{name}, 20,000 edges in view", ours, "one frame", ms(median(times)))


def _start_row(folder: Path) -> Row:
    variables = os.environ | {"QT_QPA_PLATFORM": "offscreen", "XDG_DATA_HOME": str(folder)}
    # Bytecode is cached, as in any installation, but outside the checkout.
    variables |= {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(folder / "bytecode")}
    example = str(Path(__file__).parents[1] / "resources" / "examples" / "k6.json")
    runs = (
        partial(
            subprocess.run,
            [sys.executable, "-c", code, example],
            env=variables,
            check=True,
            capture_output=True,
        )
        for code in (_EDITOR, _EMPTY)
    )
    ours, empty = best_of(7, *runs)
    ratio = ours / empty
    return Row(
        "Start of the editor, to K6 painted", ms(ours), f"empty window: {ms(empty)}", f"{ratio:.2f} times"
    )


def _large_file_rows(window: Window, folder: Path) -> Iterator[Row]:
    path = saved(unpacked(shuffled("random", MOST)), folder)
    start = time.perf_counter()

    def open_it() -> None:
        window.tabs.open([path])
        rest(window.tabs.current.canvas)

    stall = longest_stall(open_it)
    opening = time.perf_counter() - start
    after = longest_stall(partial(rest, window.tabs.current.canvas, 3.0))
    ours = f"{opening:.1f} s; longest stall {ms(stall)}, and {ms(after)} in the next 3 s"
    yield Row("Opening 200,000 edges", ours, "the event loop", ms(stall))
    document = window.tabs.current.document
    document.path = folder / "saved.json"
    (saving,) = best_of(1, Saver(window, document, window.commands.preferences).save)
    yield Row("Saving them", f"{saving:.1f} s", f"opening, {opening:.1f} s", f"{saving / opening:.2f} times")
    (refusing,) = best_of(
        1, Readable(str(saved(unpacked(shuffled("random", 2 * MOST)), folder))).seems_too_large
    )
    yield Row(
        "Finding a file too large",
        ms(refusing),
        f"opening, {opening:.1f} s",
        f"{refusing / opening:.2f} times",
    )


def rows() -> Iterator[Row]:
    with editor() as (window, folder):
        yield _start_row(folder)
        canvases = []
        for count in (FEW, MANY):
            window.tabs.open([saved(unpacked(shuffled("random", count)), folder)])
            canvases.append(window.tabs.current.canvas)
            rest(canvases[-1], 0.5)
        yield from _drag_rows(canvases[0], canvases[1], window)
        yield from _view_rows(canvases[1])
        yield from annotation_rows(window, folder)
        yield from _large_file_rows(window, folder)
