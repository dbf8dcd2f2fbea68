"""Our own SVG pictures, which carry their drawing in their metadata."""

import hashlib
from collections.abc import Iterator

from pgf_engine.formats.common.record import Record
from pgf_engine.formats.common.source import Source
from pgf_engine.formats.common.xml_tree import Element, parse_xml
from pgf_engine.formats.pictures.carried import EDITED, carried_record, no_drawing

_SHAPES = ("path", "circle", "ellipse", "polygon", "polyline", "line", "text")
_GEOMETRY = ("d", "cx", "cy", "points", "transform")


def read(source: Source) -> Iterator[Record]:
    root, notes = parse_xml(source)
    metadata = root.first("metadata")
    drawing = metadata and metadata.first("drawing")
    if not drawing:
        raise no_drawing("SVG", "shapes")
    notes += [EDITED] if drawing.attributes.get("picture") != picture_digest(root) else []
    yield carried_record(drawing.text, f"the drawing at {drawing.place}", notes)


def picture_digest(root: Element) -> str:
    """A hash of the shapes in an SVG, which tells whether the picture was edited.

    It changes when a shape is moved, added or deleted, and not when the file is merely saved again.
    """
    shapes = (
        [element.attributes.get(name) for name in _GEOMETRY] + [element.text.strip()]
        for element in root.descendants()
        if element.tag in _SHAPES or "transform" in element.attributes
    )
    return hashlib.sha256(ascii(list(shapes)).encode()).hexdigest()[:16]
