"""The kinds of split, and the result that each gives."""

from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np

from pgf_engine.jit.arrays import Indices
from pgf_engine.optional import has_solver
from pgf_engine.wording import counted


class Kind(Enum):
    """A way to split the edges of a drawing. Its value is its name in `pgf split` and in the API."""

    LOW_DEGREE = "low-degree"
    LOW_DEGREE_FOREST = "low-degree-forest"
    LAYERS = "layers"
    ONE_PLANAR_AND_FORESTS = "1-planar-and-forests"

    @property
    def is_by_degree(self) -> bool:
        """Whether it takes one edge of each crossing, and so needs a 1-planar drawing."""
        return self in (Kind.LOW_DEGREE, Kind.LOW_DEGREE_FOREST)

    def measure(self, value: int) -> str:
        """A value in words."""
        if self.is_by_degree:
            return f"largest degree {value:,}"
        return counted(value, "layer" if self is Kind.LAYERS else "forest")

    def progress(self, value: int, lower_bound: int) -> str:
        return f"{self.measure(value)} so far, and at least {lower_bound:,}"

    @property
    def aim(self) -> str:
        """What the split is, in a few words."""
        return {
            Kind.LOW_DEGREE: "One edge of each crossing",
            Kind.LOW_DEGREE_FOREST: "A forest with one edge of each crossing",
            Kind.LAYERS: "No crossing inside a layer",
            Kind.ONE_PLANAR_AND_FORESTS: "A 1-plane graph and plane forests",
        }[self]

    def part_name(self, part: int) -> str:
        if self is Kind.LAYERS:
            return f"Layer {part + 1}"
        if self is Kind.ONE_PLANAR_AND_FORESTS:
            return f"Forest {part}" if part else "1-plane part"
        return "Planar part" if not part else "Low-degree part" if self is Kind.LOW_DEGREE else "Forest"


@dataclass(frozen=True, eq=False)
class EdgeSplit:
    """The best split that a search found, and how good any split could be."""

    kind: Kind
    part_of: Indices
    """The part of each edge, from 0."""
    value: int
    lower_bound: int
    """No split has a smaller value. That is proved."""
    seconds: float
    """The time that the search was allowed."""

    @property
    def is_least(self) -> bool:
        return self.value == self.lower_bound

    @cached_property
    def parts(self) -> list[Indices]:
        """The edges of each part, by number."""
        count = 2 if self.kind.is_by_degree else self.value + (self.kind is not Kind.LAYERS)
        order = np.argsort(self.part_of, kind="stable").astype(np.int32)
        return np.split(order, np.bincount(self.part_of, minlength=count).cumsum()[:-1])

    @property
    def verdict(self) -> str:
        """The value in words, with what is proved of it."""
        least = "least" if self.kind.is_by_degree else "fewest"
        proved = f"the {least} possible" + ("" if self.is_least else f" is {self._range}")
        return f"{self.kind.measure(self.value)}{', ' if self.is_least else '; '}{proved}"

    @property
    def caveat(self) -> str:
        """Why the value is not known to be the least, if it is not."""
        if self.is_least:
            return ""
        cause = "The time ran out" if has_solver() else "python-sat is not installed, so there was no search"
        return f"{cause}. The value is the best found, and may not be the least"

    @property
    def _range(self) -> str:
        low, high = self.lower_bound, self.value
        return f"{low:,} or {high:,}" if high == low + 1 else f"from {low:,} to {high:,}"
