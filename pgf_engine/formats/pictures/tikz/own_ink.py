"""The annotations and edge labels of a picture that we wrote, from their commands and our comments."""

import math
from itertools import pairwise

from pgf_engine.figure.fonts import PRINT_SCALE
from pgf_engine.figure.page import POINTS_PER_CM
from pgf_engine.formats.common.values import JsonObject, as_number, as_object, as_point, as_text, given
from pgf_engine.formats.pictures.tex.reopening import (
    FOLLOWING,
    FoundAnnotation,
    FoundEdgeLabel,
    annotation_settings,
    checksum,
)
from pgf_engine.formats.pictures.tikz.coordinates import UNITS_PER_CM, drawing_point
from pgf_engine.formats.pictures.tikz.picture_ink import OwnPath, OwnText, PictureInk


def typed(shown: str, exact: str | None, written: object) -> str:
    """The exact text from our comment, unless the text shown no longer has the checksum `written`."""
    return exact if exact is not None and written == checksum(shown) else shown


def annotations_in(ink: PictureInk) -> JsonObject:
    """The setting "annotations", if the picture has any."""
    return annotation_settings(_annotation(own) for own in ink.annotations if "label of" not in own.remark)


def edge_labels_in(ink: PictureInk) -> list[FoundEdgeLabel]:
    return [
        FoundEdgeLabel(
            as_number(own.remark["label of"], f"line {own.line}, label of", 0),
            _text(own),
            as_point(drawing_point(own.point), f"line {own.line}"),
            as_point(own.remark.get("at"), f"line {own.line}, at"),
            PRINT_SCALE / POINTS_PER_CM * UNITS_PER_CM,
        )
        for own in ink.annotations
        if isinstance(own, OwnText) and "label of" in own.remark
    ]


def _text(own: OwnText) -> str:
    exact = as_text(own.remark["text"], f"line {own.line}, text") if "text" in own.remark else None
    return typed(own.text, exact, own.remark.get("checksum"))


def _annotation(own: OwnText | OwnPath) -> FoundAnnotation:
    place, remark = f"line {own.line}", own.remark
    rank = as_number(remark["annotation"], f"{place}, annotation") if "annotation" in remark else math.inf
    settings = as_object(remark.get("settings", {}), f"{place}, settings")
    if isinstance(own, OwnText):
        x, y = drawing_point(own.point)
        return FoundAnnotation(rank, settings | {"text": _text(own), "x": x, "y": y}, place)
    runs = [
        [tuple(map(drawing_point, (a.point, *b.controls, b.point))) for a, b in pairwise(stops)]
        for stops in own.runs
    ]
    kept = {name: settings[name] for name in settings if not (own.is_edited and name in FOLLOWING)}
    return FoundAnnotation(rank, kept | given({"arrow": own.arrow}), place, runs, "continues" in remark)
