"""Small helpers for making widgets."""

from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QWidget

W = TypeVar("W", bound=QWidget)


def named(widget: W, name: str, tip: bool = False) -> W:
    """Give a widget the name that a screen reader speaks."""
    widget.setAccessibleName(name)
    if tip:
        widget.setToolTip(name)
    return widget


def plain_label(text: str = "") -> QLabel:
    """Make a label that wraps its text and never interprets it as HTML."""
    return QLabel(text, wordWrap=True, textFormat=Qt.TextFormat.PlainText)


def heading(text: str = "") -> QLabel:
    """Make the bold title of a section."""
    label = QLabel(text, textFormat=Qt.TextFormat.PlainText)
    font = label.font()
    font.setBold(True)
    label.setFont(font)
    return label
