"""Messages, questions and file choosers."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from PySide6 import QtWidgets  # importing a class by name would build it now, and slow the start
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from pgf_engine.formats.common.format import Format

_ABOUT_A_FLAG = re.compile(r"(?:[;.,] | \()[^;.,(]*--(?:run-tex|page|box)\b.*")


def without_flags(message: str) -> str:
    """A reader's message without its advice on options of `pgf`, for which the editor has dialogs."""
    return _ABOUT_A_FLAG.sub("", message)


@contextmanager
def busy() -> Iterator[None]:
    QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QGuiApplication.restoreOverrideCursor()


def ask(
    parent: QtWidgets.QWidget,
    title: str,
    text: str,
    choices: Sequence[str],
) -> str:
    """Ask a question, and return the chosen button's text without its &.

    Enter takes the first choice and Esc the last.
    """
    role = QtWidgets.QMessageBox.ButtonRole
    box = QtWidgets.QMessageBox(QtWidgets.QMessageBox.Icon.NoIcon, title, "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    roles = [role.AcceptRole, *[role.ActionRole] * (len(choices) - 2), role.RejectRole]
    buttons = [box.addButton(*pair) for pair in zip(choices, roles)]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    box.deleteLater()
    return (box.clickedButton() or buttons[-1]).text().replace("&", "")


def tell(parent: QtWidgets.QWidget, title: str, text: str) -> None:
    ask(parent, title, text, ["OK"])


def _filter(title: str, rows: Sequence[Format]) -> str:
    extensions = dict.fromkeys(extension for row in rows for extension in row.extensions)
    return f"{title} ({' '.join('*' + extension for extension in extensions)})"


def choose_files(
    parent: QtWidgets.QWidget, folder: Path, rows: Sequence[Format], title: str = "Open"
) -> list[Path]:
    dialog = QtWidgets.QFileDialog(parent, title, str(folder))
    every = [_filter("Graphs and figures", rows)] if rows[1:] else []
    dialog.setNameFilters([*every, *(_filter(row.title, [row]) for row in rows), "All files (*)"])
    dialog.setFileMode(QtWidgets.QFileDialog.FileMode.ExistingFiles)

    return _chosen(dialog)


def choose_new_folder(parent: QtWidgets.QWidget, title: str, suggestion: Path) -> Path | None:
    dialog = QtWidgets.QFileDialog(parent, title, str(suggestion.parent))
    dialog.setAcceptMode(QtWidgets.QFileDialog.AcceptMode.AcceptSave)
    dialog.setLabelText(QtWidgets.QFileDialog.DialogLabel.FileName, "Folder &name:")
    dialog.selectFile(suggestion.name)
    return next(iter(_chosen(dialog)), None)


def accepted(dialog: "QtWidgets.QDialog") -> bool:
    """Run a dialog and return whether it was accepted. It stays readable until the event loop resumes."""
    result = dialog.exec()
    dialog.deleteLater()
    return bool(result)


def _chosen(dialog: "QtWidgets.QFileDialog") -> list[Path]:
    # Qt's own chooser selects each folder of a path as it is typed, and Enter may then open that instead.
    field, files = (
        dialog.findChild(QtWidgets.QLineEdit, "fileNameEdit"),
        dialog.findChild(QtWidgets.QListView, "listView"),
    )
    if field and files:
        field.textEdited.connect(files.selectionModel().clear)
    is_accepted = accepted(dialog)
    if parent := dialog.parentWidget():
        parent.activateWindow()  # after the question whether to replace a file, X11 gives it to no window
    return list(map(Path, dialog.selectedFiles())) if is_accepted else []


def choose_target(
    parent: QtWidgets.QWidget, title: str, suggestion: Path, row: Format, others: Sequence[Format] = ()
) -> Path | None:
    """Ask for a path to write to, or return None if the user cancels.

    It ends in an extension of `row` or of one of the `others`. If a file is there, the user has agreed to
    replace it.
    """
    dialog = QtWidgets.QFileDialog(parent, title, str(suggestion.parent), _filter(row.title, [row]))
    dialog.setAcceptMode(QtWidgets.QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggestion.suffix or row.extensions[0])
    dialog.selectFile(suggestion.name)

    path = next(iter(_chosen(dialog)), None)
    if not path or any(path.suffix.lower() in each.extensions for each in (row, *others)):
        return path
    path = path.with_name(path.name + row.extensions[0])
    question = f"{path.name} exists already. Replace it?"
    return (
        None if path.exists() and ask(parent, title, question, ["&Replace", "Cancel"]) == "Cancel" else path
    )
