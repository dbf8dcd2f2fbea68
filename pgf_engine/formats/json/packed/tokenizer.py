"""A kernel that checks JSON text and notes where the wanted values lie, without building any of them.

It accepts only what `parse_json` does, and stops at what is merely rare: an escape in a key, deep
nesting, hundreds of keys in one object, or a number that is very long or large. The text must end in a zero
byte, so that no loop needs to mind its length. Bytes past ASCII are left for the caller to check.
"""

import numpy as np
from numpy.typing import NDArray

from pgf_engine.jit.allocation import new_floats, new_indices
from pgf_engine.jit.arrays import Indices, Ints
from pgf_engine.jit.kernels import Kernel

Bytes = NDArray[np.uint8]

QUOTE, BACKSLASH, COMMA, MINUS, PLUS, POINT, ZERO, NINE, SPACE = b'"\\,-+.09 '
LIST, OBJECT, END_OF_OBJECT, _COLON, _E, _U = b"[{}:eu"
_TRUE, _FALSE, _NULL, _ESCAPES = tuple(b"true"), tuple(b"false"), tuple(b"null"), tuple(b'"\\/bfnrt')
_LOWER_CASE = 32
_DEEPEST, _MOST_KEYS, _LONGEST_NUMBER = 64, 256, 64
_HASH = 2**53 - 1  # so that a float holds it, and the next step does not overflow


@Kernel
def scan_items(
    text: Bytes, at: int, closer: int, names: Bytes, spans: Indices, hashes: Ints
) -> tuple[int, int, bool]:
    """Scan whole items of a list or object from `at` on, at most one for each row of `spans`.

        [ {"id": "a", "x": 12}, {"x": 3} ]       names: id", x"
          ^      ^^^       ^^            ^
          at     spans[0, 0]             closer
                           spans[0, 1]

    spans[i, j] gets the start and stop of the value that item i has for names[j]; each name ends in a quote.
    One more place, after those of the names, gets the span of the whole item.
    If the items are members of an object, hashes[i] gets the hash of item i's key. Return the number of
    items, where the next one starts, and whether `closer` was reached.

    Inside an item, closers[d] is the bracket that ends depth d. keys[:held] is a stack of the key hashes of
    all open objects, to find a repeated key; those of depth d start at first_key[d]. `field` is the index of
    the name whose value is being passed, or -1.
    """
    closers, first_key = new_indices(_DEEPEST, closer), new_indices(_DEEPEST, 0)
    keys = new_floats(_MOST_KEYS, 0.0)
    count, done, depth, held, field = 0, at, 0, 0, -1
    while count < len(spans):
        at = _after_space(text, at)
        if closers[depth] == END_OF_OBJECT:
            stop, code = _after_key(text, at)
            if stop < 0 or held == _MOST_KEYS:
                break
            if depth == 0:
                hashes[count] = code
            else:
                for i in range(first_key[depth], held):
                    if keys[i] == code:
                        return count, done, False
                keys[held], held = code, held + 1
            if depth == 1:
                field = _name_at(text, at + 1, names)
            at = _after_space(text, stop)
        start = at
        if depth == 0 or (depth == 1 and field >= 0):
            spans[count, field if depth else len(names), 0] = start
        if text[start] == LIST or text[start] == OBJECT:
            at = _after_space(text, start + 1)
            if text[at] != text[start] + 2:  # that is its closer
                depth += 1
                if depth == _DEEPEST:
                    break
                closers[depth], first_key[depth] = text[start] + 2, held
                continue
            at += 1
        else:
            at = _after_scalar(text, start)
            if at < 0:
                break
        # A value has ended. Close brackets until a comma announces the next one.
        while True:
            if depth == 1 and field >= 0:
                spans[count, field, 1], field = at, -1
            at = _after_space(text, at) + 1
            sign = text[at - 1]
            if sign != COMMA and sign != closers[depth]:
                return count, done, False
            if depth == 0:
                spans[count, len(names), 1], count, done = at - 1, count + 1, at
            if sign == COMMA:
                break
            if depth == 0:
                return count, done, True
            held, depth = first_key[depth], depth - 1
    return count, done, False


def _after_space(text: Bytes, at: int) -> int:
    while text[at] <= SPACE and (text[at] == SPACE or text[at] == 10 or text[at] == 13 or text[at] == 9):
        at += 1
    return at


def _after_key(text: Bytes, at: int) -> tuple[int, int]:
    """The position after a key and its colon, or -1 if there is no plain key here, and the key's hash."""
    if text[at] != QUOTE:
        return -1, 0
    at, code = at + 1, 0
    while text[at] != QUOTE:
        if text[at] < SPACE or text[at] == BACKSLASH:
            return -1, 0
        at, code = at + 1, (257 * code + text[at]) & _HASH
    at = _after_space(text, at + 1)
    return at + 1 if text[at] == _COLON else -1, code


def _name_at(text: Bytes, at: int, names: Bytes) -> int:
    """The index in `names` of the key that starts here, or -1."""
    for name in range(len(names)):
        i = 0
        while text[at + i] == names[name, i]:
            if text[at + i] == QUOTE:
                return name
            i += 1
    return -1


def _after_scalar(text: Bytes, at: int) -> int:
    """The position after a string, number, true, false or null. Here and below, -1 means there is none."""
    if text[at] == QUOTE:
        return _after_string(text, at + 1)
    if text[at] <= NINE:
        return after_number(text, at)
    if text[at] == _FALSE[0]:
        return _after_word(text, at, _FALSE)
    return _after_word(text, at, _TRUE if text[at] == _TRUE[0] else _NULL)


def _after_word(text: Bytes, at: int, word: tuple[int, ...]) -> int:
    for letter in word:
        if text[at] != letter:
            return -1
        at += 1
    return at


def _after_string(text: Bytes, at: int) -> int:
    while text[at] != QUOTE:
        if text[at] < SPACE:
            return -1
        if text[at] == BACKSLASH:
            at += 1
            if text[at] == _U:
                for i in range(at + 1, at + 5):
                    if not (ZERO <= text[i] <= NINE or 97 <= text[i] | _LOWER_CASE <= 102):  # a to f
                        return -1
            elif text[at] not in _ESCAPES:
                return -1
        at += 1
    return at + 1


def after_number(text: Bytes, start: int) -> int:
    at = start + (text[start] == MINUS)
    at = at + 1 if text[at] == ZERO else _after_digits(text, at)
    if at >= 0 and text[at] == POINT:
        at = _after_digits(text, at + 1)
    if at >= 0 and text[at] | _LOWER_CASE == _E:
        negative = text[at + 1] == MINUS
        digits = at + 1 + (negative or text[at + 1] == PLUS)
        at = _after_digits(text, digits)
        at = at if at - digits <= 2 + negative else -1
    return at if at - start <= _LONGEST_NUMBER else -1


def _after_digits(text: Bytes, start: int) -> int:
    at = start
    while ZERO <= text[at] <= NINE:
        at += 1
    return at if at > start else -1
