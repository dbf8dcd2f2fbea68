"""One dialog for every export, with a preview of what the file will hold."""

import math
from dataclasses import replace

from PySide6.QtCore import QTimer
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QPlainTextEdit,
    QSpinBox,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from pgf_engine.drawing.problem import InvalidError
from pgf_engine.errors import WriteError
from pgf_engine.figure.looks import DPI_RANGE, Looks
from pgf_engine.figure.page import POINTS_PER_CM, Page, page_of
from pgf_engine.figure.view_table import View
from pgf_engine.figure.views.choice import styler_for
from pgf_engine.formats.common.format import Format
from pgf_engine.formats.files import render
from pgf_engine.formats.losses import losses
from pgf_engine.formats.pictures.tikz.writer import page_for
from pgf_engine.formats.table import NATIVE, PLANAR_CODE, SVG, TIKZ, all_formats
from pgf_gui.dialogs.export_width import WidthChooser
from pgf_gui.dialogs.messages import busy
from pgf_gui.model.document import Document
from pgf_gui.model.export_looks import export_looks
from pgf_gui.model.preferences import Choices
from pgf_gui.render.pdf import PDF
from pgf_gui.render.png import PNG, pixels_per_point
from pgf_gui.widgets.factories import named, plain_label
from pgf_gui.widgets.page_preview import PagePreview

_MOST_TEXT, _LONGEST_LINE = 100_000, 400
_MOST_PREVIEWED = 5_000  # selected edges
_NO_PREVIEW = "The drawing is too large for a preview."


