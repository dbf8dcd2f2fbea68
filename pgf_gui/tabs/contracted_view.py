"""The second picture of the step-through: the skeleton as the proof has contracted it so far."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from PySide6.QtCore import QEasingCurve, QRectF, Qt, QTimer, QVariantAnimation
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from pgf_engine.figure.view_table import View
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.jobs.job import Job
from pgf_gui.widgets.factories import named

if TYPE_CHECKING:  # the editor starts without these
    from pgf_engine.figure.views.proof import ProofStyler
    from pgf_engine.layout.contracted import Contracted, Contractions

MOST_VERTICES = 40  # more would be too crowded to read
_MERGE_MS, _POLL_MS, _PATIENCE = 700, 20, 0.03


@dataclass(frozen=True)
class _Frame:
    """A picture of the contracted graph, and the frame of the proof that it belongs to."""

    styler: "ProofStyler"
    picture: "Contracted"


class ContractedView(QWidget):
    """Shows the contracted graph beside the canvas, and animates the merge from one step to the next.

    Pictures are laid out on a thread, one at a time, and kept for as long as the drawing is the same.
    """

    def __init__(self, canvas: Canvas) -> None:
        super().__init__()
        named(self, "The contracted graph").setMinimumWidth(200)
        self._canvas = canvas
        self._run: Contractions | None = None
        self._pictures: dict[int, Contracted] = {}
        self._job: tuple[Job[Contracted], dict[int, Contracted], int] | None = None
        """The layout under way, with where and as which step to keep it."""
        self._poll = QTimer(self, singleShot=True, interval=_POLL_MS)
        self._poll.timeout.connect(self.follow)
        self.shown: _Frame | None = None
        self._merging: tuple[_Frame, _Frame] | None = None
        self.note = ""
        """Why there is no picture."""
        self.merge = QVariantAnimation(self, duration=_MERGE_MS, startValue=0.0, endValue=1.0)
        self.merge.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self.merge.valueChanged.connect(self._repaint)
        self.merge.finished.connect(self._repaint)
        self.hide()

    @property
    def is_too_large(self) -> bool:
        return len(self._canvas.document.drawing.vertices) > MOST_VERTICES

    def _repaint(self) -> None:
        self.update()

    def follow(self) -> None:
        """Show the canvas's frame of the proof, or start to lay it out."""
        from pgf_engine.figure.views.proof import SKELETON, ProofStyler, frame_count

        looks, document = self._canvas.looks, self._canvas.document
        self.update()
        self._collect(0.0)
        self.setVisible(looks.view is View.PROOF and not self.is_too_large)
        if self.isHidden() or frame_count(document.analysis) == 1:
            self._say("")
        elif looks.frame < SKELETON:
            self._say("It appears here with the skeleton, and shrinks with each step after that.")
        elif not document.is_previewing:
            self._show(ProofStyler(document.analysis.shown, looks))

    def _say(self, note: str) -> None:
        self.merge.stop()
        self.shown, self.note = None, note

    def _collect(self, patience: float) -> None:
        if self._job and self._job[0].is_done(patience):
            (job, pictures, done), self._job = self._job, None
            pictures[done] = job.result()
        elif self._job:
            self._poll.start()

    def _show(self, styler: "ProofStyler") -> None:
        from pgf_engine.layout.contracted import Contractions

        analysis = self._canvas.document.analysis.shown
        if not (self._run and self._run.are_of(analysis, styler.proof)):
            self._say("")
            self._run, self._pictures = Contractions(analysis, styler.proof), {}
        contractions, done = self._run, styler.done
        if done not in self._pictures and not self._job:
            self._job = Job(lambda _: contractions.after(done)), self._pictures, done
            self._job[0].leave()
            self._collect(_PATIENCE)
        if done in self._pictures:
            self._turn_to(_Frame(styler, self._pictures[done]))

    def _turn_to(self, frame: _Frame) -> None:
        before, self.shown, self.note = self.shown, frame, ""
        if not before or before.picture is frame.picture:
            return
        self.merge.stop()
        early, late = sorted((before, frame), key=lambda each: each.styler.done)
        is_next = late.styler.done == early.styler.done + 1
        if is_next and early.picture.lines.keys() & late.picture.lines.keys():  # else another component
            self._merging, ways = (early, late), QVariantAnimation.Direction
            self.merge.setDirection(ways.Forward if late is frame else ways.Backward)
            self.merge.start()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, whole = self._canvas.colours, QRectF(self.rect())
        with QPainter(self) as painter:
            painter.fillRect(whole, QColor(colours.paper))
            if self.shown:
                self._paint_picture(
                    painter, self.shown, whole.adjusted(0, painter.fontMetrics().height(), 0, 0)
                )
            painter.setPen(QColor(colours.undecided))
            painter.drawText(whole.adjusted(10, 4, 0, 0), Qt.AlignmentFlag.AlignLeft, "The contracted graph")
            centred = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
            painter.drawText(whole.adjusted(30, 0, -30, 0), centred, self.note)
            painter.fillRect(0, 0, 1, self.height(), QColor(colours.tint(colours.planar, 0.5)))

    def _paint_picture(self, painter: QPainter, frame: _Frame, room: QRectF) -> None:
        from pgf_gui.tabs.contracted_picture import ContractedPicture, fitted

        assert self._run
        picture, moves = fitted(frame.picture, room), self.merge.state() == QVariantAnimation.State.Running
        if moves and self._merging:
            frame, late = self._merging
            picture = fitted(frame.picture, room).towards(
                fitted(late.picture, room), self.merge.currentValue()
            )
        drawing = self._canvas.document.drawing

        def name(v: str) -> str:
            return drawing.name(v) if v in drawing.vertices else ""  # a drag may be previewing its removal

        parts = ContractedPicture(picture, self._run.skeleton, frame.styler, name, self._canvas.colours)
        parts.paint(painter, room, tagged=not moves)
