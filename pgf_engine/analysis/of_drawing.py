"""The analysis of a drawing, which follows each edit and works out again only what the edit changed."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import Any

from pgf_engine import limits
from pgf_engine.analysis.protocol import Analysis
from pgf_engine.drawing.model import Change, Drawing, Edge
from pgf_engine.drawing.problem import Problem
from pgf_engine.drawing.two_graphs import is_simultaneous
from pgf_engine.embedding.from_drawing import embedding_of
from pgf_engine.embedding.model import CrossedGraph, Embedding
from pgf_engine.embedding.numbering import Numbering
from pgf_engine.geometry.crossings.contacts import Contact, Meeting
from pgf_engine.geometry.crossings.diagnosis import diagnose, located
from pgf_engine.geometry.crossings.survey import Progress, Survey
from pgf_engine.partitioning.forest_keys import ForestKeys
from pgf_engine.partitioning.methods import DEFAULT_METHOD, FORBIDDING_METHOD, Method
from pgf_engine.partitioning.pins import PinConflict
from pgf_engine.partitioning.split import Split, split_graph
from pgf_engine.wording import listed


class _Topology:
    """The results that depend only on the edges, their pins and which of them cross. Most drags keep it."""

    def __init__(self, survey: Survey, method: Method, numbering: Numbering | None = None) -> None:
        self._survey, self.method, self._numbering = survey, method, numbering
        self.known_good = False
        """Whether the drawing was found to have no flaw."""
        self.memo: dict[object, Any] = {}

    def recrossed(self, method: Method, dropped: set[Contact], found: set[Contact]) -> "_Topology":
        """The topology after the same edges lost and gained some contacts. It takes over this numbering."""
        if self._numbering:
            self._numbering.follow(dropped, found)
        return _Topology(self._survey, method, self._numbering)

    @property
    def numbering(self) -> Numbering:
        self._numbering = self._numbering or Numbering(self._survey.drawing, self._survey.contacts)
        return self._numbering

    @cached_property
    def graph(self) -> CrossedGraph:
        return self.numbering.graph()

    @cached_property
    def outcome(self) -> Split | PinConflict | Problem:
        """The partition, or why there is none. If both edges of a crossing are pinned, the first wins."""
        edges, number, pinned = self._survey.drawing.edges, self.numbering.of_key, set()
        for key in self.numbering.with_pins:
            for partner in self._survey.partners(key):
                yields = number[partner] < number[key] and is_pinned(edges[partner], edges[key])
                if is_pinned(edges[key], edges[partner]) and not yields:
                    pinned.add(int(number[key]))
        return split_graph(self.graph, self.method, pinned)

    @cached_property
    def forest(self) -> ForestKeys:
        return ForestKeys(self.numbering, self.outcome if isinstance(self.outcome, Split) else None)


def is_pinned(edge: Edge, partner: Edge) -> bool:
    """Whether the user has sent this edge to the forest at its crossing with `partner`."""
    return edge.pin in (partner.ends, partner.ends[::-1])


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
        self._topology = _Topology(self.survey, self.method)
        self._flaws: list[Problem] | None = None
        self._embedding: Embedding | None = None

    @property
    def shown(self) -> "DrawingAnalysis":
        """The analysis whose partition, rotation system and faces are shown."""
        return self

    @property
    def aside(self) -> frozenset[int]:
        """The keys of the edges that this analysis leaves out."""
        return frozenset()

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
            self._topology = _Topology(self.survey, self.method)
        elif self.method != self._topology.method or _kinds(dropped) != _kinds(found):
            self._topology = self._topology.recrossed(self.method, dropped, found)
        self._flaws = self._embedding = None
        return undo

    @contextmanager
    def trying(self, change: Change) -> Iterator[None]:
        """Look at the drawing as it would be after a change."""
        kept = self._topology, self._flaws, self._embedding
        next_key, was_truncated = self.drawing.next_key, self.survey.truncated
        undo = self.apply(change)
        try:
            yield
        finally:
            self.apply(undo)
            self.drawing.next_key = next_key
            if not (was_truncated or self.survey.truncated):  # else it may have listed other contacts
                self._topology, self._flaws, self._embedding = kept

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
    def truncated(self) -> bool:
        return self.survey.truncated or len(self._all_flaws()) > limits.LISTED_PROBLEMS

    @property
    def problems(self) -> list[Problem]:

        if self.flaws and is_simultaneous(self.drawing):
            return [Problem("simultaneous", "This drawing holds two graphs, and is not meant to be 1-planar")]
        if self.flaws or isinstance(conflict := self._topology.outcome, Split):
            return self.flaws
        if isinstance(conflict, Problem):
            return [replace(conflict, points=tuple(map(self.drawing.point, conflict.vertices)))]
        keys = [self.keys[edge] for edge in conflict.edges]
        names = listed([self.drawing.edge_name(key) for key in keys])
        message = f"No forest holds {names} and one edge of each other crossing: release a pin"
        points = [self.survey.crossings_on(key)[0].point for key in keys]
        return [located(self.drawing, "conflicting-pins", message, keys, (), points)]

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
