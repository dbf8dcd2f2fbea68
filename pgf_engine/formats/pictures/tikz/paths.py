"""Read one path command, such as \\draw or \\node, into the picture's ink."""

import re
from dataclasses import replace

from pgf_engine.formats.common.values import Fault, JsonObject, as_object, parse_json
from pgf_engine.formats.pictures.tikz.arrows import arrow_of
from pgf_engine.formats.pictures.tikz.coordinates import NotUnderstoodError, length, needs_tex
from pgf_engine.formats.pictures.tikz.nodes import bare_point, locate, read_node
from pgf_engine.formats.pictures.tikz.options import ANNOTATION, ORNAMENT, Options
from pgf_engine.formats.pictures.tikz.outlines import ellipse, rectangle
from pgf_engine.formats.pictures.tikz.picture_ink import (
    Kind,
    Line,
    OwnPath,
    OwnText,
    PictureInk,
    Stop,
    TikzNode,
)
from pgf_engine.formats.pictures.tikz.scanner import TexScanner, path_checksum
from pgf_engine.formats.pictures.tikz.visibility import Visibility

COMMANDS = {
    **dict.fromkeys(("path", "node", "coordinate"), ""),
    **dict.fromkeys(("fill", "shade"), "fill"),
    **dict.fromkeys(("filldraw", "shadedraw"), "draw, fill"),
    "draw": "draw",
}
"""The path commands, each with the options that it stands for."""

_OPERATION = re.compile(r"--|\|-|-\||\.\.\s*controls|(?:to|edge|node|coordinate|circle)(?![A-Za-z])")
_SHAPE = re.compile(r"(?:rectangle|ellipse|grid|arc|plot|parabola|sin|cos)\b")
_OUTLINE = re.compile(r"(?:rectangle|ellipse)\b")
_PROGRAM = re.compile(r"\\[A-Za-z]+|(?:foreach|let|child|pic|graph|decorate)\b")
_NAMING = re.compile(r"(?:node|coordinate|edge)\b")
_NODE = re.compile(r"(?:node|coordinate)\b")
_AND, _DOTS, _CYCLE, _PLUSES = map(re.compile, ("and", r"\.\.", "cycle", r"\+{0,2}"))
_LARGEST_DOT = 0.35  # radius, in centimetres
# How far the control points of a bent edge lie from its ends, as a share of the chord.
_REACH_IN_TIKZ, _REACH_IN_TIKZIT = 0.3915, 0.4


