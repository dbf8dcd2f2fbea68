"""Tell a file's format. Content that is unmistakable goes before the extension."""

import re

from pgf_engine.errors import ReadError
from pgf_engine.formats.row import Format
from pgf_engine.formats.source import Source
from pgf_engine.formats.table import BUILT_IN, EDGE_LIST, format_of
from pgf_engine.formats.text import head_text

_COMMENTS = r"(?:\s+|(?:#|//)[^\r\n]*+|/\*(?:[^*]|\*(?!/))*+\*/)*+"
_XML_PROLOGUE = r"(?:\s+|<\?[^>]*+>|<!--(?:[^-]|-(?!->))*+-->|<!DOCTYPE[^>\[]*+(?:\[[^\]]*+\]\s*)?>)*+"
_NAME = r"""(?:"[^"]*+"|[^\s{\[]++)"""
_SIGNS = {
    "json": r'\s*\{\s*["}]',
    "graphml": _XML_PROLOGUE + r"<(?:\w+:)?graphml\b",
    "ipe": _XML_PROLOGUE + r"<ipe(?:selection|page)?\b",
    "svg": _XML_PROLOGUE + r"<(?:\w+:)?svg\b",
    "dot": rf"(?i:{_COMMENTS}(?:strict\s+)?(?:di)?graph\b{_COMMENTS}{_NAME}?{_COMMENTS}\{{)",
    "gml": rf"(?i:{_COMMENTS}(?:(?!graph\b)\w+\s+{_NAME}{_COMMENTS})*+graph\s*\[\s)",
    "tikz": r"(?s:.*?)\\begin\s*\{tikzpicture\}",
    "graph6": r"\s*>>(?:graph6|sparse6|digraph6)<<",
    "planar_code": r">>planar_code",
}
_SIXES = re.compile(r"[:&]?[?-~]+")
_OTHER_KINDS = {
    b"\x89PNG": "a PNG picture, which holds no graph",
    b"%PDF": "a PDF document; if Ipe made it, convert it first with ipetoipe -xml",
    b"PK\x03\x04": "a ZIP archive, or a spreadsheet; unpack it, or save it as CSV",
    b"\x1f\x8b": "compressed with gzip; unpack it first",
}


def format_to_read(source: Source) -> Format:
    """Raise ReadError if there is none."""
    text, named = head_text(source), format_of(source.name)
    if not text.strip() and source.head_is_all:
        raise ReadError(f"{source.name}: the file is empty")
    for start, kind in _OTHER_KINDS.items():
        if source.head.startswith(start):
            raise ReadError(f"{source.name}: this is {kind}")
    rows = {row.name: row for row in BUILT_IN}
    for name, sign in _SIGNS.items():
        if re.match(sign, text):
            return rows[name]
    lines = [line.strip() for line in text.splitlines()[:20] if line.strip() and not line.startswith("#")]
    if lines and _is_six(lines[0]):
        return rows["graph6"]
    if named and named.read and not (named is not EDGE_LIST and _is_table(lines)):
        return named
    if (
        "\0" not in text
        and not text.lstrip().startswith("<")
        and any(re.search(r"[\s,;|-]", s) for s in lines)
    ):
        return EDGE_LIST
    known = ", ".join(row.name for row in BUILT_IN if row.read)
    raise ReadError(
        f"{source.name}: it starts with {text.lstrip()[:16]!r}, "
        f"and so is in none of the formats that can be read: {known}"
    )


def _is_six(line: str) -> bool:
    """A graph6 line has the one length that its first letter allows, which few words do."""
    if not _SIXES.fullmatch(line):
        return False
    count = ord(line[0]) - 63
    return line[0] in ":&~" or len(line) == 1 + (count * (count - 1) // 2 + 5) // 6


def _is_table(lines: list[str]) -> bool:
    return bool(lines) and all(re.fullmatch(r"\w+(?:[ \t,;]+[\w.]+){1,2}", line) for line in lines)
