"""Read TikZiT's files, our own, and plain TikZ of the same kind. Each tikzpicture is one graph."""

import re
from collections import Counter
from collections.abc import Iterator

from pgf_engine import limits
from pgf_engine.drawing.problem import counted, listed
from pgf_engine.drawing.route import Point
from pgf_engine.formats.importing import Import
from pgf_engine.formats.json_values import Fault, as_id, compact, wrong
from pgf_engine.formats.record import Record
from pgf_engine.formats.source import Source
from pgf_engine.formats.text import decode
from pgf_engine.formats.tikz.frames import NotUnderstoodError, needs_tex
from pgf_engine.formats.tikz.joining import Graph
from pgf_engine.formats.tikz.options import ORNAMENT, Options
from pgf_engine.formats.tikz.paths import COMMANDS, Path
from pgf_engine.formats.tikz.scanner import Scanner
from pgf_engine.formats.tikz.sketch import Kind, Sketch, Spot

UNITS_PER_CM = 100

_OUTSIDE = re.compile(r"\\begin\s*\{tikzpicture\}|\\(tikzset|tikzstyle)\b")
_END = re.compile(r"\\end\s*\{tikzpicture\}")
_COMMAND = re.compile(r"\\([A-Za-z]+)|[{};]")
_ASSIGNMENT = re.compile(r"\+?=?")
_DEFINED = re.compile(r"\*?\s*(?:\\[A-Za-z]+|\{\s*\\[A-Za-z]+\s*\})(?:#[1-9]|\s|\[[^\]\[]*\])*")
_DEFINITIONS = {"def", "newcommand", "renewcommand", "pgfmathsetmacro", "pgfmathtruncatemacro"}
# With the number of their arguments.
_HARMLESS = {
    **{"definecolor": 3, "colorlet": 2, "color": 1, "pgfdeclarelayer": 1, "pgfsetlayers": 1},
    **{"usetikzlibrary": 1, "tiny": 0, "scriptsize": 0, "footnotesize": 0, "small": 0, "normalsize": 0},
    **{"large": 0, "Large": 0, "sffamily": 0, "centering": 0},
}


def read(source: Source) -> Iterator[Record]:
    text, notes = decode(source)
    document, options, found = Scanner(text), Options(), False
    while match := document.find(_OUTSIDE):
        if match[1]:
            options.define(_styles(document, match[1]))
            continue
        place, start, found = document.place, document.at, True
        if not (end := document.find(_END)):
            raise Fault(place, r"this picture has no \end{tikzpicture}; the file may have been cut short")
        try:
            yield _picture(document.part(start, end.start()), options, Import(notes))
        except Fault as fault:
            yield Record(fault.error(source.name))
    if not found:
        raise Fault("", r"there is no \begin{tikzpicture} outside comments")


def _styles(source: Scanner, command: str) -> str:
    if command == "tikzset":
        return source.group("{") or ""
    name, sign = source.group("{"), source.take(_ASSIGNMENT)
    handler = "append style" if sign and "+" in sign[0] else "style"
    return f"{name}/.{handler}={{{source.group('[') or ''}}}" if name else ""


def _picture(source: Scanner, options: Options, graph: Import) -> Record:
    sketch, place = Sketch(), source.place
    try:
        scopes = [options.scoped().then(source.group("["), "every picture")]
        own = source.remark()
        while source.peek():
            _command(source, scopes, sketch)
    except NotUnderstoodError as error:
        raise Fault(source.place, str(error)) from error
    if own:
        graph.style(own, place)
    elif sketch.has_looks:
        graph.notes.append("Colours, shapes and line styles were left out")
    _fill(graph, sketch)
    if not graph.vertices and sketch.left_out:
        raise Fault(place, "this picture has no nodes and no lines between points, and so shows no graph")
    return graph.record()


