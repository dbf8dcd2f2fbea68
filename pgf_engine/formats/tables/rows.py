"""Cut the text of an edge list into rows of cells, whichever way it is punctuated."""

import csv
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pgf_engine.formats.common.text import LINE_END
from pgf_engine.formats.common.values import Fault, shown

_QUOTED = r""""(?:[^"]|"")*+"|(?<!\w)'[^']*+'(?!\w)"""
_COMMENT = re.compile(rf"({_QUOTED})|\s(?:#|%|//)(?:\s.*|$)")
_DICTIONARY = re.compile(r"""(?<=[\s,;])\{(?:\}|['"].*)$""")
_DECIMAL_COMMA = re.compile(r"^([^\s,]++\s++[^\s,]++\s++-?\d++),(?=\d)")
_WORD = re.compile(rf"{_QUOTED}|\([^()]*+\)|\S+")
_ARROW = re.compile(r"(<->|<-+|-+>|--+|→|—|(?<=\s)[-–](?=\s))")
_DASHED = re.compile(r"([^\s\-–]++)[-–]([^\s\-–]++)")
_LITERAL = re.compile(r"(?:[\w.]++\s*+=\s*+)?(?:[\w.]++(?=\(\s*+[\[{]))?(?=[\[({])")
_LITERAL_TOKEN = re.compile(rf"""{_QUOTED}|[\[\](){{}},;]|[^\[\](){{}},;'"]+|.""")
_TUPLE_IDS = re.compile(r"\([^()]*+\)\s++\([^()]*+\)(?:\s++[^\s(].*)?")
_SPREADSHEET_ERROR = re.compile(r'"?(#N/A|#(?:REF|VALUE|NUM|NAME|DIV/0)[!?])')
_WEIGHTED_END = re.compile(r"([^\s:]++):?\s++(-?[\d.]++|\[.*\])")
_COMMENT_MARKS = ("#", "%", "//", "```")
_DELIMITERS = "\t;,|"


class Row(NamedTuple):
    """The cells of one line, or of one edge if a line has several.

    `directed` says that it was given as an arc.
    """

    line: int
    cells: list[str]
    directed: bool = False

    @property
    def place(self) -> str:
        return f"line {self.line}"


Line = tuple[int, str]


def is_number(cell: str) -> bool:
    return bool(re.fullmatch(r"[-+]?(?:\d++(?:[.,]\d*+)?|[.,]\d++)(?:[eE][-+]?\d++)?", cell))


def rows_of(text: str) -> tuple[list[Row], bool]:
    """The rows, and whether only spaces part their cells, as they do the words of prose."""
    lines = list(_lines(text))
    if lines and (declared := re.fullmatch(r'"?sep=(.?)"?[\s,;]*', lines[0][1], re.IGNORECASE)):
        return _table(lines[1:], declared[1].strip(" ") or _delimiter(lines[1:])), False
    start = _LITERAL.match(lines[0][1]) if lines else None
    if start and not (len(lines) > 1 and all(_TUPLE_IDS.fullmatch(line) for _, line in lines)):
        return list(_literal_rows([(lines[0][0], lines[0][1][start.end() :]), *lines[1:]])), False
    if _are_links(lines):
        return [row for number, line in lines for row in _link_rows(number, line)], False
    delimiter = _delimiter(lines)
    return _table(lines, delimiter), not delimiter


def _lines(text: str) -> Iterator[Line]:
    """The lines with their numbers, without comments and empty rows."""
    for number, line in enumerate(LINE_END.split(text), 1):
        if error := _SPREADSHEET_ERROR.match(line):
            raise Fault(f"line {number}", f"{error[1]} is a spreadsheet's error, where an id should be")
        if line.strip().strip('",;\t ') and not line.lstrip().lstrip('"').startswith(_COMMENT_MARKS):
            yield number, _COMMENT.sub(r"\1", line).lstrip(" ").rstrip()


def _unquoted(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1].replace('""', '"') if cell[:1] in "\"'" and re.fullmatch(_QUOTED, cell) else cell


def _punctuation(line: str) -> str:
    """The line without the punctuation that belongs to its cells."""
    bare = re.sub(rf"{_QUOTED}|\([^()]*+\)", "x", _DICTIONARY.sub("", line))
    return _DECIMAL_COMMA.sub(r"\1", bare).strip(_DELIMITERS + " ")


def _delimiter(lines: Sequence[Line]) -> str:
    """The first of tab, semicolon, comma and bar that at least half the lines hold, or "" for spaces."""
    parted = [bare for _, line in lines[:1000] if re.search(r"[\s;,|]", bare := _punctuation(line))]
    sample = parted[1:] or parted  # the first may be a title
    return next((mark for mark in _DELIMITERS if 2 * sum(mark in s for s in sample) >= len(sample) > 0), "")


