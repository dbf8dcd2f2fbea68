"""The clipboard. Parts of drawings go there as our own JSON, so that routes and styles survive."""

from collections.abc import Iterator
from dataclasses import replace

from PySide6.QtGui import QGuiApplication

from pgf_engine.analysis import Analysis
from pgf_engine.drawing.model import Drawing
from pgf_engine.errors import ReadError
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.page import page_of
from pgf_engine.formats.files import read_stream, render
from pgf_engine.formats.json_values import dump
from pgf_engine.formats.node_link_writer import native_document
from pgf_engine.formats.record import Record
from pgf_engine.formats.table import TIKZ
from pgf_gui.raster import image_of, pixels_per_point

NAME = "The clipboard"


def put_drawing(drawing: Drawing) -> None:
    QGuiApplication.clipboard().setText(dump(native_document(drawing)).decode())


def put_image(analysis: Analysis, looks: Looks) -> None:
    page = page_of(analysis, looks)
    QGuiApplication.clipboard().setImage(image_of(page, pixels_per_point(page, looks.dpi)))


def put_tikz(analysis: Analysis, looks: Looks) -> None:
    QGuiApplication.clipboard().setText(render(analysis, TIKZ, replace(looks, standalone=False)).decode())


def records() -> Iterator[Record]:
    """The graphs in the clipboard's text, in any format. Raise ReadError if there is no text."""
    if not (text := QGuiApplication.clipboard().text()).strip():
        raise ReadError(f"{NAME} holds no text")
    return read_stream(NAME, text.encode("utf-8", "replace"))