def _command(source: Scanner, scopes: list[Options], sketch: Sketch) -> None:
    if not (match := source.take(_COMMAND)):
        raise source.unexpected(r"a command such as \node or \draw")
    name = match[1] or match[0]
    if name in COMMANDS:
        statement = source.statement()
        try:
            Path(statement, scopes[-1], sketch, source.remark()).read(name)
        except NotUnderstoodError as error:
            raise Fault(statement.place, str(error)) from error
    elif name in ("begin", "{"):
        _open_scope(source, scopes, sketch, source.required("{") if name == "begin" else "scope")
    elif name in ("end", "}"):
        if len(scopes) == 1:
            raise NotUnderstoodError("this ends a scope that was never begun")
        scopes.pop()
        if name == "end":
            source.required("{")
    elif name in ("tikzset", "tikzstyle"):
        scopes[-1] = scopes[-1].then(_styles(source, name))
    elif name in ("clip", "useasboundingbox") or (name == "matrix" and _is_ornament(source, scopes[-1])):
        source.statement()
    elif name in _HARMLESS:
        for _ in range(_HARMLESS[name]):
            source.required("{")
    elif name in _DEFINITIONS and source.take(_DEFINED):
        source.required("{")  # only its use can mislead, and that is refused
    elif name != ";":
        raise needs_tex(match[0][:40])


def _is_ornament(source: Scanner, scope: Options) -> bool:
    return scope.then(source.group("[")).has(ORNAMENT)


def _open_scope(source: Scanner, scopes: list[Options], sketch: Sketch, environment: str) -> None:
    if len(scopes) > limits.NESTING:
        raise NotUnderstoodError(f"scopes are nested more than {limits.NESTING} deep")
    if environment == "pgfonlayer":
        sketch.from_tikzit |= source.required("{") in ("nodelayer", "edgelayer")
        scopes.append(scopes[-1].scoped())
    elif environment == "scope":
        scopes.append(scopes[-1].scoped().then(source.group("["), "every scope"))
    else:
        raise needs_tex(f"the environment {environment[:40]}")


def _fill(graph: Import, sketch: Sketch) -> None:
    sketch.leave_out_white_lines()
    found = Graph(sketch)
    ids, shifts = _add_vertices(graph, found, sketch)
    for link in found.edges:
        shift = shifts.get(link.source, 0)
        pieces = [tuple(_point(z + shift) for z in piece) for piece in link.pieces]
        place = f"line {link.line.line}"
        graph.edge(ids[link.source], ids[link.target], place, pieces=pieces, own=link.line.remark)
    graph.directed = sketch.directed
    if sketch.has_anchors:
        graph.notes.append("Anchors such as .north were taken as the centres of their nodes")
    if found.guessed_labels:
        graph.notes.append(f"{counted(found.guessed_labels, 'free text')} became the nearest vertex's label")
    if unmarked := [ids[spot] for spot in found.vertices if spot.kind in (Kind.BLANK, Kind.POINT)]:
        graph.notes.append(f"Points where lines end or meet were taken as vertices: {listed(unmarked)}")
    for noun, lines in sketch.left_out.items():
        numbers = list(map(str, sorted(set(lines))))
        where = f" (line{'s' * (len(numbers) > 1)} {listed(numbers, 4)})"
        graph.leave_out(noun + where, len(lines), _plural(noun) + where)


def _plural(noun: str) -> str:
    return re.sub(r"^path|label|(?:line|text|area|circle)$", r"\g<0>s", noun)


def _add_vertices(graph: Import, found: Graph, sketch: Sketch) -> tuple[dict[Spot, str], dict[Spot, complex]]:
    """Each spot's id, and for each copy in a second pane the step to its original."""
    ids, shifts, uses = dict[Spot, str](), dict[Spot, complex](), Counter[str]()
    for spot in found.vertices:
        assert spot.point is not None
        place, own = f"line {spot.line}", dict(spot.remark)
        original = sketch.named.get(str(own.pop("copy of"))) if "copy of" in own else None
        if original and original in ids and original.point is not None:
            ids[spot], shifts[spot] = ids[original], original.point - spot.point
            continue
        v = name = as_id(own.pop("id"), place) if "id" in own else spot.name
        while not (v or "id" in spot.remark) or v in graph.vertices or (v != name and v in sketch.named):
            uses[name] += 1
            v = f"{name} ({uses[name] + 1})" if name else f"v{uses[name]}"
        label = own.pop("label", spot.texts[0] if spot.texts else None)
        if not isinstance(label, str | None):
            raise wrong(label, place, "a label in the comment")
        for _ in spot.texts[1:]:
            sketch.leave_out("second label", spot.line)
        graph.vertex(v, _point(spot.point), place, label=label, own=compact(own) if own else None)
        ids[spot] = v
    return ids, shifts


def _point(place: complex) -> Point:
    """Rounded, so that decimals which are in line in the file stay so."""
    return round(place.real * UNITS_PER_CM, 10) + 0.0, round(-place.imag * UNITS_PER_CM, 10) + 0.0
