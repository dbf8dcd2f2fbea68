"""The graph that each page of an Ipe figure shows. Ipe itself knows only marks, paths and text."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import median_low
from typing import Self

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.formats.common.builder import GraphBuilder
from pgf_engine.formats.common.record import Record
from pgf_engine.formats.common.source import Source
from pgf_engine.formats.common.values import Fault, compact, shown
from pgf_engine.formats.common.xml_tree import Element, parse_xml
from pgf_engine.formats.pictures.ipe import custom
from pgf_engine.formats.pictures.ipe.naming import ids_for, typed_labels
from pgf_engine.formats.pictures.ipe.page_ink import PageInk, Spot
from pgf_engine.formats.pictures.ipe.spots import ROUNDING, Spots, shift_of
from pgf_engine.formats.pictures.ipe.style_values import BLACK, StyleValues
from pgf_engine.formats.pictures.ipe.tracing import Stretch, Tracer
from pgf_engine.wording import counted


def read(source: Source) -> Iterator[Record]:
    root, notes = parse_xml(source)
    if root.tag not in ("ipe", "ipepage", "ipeselection"):
        raise Fault(root.place, f"this is no Ipe figure: its outermost element is {shown(root.tag)}")
    version = root.attributes.get("version", "")
    if re.fullmatch("[56][0-9]{4}", version):
        raise Fault(root.place, "this figure is older than Ipe 7; convert it first with ipe6upgrade")
    pages, values = [root] if root.tag == "ipeselection" else root.named("page"), StyleValues(root)
    for number, page in enumerate(pages, 1):
        try:
            yield _graph_on(page, values, notes)
        except Fault as fault:
            yield Record(fault.error(source.name, f"page {number}" if len(pages) > 1 else ""))


@dataclass(frozen=True)
class _Frame:
    """The map from the page to the drawing's coordinates: a shift, and then a scaling by `unit`."""

    shift: Point = (0.0, 0.0)
    unit: float = 1.0

    @classmethod
    def of(cls, spots: Spots) -> Self:
        """The map that most of our own marks agree on, as a median. With none of them, it is the identity."""
        originals = [spots.vertices[index] for index in spots.originals.values()]
        if not originals:
            return cls()
        xs, ys = zip(*filter(None, map(shift_of, originals)))
        return cls((median_low(xs), median_low(ys)), median_low(s.own.unit for s in originals if s.own))

    def point(self, on_page: Point, exact: Point | None) -> Point:
        """Map a point. The `exact` one that we stored is used instead if the two differ only by rounding."""
        point = (on_page[0] + self.shift[0]) * self.unit, (on_page[1] + self.shift[1]) * self.unit
        return exact if exact and math.dist(exact, point) <= ROUNDING * self.unit else point

    def pieces(self, on_page: Sequence[Piece], via: Sequence[Point]) -> list[Piece]:
        """Map a curve. `via` holds the exact bends and control points that we stored."""
        exact, start, pieces = iter(via), self.point(on_page[0][0], None), []
        for piece in on_page:
            pieces.append((start, *(self.point(point, next(exact, None)) for point in piece[1:])))
            start = pieces[-1][-1]
        return pieces


def _graph_on(page: Element, values: StyleValues, notes: Sequence[str]) -> Record:
    graph = GraphBuilder(notes)
    ink = PageInk(page, values, graph)
    spots = Spots(ink.spots)
    ours = [(style, layer) for layer in page.named("layer") if (style := custom.fields_in(layer, "data"))]
    if ours:
        graph.style(compact(ours[0][0]), ours[0][1].place)
    elif not spots.vertices:
        raise Fault(page.place, "the page shows no marks or small circles to take as vertices")
    if spots.stacked:
        graph.notes.append(f"Merged {counted(spots.stacked, 'mark')} with another in the same place")
    frame, labels = _Frame.of(spots), typed_labels(spots, ink.texts, graph)
    ids = ids_for(spots, labels)
    # Among a figure's own labels, our numbers would pass for more of them.
    unlabelled = "" if labels and not spots.originals else None
    for index, spot in spots.vertices.items():
        _add_vertex(graph, ids[index], spot, labels.get(index, unlabelled), frame)
    tracer = Tracer(spots, graph)
    stretches = [stretch for path in (*ink.paths, *spots.circles) for stretch in tracer.stretches(path)]
    # The partition depends on the order of the edges, and the file has them in the order of painting.
    for stretch in sorted(stretches, key=lambda s: s.path.own.key if s.path.own else math.inf):
        _add_edge(graph, stretch, ids, frame)
    return graph.record()


def _add_vertex(graph: GraphBuilder, v: str, spot: Spot, label: str | None, frame: _Frame) -> None:
    """Add a spot as a vertex. Our stored settings hold, except for a shape or colour changed in Ipe."""
    style = {"shape": spot.shape, "colour": spot.colour}
    if own := spot.own:
        drawn = dict(zip(style, own.drawn.split()))
        changed = {name: value for name, value in style.items() if (value or BLACK) != drawn.get(name)}
        style = own.settings | changed
        if label is None:
            label = own.id if own.label is None else own.label
    graph.vertex(
        v,
        frame.point(spot.point, own.point if own else None),
        spot.place,
        label=label,
        own=compact({name: value for name, value in style.items() if value is not None}),
    )


def _add_edge(graph: GraphBuilder, stretch: Stretch, ids: Mapping[int, str], frame: _Frame) -> None:
    own = stretch.path.own
    graph.edge(
        ids[stretch.source],
        ids[stretch.target],
        stretch.path.element.place,
        pieces=frame.pieces(stretch.pieces, own.via if own else ()),
        own=own.settings if own else None,
    )
