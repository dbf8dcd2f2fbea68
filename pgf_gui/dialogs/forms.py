"""The small forms for a search and for a generated graph."""

from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QDialogButtonBox, QFormLayout, QSpinBox, QWidget

from pgf_engine import limits
from pgf_engine.generators.families import FAMILIES, Family
from pgf_engine.search.model import Goal, Rule
from pgf_gui.widgets.factories import plain_label

_RULES = {
    Rule.ONE_PLANAR: "1-planar: each edge is crossed at most once",
    Rule.NIC: "NIC-planar: two crossings share at most one vertex",
    Rule.IC: "IC-planar: no two crossings share a vertex",
}
_LONGEST_SEARCH = 24 * 3600


class Form(QDialog):
    """A dialog of labelled fields, with Cancel and a button named `verb` that accepts it."""

    def __init__(self, parent: QWidget, title: str, verb: str, rows: list[tuple[str, QWidget]]) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        form, buttons = QFormLayout(self), QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        for label, field in rows:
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
        super().__init__(parent, "New from a family", "&Generate", rows)
        self.setMinimumWidth(440)
        self._about.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.choice.currentIndexChanged.connect(self._describe)
        self._describe()

    @property
    def family(self) -> Family:
        return list(FAMILIES.values())[self.choice.currentIndex()]

    def _describe(self) -> None:
        self._about.setText(self.family.description)
        self.count.setMinimum(self.family.least)
