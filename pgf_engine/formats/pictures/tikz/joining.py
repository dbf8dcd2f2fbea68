"""Decide which nodes of a picture are vertices, and join its lines into edges."""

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
    """A curve between two nodes: first a part of one line, and then a whole edge joined from such parts."""

    source: TikzNode
    target: TikzNode
    pieces: list[Piece]
    line: Line

    def leaving(self, node: TikzNode) -> tuple[list[Piece], TikzNode]:
        """The curve as it runs away from one of its ends, and the other end."""
        if node is self.source:
            return self.pieces, self.target
        return [piece[::-1] for piece in reversed(self.pieces)], self.source


class _Grid:
    """A uniform grid of nodes, to find the nearest one within a fixed reach."""

    def __init__(self, reach: float) -> None:
        self._reach, self._cells = reach, defaultdict[tuple[int, int], list[tuple[complex, TikzNode]]](list)

    def _cell(self, point: complex, line: int) -> tuple[int, int]:
        if not cmath.isfinite(point) or abs(point) > limits.COORDINATE:
            raise Fault(f"line {line}", "a coordinate is too large")
        return int(point.real // self._reach), int(point.imag // self._reach)

    def add(self, node: TikzNode) -> None:
        if node.point is not None:
            self._cells[self._cell(node.point, node.line)].append((node.point, node))

    def nearest(self, node: TikzNode) -> TikzNode | None:
        if node.point is None:
            return None
        x, y = self._cell(node.point, node.line)
        cells = (self._cells.get(cell, ()) for cell in product((x - 1, x, x + 1), (y - 1, y, y + 1)))
        found = [(abs(point - node.point), other) for cell in cells for point, other in cell[:_MOST_IN_CELL]]
        distance, other = min(found, key=lambda pair: pair[0], default=(0, None))
        return other if distance <= self._reach else None


class JoinedGraph:
    """The graph that a picture shows, as `vertices` and `edges`.

    Nodes in the same place are merged, and lines are cut at their nodes. The parts are joined again at nodes
    that are only bends. Last, free texts become labels, which `guessed_labels` counts.
    """

    def __init__(self, ink: PictureInk) -> None:
        self._ink = ink
        self._places = _Grid(_SAME_PLACE)
        self._merged: dict[TikzNode, TikzNode] = {}
        self._has_marks = any(node.kind is Kind.VERTEX for node in ink.nodes)
        self._has_names = any(node.kind is Kind.BLANK for node in ink.nodes)
        self._merge_nodes()
        links = [link for line in ink.lines for link in self._links(line)]
        self._links_at: dict[TikzNode, list[JoinedEdge]] = {node: [] for node in ink.nodes}
        for link in links:
            for end in (link.source, link.target):
                self._links_at.setdefault(end, []).append(link)
        self.vertices = dict.fromkeys(filter(self._is_vertex, self._links_at))
        self.edges = list(self._joined(links))
        self.guessed_labels = 0
        self._attach_texts()

    def _merge_nodes(self) -> None:
        """Merge nodes in the same place. A dot on a named coordinate, with a text on top, is one vertex."""
        for kind in (Kind.VERTEX, Kind.BLANK, Kind.TEXT):
            for node in (node for node in self._ink.nodes if node.kind is kind):
                other = self._places.nearest(node)
                if other and not (node.name and other.name and other.kind is kind):
                    self._merged[node] = other
                    other.name = other.name or node.name * (kind is not Kind.TEXT)
                    other.texts += node.texts
                elif not node.beside:
                    self._places.add(node)

    def _resolved(self, node: TikzNode) -> TikzNode:
        """The node that stands for this one after merging. A bare point is merged when it is first seen."""
        if node.kind is Kind.POINT and node not in self._merged:
            self._merged[node] = self._places.nearest(node) or node
            if self._merged[node] is node:
                self._places.add(node)
        return self._merged.get(node, node)

    def _links(self, line: Line) -> Iterator[JoinedEdge]:
        """Cut a line at its nodes. If it names both its ends, the numbers between them are only bends."""
        first, last = line.stops[0], line.stops[-1]
        by_names = Kind.POINT not in (first.node.kind, last.node.kind)
        source, pieces = self._resolved(first.node), list[Piece]()
        for before, stop in pairwise(line.stops):
            pieces.append((before.point, *stop.controls, stop.point))
            if stop.node.kind is Kind.POINT and stop is not last:
                is_marked = (other := self._places.nearest(stop.node)) and other.kind is not Kind.POINT
                if by_names or (not is_marked and (self._has_marks or self._has_names)):
                    continue
            target = self._resolved(stop.node)
            yield JoinedEdge(source, target, pieces, line)
            source, pieces = target, []

    def _is_vertex(self, node: TikzNode) -> bool:
        """Whether a node is a vertex, and not a bend, a loose end or a text.

        Bare points are vertices only in a picture with neither drawn nodes nor named coordinates.
        """
        degree = len(self._links_at[node])
        if node.kind is Kind.VERTEX:
            return self._merged.get(node, node) is node
        if node.kind is Kind.POINT:
            return not (self._has_marks or self._has_names)
        is_bend = degree == 2 and self._has_marks and not node.texts
        return degree > 0 and not is_bend

    def _joined(self, links: list[JoinedEdge]) -> Iterator[JoinedEdge]:
        """Join the parts of lines through their bends into edges. What ends at no vertex is left out."""
        unused = set(links)
        for link in links:
            source = link.source if link.source in self.vertices else link.target
            if link not in unused or source not in self.vertices:
                continue
            node, step, pieces = source, link, list[Piece]()
            while True:
                unused.remove(step)
                more, node = step.leaving(node)
                pieces += more
                onward = self._links_at[node]
                if node in self.vertices or len(onward) != 2:
                    break
                step = onward[onward[0] is step]
            if node in self.vertices:
                yield JoinedEdge(source, node, pieces, link.line)
            else:
                self._ink.leave_out("loose line", link.line.line)
        for link in filter(unused.__contains__, links):
            self._ink.leave_out("loose line", link.line.line)

    def _attach_texts(self) -> None:
        """Words that stand free name the vertex next to them, if it has no label yet."""
        near = _Grid(_LABEL_REACH)
        for node in self.vertices:
            near.add(node)
        for node in self._ink.nodes:
            if node in self.vertices or node in self._merged:
                continue
            if node.texts and (vertex := near.nearest(node)) and not vertex.texts:
                vertex.texts = node.texts
                self.guessed_labels += node.point != vertex.point
            elif node.texts or node.kind is Kind.TEXT:
                self._ink.leave_out("edge label or other text", node.line)
