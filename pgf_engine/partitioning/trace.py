"""What a method decided at each quadrangle."""

from typing import Literal, NamedTuple

Case = Literal["1.a", "1.b", "1.c", "2"]


class Decision(NamedTuple):
    """The case of Theorem 6 that a method chose for the quadrangle of one crossing."""

    crossing: int
    corner: int
    """Which corner of the crossing's quadrangle is in x, and so is z0."""
    case: Case
    worklist: tuple[int, ...]
    """The crossings that wait at x, this one first."""


Trace = list[Decision]
