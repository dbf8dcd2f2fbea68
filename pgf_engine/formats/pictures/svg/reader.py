"""Our own SVG pictures, which carry their drawing in their metadata."""

import hashlib
from collections.abc import Iterator
from dataclasses import replace

from pgf_engine.formats.common.record import Record
from pgf_engine.formats.common.source import Source
from pgf_engine.formats.common.values import Fault, parse_json
from pgf_engine.formats.common.xml_tree import Element, parse_xml
from pgf_engine.formats.json.reader import read_document

_SHAPES = ("path", "circle", "ellipse", "polygon", "polyline", "line", "text")
_GEOMETRY = ("d", "cx", "cy", "points", "transform")
_EDITED = "The picture was changed in another program. This is the drawing as it was exported"


def read(source: Source) -> Iterator[Record]:
    root, notes = parse_xml(source)
    metadata = root.first("metadata")
    drawing = metadata and metadata.first("drawing")
    if not drawing:
        cause = "this SVG holds shapes but no graph: only a picture that carries its drawing can be opened"
        raise Fault("", f"{cause}, as those from PGF Editor do")
    try:
        record = read_document(parse_json(drawing.text))
    except Fault as fault:
        raise Fault(
            f"the drawing at {drawing.place}, {fault.place}".removesuffix(", "), fault.cause
        ) from fault
    notes += [_EDITED] if drawing.attributes.get("picture") != picture_digest(root) else []
    yield replace(record, notes=(*notes, *record.notes), native=False)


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
