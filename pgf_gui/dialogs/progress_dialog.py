"""The dialog that a long job shows."""

from collections.abc import Callable

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QProgressBar, QVBoxLayout, QWidget

from pgf_gui.jobs.job import JobControl
from pgf_gui.widgets.factories import named, plain_label

_STEPS = 1000


class ProgressDialog(QDialog):
    """The dialog that shows a job's progress and lets the user stop it. It closes once `is_done`."""

    def __init__(self, parent: QWidget, title: str, control: JobControl, is_done: Callable[[], bool]) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(420)
        self._control, self._is_done = control, is_done
        self.text, self._bar = plain_label(), named(QProgressBar(textVisible=False), "Progress")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.enough = buttons.addButton("&Take the Best So Far", QDialogButtonBox.ButtonRole.ActionRole)
        self.enough.clicked.connect(self._settle)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (self.text, self._bar, buttons):
            layout.addWidget(widget)
        timer = QTimer(self, interval=40)
        timer.timeout.connect(self._follow)
        timer.start()
        self._show()

    def _follow(self) -> None:
        if self._is_done():
            self.accept()
        self._show()

    def _show(self) -> None:
        control, (text, share) = self._control, self._control.status
        self.text.setText("Stopping…" if control.cancelled else f"{text or self.windowTitle()}…")
        self._bar.setMaximum(0 if share < 0 else _STEPS)
        self._bar.setValue(round(_STEPS * min(share, 1.0)))
        self.enough.setVisible(control.has_result)
        self.setMinimumHeight(self.heightForWidth(self.width()))  # a dialog does not grow with wrapped text

    def _settle(self) -> None:
        self._control.enough = True

    def reject(self) -> None:
        """Cancel the work, but stay open until it has stopped, since it may still be reading the drawing."""
        self._control.cancelled = True
