"""Put together the annotations and edge labels that a reader found in a figure of ours, as they now are."""

import math
import zlib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.formats.common.annotation_settings import as_annotation
from pgf_engine.formats.common.values import JsonObject
from pgf_engine.geometry.flatten import flatten
from pgf_engine.geometry.svg_path import subpaths_data
from pgf_engine.geometry.vectors import between, direction, length_of, minus, nearest_on_segment, plus

FOLLOWING = ("around", "padding", "face")
"""The settings by which a path follows vertices."""


def checksum(source: str) -> int:
    """A checksum of some TeX, which tells whether it was edited."""
    return zlib.crc32(source.strip().encode(errors="replace"))


@dataclass
class FoundAnnotation:
    """An object that shows an annotation, or a part of one. It is in the drawing's coordinates."""

    rank: float
    """Its place in the order of the annotations when we wrote it. It is infinite for a new one."""
    settings: JsonObject
    place: str
    runs: list[list[Piece]] = field(default_factory=list)
    continues: bool = False
    """It holds one more run of the path before it."""


def annotation_settings(found: Iterable[FoundAnnotation]) -> JsonObject:
    """The setting "annotations" for these objects, which come in the order of the file.

    That order counts among those under the graph, and among those over it. The ranks interleave the two.
    """
    whole: list[FoundAnnotation] = []
    for part in found:
        if part.continues and whole and whole[-1].rank == part.rank:
            whole[-1].runs += part.runs
        else:
            whole.append(part)
    sides = defaultdict[bool, list[tuple[float, JsonObject]]](list)
    for one in whole:
        own = one.settings | ({"path": subpaths_data(one.runs)} if one.runs else {})
        sides[as_annotation(own, f"{one.place}, annotation").is_under].append((one.rank, own))
    ranked = [
        (rank, own) for side in sides.values() for rank, (_, own) in zip(sorted(r for r, _ in side), side)
    ]
    return {"annotations": [own for _, own in sorted(ranked, key=lambda pair: pair[0])]} if ranked else {}


@dataclass(frozen=True)
class FoundEdgeLabel:
    """The text of an edge's label, where it now stands."""

    key: float
    """The number that it shares with its edge."""
    text: str
    centre: Point
    written_at: Point
    """From the start of its edge to its centre when we wrote it, in the figure's points."""
    point: float
    """The length of one such point."""


def edge_labels(
    labels: Iterable[FoundEdgeLabel], edges: Sequence[tuple[float | None, Sequence[Piece]]]
) -> dict[int, JsonObject]:
    """The settings that these labels give, by the index in `edges`, which holds each one's key and curve.

    An edge that was copied or cut shares its key with others. Then the nearest gets the label.
    """
    by_key, found = defaultdict[float | None, list[int]](list), dict[int, JsonObject]()
    for index, (key, _) in enumerate(edges):
        by_key[key].append(index)
    for label in labels:
        places = {i: _beside(flatten(edges[i][1]), label.centre) for i in by_key[label.key] if i not in found}
        if places:
            index = min(places, key=lambda i: places[i][0])
            _, share, distance = places[index]
            was = plus(edges[index][1][0][0], label.written_at, label.point)
            found[index] = {"label": label.text}
            if math.dist(was, label.centre) > label.point:
                found[index]["label_at"] = [round(share, 4), round(distance / label.point, 2)]
    return found


def _beside(line: Sequence[Point], point: Point) -> tuple[float, float, float]:
    """How far a point is from a polyline, and then where it is, in the terms of `Edge.label_at`."""
    if not (length := length_of(line)):
        return math.dist(point, line[0]), 0.5, 0.0
    (gap, t), index = min((nearest_on_segment(point, *ends), i) for i, ends in enumerate(pairwise(line)))
    start, end = line[index : index + 2]
    foot, (dx, dy) = between(start, end, t), direction(start, end)
    x, y = minus(point, foot)
    return gap, min(1.0, length_of([*line[: index + 1], foot]) / length), dx * y - dy * x
