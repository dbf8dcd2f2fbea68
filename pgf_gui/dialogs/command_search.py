"""Find any command of the menus by a few letters of its name."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QEvent, QModelIndex, QObject, QPersistentModelIndex, QPoint, QSize, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence, QPainter, QPalette
from PySide6.QtWidgets import (
    QDialog,
    QFrame,
    QLineEdit,
    QListWidget,
    QMenu,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QVBoxLayout,
    QWidget,
)

from pgf_gui.widgets.factories import named, plain_label

_SIZE = QSize(560, 400)
_MARGIN = 8
_STEPS = {Qt.Key.Key_Down: 1, Qt.Key.Key_Up: -1, Qt.Key.Key_PageDown: 10, Qt.Key.Key_PageUp: -10}
_HINT = "↑ ↓ choose · Enter runs · Esc closes"


@dataclass(frozen=True)
class MenuCommand:
    """An action, with its name and the menus that lead to it."""

    action: QAction
    name: str
    path: str

    @property
    def full_name(self) -> str:
        return f"{self.path} > {self.name}"


def commands_in(menu: QWidget, path: str = "") -> Iterator[MenuCommand]:
    """Yield the commands of a menu or a menu bar, as they would be if it were opened now."""
    for action in menu.actions():
        name = re.sub("&(.)", r"\1", action.text())
        if isinstance(inner := action.menu(), QMenu):
            inner.aboutToShow.emit()
            yield from commands_in(inner, f"{path} > {name}" if path else name)
        elif name and action.isVisible() and not action.isSeparator():
            yield MenuCommand(action, name, path)


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold().replace("color", "colour"))


def _distance(query: str, command: MenuCommand) -> int | None:
    """How loosely a command matches, from 0 for its very name. None if it does not."""
    typed, own, path = _words(query), _words(command.name), _words(command.path)
    also = _words(command.action.property("also") or "")
    letters, name = "".join(typed), "".join(own)
    tests = (
        letters == name,
        name.startswith(letters),
        all(any(word.startswith(part) for word in own) for part in typed),
        "".join(word[0] for word in own).startswith(letters),
        all(any(word.startswith(part) for word in path + own + also) for part in typed),
        all(part in " ".join(path + own) for part in typed),
        any(word[0] == letters[:1] and _is_within(letters, "".join(own[i:])) for i, word in enumerate(own)),
    )
    return tests.index(True) if any(tests) else None


def _is_within(letters: str, text: str) -> bool:
    rest = iter(text)
    return all(letter in rest for letter in letters)


def matching(query: str, commands: Sequence[MenuCommand], recent: Sequence[str]) -> list[MenuCommand]:
    """The commands that match, the closest first. Among equals the usable lead, then recent, then short."""
    ages = {name: age for age, name in enumerate(recent)}
    if not query.strip():
        return sorted(commands, key=lambda command: ages.get(command.full_name, len(ages)))
    ranked = [
        ((distance, not command.action.isEnabled(), ages.get(command.full_name, len(ages))), command)
        for command in commands
        if _words(query) and (distance := _distance(query, command)) is not None
    ]
    return [command for _, command in sorted(ranked, key=lambda pair: (pair[0], len(_words(pair[1].name))))]


class _CommandRow(QStyledItemDelegate):
    """Paints a command's name, then its menus, with its key at the right."""

    def __init__(self, search: "CommandSearch") -> None:
        super().__init__(search)
        self._search = search

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return QSize(0, option.fontMetrics.height() + 12)

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        command, metrics = self._search.shown[index.row()], option.fontMetrics
        action, room = command.action, option.rect.adjusted(_MARGIN, 0, -_MARGIN, 0)
        ink, muted, faint = (option.palette.color(QPalette.ColorRole.Text).toRgb() for _ in range(3))
        muted.setAlphaF(0.62)
        faint.setAlphaF(0.42)
        if QStyle.StateFlag.State_Selected in option.state:
            tint = option.palette.color(QPalette.ColorGroup.Active, QPalette.ColorRole.Highlight).toRgb()
            tint.setAlphaF(0.22)
            painter.fillRect(option.rect, tint)
        key = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        painter.setPen(muted if action.isEnabled() else faint)
        painter.drawText(room, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, key)
        room.setRight(room.right() - metrics.horizontalAdvance(key) - _MARGIN)
        for text, colour in ((command.name + " ✓" * action.isChecked(), ink), (command.path, muted)):
            text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, room.width())
            painter.setPen(colour if action.isEnabled() else faint)
            painter.drawText(room, Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine, text)
            room.setLeft(room.left() + metrics.horizontalAdvance(text) + 12)


class CommandSearch(QDialog):
    """The popup in which the user types, and picks one of the commands that match."""

    def __init__(self, window: QWidget, commands: Sequence[MenuCommand], recent: Sequence[str]) -> None:
        super().__init__(window, Qt.WindowType.Popup)
        self.setWindowTitle("Find Command")
        self._commands, self._recent = commands, recent
        self.shown: list[MenuCommand] = []
        self.field = named(QLineEdit(placeholderText="Find a command, view, tool or example"), "Command")
        self.field.setTextMargins(4, 4, 4, 4)
        self.list, self.note = named(QListWidget(), "Commands"), plain_label()
        self.list.setItemDelegate(_CommandRow(self))
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.list.setFrameShape(QListWidget.Shape.NoFrame)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        frame = QFrame(frameShape=QFrame.Shape.StyledPanel)
        outer, layout = QVBoxLayout(self), QVBoxLayout(frame)
        outer.setContentsMargins(0, 0, 0, 0)
        outer.addWidget(frame)
        for widget in (self.field, self.list, self.note):
            layout.addWidget(widget)
        self.field.textChanged.connect(self._filter)
        self.field.returnPressed.connect(self._choose)
        self.field.installEventFilter(self)
        self.list.itemClicked.connect(self._choose)
        self.list.currentRowChanged.connect(self._explain)
        self.resize(_SIZE.boundedTo(window.size()))
        self.move(window.mapToGlobal(QPoint((window.width() - self.width()) // 2, window.height() // 8)))
        self._filter()
        self.field.setFocus()

    @property
    def current(self) -> MenuCommand | None:
        return self.shown[max(0, self.list.currentRow())] if self.shown else None

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in _STEPS:
            row = self.list.currentRow() + _STEPS[Qt.Key(event.key())]
            self.list.setCurrentRow(max(0, min(row, len(self.shown) - 1)))
            return True
        return False

    def _filter(self) -> None:
        self.list.clear()
        self.shown = matching(self.field.text(), self._commands, self._recent)
        self.list.addItems([command.full_name for command in self.shown])
        self.list.setCurrentRow(0)
        self._explain()

    def _explain(self) -> None:
        if not (command := self.current):
            self.note.setText("No command has that name")
        elif command.action.isEnabled():
            self.note.setText(_HINT)
        else:
            needs = command.action.property("needs")
            reason = f"needs {needs}" if needs else "has nothing to act on"
            self.note.setText(f"{command.name.removesuffix('…')} {reason}")

    def _choose(self) -> None:
        if self.current and self.current.action.isEnabled():
            self.accept()
