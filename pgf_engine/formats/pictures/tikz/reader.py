"""Read TikZiT's files, our own, and plain TikZ of the same kind. Each tikzpicture is one graph."""

import json
import re
from collections import Counter
from collections.abc import Iterator

from pgf_engine import limits
from pgf_engine.drawing.route import Piece
from pgf_engine.formats.common.builder import GraphBuilder
from pgf_engine.formats.common.record import Record
from pgf_engine.formats.common.source import Source
from pgf_engine.formats.common.text import decode
from pgf_engine.formats.common.values import Fault, as_id, as_number, compact, given, wrong
from pgf_engine.formats.pictures.tex.reopening import edge_labels
from pgf_engine.formats.pictures.tikz import restyling
from pgf_engine.formats.pictures.tikz.coordinates import NotUnderstoodError, drawing_point, needs_tex
from pgf_engine.formats.pictures.tikz.joining import JoinedEdge, JoinedGraph
from pgf_engine.formats.pictures.tikz.options import ORNAMENT, Options
from pgf_engine.formats.pictures.tikz.own_ink import annotations_in, edge_labels_in, typed
from pgf_engine.formats.pictures.tikz.paths import COMMANDS, PathReader
from pgf_engine.formats.pictures.tikz.picture_ink import Kind, PictureInk, TikzNode
from pgf_engine.formats.pictures.tikz.scanner import TexScanner
from pgf_engine.wording import counted, listed

_OUTSIDE = re.compile(r"\\begin\s*\{tikzpicture\}|\\(tikzset|tikzstyle)\b")
_END = re.compile(r"\\end\s*\{tikzpicture\}")
_COMMAND = re.compile(r"\\([A-Za-z]+)|[{};]")
_ASSIGNMENT = re.compile(r"\+?=?")
_DEFINED = re.compile(r"\*?\s*(?:\\[A-Za-z]+|\{\s*\\[A-Za-z]+\s*\})(?:#[1-9]|\s|\[[^\]\[]*\])*")
_DEFINITIONS = {"def", "newcommand", "renewcommand", "pgfmathsetmacro", "pgfmathtruncatemacro"}
# Commands that cannot change the graph, each with the number of its arguments.
_HARMLESS = {
    **{"definecolor": 3, "colorlet": 2, "color": 1, "pgfdeclarelayer": 1, "pgfsetlayers": 1},
    "pgfarrowsdeclare": 4,
    **{"usetikzlibrary": 1, "tiny": 0, "scriptsize": 0, "footnotesize": 0, "small": 0, "normalsize": 0},
    **{"large": 0, "Large": 0, "sffamily": 0, "centering": 0},
}


def read(source: Source) -> Iterator[Record]:
    text, notes = decode(source)
    document, options, found = TexScanner(text), Options(), False
    while match := document.find(_OUTSIDE):
        if match[1]:
            options.define(_styles(document, match[1]))
            continue
        place, start, found = document.place, document.at, True
        if not (end := document.find(_END)):
            raise Fault(place, r"this picture has no \end{tikzpicture}; the file may have been cut short")
        try:
            looks = restyling.looks_checksum(text[start : end.start()])
            yield _picture(document.part(start, end.start()), options, GraphBuilder(notes), looks)
        except Fault as fault:
            yield Record(fault.error(source.name))
    if not found:
        raise Fault("", r"there is no \begin{tikzpicture} outside comments")


def _styles(source: TexScanner, command: str) -> str:
    """Read the arguments of \\tikzset or \\tikzstyle, and return them as a list of options."""
    if command == "tikzset":
        return source.group("{") or ""
    name, sign = source.group("{"), source.take(_ASSIGNMENT)
    handler = "append style" if sign and "+" in sign[0] else "style"
    return f"{name}/.{handler}={{{source.group('[') or ''}}}" if name else ""


def _picture(source: TexScanner, options: Options, graph: GraphBuilder, looks: int) -> Record:
    """Read one tikzpicture. `options` has the styles defined before it, and `looks` its `looks_checksum`."""
    ink, place = PictureInk(), source.place
    try:
        scopes = [options.scoped().then(source.group("["), "every picture")]
        own = source.remark()
        ink.is_ours = bool(own)
        while source.peek():
            _command(source, scopes, ink)
    except NotUnderstoodError as error:
        raise Fault(source.place, str(error)) from error
    if own:
        graph.style(own, place)
        graph.notes += [restyling.NOTE] * (json.loads(own).get("looks", looks) != looks)
    if annotations := annotations_in(ink):
        graph.style(compact(json.loads(own or "{}") | annotations), place)
    if ink.has_looks and not own:
        graph.notes.append("Colours, shapes and line styles were left out")
    _fill(graph, ink)
    if not (graph.vertices or annotations) and ink.left_out:
        raise Fault(place, "this picture has no nodes and no lines between points, and so shows no graph")
    return graph.record()


