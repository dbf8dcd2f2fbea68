"""The form that asks how to number vertices or edges."""

from PySide6.QtWidgets import QComboBox, QLineEdit, QSpinBox, QWidget

from pgf_engine.drawing.plain_text import plain_text
from pgf_engine.editing.numbering import NUMBER_SIGN, Order, numbered
from pgf_gui.dialogs.forms import Form
from pgf_gui.model.math_complaints import math_complaint
from pgf_gui.widgets.factories import plain_label


class NumberingForm(Form):
    """The dialog for the pattern, the first number and the order of `count` labels, with a sample."""

    def __init__(self, parent: QWidget, title: str, count: int, last: tuple[str, int], order: Order) -> None:
        self._count = count
        self.pattern, self.first = QLineEdit(last[0]), QSpinBox(minimum=-999_999, maximum=999_999)
        self.first.setValue(last[1])
        self.orders, self.sample = QComboBox(), plain_label()
        self.orders.addItems([each.value for each in Order])
        self.orders.setCurrentText(order.value)
        rows: list[tuple[str, QWidget]] = [("&Pattern", self.pattern), ("&First number", self.first)]
        super().__init__(parent, title, "&Number", [*rows, ("&Order", self.orders), ("", self.sample)])
        self.setMinimumWidth(380)
        self.sample.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.pattern.textChanged.connect(self._show_sample)
        self.first.valueChanged.connect(self._show_sample)
        self._show_sample()
        if last[0][:1] == "$" and last[0][1:2].isalpha():
            self.pattern.setSelection(1, 1)  # so that one key turns v into u

    @property
    def order(self) -> Order:
        return Order(self.orders.currentText())

    def _show_sample(self) -> None:
        pattern, first = self.pattern.text(), self.first.value()
        numbers = dict.fromkeys(first + min(step, self._count - 1) for step in (0, 1, self._count))
        labels = [plain_text(numbered(pattern, number)) for number in numbers]
        sample = ", ".join(labels) if self._count <= 3 else "{}, {} … {}".format(*labels)
        has_number = bool(NUMBER_SIGN.search(pattern))
        complaint = (
            math_complaint(numbered(pattern, first)) if has_number else "Put a # where the number goes"
        )
        self.sample.setText(complaint or sample)
        self.go.setEnabled(has_number)
