"""Sparse linear algebra that spares small graphs the time it takes to import scipy."""

from contextlib import AbstractContextManager
from typing import Any

import numpy as np

from pgf_engine.jit.arrays import Floats, Ints

Matrix = Any
"""A numpy array or a sparse array of scipy."""

_MOST_DENSE_ROWS = 260


def one_thread() -> AbstractContextManager[object]:
    """On systems this small, more threads only wait for each other, and they change the rounding."""
    from threadpoolctl import threadpool_limits  # type: ignore[import-untyped]

    limits: AbstractContextManager[object] = threadpool_limits(1, "blas")
    return limits


def sums(groups: Ints, values: Floats, count: int) -> Floats:
    return np.bincount(groups.ravel(), values.ravel(), count).astype(np.float64, copy=False)


def matrix(rows: Ints, columns: Ints, values: Floats, shape: tuple[int, int]) -> Matrix:
    """Entries in the same place add up."""
    if shape[0] <= _MOST_DENSE_ROWS:
        return sums(rows * shape[1] + columns, values, shape[0] * shape[1]).reshape(shape)
    from scipy.sparse import csc_array

    return csc_array((values.ravel(), (rows.ravel(), columns.ravel())), shape=shape)


def solve(system: Matrix, diagonal: Floats, right: Floats) -> Floats:
    """Solve a system that is symmetric, and positive definite once the diagonal is added to it."""
    solution: Floats
    if isinstance(system, np.ndarray):
        solution = np.linalg.solve(system + np.diag(diagonal), right).astype(np.float64)
        return solution
    from scipy.sparse import diags_array
    from scipy.sparse.linalg import splu

    whole = (system + diags_array(diagonal)).tocsc()
    solution = splu(whole, "COLAMD", diag_pivot_thresh=0, options={"SymmetricMode": True}).solve(right)
    return solution