class PathReader:
    """Reads one path command, and adds its nodes and lines to `ink`.

    `source` runs up to the semicolon. `remark` is the JSON of our comment after it, if there is one.
    """

    def __init__(self, source: TexScanner, scope: Options, ink: PictureInk, remark: str | None) -> None:
        self._source, self._options, self._ink = source, scope, ink
        self._remark, self._is_edited = _parsed(remark), True
        self._line = source.line
        self._stops: list[Stop] = []
        self._runs: list[list[Stop]] = []
        self._base = scope.system.origin
        """What a coordinate such as +(1,0) is added to."""
        self._last_node: Stop | None = None

    def read(self, command: str) -> None:
        source = self._source
        # In a scope these two only choose the colour.
        keys = {key: value for key, value in self._options.keys.items() if key not in ("draw", "fill")}
        self._options = replace(self._options, keys=keys).then(COMMANDS[command], "every path")
        if command in ("node", "coordinate"):
            self._node(command)
        while source.peek():
            if (written := source.group("[")) is not None:
                self._options = self._options.then(written)
                if self._options.has(ORNAMENT):
                    return
                source = self._as_meant()
            elif source.peek() in "(+":
                self._move(self._target())
            elif operation := source.take(_OPERATION):
                self._operate(operation[0])
            elif self._options.has(ANNOTATION) and (shape := source.take(_OUTLINE)):
                self._outline(shape[0])
            elif shape := source.take(_SHAPE):
                if source.find(_NAMING):
                    raise needs_tex(f"a node or an edge after {shape[0]}")
                if self._options.has("draw") or self._options.has("fill"):
                    self._ink.leave_out(f"path with {shape[0]}", self._line)
                return
            elif program := source.take(_PROGRAM):
                if program[0][1:] in COMMANDS or program[0] == r"\end":
                    raise NotUnderstoodError(f"a semicolon is missing before {program[0]}")
                raise needs_tex(program[0][:40])
            else:
                raise source.unexpected("a coordinate, --, to, edge, node or a semicolon")
        if not self._options.has(ANNOTATION):
            for stops in self._runs:
                self._add(stops, self._options)
        elif runs := [stops for stops in self._runs if len(stops) > 1]:
            arrow = arrow_of(self._options.keys.get("arrows", ""))
            self._ink.annotations.append(OwnPath(runs, self._line, self._remark, arrow, self._is_edited))

    def _as_meant(self) -> TexScanner:
        """The rest of the path. Unless it was edited, our comment may hold a truer one, not cut for a tip."""
        if self._is_edited and "checksum" in self._remark and not self._runs:
            self._is_edited = self._remark["checksum"] != path_checksum(self._source.rest())
            if not self._is_edited and isinstance(path := self._remark.get("path"), str):
                self._source = TexScanner("\n" * (self._line - 1) + path)
        return self._source

    def _outline(self, shape: str) -> None:
        """Read a rectangle, an ellipse or a circle as a run of its own."""
        start, system = self._here, self._options.system
        if shape == "rectangle":
            start, corner = self._target(), start.point
            self._runs.append(rectangle(corner, start.point, system, self._line))
        else:
            across, _, down = self._source.required("(").partition("and")
            self._runs.append(
                ellipse(start.point, system.vector(f"{across},{down or across}"), system, self._line)
            )
        self._move(start)

    def _add(self, stops: list[Stop], options: Options) -> None:
        """Add a run of stops as a line, unless it is an ornament or cannot be seen."""
        if len(stops) < 2 or options.has(ORNAMENT) or options.has(ANNOTATION):
            return
        if visibility := options.visibility():
            arrow = arrow_of(options.keys.get("arrows", "")) if self._ink.is_ours else None
            is_white = visibility is Visibility.WHITE
            self._ink.lines.append(Line(stops, self._line, self._remark, is_white, arrow))
            self._ink.directed |= options.has("arrows") and not self._ink.is_ours
            self._ink.has_looks |= options.has("looks") or options.has("fill")
        else:
            self._ink.leave_out("filled area" if options.has("fill") else "invisible line", self._line)

    @property
    def _here(self) -> Stop:
        """The stop that the path has reached. A path with none starts at its last node, or at the origin."""
        if not self._stops:
            self._move(self._last_node or bare_point(self._options.system.origin, self._line))
        return self._stops[-1]

    def _move(self, stop: Stop) -> None:
        """Start a new run of stops, as a coordinate with no operation before it does."""
        self._stops, self._last_node = [stop], None
        self._runs.append(self._stops)

    def _operate(self, operation: str) -> None:
        if operation in ("node", "coordinate"):
            self._node(operation)
        elif operation == "circle" and self._options.has(ANNOTATION):
            self._outline(operation)
        elif operation == "circle":
            self._circle()
        elif operation in ("to", "edge"):
            self._connect(operation)
        else:
            start, system = self._here.point, self._options.system
            stop = self._curve() if operation.startswith("..") else self._target()
            if "|" in operation:
                step = system.from_page(stop.point - start)
                leg = step.real if operation == "-|" else step.imag * 1j
                self._stops.append(bare_point(start + system.to_page(leg), self._line))
            self._stops.append(stop)
            self._last_node = None

    def _node(self, word: str) -> None:
        point = self._stops[-1].point if self._stops else self._options.system.origin
        node = read_node(self._source, self._options, self._ink, point, has_text=word == "node")
        if isinstance(node, OwnText):
            node.remark = {} if self._stops else self._remark
        elif node and node.point is not None and not node.beside:
            self._last_node = Stop(node.point, node)
            node.remark = {} if self._stops else self._remark

    def _circle(self) -> None:
        """Read a circle. A small one is a vertex, and any other is left out."""
        radius = self._source.group("(") or self._options.then(self._source.group("[")).keys.get("radius")
        if radius and "and" not in radius and length(radius, 1) <= _LARGEST_DOT:
            self._ink.add(TikzNode(Kind.VERTEX, self._here.point, self._line))
        else:
            self._ink.leave_out("large circle", self._line)

    def _connect(self, operation: str) -> None:
        """Read a `to`, which continues the path, or an `edge`, which is a line of its own."""
        is_edge, base = operation == "edge", self._base
        start = self._last_node if is_edge and self._last_node else self._here
        options = self._options.then("draw" * is_edge).then(None, f"every {operation}")
        while (written := self._source.group("[")) is not None:
            options = options.then(written)
        for _ in options.labels:
            self._ink.leave_out("edge label", self._line)
        stop = self._target(start)
        stop = start if options.has("loop") else stop
        reach = _REACH_IN_TIKZIT if self._ink.from_tikzit else _REACH_IN_TIKZ
        stop = replace(stop, controls=options.controls(start.point, stop.point, reach))
        if is_edge:
            self._add([start, stop], options)
            self._base = base
        else:
            self._stops.append(stop)
            self._last_node = None

    def _curve(self) -> Stop:
        """Read the rest of ".. controls a and b .. c", and return the stop at c."""
        start = self._here.point
        first, from_start = self._control()
        second, from_end = self._control() if self._source.take(_AND) else (first + start * from_start, False)
        if not self._source.take(_DOTS):
            raise self._source.unexpected("two dots after the control points")
        stop = self._target()
        return replace(stop, controls=(first + start * from_start, second + stop.point * from_end))

    def _control(self) -> tuple[complex, bool]:
        """Read a control point. Return it with whether it is relative to its end of the curve."""
        is_step = self._pluses() > 0
        point = locate(self._source.required("("), self._options, self._ink, self._line).point
        return point - self._options.system.origin * is_step, is_step

    def _pluses(self) -> int:
        match = self._source.take(_PLUSES)
        return len(match[0]) if match else 0

    def _target(self, start: Stop | None = None) -> Stop:
        """Read the coordinate that an operation leads to, and any nodes before it. () stands for `start`."""
        while word := self._source.take(_NODE):
            read_node(self._source, self._options, self._ink, None, has_text=word[0] == "node")
        if self._stops and self._source.take(_CYCLE):
            self._base = self._stops[0].point
            return replace(self._stops[0], controls=())
        pluses, text = self._pluses(), self._source.required("(")
        if start and not text.strip():
            return replace(start, controls=())
        stop = locate(text, self._options, self._ink, self._line)
        if pluses:
            stop = bare_point(self._base + stop.point - self._options.system.origin, self._line)
        self._base = self._base if pluses == 1 else stop.point
        return stop


def _parsed(remark: str | None) -> JsonObject:
    try:
        return as_object(parse_json(remark, one_line=True), "") if remark else {}
    except Fault as fault:
        raise NotUnderstoodError(f"in the comment, {fault.cause}") from fault
