"""The results that depend only on a drawing's edges, their pins and which of them cross."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any

from pgf_engine.analysis.choices import ForestChoices
from pgf_engine.analysis.demands import pinned_edges
from pgf_engine.analysis.rest import SurveyOfRest
from pgf_engine.analysis.set_aside import edges_to_set_aside
from pgf_engine.drawing.problem import Problem
from pgf_engine.embedding.model import CrossedGraph
from pgf_engine.embedding.numbering import Numbering
from pgf_engine.geometry.crossings.contacts import Contact
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.partitioning.forest_keys import ForestKeys
from pgf_engine.partitioning.keeping import Outcome, kept_split
from pgf_engine.partitioning.methods import Method
from pgf_engine.partitioning.pins import PinConflict
from pgf_engine.partitioning.split import Split, split_graph


class Topology:
    """A drawing's numbered graph and its partition, each worked out when first asked for.

    Most steps of a drag keep it.
    """

    aside = frozenset[int]()

    def __init__(
        self, survey: Survey, method: Method, choices: ForestChoices, numbering: Numbering | None = None
    ) -> None:
        self.survey, self.method, self._choices, self._numbering = survey, method, choices, numbering
        self.known_good = False
        """Whether the drawing was found to have no flaw."""
        self.memo: dict[object, Any] = {}

    def recrossed(
        self, method: Method, choices: ForestChoices, dropped: set[Contact], found: set[Contact]
    ) -> "Topology":
        """The topology after the same edges lost and gained some contacts. It takes over this numbering."""
        if self._numbering:
            self._numbering.follow(dropped, found)
        return Topology(self.survey, method, choices, self._numbering)

    @property
    def numbering(self) -> Numbering:
        self._numbering = self._numbering or Numbering(self.survey.drawing, self.survey.contacts)
        return self._numbering

    @cached_property
    def graph(self) -> CrossedGraph:
        return self.numbering.graph()

    @cached_property
    def pinned(self) -> set[int]:
        edges, number = self.survey.drawing.edges, self.numbering.of_key
        pins = {int(number[key]): pin for key in self.numbering.with_pins if (pin := edges[key].pin)}
        return pinned_edges(self.graph, pins)

    def fresh(self, method: Method) -> Outcome:
        """The partition that a method gives with the pins, and with no earlier choices."""
        if method not in self.memo:
            self.memo[method] = split_graph(self.graph, method, self.pinned)
        outcome: Outcome = self.memo[method]
        return outcome

    @cached_property
    def outcome(self) -> Outcome:
        wishes = self._choices.wishes(self.numbering, self.graph, False)
        fresh = partial(self.fresh, self.method)
        return kept_split(
            self.graph, wishes, self.pinned, self.method.forbidden, fresh, self._choices.is_lossy
        )

    @cached_property
    def forest(self) -> ForestKeys:
        return ForestKeys(self.numbering, self.outcome if isinstance(self.outcome, Split) else None)

    @cached_property
    def rest(self) -> "Topology":
        aside = edges_to_set_aside(self.survey, self.numbering.loops_and_parallels)
        survey, numbering = SurveyOfRest(self.survey, aside), self.numbering.without(aside)
        rest = _TopologyOfRest(survey, self.method, self._choices, numbering)
        rest.aside, rest.known_good = aside, True
        return rest


class _TopologyOfRest(Topology):
    """The topology without the edges set aside. It always has a partition: a demand that fails is dropped."""

    @cached_property
    def outcome(self) -> Outcome:
        wishes = self._choices.wishes(self.numbering, self.graph, True)

        def attempt(method: Method, pinned: set[int]) -> Outcome:
            fresh = partial(split_graph, self.graph, method, pinned)
            return kept_split(self.graph, wishes, pinned, method.forbidden, fresh, self._choices.is_lossy)

        def is_new(edge: int) -> bool:
            return edge not in wishes.edges

        outcome = _with_most_pins(partial(attempt, self.method), self.pinned, is_new)
        if isinstance(outcome, Problem):
            return _with_most_pins(partial(attempt, Method(self.method.name)), self.pinned, is_new)
        return outcome


def _with_most_pins(
    attempt: Callable[[set[int]], Outcome], pinned: set[int], is_new: Callable[[int], bool]
) -> Outcome:
    """The outcome with a maximal set of pins that can hold together. Those that are new give way first."""
    dropped: list[int] = []
    while isinstance(outcome := attempt(pinned), PinConflict):
        dropped.append(max(outcome.edges, key=lambda edge: (is_new(edge), edge)))
        pinned = pinned - {dropped[-1]}
    for edge in dropped[:-1]:
        if isinstance(better := attempt(pinned | {edge}), Split):
            outcome, pinned = better, pinned | {edge}
    return outcome
