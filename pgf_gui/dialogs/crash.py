"""The report of an unexpected exception."""

import platform
import traceback

from PySide6 import __version__ as qt_version
from PySide6.QtGui import QFontDatabase, QGuiApplication
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QVBoxLayout, QWidget

from pgf_engine import __version__
from pgf_gui.widgets.factories import named, plain_label


class CrashReport(QDialog):
    """The dialog that shows a traceback to copy, and says whether unsaved work is safe."""

    def __init__(self, parent: QWidget | None, error: BaseException, work_is_kept: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle("Something went wrong")
        self.resize(680, 420)
        versions = f"PGF Editor {__version__}, Python {platform.python_version()}, PySide6 {qt_version}"
        self.report = f"{versions}, {platform.platform()}\n\n{''.join(traceback.format_exception(error))}"
        kept = (
            "and a copy is kept in case the editor stops"
            if work_is_kept
            else "but no copy could be kept: save now"
        )
        text = named(QPlainTextEdit(self.report, readOnly=True), "Error report")
        text.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        copy = buttons.addButton("&Copy Report", QDialogButtonBox.ButtonRole.ActionRole)
        copy.clicked.connect(self._copy)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(
            plain_label(f"The editor ran into a fault of its own. Your work is still open, {kept}.")
        )
        layout.addWidget(text)
        layout.addWidget(buttons)

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(self.report)
