"""Split DOT text into tokens, and quote and unquote its strings."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pgf_engine.formats.common.values import Fault, shown

ID, END = "id", "the end of the file"
KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_LETTER = r"[\w.\x80-\U0010ffff]"
_TOKEN = re.compile(
    r"(?:\s++|(?://|#)[^\n]*+|/\*(?:[^*]++|\*(?!/))*+\*/)*+"
    r'(?:(?P<sign>--|->|[{}\[\];,:=+])|(?P<quoted>"(?:[^"\\]++|\\.)*+")'
    rf"|(?P<word>(?:(?<!{_LETTER})-(?=[\d.]))?(?:(?!\s){_LETTER}|(?<=\d[eE])[-+](?=\d))++)"
    r"|(?P<other>/\*|.|\Z))",
    re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff]")
CODE_ESCAPE = r"u(?:00[01]|d[89a-f][0-9a-f])[0-9a-f]"
"""Our own escape, for the characters that a DOT file cannot hold."""
_LONGEST_STRING = 2000  # Graphviz refuses one of more than 16,384 bytes


class Html(str):
    """An HTML string, which DOT writes in < > and not in quotation marks."""


class Token(NamedTuple):
    """A word, string or sign of DOT, with its line."""

    kind: str
    """ID, END, or else the keyword or sign itself."""
    text: str
    line: int


def tokens(text: str) -> Iterator[Token]:
    """Split text whose lines end in line feeds into tokens, and then yield END for ever.

    A string keeps its backslashes, since each attribute has its own escapes.
    """
    position, counted_to, line = 0, 0, 1
    while match := _TOKEN.match(text, position):
        kind = match.lastgroup or ""
        word, start, position = match[kind], match.start(kind), match.end()
        line, counted_to = line + text.count("\n", counted_to, start), start
        if kind == "sign" or (kind == "word" and word.lower() in KEYWORDS):
            yield Token(word.lower(), word, line)
        elif kind == "word":
            yield Token(ID, word, line)
        elif kind == "quoted":
            yield Token(ID, re.sub(r'(\\\\)|\\(")|\\\n', r"\1\2", word[1:-1]), line)
        elif word == "<":
            position = _end_of_html(text, start, line)
            yield Token(ID, Html(text[start + 1 : position - 1]), line)
        elif word:
            unclosed = {'"': "a quotation mark is not closed", "/*": "a comment is not closed"}
            raise Fault(f"line {line}", unclosed.get(word, f"text with {shown(word)} needs quotation marks"))
        else:
            yield Token(END, "", line)


def _end_of_html(text: str, start: int, line: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    raise Fault(f"line {line}", "the < of an HTML label is not closed")


def unescaped(raw: str) -> str:
    """The text of an id, or of an attribute that is no label."""
    if "\\" not in raw or isinstance(raw, Html):
        return str(raw)
    return re.sub(rf"\\(\\|{CODE_ESCAPE})", lambda match: escaped_letter(match[1]), raw)


def escaped_letter(escape: str) -> str:
    return chr(int(escape[1:], 16)) if len(escape) > 1 else escape


def quoted(text: str) -> str:
    """Text as a DOT string. A long one is written in parts, joined by +."""
    parts = []
    for start in range(0, len(text) or 1, _LONGEST_STRING):
        part = text[start : start + _LONGEST_STRING].replace("\\", "\\\\").replace('"', '\\"')
        parts.append('"' + _UNWRITABLE.sub(lambda match: f"\\u{ord(match[0]):04x}", part) + '"')
    return " + ".join(parts)
