"""Drawings with annotations, and ways to look at them, for the editor's tests."""

from dataclasses import replace

from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication

from pgf_engine.drawing.annotations import PathAnnotation, Side, TextAnnotation
from pgf_engine.drawing.model import Change
from pgf_engine.editing import paths
from pgf_engine.geometry.outlines import outline_of
from tests.builders import k4

RED, GREEN = "#ff0000", "#00aa00"
CAPTION = TextAnnotation("caption", (100.0, 270.0))
LINE = PathAnnotation(((((260.0, 40.0), (360.0, 40.0)),),))
BOX = PathAnnotation((paths.rectangle((260.0, 120.0, 360.0, 180.0)),))
KITE = PathAnnotation(fill=RED, face=tuple(Side(*ends) for ends in ("ab", "bc", "cd", "da")))
BLOB = PathAnnotation(fill=GREEN, around=("a", "d"))


def k4_with(*annotations, **edges):
    """k4_with(CAPTION, ab={"label": "e"})"""
    sketch = k4()
    keys = {sketch.edge_between(*name): fields for name, fields in edges.items()}
    changed = {key: replace(sketch.edges[key], **fields) for key, fields in keys.items()}
    return sketch.changed(Change(edges=changed, annotations=dict(enumerate(annotations))))


def chosen(editor):
    """The one selected annotation."""
    return editor.drawing.annotations[editor.document.selection.lone_annotation]


def box_of_path(editor, path=None):
    return tuple(round(side, 3) for side in paths.bounds(outline_of(editor.drawing, path or chosen(editor))))


def from_context_menu(editor, place, title):
    at = editor.on_canvas(place)
    with editor.answering(title):
        event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, editor.canvas.mapToGlobal(at))
        QApplication.sendEvent(editor.canvas, event)
