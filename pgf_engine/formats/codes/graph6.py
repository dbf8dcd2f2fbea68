"""nauty's graph6, sparse6 and digraph6: one graph a line, six bits a letter.

The reference is formats.txt in nauty. The codec is our own because streams hold millions of small graphs.
"""

import math
import re
from collections.abc import Iterator

from pgf_engine import limits
from pgf_engine.analysis.protocol import Analysis
from pgf_engine.drawing.model import UNPLACED, BareGraph, Drawing, Edge
from pgf_engine.drawing.numerals import Numerals
from pgf_engine.embedding.model import CrossedGraph, Pair
from pgf_engine.errors import WriteError
from pgf_engine.figure.looks import Looks
from pgf_engine.formats.common.builder import DIRECTED
from pgf_engine.formats.common.record import Record
from pgf_engine.formats.common.source import Source
from pgf_engine.formats.common.text import streamed_lines
from pgf_engine.formats.common.values import Fault, shown
from pgf_engine.wording import counted

# A letter stands for six bits: "?" is 0 and "~" is 63.
_ZERO = ord("?")
_BITS = {_ZERO + value: f"{value:06b}" for value in range(64)}
_ONES = {chr(letter): [i for i, bit in enumerate(bits) if bit == "1"] for letter, bits in _BITS.items()}
_HEADER = re.compile(r">>(?:graph6|sparse6|digraph6)<<\s*")
# The number of vertices: one letter, or three after ~, or six after ~~.
_ORDER = re.compile(r"[?-}]|~([?-}][?-~]{2})|~~([?-~]{6})")
_NOT_A_LETTER = re.compile(r"[^?-~]")
_NOT_ZERO = re.compile(r"[^?]")


def read(source: Source) -> Iterator[Record]:
    for number, line in streamed_lines(source):
        line = line.strip()
        if header := _HEADER.match(line):
            line = line[header.end() :]
        if line and not line.startswith("#"):
            try:
                yield _record(line, f"line {number}")
            except Fault as fault:
                yield Record(fault.error(source.name))


def _record(line: str, place: str) -> Record:
    count, pairs = pairs_in(line, place)
    declared = Numerals(range(count)) if count > limits.UNMENTIONED_VERTICES + 2 * len(pairs) else None
    ids = {v: str(v) for v in (sorted({v for pair in pairs for v in pair}) if declared else range(count))}
    holder = Drawing(dict.fromkeys(ids.values(), UNPLACED), [Edge(ids[u], ids[v]) for u, v in pairs])
    return Record(BareGraph(holder, declared), (DIRECTED,) if line[0] == "&" else ())


def pairs_in(line: str, place: str) -> tuple[int, list[Pair]]:
    """The order and the edges of one line. sparse6 starts with ":" and digraph6 with "&"."""
    if line[0] == ";":
        raise Fault(place, "this is incremental sparse6; convert the file first with nauty's copyg -s")
    kind = line[0] if line[0] in ":&" else ""
    if stray := _NOT_A_LETTER.search(line, len(kind)):
        raise Fault(f"{place}, column {stray.start() + 1}", f"graph6 and sparse6 have no {shown(stray[0])}")
    if not (order := _ORDER.match(line, len(kind))):
        raise Fault(place, "the line stops before its number of vertices is complete")
    count, body = int((order[1] or order[2] or order[0]).translate(_BITS), 2), line[order.end() :]
    if count > limits.VERTICES:
        raise Fault(place, f"the line claims {count:,} vertices, past the limit of {limits.VERTICES:,}")
    if kind == ":":
        pairs = list(_sparse_pairs(body, count))
    elif kind == "&":
        arcs = (divmod(bit, count) for bit in _set_bits(body, count * count, count, place))
        pairs = sorted({(min(arc), max(arc)) for arc in arcs})
    else:
        pairs = list(map(_pair_at, _set_bits(body, math.comb(count, 2), count, place)))
    return count, pairs


