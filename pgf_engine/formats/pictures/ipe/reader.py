"""The graph that each page of an Ipe figure shows. Ipe itself knows only marks, paths and text."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence

from pgf_engine.formats.common.builder import GraphBuilder
from pgf_engine.formats.common.record import Record
from pgf_engine.formats.common.source import Source
from pgf_engine.formats.common.values import Fault, JsonObject, compact, shown
from pgf_engine.formats.common.xml_tree import Element, parse_xml
from pgf_engine.formats.pictures.ipe import custom
from pgf_engine.formats.pictures.ipe.frame import Frame
from pgf_engine.formats.pictures.ipe.naming import ids_for, typed_labels
from pgf_engine.formats.pictures.ipe.own_ink import found_annotation
from pgf_engine.formats.pictures.ipe.page_ink import PageInk, Spot
from pgf_engine.formats.pictures.ipe.spots import Spots
from pgf_engine.formats.pictures.ipe.style_values import BLACK, StyleValues
from pgf_engine.formats.pictures.ipe.tracing import Stretch, Tracer
from pgf_engine.formats.pictures.tex.reopening import annotation_settings, edge_labels
from pgf_engine.geometry.vectors import minus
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


def _graph_on(page: Element, values: StyleValues, notes: Sequence[str]) -> Record:
    graph = GraphBuilder(notes)
    ink = PageInk(page, values, graph)
    spots = Spots(ink.spots)
    ours = [(style, layer) for layer in page.named("layer") if (style := custom.fields_in(layer, "data"))]
    frame, annotations = _frame_and_annotations(ink, spots)
    if ours or annotations:
        style, holder = ours[0] if ours else ({}, page)
        graph.style(compact(style | annotations), holder.place)
    elif not spots.vertices:
        raise Fault(page.place, "the page shows no marks or small circles to take as vertices")
    if spots.stacked:
        graph.notes.append(f"Merged {counted(spots.stacked, 'mark')} with another in the same place")
    labels = typed_labels(spots, ink.texts, graph)
    ids = ids_for(spots, labels)
    # Among a figure's own labels, our numbers would pass for more of them.
    unlabelled = "" if labels and not spots.originals else None
    for index, spot in spots.vertices.items():
        _add_vertex(graph, ids[index], spot, labels.get(index, unlabelled), frame)
    tracer = Tracer(spots, graph)
    stretches = [stretch for path in (*ink.paths, *spots.circles) for stretch in tracer.stretches(path)]
    # The partition depends on the order of the edges, and the file has them in the order of painting.
    stretches.sort(key=lambda s: s.path.own.key if s.path.own else math.inf)
    texts = edge_labels(
        ink.own.labels, [(s.path.own.key if s.path.own else None, s.pieces) for s in stretches]
    )
    graph.leave_out("text", len(ink.own.labels) - len(texts))
    for index, stretch in enumerate(stretches):
        _add_edge(graph, stretch, ids, frame, texts.get(index, {}))
    return graph.record()


def _frame_and_annotations(ink: PageInk, spots: Spots) -> tuple[Frame, JsonObject]:
    """The frame of our marks, or with none that of our annotations, and the setting "annotations"."""
    marks = [(spot.point, spot.own) for i in spots.originals.values() if (spot := spots.vertices[i]).own]
    frame = Frame.of(
        [(at, own.point, own.unit) for at, own in marks]
        or [(one.point, one.exact_point, one.own.unit) for one in ink.own.annotations]
    )
    moves = {own.id: minus(frame.point(at), own.point) for at, own in marks}
    return frame, annotation_settings(found_annotation(one, frame, moves) for one in ink.own.annotations)


def _add_vertex(graph: GraphBuilder, v: str, spot: Spot, label: str | None, frame: Frame) -> None:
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


def _add_edge(
    graph: GraphBuilder, stretch: Stretch, ids: Mapping[int, str], frame: Frame, label: JsonObject
) -> None:
    own = stretch.path.own
    graph.edge(
        ids[stretch.source],
        ids[stretch.target],
        stretch.path.element.place,
        pieces=frame.pieces(stretch.pieces, own.via if own else ()),
        own=compact(own.settings | label) if own else None,
    )
