"""Round the corners of polylines that do not cross, so that they still do not."""

import numpy as np

from pgf_engine.jit.arrays import Flags
from pgf_engine.layout.component import Points, cross

_ROUNDS, _TRIES = 3, 8


def rounded(lines: Points) -> Points:
    """Cut the corners of each row's polyline, as Chaikin does. Those that then cross are cut less."""
    shares = np.full((len(lines), 1), 0.25)
    for _ in range(_TRIES):
        curves = lines
        for _ in range(_ROUNDS):
            cut = shares * np.diff(curves)
            points = np.stack([curves[:, :-1] + cut, curves[:, 1:] - cut], axis=2).reshape(len(lines), -1)
            curves = np.hstack([lines[:, :1], points[:, 1:-1], lines[:, -1:]])
        if not (guilty := _crossed(curves)).any():
            break
        shares[guilty] /= 2
    return curves


def _crossed(curves: Points) -> Flags:
    """For each polyline, whether one of its segments properly crosses any segment."""
    starts, ends = curves[:, :-1].ravel(), curves[:, 1:].ravel()
    crossed = np.zeros(len(curves), bool)
    for row, curve in enumerate(curves):
        near = np.ones(len(starts), bool)
        for axis in (np.real, np.imag):
            near &= np.maximum(axis(starts), axis(ends)) >= axis(curve).min()
            near &= np.minimum(axis(starts), axis(ends)) <= axis(curve).max()
        a, b, c, d = curve[:-1, None], curve[1:, None], starts[near], ends[near]
        # The margin keeps rounding errors from making segments with a common end cross.
        parts_cd = cross(b - a, c - a) * cross(b - a, d - a) < -1e-18
        crossed[row] = (parts_cd & (cross(d - c, a - c) * cross(d - c, b - c) < -1e-18)).any()
    return crossed
