"""The analysis of a drawing, which follows each edit and works out again only what the edit changed."""

import copy
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Set
from contextlib import contextmanager
from itertools import islice
from typing import Any

from pgf_engine import limits
from pgf_engine.analysis.choices import AFRESH, ForestChoices, marked
from pgf_engine.analysis.demands import conflicting_pins, placed_pair
from pgf_engine.analysis.protocol import Analysis
from pgf_engine.analysis.topology import Topology
from pgf_engine.drawing.model import Change, Drawing, Edge
from pgf_engine.drawing.problem import Problem
from pgf_engine.drawing.two_graphs import is_simultaneous
from pgf_engine.embedding.from_drawing import embedding_of
from pgf_engine.embedding.model import CrossedGraph, Embedding
from pgf_engine.embedding.numbering import Numbering
from pgf_engine.geometry.crossings.contacts import Contact, Meeting
from pgf_engine.geometry.crossings.diagnosis import diagnose
from pgf_engine.geometry.crossings.survey import Progress, Survey, most_contacts
from pgf_engine.partitioning.forest_keys import ForestKeys
from pgf_engine.partitioning.methods import DEFAULT_METHOD, FORBIDDING_METHOD, Method
from pgf_engine.partitioning.split import Split
from pgf_engine.wording import counted

_LEFT_OUT = {
    "conflicting-pins": "Ignoring a pin that conflicts",
    "forbidden-pair": "Ignoring the forbidden pair",
}


