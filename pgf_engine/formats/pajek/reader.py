"""Pajek's networks, alone or in a project file.

networkx's reader does not serve: it merges vertices with the same label, drops coordinates that no shape
follows, and misreads *Edges after *Arcs, and lists of neighbours.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from pgf_engine import limits
from pgf_engine.formats.common.builder import number_in
from pgf_engine.formats.common.record import Record
from pgf_engine.formats.common.shown_looks import ShownLine, width_in
from pgf_engine.formats.common.source import Source
from pgf_engine.formats.common.text import LINE_END, decode
from pgf_engine.formats.common.values import Fault, JsonObject, shown, wrong
from pgf_engine.formats.diagram.model import Diagram, Link, Node
from pgf_engine.formats.diagram.to_drawing import assemble
from pgf_engine.formats.pajek.colours import pajek_colour
from pgf_engine.wording import counted

_WORD = re.compile(r'"(?:\\"(?=[^"]*+")|[^"])*+"|\S+')
_NUMBER = re.compile(r"[-+]?[.,]?[0-9]")
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
_DASHES = {"dots": "dotted", "dashes": "dashed", "dashed": "dashed"}
_CURVE = ("a1", "k1", "a2", "k2")
_LINES = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_OTHER_DATA = ("partition", "vector", "permutation", "cluster", "hierarchy")
# A number alone declares vertices, so a short file could ask for millions.


@dataclass
class _Section:
    """A line that starts with a star, and the lines under it. Each has its place and its words."""

    name: str
    place: str
    arguments: list[str]
    rows: list[tuple[str, list[str]]] = field(default_factory=list)


def read(source: Source) -> Iterator[Record]:
    text, notes = decode(source)
    networks, others = _networks(_parts(text))
    allowance = limits.UNMENTIONED_VERTICES + len(text)
    for parts in networks:
        try:
            network = _Network(Diagram(parts[0].place, notes=list(notes)), allowance)
            network.diagram.left_out.update(others)
            try:
                for part in parts:
                    network.add(part)
            finally:
                allowance -= len(network.diagram.nodes)
            yield assemble(network.diagram)
        except Fault as fault:
            yield Record(fault.error(source.name))
        others = []


def _parts(text: str) -> list[_Section]:
    parts: list[_Section] = []
    for number, line in enumerate(map(str.strip, LINE_END.split(text)), 1):
        place = f"line {number}"
        if not line or line.startswith(("%", "#")):
            continue
        words = _WORD.findall(line.removeprefix("*"))
        if not line.startswith("*network") and any(w[0] == '"' and not w[1:].endswith('"') for w in words):
            raise Fault(place, "a quotation mark here is never closed")
        words = [word[1:-1].replace('\\"', '"') if word[0] == '"' else word for word in words]
        if line[0] == "*":
            parts.append(_Section(words[0].lower() if words else "", place, words[1:]))
        elif parts:
            parts[-1].rows.append((place, words))
        else:
            raise wrong(line, place, "*Vertices or *Network")
    return parts


def _networks(parts: list[_Section]) -> tuple[list[list[_Section]], list[str]]:
    """The parts of each network, and the kinds of the other data in the file, which have *Vertices too."""
    networks, others, previous, is_other = list[list[_Section]](), list[str](), "", False
    for part in parts:
        if part.name in _OTHER_DATA:
            others.append(part.name)
            is_other = True
        elif part.name == "network" or (
            part.name == "vertices" and previous not in ("network", *_OTHER_DATA)
        ):
            networks.append([part])
            is_other = False
        elif part.name not in ("vertices", *_LINES):
            raise Fault(part.place, f"{shown('*' + part.name)} is no part of a Pajek network")
        elif not networks or (is_other and part.name != "vertices"):
            if part.name != "vertices":
                raise Fault(part.place, f"*Vertices must come before *{part.name.title()}")
        elif not is_other:
            networks[-1].append(part)
        previous = part.name
    return networks, others


class _Network:
    """Fills a diagram with the parts of one network."""

    def __init__(self, diagram: Diagram, most_vertices: int) -> None:
        self.diagram, self._most_vertices = diagram, min(most_vertices, limits.VERTICES)
        self._first = 1
        self._first_mode = 0
        """In a two-mode network, how many vertices are of the first kind."""

    def add(self, part: _Section) -> None:
        directed = part.name.startswith("arcs")
        if part.name == "network":
            self.diagram.data |= {"name": " ".join(part.arguments)} if part.arguments else {}
            if part.rows:
                raise wrong(" ".join(part.rows[0][1]), part.rows[0][0], "*Vertices")
        elif part.name == "vertices":
            self._vertices(part)
        elif part.name == "matrix":
            self._matrix(part)
        elif part.name.endswith("list"):
            for place, (first, *others) in part.rows:
                for other in others:
                    self._link(first, other.removeprefix("-"), place, directed)
        else:
            for place, words in part.rows:
                self._line(words, place, directed)

    def _vertices(self, part: _Section) -> None:
        count = _whole(next(iter(part.arguments), None), part.place, "the number of vertices")
        if count > self._most_vertices:
            raise Fault(part.place, f"{count:,} vertices are too many for a file of this size")
        if part.arguments[1:] and part.arguments[1].isdigit():
            self._first_mode = _whole(part.arguments[1], part.place, "a number of vertices")
        self._first = 0 if any(words[0] == "0" for _, words in part.rows) else 1
        nodes = self.diagram.nodes = [Node(str(self._first + i), part.place) for i in range(count)]
        for place, (number, *words) in part.rows:
            node = self._node(number, place)
            if node.place != part.place:
                raise Fault(place, f"vertex {node.id} is already described in {node.place}")
            node.place = place
            self._describe(node, words)
        if 0 < len(part.rows) < count and not any(node.centre for node in nodes):
            self.diagram.notes.append(
                f"The file declares {count:,} vertices, and describes {len(part.rows):,}"
            )
        if len(nodes) > 1 and len({node.centre for node in nodes}) == 1:  # networkx's way to give no layout
            for node in nodes:
                node.centre = None
        self.diagram.keep_names_if_distinct()

    def _describe(self, node: Node, words: list[str]) -> None:
        node.name = node.label = words[0] if words else None
        rest = words[1:]
        count = next((i for i, word in enumerate(rest[:3]) if not _NUMBER.match(word)), len(rest[:3]))
        if count == 1:
            raise Fault(
                node.place, "this vertex has an x but no y; a label with spaces needs quotation marks"
            )
        if count:
            x, y, *z = (number_in(word, node.place) for word in rest[:count])
            node.centre, rest = (x, y), rest[count:]
            self.diagram.left_out["z coordinate"] += z not in ([], [0.0], [0.5])
        if rest and rest[0].lower() in _SHAPES:
            node.shape = rest.pop(0)
        node.data = self._options(rest, node.place)
        node.colour, node.border = (pajek_colour(node.data.pop(name, None)) for name in ("ic", "bc"))

    def _line(self, words: list[str], place: str, directed: bool) -> None:
        if len(words) < 2:
            raise wrong(words[0], place, "the numbers of two vertices")
        link, rest = self._link(words[0], words[1], place, directed), words[2:]
        if rest and _NUMBER.match(rest[0]):
            link.data["weight"] = number_in(rest.pop(0), place)
        options = self._options(rest, place)
        link.label, dash = options.pop("l", None), _DASHES.get(options.pop("p", "").lower())
        link.line = ShownLine(pajek_colour(options.pop("c", None)), width_in(options.pop("w", None)), dash)
        self.diagram.left_out["edge curve"] += any(width_in(options.get(name)) for name in _CURVE)
        link.data |= options

    def _options(self, words: list[str], place: str) -> JsonObject:
        """The names and values that end a line."""
        if spans := [i for i, word in enumerate(words) if word.startswith("[") and i % 2 == 0]:
            self.diagram.left_out["time span"] += 1
            words = words[: spans[0]]
        if len(words) % 2:
            raise Fault(place, f"{shown(words[-1])} has no value; a label with spaces needs quotation marks")
        if number := next(filter(_NUMBER.match, words[::2]), None):
            raise wrong(number, place, "the name of an option")
        return dict(zip(words[::2], words[1::2]))

    def _matrix(self, part: _Section) -> None:
        """Add an arc for each entry that is not 0, or an edge for two that mirror each other."""
        nodes, split = self.diagram.nodes, self._first_mode
        rows, columns = (nodes[:split], nodes[split:]) if split else (nodes, nodes)
        entries = [(place, number_in(word, place)) for place, words in part.rows for word in words]
        if len(entries) != len(rows) * len(columns):
            found = counted(len(entries), "number")
            raise Fault(part.place, f"the matrix must be {len(rows):,} by {len(columns):,}, but has {found}")
        for index, (place, weight) in enumerate(entries):
            i, j = divmod(index, len(columns))
            is_mirrored = not split and entries[j * len(columns) + i][1] == weight
            if weight and not (is_mirrored and j < i):
                link = self._link(rows[i].id, columns[j].id, place, not (split or is_mirrored))
                link.data |= {} if weight == 1 else {"weight": weight}

    def _link(self, source: str, target: str, place: str, directed: bool) -> Link:
        link = Link(self._node(source, place).id, self._node(target, place).id, place, directed=directed)
        self.diagram.links.append(link)
        return link

    def _node(self, word: str, place: str) -> Node:
        nodes, index = self.diagram.nodes, _whole(word, place, "the number of a vertex") - self._first
        if not 0 <= index < len(nodes):
            raise Fault(place, f"there is no vertex {word}: *Vertices declares {len(nodes):,}")
        return nodes[index]


def _whole(word: str | None, place: str, expected: str) -> int:
    if word is None or not re.fullmatch("[0-9]{1,18}", word):
        raise wrong(word, place, expected)
    return int(word)
