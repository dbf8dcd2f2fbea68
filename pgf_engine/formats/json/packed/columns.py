"""Convert a column of JSON values, one from each of many items, to ids, vertex numbers or coordinates.

Anything unusual raises UnsureError by way of `require`, which leaves the file to the general reader.
"""

import json

import numpy as np

from pgf_engine import limits
from pgf_engine.formats.common.values import node_id
from pgf_engine.formats.json.packed.batches import Values, require
from pgf_engine.formats.json.packed.text_arrays import UNFIT_IN_IDS, Texts
from pgf_engine.formats.json.packed.tokenizer import (
    BACKSLASH,
    COMMA,
    LIST,
    QUOTE,
    Bytes,
)
from pgf_engine.jit.allocation import new_indices, prefetch
from pgf_engine.jit.arrays import Flags, Floats, Indices
from pgf_engine.jit.kernels import Kernel

_OF_NUMBERS = b"0123456789+-.eE"
_BETWEEN_NUMBERS = b"[], \t\r\n\0"
_TO_SPACES = bytes.maketrans(_BETWEEN_NUMBERS, b" " * len(_BETWEEN_NUMBERS))
_AHEAD = 8  # how many ids to prefetch ahead
_LONGEST_SEARCH = 1_000  # in probes of the hash table; only ids made to collide come near it
_LARGEST = limits.COORDINATE / 2


def as_ids(values: Values) -> Texts:
    """Read the values as ids. Strings without escapes, and plain integers, are taken as they stand."""
    require(values.given.all())
    quoted = values.initials == QUOTE
    rows = Values(values.text, values.starts + quoted, values.stops - quoted).matrix()
    texts = _texts(rows)
    numbers = texts[~quoted]
    if BACKSLASH in rows or b"-0" in numbers or numbers.tobytes().translate(None, b"-0123456789\0"):
        ids = [node_id(value, "") for value in json.loads(b"[%s]" % b",".join(values.texts()))]
        require(not UNFIT_IN_IDS.search("".join(ids)))
        return np.array([v.encode() for v in ids], np.bytes_)
    return texts


def as_coordinates(values: Values, pairs: bool) -> Floats:
    """Read each value as a number, or with `pairs` as a list of two. numpy rounds just as Python does."""
    rows = values.matrix()
    text = rows.tobytes()
    require(values.given.all() and not text.translate(None, _OF_NUMBERS + _BETWEEN_NUMBERS))
    require(text.count(LIST) == pairs * len(rows) and ((rows == COMMA).sum(axis=1) == pairs).all())
    numbers = np.array(text.translate(_TO_SPACES).split() if pairs else _texts(rows), float)
    require((abs(numbers) < _LARGEST).all())
    return numbers.reshape(-1, 2) if pairs else numbers


def is_our_part(values: Values) -> Flags:
    """For each value, whether it is missing, or a part as we write it. Any other is the user's own."""
    if not values.given.any():
        return ~values.given
    short = Values(values.text, values.starts, np.minimum(values.stops, values.starts + len('"forest"')))
    return np.isin(_texts(short.matrix()), (b"", b'"forest"', b'"planar"'))


def _texts(rows: Bytes) -> Texts:
    """View each row of a matrix of bytes as one string."""
    return rows.view(f"S{rows.shape[1]}")[:, 0]


class IdLookup:
    """A hash table from vertex ids, which must be distinct, to their numbers. It looks up many at once.

    `work` is the size of the whole job, which decides whether the kernel is compiled.
    """

    def __init__(self, ids: Texts, work: int) -> None:
        self._width, self._look_up = ids.dtype, _look_up.sized(work)
        self._ids = self._rows(ids)
        self._slots = np.full(1 << (2 * len(ids)).bit_length(), -1, np.int32)
        require((self._look_up(self._ids, self._slots, self._ids, True) == np.arange(len(ids))).all())

    def _rows(self, ids: Texts) -> Bytes:
        require(ids.itemsize <= self._width.itemsize)
        return ids.astype(self._width, copy=False).view(np.uint8).reshape(len(ids), self._width.itemsize)

    def __getitem__(self, ids: Texts) -> Indices:
        numbers = self._look_up(self._ids, self._slots, self._rows(ids), False)
        require((numbers >= 0).all())
        return numbers


@Kernel
def _look_up(ids: Bytes, slots: Indices, wanted: Bytes, adding: bool) -> Indices:
    """Find the row in `ids` of each wanted id, by linear probing in the hash table `slots`.

    With `adding`, an id that is missing is entered under its own row. Otherwise the search stops there, and
    it and all later ones get -1.
    """
    count, width, mask = len(wanted), wanted.shape[1], len(slots) - 1
    homes, found = new_indices(count + 2 * _AHEAD, 0), new_indices(count, -1)
    for row in range(count):
        code = 0
        for i in range(width):
            code = (code + wanted[row, i]) * 0x2F0B4C47 & 0xFFFFFFFF
        homes[row] = code * len(slots) >> 32
    for row in range(count):
        _prefetch_probes(homes, row, slots, ids)
        for step in range(_LONGEST_SEARCH):
            slot = (homes[row] + step) & mask
            if adding and slots[slot] < 0:
                slots[slot] = row
            v, i = slots[slot], 0
            while v >= 0 and i < width and ids[v, i] == wanted[row, i]:
                i += 1
            if v < 0 or i == width:
                found[row] = v
                break
        if found[row] < 0:
            break
    return found


def _prefetch_probes(homes: Indices, row: int, slots: Indices, ids: Bytes) -> None:
    """Prefetch the first slots that later rows will probe, and the ids in them. `homes` has spare places."""
    prefetch(slots, homes[row + 2 * _AHEAD])
    prefetch(ids, ids.shape[1] * slots[homes[row + _AHEAD]])