def _set_bits(body: str, size: int, count: int, place: str) -> list[int]:
    """The positions of the ones in an adjacency matrix of `size` bits, for a graph of `count` vertices."""
    if len(body) != (needed := (size + 5) // 6):
        raise Fault(
            place,
            f"a graph with {counted(count, 'vertex', 'vertices')} takes {counted(needed, 'more letter')}, "
            f"but the line has {len(body):,}; it may have been cut short or joined to another",
        )
    bits = [6 * letter.start() + i for letter in _NOT_ZERO.finditer(body) for i in _ONES[letter[0]]]
    if bits and bits[-1] >= size:
        raise Fault(place, "the last letter names an edge past the last vertex, so the line is damaged")
    return bits


def _pair_at(bit: int) -> Pair:
    """The edge that a bit of graph6 stands for. The matrix's upper triangle runs column by column."""
    v = (1 + math.isqrt(1 + 8 * bit)) // 2
    return bit - v * (v - 1) // 2, v


def _sparse_pairs(body: str, count: int) -> Iterator[Pair]:
    """Decode the edges of sparse6.

    Each entry is one bit, which advances the current vertex v, and a vertex u. If u > v, then v jumps to u;
    otherwise uv is an edge.
    """
    bits, width, v = body.translate(_BITS), _width(count), 0
    for start in range(0, len(bits) - width, width + 1):
        step, u = divmod(int(bits[start : start + width + 1], 2), 1 << width)
        v += step
        if u > v:
            v = u
        elif v < count:
            yield u, v


def _width(count: int) -> int:
    """The number of bits in which sparse6 writes a vertex."""
    return max(count - 1, 0).bit_length()


def write_graph6(analysis: Analysis, _: Looks) -> bytes:
    graph = analysis.graph
    count, seen = len(graph.ids), set[Pair]()
    if (size := (math.comb(count, 2) + 5) // 6) > limits.FILE_BYTES:
        raise WriteError(
            f"graph6 takes {size / 1024**3:,.1f} GiB for {count:,} vertices, "
            f"past the limit of {limits.FILE_BYTES / 1024**3:g} GiB; use sparse6"
        )
    body = bytearray(b"?") * size
    for edge, (u, v) in enumerate(_numbered_edges(graph)):
        if u == v or (u, v) in seen:
            kind = "loop" if u == v else "repeated edge"
            raise WriteError(f"graph6 cannot hold the {kind} {'–'.join(graph.ends(edge))}; sparse6 can")
        seen.add((u, v))
        letter, bit = divmod(math.comb(v, 2) + u, 6)
        body[letter] += 32 >> bit
    return b"".join((_order(count), body, b"\n"))


def write_sparse6(analysis: Analysis, _: Looks) -> bytes:
    count = len(analysis.graph.ids)
    width, last, steps = _width(count), 0, list[int]()
    for v, u in sorted((v, u) for u, v in _numbered_edges(analysis.graph)):
        steps += [u] if v == last else [1 << width | u] if v == last + 1 else [1 << width | v, u]
        last = v
    bits = "".join(f"{step:0{width + 1}b}" for step in steps)
    if count == 1 << width and last == count - 2 and -len(bits) % 6 > width:
        bits += "0"  # padding of ones alone would read as a loop at the last vertex
    return b":" + _order(count) + _letters(bits + "1" * (-len(bits) % 6)) + b"\n"


def _numbered_edges(graph: CrossedGraph) -> list[Pair]:
    """The edges as pairs of numbers, the smaller first. Ids that are 0 to n − 1 keep their numbers."""
    in_order = range(len(graph.ids))
    is_renamed = graph.ids != Numerals(in_order) and set(graph.ids) == set(map(str, in_order))
    number = list(map(int, graph.ids)) if is_renamed else in_order
    return [(min(number[u], number[v]), max(number[u], number[v])) for u, v in graph.edges]


def _order(count: int) -> bytes:
    """Encode the number of vertices."""
    if count < 63:
        return _letters(f"{count:06b}")
    return b"~" + _letters(f"{count:018b}") if count < 63 << 12 else b"~~" + _letters(f"{count:036b}")


def _letters(bits: str) -> bytes:
    return bytes(_ZERO + int(bits[start : start + 6], 2) for start in range(0, len(bits), 6))
