"""The functions that kernels may call to make arrays, and to prefetch from them.

Each `new_...` makes an array of `count` copies of `value`. These are the interpreted forms, which return
memoryviews; `compiler` has the compiled ones.
"""

import numpy as np

from pgf_engine.jit.arrays import Flags, Floats, Indices


def new_indices(count: int, value: int) -> Indices:
    return np.full(count, value, np.int32).data  # type: ignore[return-value]


def new_naturals(count: int, value: int) -> Indices:
    """Make an array of unsigned indices, which spares compiled code its test for a negative index."""
    return np.full(count, value, np.uint32).data  # type: ignore[return-value]


def new_floats(count: int, value: float) -> Floats:
    return np.full(count, value, np.float64).data  # type: ignore[return-value]


def new_flags(count: int, value: bool) -> Flags:
    return np.full(count, value, np.bool_).data  # type: ignore[return-value]


def prefetch(array: object, index: int) -> None:
    """Ask the processor to start loading an item that will soon be read. Interpreted, this does nothing.

    On a large graph with shuffled ids, waiting for memory is most of a kernel's time. This hint never changes
    a result, so a reader of an algorithm can skip its `_prefetch_...` helpers. The index counts as in a flat
    array, and may be out of range.
    """


def with_room(indices: Indices, count: int) -> Indices:
    """Return the array itself if it has at least `count` places, and otherwise a longer copy."""
    if count <= len(indices):
        return indices
    longer = new_indices(2 * count, 0)
    for i in range(len(indices)):
        longer[i] = indices[i]
    return longer


def with_float_room(floats: Floats, count: int) -> Floats:
    """As `with_room`, for floats."""
    if count <= len(floats):
        return floats
    longer = new_floats(2 * count, 0.0)
    for i in range(len(floats)):
        longer[i] = floats[i]
    return longer
