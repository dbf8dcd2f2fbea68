"""Tell a file's format. Content that is unmistakable goes before the extension."""

import re

from pgf_engine.errors import ReadError
from pgf_engine.formats.common.format import Format
from pgf_engine.formats.common.source import Source
from pgf_engine.formats.common.text import head_text
from pgf_engine.formats.table import BUILT_IN, EDGE_LIST, GRAPH6, READ_PDF, READ_PNG, format_of

_SIXES = re.compile(r"[:&]?[?-~]+")
_OTHER_KINDS = {
    b"PK\x03\x04": "a ZIP archive, or a spreadsheet; unpack it, or save it as CSV",
    b"\x1f\x8b": "compressed with gzip; unpack it first",
}


def format_to_read(source: Source) -> Format:
    """The format of this input. Raise ReadError if it is in none that can be read."""
    for painted in (READ_PNG, READ_PDF):
        if source.head.startswith(painted.magic):
            return painted
    text, named = head_text(source), format_of(source.name)
    if not text.strip() and source.head_is_all:
        raise ReadError(f"{source.name}: the file is empty")
    for start, kind in _OTHER_KINDS.items():
        if source.head.startswith(start):
            raise ReadError(f"{source.name}: this is {kind}")
    by_start = (row for row in BUILT_IN if row.starts and re.match(row.starts, text))
    by_middle = (row for row in BUILT_IN if row.contains and re.search(row.contains, text))
    if row := next(by_start, None) or next(by_middle, None):
        return row
    lines = [line.strip() for line in text.splitlines()[:20] if line.strip() and not line.startswith("#")]
    if lines and _is_six(lines[0]):
        return GRAPH6
    if named and named.read and not named.magic and not (named is not EDGE_LIST and _is_table(lines)):
        return named
    if (
        "\0" not in text
        and not text.lstrip().startswith("<")
        and any(re.search(r"[\s,;|-]", s) for s in lines)
    ):
        return EDGE_LIST
    known = ", ".join(row.name for row in (*BUILT_IN, READ_PDF, READ_PNG) if row.read)
    raise ReadError(
        f"{source.name}: it starts with {text.lstrip()[:16]!r}, "
        f"and so is in none of the formats that can be read: {known}"
    )


def _is_six(line: str) -> bool:
    """Whether a line looks like graph6, sparse6 or digraph6.

    The first letter of a small graph6 line fixes its length, which few ordinary words have.
    """
    if not _SIXES.fullmatch(line):
        return False
    count = ord(line[0]) - 63
    return line[0] in ":&~" or len(line) == 1 + (count * (count - 1) // 2 + 5) // 6


def _is_table(lines: list[str]) -> bool:
    """Whether every line is two or three plain words or numbers, as in an edge list."""
    return bool(lines) and all(re.fullmatch(r"\w+(?:[ \t,;]+[\w.]+){1,2}", line) for line in lines)
