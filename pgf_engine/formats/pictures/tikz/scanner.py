"""Walk through TeX source: its words, and its groups in brackets."""

import json
import re
from bisect import bisect_right
from copy import copy

from pgf_engine.formats.common.text import LINE_END
from pgf_engine.formats.common.values import Fault, JsonObject, shown
from pgf_engine.formats.pictures.tex.reopening import checksum

_REMARK = re.compile(r"[ \t]*% pgf (\{.*)")
_COMMENT = re.compile(r"(\\.)|%.*")
_SPACE = re.compile(r"\s*")
_SIGN = re.compile(r"\\.|[{}()\];,]", re.DOTALL)
_CLOSER = {"{": "}", "[": "]", "(": ")"}

Option = tuple[str, str]


class TexScanner:
    """A cursor over TeX source, which sees comments as spaces."""

    def __init__(self, source: str) -> None:
        self._source = LINE_END.sub("\n", source)
        self._line_starts = [0, *(match.end() for match in re.finditer("\n", self._source))]
        self._text = _COMMENT.sub(lambda match: match[1] or " " * len(match[0]), self._source)
        self.at, self._end = 0, len(self._text)

    def part(self, start: int, end: int) -> "TexScanner":
        """A scanner of its own for a range of the source, with the same line numbers."""
        part = copy(self)
        part.at, part._end = start, end
        return part

    @property
    def line(self) -> int:
        return bisect_right(self._line_starts, self.at)

    @property
    def place(self) -> str:
        return f"line {self.line}"

    def peek(self) -> str:
        """The next character other than a space, or nothing at the end."""
        if spaces := _SPACE.match(self._text, self.at, self._end):
            self.at = spaces.end()
        return self._text[self.at] if self.at < self._end else ""

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Match a pattern here, after any spaces, and move past it."""
        self.peek()
        return self._passed(pattern.match(self._text, self.at, self._end))

    def find(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Search ahead for a pattern, and move past it."""
        return self._passed(pattern.search(self._text, self.at, self._end))

    def _passed(self, match: re.Match[str] | None) -> re.Match[str] | None:
        if match:
            self.at = match.end()
        return match

    def group(self, opener: str) -> str | None:
        """If the bracket `opener` comes next, move past its group and return what is inside."""
        if self.peek() != opener:
            return None
        start = self.at + 1
        self.at = self._after(_CLOSER[opener], start, f"this {opener} is never closed")
        return self._text[start : self.at - 1]

    def required(self, opener: str) -> str:
        """As `group`, but raise Fault if the bracket does not come next."""
        if (inside := self.group(opener)) is None:
            raise self.unexpected(f"{opener}…{_CLOSER[opener]}")
        return inside

    def statement(self) -> "TexScanner":
        """Move past the next semicolon, and return a scanner for the text before it."""
        start = self.at
        self.at = self._after(";", start, "the semicolon that ends this command is missing")
        return self.part(start, self.at - 1)

    def rest(self) -> str:
        """The text that is still to be read."""
        return self._text[self.at : self._end]

    def remark(self) -> str | None:
        """The JSON of our comment "% pgf {…}", if one comes next on this line."""
        match = _REMARK.match(self._source, self.at)
        return match[1] if match else None

    def unexpected(self, wanted: str) -> Fault:
        found = self._text[self.at : min(self.at + 30, self._end)].partition("\n")[0].strip()
        return Fault(self.place, f"expected {wanted}, found {excerpt(found) if found else 'nothing'}")

    def _after(self, closer: str, start: int, complaint: str) -> int:
        """The position after the first `closer` that is not nested. Raise the complaint if there is none."""
        braces = parentheses = 0
        for match in _SIGN.finditer(self._text, start, self._end):
            if match[0] == closer and not braces and not parentheses:
                return match.end()
            braces += (match[0] == "{") - (match[0] == "}")
            if closer == ")" and not braces:
                parentheses += (match[0] == "(") - (match[0] == ")")
        raise Fault(self.place, complaint)


def remark(own: JsonObject) -> str:
    """A comment that holds what TikZ has no words for, such as an id with a full stop."""
    return f" % pgf {json.dumps(own)}" if own else ""


def path_checksum(path: str) -> int:
    """A checksum of a path's text, however it is spaced."""
    return checksum("".join(path.split()))


def excerpt(source: str) -> str:
    """A piece of source as a message quotes it."""
    return shown(source).replace("\\\\", "\\")


def options_in(text: str) -> list[Option]:
    """Split "a, b={c, d}" into keys and values."""
    entries, start, braces = [], 0, 0
    for match in _SIGN.finditer(text):
        braces += (match[0] == "{") - (match[0] == "}")
        if match[0] == "," and not braces:
            entries.append(text[start : match.start()])
            start = match.end()
    options = []
    for entry in filter(None, map(str.strip, (*entries, text[start:]))):
        key, _, value = ("label", "", _in_quotes(entry)) if entry[0] == '"' else entry.partition("=")
        options.append((" ".join(key.split()).removeprefix("/tikz/"), unbraced(value)))
    return options


def _in_quotes(entry: str) -> str:
    """The library `quotes` makes a label of "text"."""
    return "above:" + entry[1:].rpartition('"')[0]


def unbraced(text: str) -> str:
    """The text without the pair of braces that encloses all of it, if there is one."""
    text, braces = text.strip(), 0
    if text.startswith("{"):
        for match in _SIGN.finditer(text):
            if not (braces := braces + (match[0] == "{") - (match[0] == "}")):
                return text[1:-1] if match.end() == len(text) else text
    return text