def _command(source: TexScanner, scopes: list[Options], ink: PictureInk) -> None:
    """Read one command of a picture. `scopes` holds the options of each open scope, innermost last."""
    if not (match := source.take(_COMMAND)):
        raise source.unexpected(r"a command such as \node or \draw")
    name = match[1] or match[0]
    if name in COMMANDS:
        statement = source.statement()
        try:
            PathReader(statement, scopes[-1], ink, source.remark()).read(name)
        except NotUnderstoodError as error:
            raise Fault(statement.place, str(error)) from error
    elif name in ("begin", "{"):
        _open_scope(source, scopes, ink, source.required("{") if name == "begin" else "scope")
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


def _is_ornament(source: TexScanner, scope: Options) -> bool:
    return scope.then(source.group("[")).has(ORNAMENT)


def _open_scope(source: TexScanner, scopes: list[Options], ink: PictureInk, environment: str) -> None:
    if len(scopes) > limits.NESTING:
        raise NotUnderstoodError(f"scopes are nested more than {limits.NESTING} deep")
    if environment == "pgfonlayer":
        ink.from_tikzit |= source.required("{") in ("nodelayer", "edgelayer")
        scopes.append(scopes[-1].scoped())
    elif environment == "scope":
        scopes.append(scopes[-1].scoped().then(source.group("["), "every scope"))
    else:
        raise needs_tex(f"the environment {environment[:40]}")


def _fill(graph: GraphBuilder, ink: PictureInk) -> None:
    """Add the graph that a picture shows to `graph`, with notes on what was guessed or left out."""
    ink.leave_out_white_lines()
    found = JoinedGraph(ink)
    ids, shifts = _add_vertices(graph, found, ink)
    _add_edges(graph, found, ink, ids, shifts)
    graph.directed = ink.directed
    if ink.has_anchors:
        graph.notes.append("Anchors such as .north were taken as the centres of their nodes")
    if found.guessed_labels:
        graph.notes.append(f"{counted(found.guessed_labels, 'free text')} became the nearest vertex's label")
    if unmarked := [ids[node] for node in found.vertices if node.kind in (Kind.BLANK, Kind.POINT)]:
        graph.notes.append(f"Points where lines end or meet were taken as vertices: {listed(unmarked)}")
    for noun, lines in ink.left_out.items():
        numbers = list(map(str, sorted(set(lines))))
        where = f" (line{'s' * (len(numbers) > 1)} {listed(numbers, 4)})"
        graph.leave_out(noun + where, len(lines), _plural(noun) + where)


def _add_edges(
    graph: GraphBuilder,
    found: JoinedGraph,
    ink: PictureInk,
    ids: dict[TikzNode, str],
    shifts: dict[TikzNode, complex],
) -> None:
    def curve(link: JoinedEdge, shift: complex = 0) -> list[Piece]:
        return [tuple(drawing_point(z + shift) for z in piece) for piece in link.pieces]

    texts = edge_labels_in(ink)
    keys = [as_number(e.line.remark.get("key", -1), f"line {e.line.line}, key") for e in found.edges]
    labels = edge_labels(texts, list(zip(keys, map(curve, found.edges)))) if texts else {}
    graph.leave_out("label without its edge", len(texts) - len(labels), "labels without their edges")
    for index, link in enumerate(found.edges):
        own = link.line.remark | given({"arrow": link.line.arrow}) | labels.get(index, {})
        graph.edge(
            ids[link.source],
            ids[link.target],
            f"line {link.line.line}",
            pieces=curve(link, shifts.get(link.source, 0)),
            own=compact(own) if own else None,
        )


def _plural(noun: str) -> str:
    return re.sub(r"^path|label|(?:line|text|area|circle)$", r"\g<0>s", noun)


def _add_vertices(
    graph: GraphBuilder, found: JoinedGraph, ink: PictureInk
) -> tuple[dict[TikzNode, str], dict[TikzNode, complex]]:
    """Add the vertices to `graph`.

    Return each node's vertex id, and the shifts of the copies.

    A view with two panes draws each vertex twice. A copy's shift is the step to its original.
    """
    ids, shifts, uses = dict[TikzNode, str](), dict[TikzNode, complex](), Counter[str]()
    for node in found.vertices:
        assert node.point is not None
        place, own = f"line {node.line}", dict(node.remark)
        original = ink.named.get(str(own.pop("copy of"))) if "copy of" in own else None
        if original and original in ids and original.point is not None:
            ids[node], shifts[node] = ids[original], original.point - node.point
            continue
        v = name = as_id(own.pop("id"), place) if "id" in own else node.name
        while not (v or "id" in node.remark) or v in graph.vertices or (v != name and v in ink.named):
            uses[name] += 1
            v = f"{name} ({uses[name] + 1})" if name else f"v{uses[name]}"
        label = own.pop("label", node.texts[0] if node.texts else None)
        if not isinstance(label, str | None):
            raise wrong(label, place, "a label in the comment")
        if "checksum" in own:
            label = typed(node.texts[0], label, own.pop("checksum")) if node.texts else None
        for _ in node.texts[1:]:
            ink.leave_out("second label", node.line)
        graph.vertex(v, drawing_point(node.point), place, label=label, own=compact(own) if own else None)
        ids[node] = v
    return ids, shifts