def _table(lines: Sequence[Line], delimiter: str) -> list[Row]:
    """Split lines into cells at the delimiter, and drop the empty columns on the left."""
    rows = []
    for number, line in lines:
        attributes = _DICTIONARY.search(line)  # as networkx writes them
        cells = _cells(line[: attributes.start()] if attributes else line, delimiter, number)
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(number, [*cells, attributes[0]] if attributes else cells))
    margin = min((next(i for i, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    return [Row(row.line, row.cells[margin:]) for row in rows] if margin else rows


def _cells(line: str, delimiter: str, number: int) -> list[str]:
    if line.count('"') % 2:
        raise Fault(f"line {number}", "a quotation mark is not closed on its line")
    if not delimiter:
        words = _WORD.findall(line.rstrip(",; "))
        comment = next((i for i, word in enumerate(words) if i > 1 and word[0] == "#"), None)
        return list(map(_unquoted, words[:comment]))
    try:
        return list(map(_unquoted, next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])))
    except csv.Error as error:
        raise Fault(f"line {number}", "a cell is too long to be the id of a vertex") from error


def _are_links(lines: Sequence[Line]) -> bool:
    """Whether the edges are written as a -- b or a-b, and not in columns."""
    bare = [_punctuation(line) for _, line in lines[:1000]]
    items = [re.split(r"[\s,;]+", line) for line in bare]
    dashed = [len(row) for row in items if all(map(_DASHED.fullmatch, row))]
    arrows = sum(all(map(_ARROW.search, re.split("[,;\t]", line))) for line in bare)
    # Two dashed words on each line are two columns, as in "New-York Los-Angeles".
    linked = arrows + (0 if set(dashed) == {2} and len(lines) > 1 else len(dashed))
    return linked > 0 and 2 * linked >= sum(len(row) > 1 for row in items)


def _link_rows(number: int, line: str) -> Iterator[Row]:
    """A row for each edge on a line such as "a -- b -- c, d-e"."""
    for _, item in _items([(number, line)]):
        parts = [item] if re.fullmatch(_QUOTED, item) else _ARROW.split(item)
        if len(parts) > 1:
            weighted = " " not in parts[0].strip() and _WEIGHTED_END.fullmatch(parts[-1].strip())
            parts[-1], *weight = weighted.groups() if weighted else parts[-1:]
            for u, arrow, v in zip(parts[0::2], parts[1::2], parts[2::2]):
                yield Row(
                    number, [_unquoted(u), _unquoted(v), *weight], ("<" in arrow) != (arrow[-1] in ">→")
                )
        elif all(pairs := [_DASHED.fullmatch(word) for word in item.split()]):
            yield from (Row(number, list(map(_unquoted, pair.groups()))) for pair in pairs if pair)
        elif re.match(r"[^\s\"']+[-–]", item):
            raise Fault(f"line {number}", f"{shown(item)} is not one clear edge; write each as a -- b")
        else:
            yield Row(number, [_unquoted(item)])


def _items(lines: Sequence[Line]) -> list[Line]:
    """Cut text into items, at commas and semicolons outside brackets and quotes.

    An item also ends with its outermost bracket. Each comes with the line on which it starts.
    """
    items, parts, opened, first = list[Line](), list[str](), list[int](), 0
    for number, line in lines:
        for token in (*_LITERAL_TOKEN.findall(line), " " if len(lines) > 1 else ""):
            if token in ("[", "(", "{"):
                opened.append(number)
            elif (closes := token in ("]", ")", "}")) and not opened:
                raise Fault(f"line {number}", f"the bracket {token} closes nothing")
            elif closes:
                opened.pop()
            parting = not opened and token in (",", ";")
            if not parting and (parts or token.strip()):
                first = first if parts else number
                parts.append(token)
            if parts and (parting or (not opened and token in ("]", ")", "}"))):
                items.append((first, "".join(parts).strip()))
                parts = []
    if opened:
        raise Fault(f"line {opened[-1]}", "a bracket is not closed; the list may have been cut short")
    return [*items, (first, "".join(parts).strip())] if parts else items


def _literal_rows(lines: list[Line]) -> Iterator[Row]:
    """The rows of a list of pairs, as Python, Sage or Mathematica prints it."""
    items = _items(lines)
    for brackets in ("(", "[{"):  # EdgeView([…])
        if len(items) == 1 and items[0][1][0] in brackets:
            inner = [(lines[0][0], lines[0][1].lstrip()[1:]), *lines[1:]]
            inner[-1] = inner[-1][0], inner[-1][1].rstrip(",; ")[:-1]
            if any(item[0] in "[({" or item[-1] in "])}" or "-" in item[1:] for _, item in _items(inner)):
                lines = [line for line in inner if line[1].strip()]
                items = _items(lines)
    for number, item in items:
        if item[0] in "[({":
            cells = _items([(number, item[1:-1])])
            words = cells[0][1].split() if len(cells) == 1 else [cell for _, cell in cells]
            yield from [Row(number, list(map(_unquoted, words)))] if words else []
        elif ":" in item:
            yield Row(number, [item.partition(":")[0] + ":"])
        else:
            yield from _link_rows(number, item)