class ExportDialog(QDialog):
    """The dialog that chooses an export's format (`row`) and `looks`. The caller writes the file."""

    def __init__(self, parent: QWidget, document: Document, shown: Looks, choices: Choices) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export")
        self._document, self._shown, self._first_choices = document, shown, choices
        self._rows = sorted((row for row in all_formats() if row.write), key=_menu_order)
        self.format, self.view = QComboBox(), QComboBox()
        self.format.addItems([f"{_title(row)} ({row.extensions[0]})" for row in self._rows])
        self.format.setCurrentIndex(
            max(i * (r.name == choices.export_format) for i, r in enumerate(self._rows))
        )
        self.view.addItems([view.title for view in View])
        self.view.setCurrentText(shown.view.title)
        self.selection = _box("Only the &selection", False)
        self.selection.setEnabled(bool(document.selection))
        self.legend = _box("&Legend", choices.export_with_legend)
        self.crossing_marks = _box("&Crossing marks", choices.export_crossing_marks)
        self.monochrome = _box("For &black-and-white print", choices.export_monochrome)
        self.transparent = _box("Tr&ansparent background", choices.export_transparent)
        self.standalone = _box("A whole &document, not a fragment", choices.export_standalone)
        self.dpi = QSpinBox(suffix=" dots an inch", minimum=DPI_RANGE[0], maximum=DPI_RANGE[1], singleStep=30)
        self.dpi.setValue(choices.export_dpi)
        self.embed = _box("Carry the draw&ing, to be opened again", choices.export_embed)
        self.embed.setToolTip("Whoever gets the picture can open it in the editor, with its hidden labels")
        self.widths = WidthChooser(document, choices)
        self.notes, self.picture = plain_label(), PagePreview()
        self.text = named(QPlainTextEdit(readOnly=True, tabChangesFocus=True), "The file's text")
        self.text.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.text.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._export = self._buttons.addButton("&Export…", QDialogButtonBox.ButtonRole.AcceptRole)
        self._form, self._previews = QFormLayout(), QTabWidget()
        self._lay_out()
        self._connect()
        self._refresh()

    def _lay_out(self) -> None:
        self._form.addRow("&Format", self.format)
        self._form.addRow("&View", self.view)
        self._form.addRow("&Width", self.widths)
        for box in self._boxes():
            self._form.addRow(box)
        self._form.addRow("&Resolution", self.dpi)
        self._previews.addTab(self.picture, "&Picture")
        self._previews.addTab(self.text, "&Text")
        for box_ in (self.format, self.view):
            box_.setMaxVisibleItems(box_.count())
        side = QWidget()
        side.setFixedWidth(self.fontMetrics().averageCharWidth() * 54)
        column = QVBoxLayout(side)
        column.addLayout(self._form)
        column.addSpacing(8)
        column.addWidget(self.notes)
        column.addStretch()
        column.addWidget(self._buttons)
        layout = QHBoxLayout(self)
        layout.addWidget(self._previews, 1)
        layout.addWidget(side)
        self.resize(960, 580)
        self._export.setDefault(True)  # only now, since it must be in the dialog
        self.format.setFocus()

    def _boxes(self) -> list[QCheckBox]:
        return [
            self.selection,
            self.legend,
            self.crossing_marks,
            self.monochrome,
            self.transparent,
            self.standalone,
            self.embed,
        ]

    def _connect(self) -> None:
        soon = QTimer(self, singleShot=True, interval=0)
        soon.timeout.connect(self._refresh)
        changes = [self.format.currentIndexChanged, self.view.currentIndexChanged, self.dpi.valueChanged]
        self.widths.changed.connect(soon.start)
        for signal in [*changes, self._previews.currentChanged, *(box.toggled for box in self._boxes())]:
            signal.connect(lambda _: soon.start())
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)

    @property
    def row(self) -> Format:
        return self._rows[self.format.currentIndex()]

    @property
    def choices(self) -> dict[str, object]:
        """The dialog's settings as fields of `Choices`, to be remembered for the next export."""
        return {
            "export_format": self.row.name,
            "export_with_legend": self.legend.isChecked(),
            "export_crossing_marks": self.crossing_marks.isChecked(),
            "export_monochrome": self.monochrome.isChecked(),
            "export_transparent": self.transparent.isChecked(),
            "export_standalone": self.standalone.isChecked(),
            "export_dpi": self.dpi.value(),
            "export_embed": self.embed.isChecked(),
            **self.widths.choices,
        }

    @property
    def looks(self) -> Looks:
        looks = export_looks(
            replace(self._shown, view=list(View)[self.view.currentIndex()]),
            replace(self._first_choices, **self.choices),  # type: ignore[arg-type]
            self._document,
            whole=not self.selection.isChecked(),
        )
        return replace(
            looks, width=self.widths.chosen, transparent=looks.transparent and self.row in (PNG, SVG)
        )

    def _refresh(self) -> None:
        row, analysis, looks = self.row, self._document.analysis, self.looks
        for widget in (self.view, self.widths, *self._boxes()):
            self._form.setRowVisible(widget, row.picture)
        self._form.setRowVisible(self.transparent, row in (PNG, SVG))
        self._form.setRowVisible(self.embed, row in (PNG, PDF, SVG))
        for box in (self.legend, self.crossing_marks):
            self._form.setRowVisible(box, row.picture and looks.view is not View.PLAIN)
        self._form.setRowVisible(self.standalone, row is TIKZ)
        self._form.setRowVisible(self.dpi, row is PNG)
        self._previews.setTabVisible(1, row not in (PNG, PDF))
        self._previews.setTabVisible(0, row.picture)
        if self._document.is_huge and not (
            row.picture and looks.selection and len(looks.selection[1]) < _MOST_PREVIEWED
        ):
            self.picture.show_page(None, _NO_PREVIEW)
            self.text.setPlainText(_NO_PREVIEW)
            self.notes.clear()
            self._export.setEnabled(True)
            return
        try:
            with busy():
                notes = [*self._preview(row, looks), *losses(analysis, row, looks)]
            self._export.setEnabled(True)
        except (InvalidError, WriteError) as error:
            notes = [f"{row.title} cannot be made of this drawing. {error}"]
            self.text.clear()
            self._export.setEnabled(False)
        self.notes.setText("\n\n".join(f"{note}." for note in notes))

    def _preview(self, row: Format, looks: Looks) -> list[str]:
        """Fill in the previews, and return notes on the picture's size and on any problems."""
        analysis = self._document.analysis
        if self._previews.currentWidget() is self.text:
            data = render(analysis, row, looks)[:_MOST_TEXT]
            text = data.hex(" ", -1) if row is PLANAR_CODE else data.decode(errors="replace")
            lines = (s if len(s) <= _LONGEST_LINE else f"{s[:_LONGEST_LINE]}…" for s in text.split("\n"))
            self.text.setPlainText("\n".join(lines))
        if not row.picture:
            return []
        self.picture.show_page(page := (page_for if row is TIKZ else page_of)(analysis, looks))
        partition = "the partition of the rest" if analysis.shown.split else "no partition"
        problems = [
            f"The drawing has problems, so the picture shows them and {partition}. The Plain view does not"
        ]
        return [_size(page, row, looks), *(problems if styler_for(analysis, looks).problems else [])]


def _box(text: str, checked: bool) -> QCheckBox:
    box = QCheckBox(text)
    box.setChecked(checked)
    return box


def _title(row: Format) -> str:
    return "JSON with the partition" if row is NATIVE else row.title


def _menu_order(row: Format) -> tuple[bool, bool]:
    return not row.picture, row not in (PNG, PDF)


def _size(page: Page, row: Format, looks: Looks) -> str:
    width, height = (side / POINTS_PER_CM for side in page.size_on_paper)
    on_paper = f"{'About ' * (row is TIKZ)}{width:.1f} × {height:.1f} cm"
    if row is not PNG:
        return on_paper
    scale = pixels_per_point(page, looks.dpi)
    return f"{math.ceil(page.width * scale):,} × {math.ceil(page.height * scale):,} pixels, for {on_paper}"