class DrawingAnalysis(Analysis):
    """A drawing with its crossings, problems, embedding and partition, each worked out when first asked for.

    Change the drawing only through `apply`, so that no result outlives the state that it came from.
    """

    has_coordinates = True

    def __init__(
        self, drawing: Drawing, method: Method | None = None, progress: Progress | None = None
    ) -> None:
        """Without a method, the one saved with the drawing is used."""
        self.drawing = drawing
        self.survey = Survey(drawing, progress)
        self._chosen = method
        self.choices = AFRESH if method and method.afresh else ForestChoices.saved_in(drawing)
        """The forest that the next partition starts from. The marks on the edges count only here."""
        self._topology = Topology(self.survey, self.method, self.choices)
        self.is_edited = False
        self._kept_for: Topology | None = None
        self._as_opened: ForestChoices | None = None
        self._whole: DrawingAnalysis | None = None
        self._rest: DrawingAnalysis | None = None
        self._flaws: list[Problem] | None = None
        self._embedding: Embedding | None = None

    @property
    def shown(self) -> "DrawingAnalysis":
        """The analysis whose partition, rotation system and faces are shown, until the next change.

        While a drawing that is being edited has problems, that is the analysis of its rest, which has none.
        """
        if not self.is_edited or self.split or self.truncated or is_simultaneous(self.drawing):
            return self
        if not self._rest:
            self._rest = rest = copy.copy(self)
            rest._whole, rest._topology, rest._flaws, rest._embedding = self, self._topology.rest, [], None
            rest.survey = rest._topology.survey
        return self._rest

    @property
    def whole(self) -> "DrawingAnalysis":
        """The analysis that this one is the rest of, or else itself."""
        return self._whole or self

    @property
    def aside(self) -> frozenset[int]:
        """The keys of the edges that this analysis leaves out."""
        return self._topology.aside

    @property
    def caveat(self) -> str:
        """What this analysis leaves out, in words. It is empty for that of a whole drawing."""
        if self.aside:
            return f"Without the {counted(len(self.aside), 'edge')} set aside".replace(" 1 ", " ")
        if not self._whole:
            return ""
        kind = self._whole.problems[0].kind
        return _LEFT_OUT.get(kind, "Ignoring that vertices coincide")

    def start_editing(self) -> None:
        """From now on set flawed edges aside, and keep the present colours through changes."""
        self.is_edited, self._rest, was_fresh = True, None, not len(self.choices.shown)
        self.keep_choices()
        self._as_opened = self.choices if was_fresh else None

    def keep_choices(self) -> ForestChoices:
        """Make the partition that is shown the one that later changes start from, and return its choices."""
        if self._kept_for is not self._topology:
            self._kept_for, shown = self._topology, self.shown
            if shown.split:
                self.choices = self.choices.after(shown.numbering, shown.split, shown is not self)
        return self.choices

    def choose(self, choices: ForestChoices) -> None:
        """Partition again, starting from these choices."""
        if choices is not self.choices:
            self.choices, self._rest = choices, None
            self._topology = self._topology.recrossed(self.method, choices, set(), set())

    def to_save(self, whole: bool = True) -> "DrawingAnalysis":
        twin = copy.copy(self)
        twin.drawing, twin._rest = marked(self.drawing, self._keys_to_mark(whole)), None
        return self if twin.drawing is self.drawing else twin

    def snapshot(self) -> Callable[[], Drawing]:
        """Copy the drawing quickly, and return a function that gives the copy with its colours marked."""
        drawing, keys = self.drawing.copy(), self._remembered()
        return lambda: marked(drawing, set(keys))

    def _remembered(self) -> list[int]:
        """The keys of the forest that is shown, and of the edges that will return to it after a mend."""
        if not (shown := self.shown).split:
            return self.choices.dormant()
        crossed = shown.numbering.key_array[shown.graph.crossing_array]
        return [*shown.forest, *(self.choices.dormant(crossed) if shown is not self else ())]

    def _keys_to_mark(self, whole: bool) -> set[int]:
        """The edges that a file must mark: none if the editor and `pgf` would find the same forest anyway."""
        if self.is_edited and not whole:
            return set(self._remembered())
        if self.choices is self._as_opened or not len(self.choices.settled):
            return set()
        keys, shown = self.drawing.edges.keys() & self._remembered(), self.shown

        def gives_them(method: Method) -> bool:
            fresh = shown._topology.fresh(method)
            return isinstance(fresh, Split) and keys == set(ForestKeys(shown.numbering, fresh))

        return set() if shown.split and gives_them(Method()) and gives_them(self.method) else keys

    @property
    def attributes(self) -> Drawing:
        return self.drawing

    @property
    def method(self) -> Method:
        style = self.drawing.style
        holds = style.method == FORBIDDING_METHOD and all(
            v in self.drawing.vertices for v in style.forbidden or ()
        )
        return self._chosen or Method(style.method or DEFAULT_METHOD, style.forbidden if holds else None)

    @property
    def memo(self) -> dict[object, Any]:
        return self._topology.memo

    def apply(self, change: Change) -> Change:
        """Make the change and return the one that undoes it."""
        undo, was_truncated = self.drawing.apply(change), self.survey.truncated
        dropped, found = self.survey.update(undo)
        if self._restructured(undo) or (dropped and was_truncated) or (found and self.survey.truncated):
            self._topology = Topology(self.survey, self.method, self.choices)
        elif self.method != self._topology.method or _kinds(dropped) != _kinds(found):
            self._topology = self._topology.recrossed(self.method, self.choices, dropped, found)
        self._flaws = self._embedding = self._rest = None
        return undo

    @contextmanager
    def trying(self, change: Change) -> Iterator[None]:
        """Look at the drawing as it would be after a change."""
        kept = self._topology, self._flaws, self._embedding, self._rest
        next_key, was_truncated = self.drawing.next_key, self.survey.truncated
        undo = self.apply(change)
        try:
            yield
        finally:
            self.apply(undo)
            self.drawing.next_key = next_key
            if not (was_truncated or self.survey.truncated):  # else it may have listed other contacts
                self._topology, self._flaws, self._embedding, self._rest = kept

    def _restructured(self, undo: Change) -> bool:
        """Whether the change just made added or removed a vertex or an edge, or changed a pin."""

        def links(edge: Edge | None) -> object:
            return edge and (edge.ends, edge.pin)

        return any((old is None) == (v in self.drawing.vertices) for v, old in undo.vertices.items()) or any(
            links(old) != links(self.drawing.edges.get(key)) for key, old in undo.edges.items()
        )

    @property
    def flaws(self) -> list[Problem]:
        return self._all_flaws()[: limits.LISTED_PROBLEMS]

    def _all_flaws(self) -> list[Problem]:
        if self._flaws is None:
            found = () if self._topology.known_good else diagnose(self.survey, self.numbering.is_simple)
            self._flaws = list(islice(found, limits.LISTED_PROBLEMS + 1))
            self._topology.known_good = not self._flaws
        return self._flaws

    @property
    def flaws_but_crossings(self) -> list[Problem]:
        if not self.truncated:
            return super().flaws_but_crossings
        found = list(islice(diagnose(self.survey, self.numbering.is_simple, False), limits.LISTED_PROBLEMS))
        message = f"The drawing has more crossings than the limit of {most_contacts(len(self.keys)):,}"
        return found or [Problem("too-large", message)] * self.survey.truncated

    @property
    def pinned(self) -> Set[int]:
        return self.split.pinned if self.split else self._topology.pinned

    @property
    def truncated(self) -> bool:
        return self.survey.truncated or len(self._all_flaws()) > limits.LISTED_PROBLEMS

    @property
    def problems(self) -> list[Problem]:
        if self.flaws and is_simultaneous(self.drawing):
            return [Problem("simultaneous", "This drawing holds two graphs, and is not meant to be 1-planar")]
        if self.flaws or isinstance(conflict := self._topology.outcome, Split):
            return self.flaws
        if isinstance(conflict, Problem):
            return [placed_pair(self.survey, conflict, self.method.forbidden)]
        return [conflicting_pins(self.survey, [self.keys[edge] for edge in conflict.edges])]

    @property
    def graph(self) -> CrossedGraph:
        return self._topology.graph

    @property
    def numbering(self) -> Numbering:
        return self._topology.numbering

    @property
    def keys(self) -> list[int]:
        """The drawing's key for each numbered edge of `graph`."""
        return self.numbering.keys

    @property
    def split(self) -> Split | None:
        if self.flaws or not isinstance(outcome := self._topology.outcome, Split):
            return None
        return outcome

    @property
    def forest(self) -> ForestKeys:
        """The forest by the drawing's edge keys. It is empty if there is no partition."""
        return self._topology.forest if self.split else ForestKeys()

    @property
    def embedding(self) -> Embedding | None:
        if self._embedding is None and not self.flaws:
            self._embedding = embedding_of(self.survey, self.keys, self.graph)
        return self._embedding


def _kinds(contacts: Iterable[Contact]) -> Counter[object]:
    """Count the contacts by who meets whom and how, leaving out where."""
    return Counter((c.first, c.second, c.kind) if isinstance(c, Meeting) else c for c in contacts)
