"""Read nodes and coordinates."""

import re
from dataclasses import replace

from pgf_engine.formats.pictures.tex.labels import from_tex
from pgf_engine.formats.pictures.tikz.coordinates import NotUnderstoodError, needs_tex
from pgf_engine.formats.pictures.tikz.options import ANNOTATION, BESIDE, ON_EDGE, ORNAMENT, RELATIVE, Options
from pgf_engine.formats.pictures.tikz.picture_ink import Kind, OwnText, PictureInk, Stop, TikzNode
from pgf_engine.formats.pictures.tikz.scanner import TexScanner, excerpt

_AT = re.compile(r"at\b")
_LABEL = re.compile(r"\s*(?:\[(?:[^\]{}]|\{[^{}]*\})*+\])?(?:[^:{}$]*+:)?(.*)", re.DOTALL)
_SHIFTED = re.compile(r"\[([^\]]*)\](.*)", re.DOTALL)
_CORNER = re.compile(r"(.*?)(\|-|-\|)(.*)")


def locate(text: str, options: Options, ink: PictureInk, line: int) -> Stop:
    """Work out the coordinate `text`, which stood in round brackets.

    It may be shifted, or a corner a |- b.
    """
    text, system, shift = " ".join(text.split()), options.system, 0j
    if shifted := _SHIFTED.fullmatch(text):
        text, shift = shifted[2].strip(), options.then(shifted[1]).system.origin - system.origin
    if corner := _CORNER.fullmatch(text):
        first, second = (
            system.from_page(_plain(corner[i].strip(), options, ink, line).point) for i in (1, 3)
        )
        x, y = (first, second) if corner[2] == "|-" else (second, first)
        return bare_point(system.to_page(complex(x.real, y.imag)) + shift, line)
    stop = _plain(text, options, ink, line)
    return bare_point(stop.point + shift, line) if shift else stop


def bare_point(point: complex, line: int) -> Stop:
    """A stop at a point where no node is named."""
    return Stop(point, TikzNode(Kind.POINT, point, line))


def _plain(text: str, options: Options, ink: PictureInk, line: int) -> Stop:
    """Work out a coordinate that is given in numbers or by a node's name."""
    if "$" in text or "\\" in text or "cs:" in text or text.startswith("intersection "):
        raise needs_tex(f"the computed coordinate {excerpt(f'({text})')}")
    if "," in text or ":" in text:
        return bare_point(options.system.origin + options.system.to_page(options.system.vector(text)), line)
    name, _, anchor = (text, "", "") if text in ink.named else text.partition(".")
    if not (node := ink.named.get(name)):
        raise NotUnderstoodError(f"no node named {excerpt(name)} comes before this")
    if node.point is None or node.beside:
        raise NotUnderstoodError(
            f"only TeX can tell where the node {excerpt(name)} of line {node.line} is; place it with at (x,y)"
        )
    ink.has_anchors |= anchor not in ("", "center") and node.kind is not Kind.BLANK
    return Stop(node.point, node)


def read_node(
    source: TexScanner, around: Options, ink: PictureInk, point: complex | None, *, has_text: bool
) -> TikzNode | OwnText | None:
    """Read a node or coordinate, decide its kind, and add it to `ink`.

    An ornament gives None.

    `point` is where the path stands, or None along an edge. `around` holds the path's options, and `has_text`
    is false for a coordinate.
    """
    line, name, at, written = source.line, "", None, list[str]()
    while True:
        if (more := source.group("[")) is not None:
            written.append(more)
        elif source.take(_AT):
            at = source.required("(")
        elif source.peek() == "(" and (has_text or not name):
            name = source.required("(")
        else:
            break
    # A node takes neither the scale nor the pen of its path.
    keys = {
        key: value for key, value in around.keys.items() if key in (ORNAMENT, ANNOTATION, "transform shape")
    }
    upright = replace(around.system, origin=0j, right=1 + 0j, up=1j)
    options = Options(upright, keys, around.styles).then(",".join(written), *["every node"] * has_text)
    text = options.keys.get("node contents", None if has_text else "")
    text = source.required("{") if text is None else text
    if options.has(ORNAMENT):
        return None
    if options.has("matrix"):
        raise needs_tex("a matrix")
    name = " ".join(options.keys.get("name", name).split())
    if "\\" in name:
        raise needs_tex(f"the name {excerpt(name)}")
    if at := at or options.keys.get("at", "").strip("() "):
        point = locate(at, around, ink, line).point
    sides = [value for key, value in options.keys.items() if key in BESIDE and value != "center"]
    if not options.keys.keys().isdisjoint(RELATIVE | ON_EDGE) or any("of" in side.split() for side in sides):
        point = None
    if point is not None:
        shift = options.system.origin
        point += around.system.to_page(shift) if options.has("transform shape") else shift
    if options.has(ANNOTATION) and has_text and point is not None:
        ink.annotations.append(own := OwnText(point, from_tex(text), line))
        if name:
            ink.named[name] = TikzNode(Kind.POINT, point, line)
        return own
    labels = (match[1] for label in options.labels if (match := _LABEL.fullmatch(label)))
    texts = list(filter(None, map(from_tex, (text, *labels))))
    if point is None or sides:
        kind = Kind.TEXT
    elif not has_text or options.has("none") or options.has("coordinate"):
        kind = Kind.BLANK
    else:
        painted = any(map(options.has, ("draw", "fill", "circle")))
        kind = Kind.VERTEX if name or painted or not text.strip() else Kind.TEXT
    ink.has_looks |= kind is Kind.VERTEX and (options.has("looks") or options.has("fill"))
    ink.add(node := TikzNode(kind, point, line, name, texts, beside=bool(sides)))
    return node
