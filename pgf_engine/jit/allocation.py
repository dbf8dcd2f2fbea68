"""What kernels use besides indexing. These are the interpreted forms; `compiling` has the others."""

import numpy as np

from pgf_engine.jit.arrays import Flags, Floats, Indices


def new_indices(count: int, value: int) -> Indices:
    return np.full(count, value, np.int32).data  # type: ignore[return-value]


def new_naturals(count: int, value: int) -> Indices:
    """Unsigned, which spares the compiled code its test for a negative index."""
    return np.full(count, value, np.uint32).data  # type: ignore[return-value]


def new_floats(count: int, value: float) -> Floats:
    return np.full(count, value, np.float64).data  # type: ignore[return-value]


def new_flags(count: int, value: bool) -> Flags:
    return np.full(count, value, np.bool_).data  # type: ignore[return-value]


def prefetch(array: object, index: int) -> None:
    """A hint that this item, counted as in a flat array, will soon be read. It may be out of range."""


def with_room(indices: Indices, count: int) -> Indices:
    """The array itself if it has so many places, and else a longer copy."""
    if count <= len(indices):
        return indices
    longer = new_indices(2 * count, 0)
    for i in range(len(indices)):
        longer[i] = indices[i]
    return longer
