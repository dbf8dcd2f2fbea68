"""Decide which spots of a sketch are vertices, and join its lines into edges."""

import cmath
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, product

from pgf_engine import limits
from pgf_engine.formats.common.values import Fault
from pgf_engine.formats.pictures.tikz.picture_ink import Kind, Line, PictureInk, TikzNode

_SAME_PLACE = 0.002  # centimetres
_LABEL_REACH = 0.8
_MOST_IN_CELL = 20

Piece = tuple[complex, ...]


@dataclass(eq=False)
class JoinedEdge:
    source: TikzNode
    target: TikzNode
    pieces: list[Piece]
    line: Line

    def leaving(self, spot: TikzNode) -> tuple[list[Piece], TikzNode]:
        if spot is self.source:
            return self.pieces, self.target
        return [piece[::-1] for piece in reversed(self.pieces)], self.source


class _Grid:
    """Finds the nearest spot within a fixed reach."""

    def __init__(self, reach: float) -> None:
        self._reach, self._cells = reach, defaultdict[tuple[int, int], list[tuple[complex, TikzNode]]](list)

    def _cell(self, point: complex, line: int) -> tuple[int, int]:
        if not cmath.isfinite(point) or abs(point) > limits.COORDINATE:
            raise Fault(f"line {line}", "a coordinate is too large")
        return int(point.real // self._reach), int(point.imag // self._reach)

    def add(self, spot: TikzNode) -> None:
        if spot.point is not None:
            self._cells[self._cell(spot.point, spot.line)].append((spot.point, spot))

    def nearest(self, spot: TikzNode) -> TikzNode | None:
        if spot.point is None:
            return None
        x, y = self._cell(spot.point, spot.line)
        cells = (self._cells.get(cell, ()) for cell in product((x - 1, x, x + 1), (y - 1, y, y + 1)))
        found = [(abs(point - spot.point), other) for cell in cells for point, other in cell[:_MOST_IN_CELL]]
        distance, other = min(found, key=lambda pair: pair[0], default=(0, None))
        return other if distance <= self._reach else None


class JoinedGraph:
    def __init__(self, sketch: PictureInk) -> None:
        self._sketch = sketch
        self._places = _Grid(_SAME_PLACE)
        self._merged: dict[TikzNode, TikzNode] = {}
        self._has_marks = any(spot.kind is Kind.VERTEX for spot in sketch.spots)
        self._has_names = any(spot.kind is Kind.BLANK for spot in sketch.spots)
        self._merge_spots()
        links = [link for line in sketch.lines for link in self._links(line)]
        self._links_at: dict[TikzNode, list[JoinedEdge]] = {spot: [] for spot in sketch.spots}
        for link in links:
            for end in (link.source, link.target):
                self._links_at.setdefault(end, []).append(link)
        self.vertices = dict.fromkeys(filter(self._is_vertex, self._links_at))
        self.edges = list(self._joined(links))
        self.guessed_labels = 0
        self._attach_texts()

    def _merge_spots(self) -> None:
        """A dot on a named coordinate, with a name in a node on top of it, is one vertex."""
        for kind in (Kind.VERTEX, Kind.BLANK, Kind.TEXT):
            for spot in (spot for spot in self._sketch.spots if spot.kind is kind):
                other = self._places.nearest(spot)
                if other and not (spot.name and other.name and other.kind is kind):
                    self._merged[spot] = other
                    other.name = other.name or spot.name * (kind is not Kind.TEXT)
                    other.texts += spot.texts
                elif not spot.beside:
                    self._places.add(spot)

    def _resolved(self, spot: TikzNode) -> TikzNode:
        if spot.kind is Kind.POINT and spot not in self._merged:
            self._merged[spot] = self._places.nearest(spot) or spot
            if self._merged[spot] is spot:
                self._places.add(spot)
        return self._merged.get(spot, spot)

    def _links(self, line: Line) -> Iterator[JoinedEdge]:
        """Cut a line at its nodes. If it names both its ends, the numbers between them are only bends."""
        first, last = line.stops[0], line.stops[-1]
        by_names = Kind.POINT not in (first.spot.kind, last.spot.kind)
        source, pieces = self._resolved(first.spot), list[Piece]()
        for before, stop in pairwise(line.stops):
            pieces.append((before.point, *stop.controls, stop.point))
            if stop.spot.kind is Kind.POINT and stop is not last:
                is_marked = (other := self._places.nearest(stop.spot)) and other.kind is not Kind.POINT
                if by_names or (not is_marked and (self._has_marks or self._has_names)):
                    continue
            target = self._resolved(stop.spot)
            yield JoinedEdge(source, target, pieces, line)
            source, pieces = target, []

    def _is_vertex(self, spot: TikzNode) -> bool:
        degree = len(self._links_at[spot])
        if spot.kind is Kind.VERTEX:
            return self._merged.get(spot, spot) is spot
        if spot.kind is Kind.POINT:
            return not (self._has_marks or self._has_names)
        is_bend = degree == 2 and self._has_marks and not spot.texts
        return degree > 0 and not is_bend

    def _joined(self, links: list[JoinedEdge]) -> Iterator[JoinedEdge]:
        unused = set(links)
        for link in links:
            source = link.source if link.source in self.vertices else link.target
            if link not in unused or source not in self.vertices:
                continue
            spot, step, pieces = source, link, list[Piece]()
            while True:
                unused.remove(step)
                more, spot = step.leaving(spot)
                pieces += more
                onward = self._links_at[spot]
                if spot in self.vertices or len(onward) != 2:
                    break
                step = onward[onward[0] is step]
            if spot in self.vertices:
                yield JoinedEdge(source, spot, pieces, link.line)
            else:
                self._sketch.leave_out("loose line", link.line.line)
        for link in filter(unused.__contains__, links):
            self._sketch.leave_out("loose line", link.line.line)

    def _attach_texts(self) -> None:
        """Words that stand free name the vertex next to them, if it has no label yet."""
        near = _Grid(_LABEL_REACH)
        for spot in self.vertices:
            near.add(spot)
        for spot in self._sketch.spots:
            if spot in self.vertices or spot in self._merged:
                continue
            if spot.texts and (vertex := near.nearest(spot)) and not vertex.texts:
                vertex.texts = spot.texts
                self.guessed_labels += spot.point != vertex.point
            elif spot.texts or spot.kind is Kind.TEXT:
                self._sketch.leave_out("edge label or other text", spot.line)
