"""A figure as the commands of a tikzpicture."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import count

from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.route import Piece, Point
from pgf_engine.figure.ink import ink_box
from pgf_engine.figure.items import Area, Figure, Item, Label, Mark, Stroke
from pgf_engine.figure.typeset import label_size
from pgf_engine.formats.common import settings
from pgf_engine.formats.common.values import JsonObject
from pgf_engine.formats.pictures.tex.labels import from_tex, to_tex
from pgf_engine.formats.pictures.tikz.coordinates import DIRECTIONS, POINTS_PER_CM
from pgf_engine.formats.pictures.tikz.scanner import remark
from pgf_engine.formats.pictures.tikz.styles import Styles, decimal, is_polygon
from pgf_engine.geometry.vectors import box_of, grown, union_of

_NAME = re.compile(r"(?!intersection)(?=.{1,40}$)[A-Za-z0-9]+(?:[_-][A-Za-z0-9]+)*")
_LONGEST_LABEL = 300  # more might be wider than TeX's largest length
_STEPS_PER_LINE = 6
_SNAP = 8  # degrees
_USUAL_GAP = 8.0


class CommandWriter:
    """Writes the items of a figure as TikZ commands.

    `size` is the length on paper of one of the figure's points, and scales positions only. Coordinates get
    `digits` decimals.
    """

    def __init__(self, drawing: Drawing, figure: Figure, styles: Styles, size: float, digits: int) -> None:
        self._drawing, self._figure, self._styles = drawing, figure, styles
        self._cm, self._digits = size / POINTS_PER_CM, digits
        self._marks: dict[str, list[Mark]] = {}
        for mark in figure.marks:
            if mark.vertex is not None:
                self._marks.setdefault(mark.vertex, []).append(mark)
        points = [marks[0].point for marks in self._marks.values()] or [(0.0, 0.0)]
        self._left, _, _, self._bottom = box_of(points)
        spare = (name for number in count(1) if (name := f"v{number}") not in drawing.vertices)
        self._names = {v: v if _NAME.fullmatch(v) else next(spare) for v in self._marks}
        self._labels = {(label.vertex, label.point): label for label in figure.labels}
        self._ink = ink_box(Figure(figure.areas, figure.strokes, figure.marks))

    def at(self, point: Point) -> str:
        """A point as a TikZ coordinate, in centimetres with y up."""
        x, y = (point[0] - self._left) * self._cm, (self._bottom - point[1]) * self._cm
        return f"({decimal(x, self._digits)},{decimal(y, self._digits)})"

    def vertices(self) -> Iterator[str]:
        """Yield a named node for each vertex's mark, with a comment for what TikZ cannot hold."""
        for mark in self._figure.marks:
            if (v := mark.vertex) is None:
                continue
            vertex, name, label = self._drawing.vertices[v], self._name(v, mark), ""
            own: JsonObject = {} if name == v else {"id": v}
            read_back = v
            if shown := self._labels.get((v, mark.point)):
                tex = to_tex(shown.text[:_LONGEST_LABEL] + "…" * (len(shown.text) > _LONGEST_LABEL))
                label, read_back = f", label={self._placed(shown, mark, tex)}", from_tex(tex)
            if read_back != (text := v if vertex.label is None else vertex.label):
                own["label"] = text
            own = own | settings.of_vertex(vertex) if name == self._names[v] else {"copy of": self._names[v]}
            style = self._styles.of(mark) + label
            yield rf"\node[{style}] ({name}) at {self.at(mark.point)} {{}};{remark(own)}"

    def _name(self, v: str, mark: Mark) -> str:
        """The name of a vertex's node. Its copy in a second pane gets a prime."""
        return self._names[v] + "'" * (mark is not self._marks[v][0])

    def _placed(self, label: Label, mark: Mark, tex: str) -> str:
        """The value of a node's `label` option. It gives a direction and a gap, which hold in any font."""
        (x, y), (width, height) = label.offset, label_size(label.text)
        if math.hypot(x, y) < mark.reach:
            return f"center:{{{tex}}}"
        angle = round(math.degrees(math.atan2(-y, x))) % 360
        eighth = round(angle / 45)
        is_named = abs(angle - 45 * eighth) <= _SNAP and (eighth % 2 == 0 or width < 2 * height)
        options = [] if is_named else [f"anchor={(angle + 180) % 360}"]
        gap = math.hypot(max(0, abs(x) - width / 2), max(0, abs(y) - height / 2)) - mark.reach
        if gap > _USUAL_GAP:
            options.append(f"label distance={self._styles.points(round(min(gap, 2000)))}")
        text = f"{DIRECTIONS[eighth % 8] if is_named else angle}:{{{tex}}}"
        return f"{{[{', '.join(options)}]{text}}}" if options else text

    def command(self, item: Item) -> str:
        """The command that draws any item other than a vertex and its label."""
        style = self._styles.of(item)
        if isinstance(item, Area):
            rings = (_wrapped([*map(self.at, ring), "cycle"], " -- ") for ring in item.rings)
            return rf"\fill[{style}] {' '.join(rings)};"
        if isinstance(item, Stroke):
            own = {} if item.edge is None else settings.of_edge(self._drawing, item.edge)
            return rf"\draw[{style}{', overlay' * self._strays(item)}] {self._path(item)};{remark(own)}"
        if any(item.offset):
            x, y = map(self._styles.points, (item.offset[0], -item.offset[1]))
            style += f", shift={{({x},{y})}}"
        if isinstance(item, Mark) and item.angle:
            style += f", rotate={decimal(-item.angle, 0)}"
        text = to_tex(item.text) if isinstance(item, Label) else ""
        return rf"\node[{style}] at {self.at(item.point)} {{{text}}};"

    def _path(self, stroke: Stroke) -> str:
        pieces = stroke.pieces
        stops = [self.at(pieces[0][0]), *(self.at(piece[-1]) for piece in pieces)]
        if stroke.edge is not None:
            edge = self._drawing.edges[stroke.edge]
            stops[0] = self._end(edge.source, pieces[0][0], pieces[0])
            stops[-1] = self._end(edge.target, pieces[-1][-1], pieces[-1])
        steps = [
            f".. controls {self.at(p[1])} and {self.at(p[2])} .. {stop}" if len(p) == 4 else f"-- {stop}"
            for p, stop in zip(pieces, stops[1:])
        ]
        return (
            f"{stops[0]} {_wrapped(steps, ' ', 1 if any(len(p) == 4 for p in pieces) else _STEPS_PER_LINE)}"
        )

    def _end(self, v: str, point: Point, piece: Piece) -> str:
        """How a path names its end at v: by the node if v is drawn, and else by coordinates."""
        if v not in self._marks:
            return self.at(point)
        mark = min(self._marks[v], key=lambda mark: math.dist(mark.point, point))
        # TikZ would move the end of a curve to the node's border, and so change the curve.
        return f"({self._name(v, mark)}{'.center' * (len(piece) == 4 or is_polygon(mark))})"

    def _strays(self, stroke: Stroke) -> bool:
        """Whether a curve's control points lie outside the picture.

        TikZ would enlarge the picture to hold them, so such a curve is drawn as an `overlay`.
        """
        controls = [point for piece in stroke.pieces for point in piece[1:-1]]
        return (
            bool(controls) and union_of([self._ink, grown(box_of(controls), stroke.width / 2)]) != self._ink
        )

    def room_for_curves(self) -> Iterator[str]:
        """Yield an invisible rectangle that makes room for the curves drawn as overlays, if any."""
        if strays := list(filter(self._strays, self._figure.strokes)):
            box = ink_box(Figure(strokes=strays))
            yield rf"\path {self.at(box[:2])} rectangle {self.at(box[2:])}; % room for overlay curves"


def _wrapped(steps: Sequence[str], joint: str, per_line: int = _STEPS_PER_LINE) -> str:
    lines = (joint.join(steps[i : i + per_line]) for i in range(0, len(steps), per_line))
    return f"\n  {joint.lstrip()}".join(lines)
