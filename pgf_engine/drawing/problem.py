"""Why something is not a good 1-planar drawing or embedding."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, field

from pgf_engine.drawing.route import Point
from pgf_engine.errors import PGFError
from pgf_engine.wording import counted

CROSSED_TWICE = "crossed-twice"
NOT_A_SIMPLE_GRAPH = ("loop", "parallel-edges", "not-an-embedding")
"""The kinds of problem that no other drawing would mend."""


@dataclass(frozen=True, slots=True)
class Problem:
    """One fault: its kind, the reason in plain words, and where it is."""

    kind: str
    message: str
    edges: tuple[tuple[str, str], ...] = ()
    vertices: tuple[str, ...] = ()
    points: tuple[Point, ...] = ()
    _keys: tuple[int, ...] = field(default=(), repr=False)


def concerns(problem: Problem, ids: Container[str], keys: Container[int]) -> bool:
    """Whether one of these vertices or edges takes part in a problem."""
    return any(v in ids for v in problem.vertices) or any(key in keys for key in edge_keys(problem))


def edge_keys(problem: Problem) -> tuple[int, ...]:
    """The drawing's keys for `problem.edges`. They tell parallel edges apart, and are not public."""
    return problem._keys


class InvalidError(PGFError):
    """The input was read, but it is not a good 1-planar drawing or embedding."""

    def __init__(self, problems: Sequence[Problem]) -> None:
        super().__init__(list(problems))
        self.problems = list(problems)

    def __str__(self) -> str:
        others = len(self.problems) - 1
        return self.problems[0].message + (f" (and {counted(others, 'more problem')})" if others else "")
