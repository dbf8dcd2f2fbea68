"""The half of the canvas that listens: it moves the view itself, and hands the rest to the current tool."""

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QFocusEvent,
    QKeyEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QWheelEvent,
)

from pgf_engine.drawing.route import Point
from pgf_gui.canvas.decorations import Decorations
from pgf_gui.canvas.picking import Pointer
from pgf_gui.canvas.stage import Stage
from pgf_gui.document import Changed, Document
from pgf_gui.preferences import Preferences
from pgf_gui.selection import Selection
from pgf_gui.tools.base import Gesture, Tool
from pgf_gui.tools.nudging import Nudger
from pgf_gui.tools.select import SelectTool

_Button, _Key, _Modifier = Qt.MouseButton, Qt.Key, Qt.KeyboardModifier
_ARROWS: dict[int, Point] = {
    _Key.Key_Left: (-1, 0),
    _Key.Key_Right: (1, 0),
    _Key.Key_Up: (0, -1),
    _Key.Key_Down: (0, 1),
}
_NOTCH = 120  # one click of a wheel, in eighths of a degree
_ZOOM_PER_NOTCH = 1.2
_PAN_PER_NOTCH = 60.0


class Canvas(Stage):
    menu_requested = Signal(QPoint)

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__(document, preferences)
        self.tool: Tool = SelectTool(self)
        self.gesture: Gesture | None = None
        self.menu_pointer: Pointer | None = None
        """Where the open context menu was called up."""
        self._hover: Pointer | None = None
        self._nudger = Nudger(self)
        self._pane = 0
        self._space_held = False
        self._pan_from: QPointF | None = None
        self.setAccessibleName("Drawing")
        self.setAccessibleDescription(
            "N and M step through the vertices and the edges; arrow keys move them."
        )
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        document.changed.connect(self._drop_void_gesture)
        self.viewport_changed.connect(self._forget_hover)

    def set_tool(self, kind: type[Tool]) -> None:
        self.settle()
        self.tool, self.face = kind(self), None
        self.setCursor(self.tool.cursor)
        self._forget_hover()

    def settle(self) -> bool:
        """Finish any typing and cancel any gesture, before something else acts. Return whether one was on."""
        self.label_editor.finish()
        busy = self.gesture is not None
        if busy:
            self.document.interrupt()
        return busy

    def decorate(self, decorations: Decorations) -> None:
        super().decorate(decorations)
        if self.gesture:
            self.gesture.decorate(decorations)
        self.tool.decorate(decorations, None if self.gesture else self._hover)

    def _drop_void_gesture(self, what: Changed) -> None:
        if Changed.INTERRUPTED in what:
            self.gesture = self.last_snap = None
        if what & (Changed.INTERRUPTED | Changed.DRAWING):
            self._forget_hover()

    def _forget_hover(self) -> None:
        self._hover = None
        self.described.emit(self.gesture.hint if self.gesture else "")
        self.update()

    def _pointer(self, position: QPointF, modifiers: Qt.KeyboardModifier) -> Pointer:
        width = self.viewport.size[0]
        if not self.gesture:  # a gesture stays in the pane where it began
            self._pane = min(max(0, int(position.x() // width)), len(self.view.panes) - 1)
        screen = position.x() - self._pane * width, position.y()
        self.last_snap = None
        return Pointer(self.document, self.viewport, self.styler(self._pane), screen, modifiers)

    def _carry_on(self, gesture: Gesture | None) -> None:
        if gesture or self.gesture:
            self.described.emit(gesture.hint if gesture else "")
        self.gesture = gesture
        if not gesture:
            self.last_snap = None
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._press(event, double=False)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._press(event, double=True)

    def _press(self, event: QMouseEvent, double: bool) -> None:
        self.label_editor.finish()
        if event.button() == _Button.MiddleButton or (
            event.button() == _Button.LeftButton and self._space_held
        ):
            self._pan_from = event.position()
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
            return
        pointer = self._pointer(event.position(), event.modifiers())
        if event.button() == _Button.RightButton and self.gesture:
            self.gesture.right_click(pointer)
        elif event.button() == _Button.LeftButton and self.gesture:
            self._carry_on(self.gesture.press(pointer, double))
        elif event.button() == _Button.LeftButton:
            self._carry_on(self.tool.double_click(pointer) if double else self.tool.press(pointer))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pan_from is not None:
            moved = event.position() - self._pan_from
            self._pan_from += QPointF(*self.pan((moved.x(), moved.y())))
            return
        pointer = self._pointer(event.position(), event.modifiers())
        if gesture := self.gesture:
            gesture.move(pointer)
            self.described.emit(gesture.hint)
        elif not self._space_held:
            self._hover = pointer
            self.setCursor(self.tool.cursor_at(pointer))
            self.described.emit(self.tool.hover(pointer))
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pan_from is not None:
            self._pan_from = None
            self._show_idle_cursor()
        elif event.button() == _Button.LeftButton and self.gesture:
            self._carry_on(self.gesture.release(self._pointer(event.position(), event.modifiers())))

    def leaveEvent(self, event: QEvent) -> None:
        self.last_snap = None
        self._forget_hover()

    def wheelEvent(self, event: QWheelEvent) -> None:
        # By the size of the scroll, so that a touchpad's many small steps add up like a wheel's few.
        notches = QPointF(event.angleDelta()) / _NOTCH
        if event.modifiers() & _Modifier.ControlModifier:
            self.zoom_by(
                _ZOOM_PER_NOTCH ** notches.y(), self._pointer(event.position(), event.modifiers()).screen
            )
            return
        pixels = notches * _PAN_PER_NOTCH if event.pixelDelta().isNull() else QPointF(event.pixelDelta())
        sideways = event.modifiers() & _Modifier.ShiftModifier and not pixels.x()
        self.pan((pixels.y(), 0) if sideways else (pixels.x(), pixels.y()))

    def event(self, event: QEvent) -> bool:
        if (
            isinstance(event, QNativeGestureEvent)
            and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture
        ):
            self.zoom_by(1 + event.value(), self._pointer(event.position(), event.modifiers()).screen)
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, modifiers = event.key(), event.modifiers()
        if key == _Key.Key_Space:
            self._space_held = True
            self._show_idle_cursor()
        elif key == _Key.Key_Escape:
            if not self.settle():
                self.face = None
                self.document.select(Selection())
                self._forget_hover()
        elif (
            key in (_Key.Key_Return, _Key.Key_Enter)
            and (v := self.document.selection.lone_vertex) is not None
        ):
            self.settle()
            self.edit_label(v)
        elif key in _ARROWS and (modifiers & _Modifier.ControlModifier or not self.document.selection):
            self.pan((-_PAN_PER_NOTCH * _ARROWS[key][0], -_PAN_PER_NOTCH * _ARROWS[key][1]))
        elif key in _ARROWS and not self.gesture:
            self._nudger.nudge(_ARROWS[key], modifiers, event.isAutoRepeat())
        else:
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == _Key.Key_Space and not event.isAutoRepeat():
            self._space_held = False
            self._show_idle_cursor()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._space_held = False
        self._show_idle_cursor()

    def _show_idle_cursor(self) -> None:
        if self._pan_from is None:
            self.setCursor(Qt.CursorShape.OpenHandCursor if self._space_held else self.tool.cursor)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self.gesture:
            return
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            self.menu_pointer = self._pointer(QPointF(event.pos()), event.modifiers())
            SelectTool(self).select_for_menu(self.menu_pointer)
        try:
            self.menu_requested.emit(event.globalPos())
        finally:
            self.menu_pointer = None
