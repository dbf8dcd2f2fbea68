"""The small forms for a search and for a generated graph."""

from functools import partial

from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QDialogButtonBox, QFormLayout, QSpinBox, QWidget

from pgf_engine import limits
from pgf_engine.analysis.content import analyse
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.page import Page, page_of
from pgf_engine.generators.families import FAMILIES, Family, make_member
from pgf_engine.search.model import Goal, Rule
from pgf_gui.dialogs.job_preview import JobPreview
from pgf_gui.jobs.embedding_search import laid_out
from pgf_gui.jobs.job import JobControl
from pgf_gui.widgets.factories import plain_label

_RULES = {
    Rule.ONE_PLANAR: "1-planar: each edge is crossed at most once",
    Rule.NIC: "NIC-planar: two crossings share at most one vertex",
    Rule.IC: "IC-planar: no two crossings share a vertex",
}
_LONGEST_SEARCH = 24 * 3600
_MOST_PREVIEWED = 150  # vertices


class Form(QDialog):
    """A dialog of labelled fields, with Cancel and a button named `verb` that accepts it."""

    def __init__(self, parent: QWidget, title: str, verb: str, rows: list[tuple[str, QWidget]]) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        form, buttons = QFormLayout(self), QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        for label, field in rows:
            if isinstance(field, JobPreview):
                form.addRow(field)
            else:
                form.addRow(label, field)
        form.addRow(buttons)
        self.go = buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        self.go.setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)


class SearchForm(Form):
    """The dialog that asks what kind of drawing to search for, and for how long."""

    def __init__(self, parent: QWidget, last: Goal) -> None:
        self.rule, self.minimize = QComboBox(), QCheckBox("Use the time to find the fewest c&rossings")
        self.rule.addItems(list(_RULES.values()))
        self.rule.setCurrentText(_RULES[last.rule])
        self.minimize.setChecked(last.minimize)
        self.seconds = QSpinBox(suffix=" s", minimum=1, maximum=_LONGEST_SEARCH)
        self.seconds.setValue(round(last.timeout))
        rows: list[tuple[str, QWidget]] = [
            ("&Kind", self.rule),
            ("&Time limit", self.seconds),
            ("", self.minimize),
        ]
        super().__init__(parent, "Find a 1-planar drawing", "&Search", rows)

    @property
    def goal(self) -> Goal:
        return Goal(list(_RULES)[self.rule.currentIndex()], self.minimize.isChecked(), self.seconds.value())


class FamilyForm(Form):
    """The dialog that asks for the family, size and seed of a graph to generate."""

    def __init__(self, parent: QWidget, last: tuple[str, int, int]) -> None:
        self.choice, self._about = QComboBox(), plain_label()
        self.choice.addItems([family.title for family in FAMILIES.values()])
        self.choice.setCurrentText(FAMILIES[last[0]].title)
        self.count, self.seed = QSpinBox(maximum=limits.EDITOR_EDGES // 4), QSpinBox(maximum=2**31 - 1)
        self.count.setValue(last[1])
        self.seed.setValue(last[2])
        rows: list[tuple[str, QWidget]] = [("&Family", self.choice), ("", self._about)]
        rows += [("&Vertices, about", self.count), ("&Seed", self.seed)]
        self.preview, self._note = JobPreview(), plain_label()
        rows += [("", self.preview), ("", self._note)]
        super().__init__(parent, "New from a family", "&Generate", rows)
        self.setMinimumWidth(440)
        self._about.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.choice.currentIndexChanged.connect(self._describe)
        for field in (self.count, self.seed):
            field.valueChanged.connect(self._show_preview)
        self.finished.connect(self.preview.stop)
        self._describe()

    @property
    def family(self) -> Family:
        return list(FAMILIES.values())[self.choice.currentIndex()]

    def _describe(self) -> None:
        self._about.setText(self.family.description)
        self.count.setMinimum(self.family.least)
        self._show_preview()

    def _show_preview(self) -> None:
        count = min(self.count.value(), _MOST_PREVIEWED)
        self._note.setText(
            "" if count == self.count.value() else f"The preview has only about {count} vertices"
        )
        self.preview.show_later(partial(_page_of_member, self.family.name, count, self.seed.value()))


def _page_of_member(family: str, count: int, seed: int, control: JobControl) -> Page:
    analysis = laid_out(analyse(make_member(family, count, seed)), control)
    return page_of(analysis, Looks(legend=False))
