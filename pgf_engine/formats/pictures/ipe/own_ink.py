"""The annotations and edge labels of a page that we wrote, as they now are."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from pgf_engine.drawing.annotations import PathAnnotation, TextAnnotation
from pgf_engine.drawing.route import Piece, Point
from pgf_engine.formats.common.values import JsonObject, as_number, as_point, as_text
from pgf_engine.formats.common.xml_tree import Element
from pgf_engine.formats.pictures.ipe.arrows import ROUNDING, shift_between
from pgf_engine.formats.pictures.ipe.custom import OwnAnnotation, own_annotation
from pgf_engine.formats.pictures.ipe.frame import Frame
from pgf_engine.formats.pictures.ipe.style_values import StyleValues
from pgf_engine.formats.pictures.ipe.texts import source_in, text_of
from pgf_engine.formats.pictures.tex.reopening import FOLLOWING, FoundAnnotation, FoundEdgeLabel


@dataclass(frozen=True, slots=True)
class AnnotationInk:
    """An object on the page that we wrote for an annotation."""

    own: OwnAnnotation
    settings: JsonObject
    """Those that we stored, with the text and the colours that it has now."""
    place: str
    point: Point
    """The centre of a text, or the start of a path."""
    runs: Sequence[list[Piece]] = ()

    @property
    def exact_point(self) -> Point:
        stored = self.own.stored
        return stored.point if isinstance(stored, TextAnnotation) else stored.subpaths[0][0][0]


class OwnInk:
    """Collects the objects that we wrote as `annotations` and as edges' `labels`, in the page's points."""

    def __init__(self, values: StyleValues) -> None:
        self._values = values
        self.annotations: list[AnnotationInk] = []
        self.labels: list[FoundEdgeLabel] = []

    def add_path(self, element: Element, runs: list[list[Piece]], fields: JsonObject) -> None:
        own = own_annotation(fields, f"{element.place}, custom", is_text=False)
        if runs:
            settings = self._recoloured(element, own)
            self.annotations.append(AnnotationInk(own, settings, element.place, runs[0][0][0], runs))

    def add_text(self, element: Element, position: Point, fields: JsonObject) -> None:
        place, source = f"{element.place}, custom", source_in(element)
        centre = position[0], position[1] - as_number(fields.get("drop"), f"{place}, drop")
        if "annotation" in fields:
            own = own_annotation(fields, place, is_text=True)
            text = text_of(source, own.settings["text"], fields.get("checksum"))
            settings = self._recoloured(element, own) | {"text": text}
            self.annotations.append(AnnotationInk(own, settings, element.place, centre))
        else:
            label = FoundEdgeLabel(
                as_number(fields["label of"], f"{place}, label of"),
                text_of(source, as_text(fields.get("text"), f"{place}, text"), fields.get("checksum")),
                centre,
                as_point(fields.get("at"), f"{place}, at"),
                as_number(fields.get("scale"), f"{place}, scale", 0.01),
            )
            self.labels.append(label)

    def _recoloured(self, element: Element, own: OwnAnnotation) -> JsonObject:
        """The stored settings, with the colours that were changed in Ipe."""
        settings = dict(own.settings)
        for name, attribute in (("colour", "stroke"), ("fill", "fill")):
            colour = self._values.colour(element.attributes.get(attribute, ""), element.place)
            if colour and colour != str(own.drawn.get(name)).lower():
                settings[name] = colour
        return settings


def found_annotation(ink: AnnotationInk, frame: Frame, moves: Mapping[str, Point]) -> FoundAnnotation:
    """The annotation that an object shows. `moves` says how far each of our vertices was moved in Ipe.

    A path goes on following its vertices unless it was reshaped, or moved without any of them.
    """
    own, stored, slack = ink.own, ink.own.stored, 2 * ROUNDING * frame.unit
    if not isinstance(stored, PathAnnotation):
        x, y = frame.point(ink.point, stored.point)
        return FoundAnnotation(own.rank, ink.settings | {"x": x, "y": y}, ink.place)
    runs, settings = list(map(frame.pieces, ink.runs)), ink.settings
    shift = shift_between(
        [piece for run in stored.subpaths for piece in run], [piece for run in runs for piece in run], slack
    )
    if shift is not None and math.hypot(*shift) <= slack:
        runs = list(map(list, stored.subpaths))
    elif shift is None or all(math.dist(shift, moves[v]) > slack for v in stored.anchors & moves.keys()):
        settings = {name: settings[name] for name in settings if name not in FOLLOWING}
    return FoundAnnotation(own.rank, settings, ink.place, runs, own.continues)
