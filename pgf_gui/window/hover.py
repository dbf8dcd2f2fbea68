"""Put out the highlights that Qt leaves on when a menu or another window has taken the pointer."""

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QCursor, QKeyEvent
from PySide6.QtWidgets import QAbstractButton, QApplication, QMainWindow, QMenu

from pgf_gui.tabs.tab_widget import Tabs


class HoverKeeper(QObject):
    """Ends a window's hover states after a menu, a dialog or a change of view. Make it after the menus."""

    def __init__(self, window: QMainWindow, tabs: Tabs) -> None:
        super().__init__(window)
        self._window, self._tabs = window, tabs
        for menu in window.findChildren(QMenu, options=Qt.FindChildOption.FindDirectChildrenOnly):
            menu.aboutToShow.connect(self.put_out)
            menu.aboutToHide.connect(self._after_menu)
        tabs.view_changed.connect(self.put_out)

    def put_out(self) -> None:
        """The next move of the mouse lights up again whatever is under it."""
        QApplication.sendEvent(self._tabs.current.canvas, QEvent(QEvent.Type.Leave))
        self._put_out_buttons()

    def _put_out_buttons(self) -> None:
        for button in self._window.findChildren(QAbstractButton):
            if button.underMouse() and not button.rect().contains(button.mapFromGlobal(QCursor.pos())):
                button.setAttribute(Qt.WidgetAttribute.WA_UnderMouse, False)
                button.update()

    def _after_menu(self) -> None:
        QTimer.singleShot(0, self, self._leave_menu_bar)

    def _leave_menu_bar(self) -> None:
        """After Esc the menu's title stays lit, and would take the next key, which is meant for a tool."""
        bar = self._window.menuBar()
        if not QApplication.activePopupWidget():
            if bar.hasFocus():
                escape = QKeyEvent(QEvent.Type.KeyPress, Qt.Key.Key_Escape, Qt.KeyboardModifier.NoModifier)
                QApplication.sendEvent(bar, escape)
            self._put_out_buttons()
