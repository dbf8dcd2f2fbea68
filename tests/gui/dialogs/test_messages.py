from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

from pgf_engine.formats.table import NATIVE
from pgf_gui.dialogs.messages import choose_files


def test_a_whole_path_into_the_shown_folder_can_be_typed(editor, tmp_path):
    (folder := tmp_path / "b").mkdir()  # the last letter both starts and ends the folder's name
    (path := folder / "figure.json").touch()

    def answer(dialog):
        assert QTest.qWaitForWindowActive(dialog)
        field = dialog.findChild(QLineEdit, "fileNameEdit")
        for letter in str(path):
            QTest.keyClicks(field, letter)
            QTest.qWait(20)
        QTest.keyClick(field, Qt.Key.Key_Return)
        if dialog.isVisible():
            dialog.reject()

    with editor.answering(answer):
        assert choose_files(editor.window, folder, [NATIVE]) == [path]
