"""Parts of drawings on the clipboard, as our own JSON, so that routes and styles survive."""

import io

from PySide6.QtGui import QGuiApplication

from pgf_engine.drawing.model import Drawing
from pgf_engine.errors import ReadError
from pgf_engine.formats.files import read_stream
from pgf_engine.formats.json_values import dump
from pgf_engine.formats.node_link_writer import native_document


def put_drawing(drawing: Drawing) -> None:
    QGuiApplication.clipboard().setText(dump(native_document(drawing)).decode())


def take_drawing() -> Drawing:
    """Raise ReadError if the clipboard holds none."""
    data = QGuiApplication.clipboard().text().encode("utf-8", "replace")
    content = next(read_stream("the clipboard", io.BytesIO(data))).content if b"{" in data[:64] else None
    if isinstance(content, ReadError):
        raise content
    if not (isinstance(content, Drawing) and content.vertices):
        raise ReadError("the clipboard holds no drawing")
    return content
