"""What every analysis offers, whether the graph came as a drawing, as a rotation system or bare."""

from abc import ABC, abstractmethod
from collections.abc import Set
from typing import Any

from pgf_engine.drawing.model import Drawing
from pgf_engine.drawing.problem import CROSSED_TWICE, NOT_A_SIMPLE_GRAPH, Problem
from pgf_engine.embedding.model import CrossedGraph, Embedding
from pgf_engine.partitioning.methods import Method
from pgf_engine.partitioning.split import Split


class Analysis(ABC):
    """One graph, with all that follows from what is known of it. `content.analyse` makes one."""

    has_coordinates = False
    """Whether the places and routes in `attributes` are the graph's drawing."""
    needs_search = False
    """Whether the graph came with neither a drawing nor a rotation system."""
    was_searched = False
    """Whether its embedding, or the lack of one, is the result of a search."""

    @property
    @abstractmethod
    def graph(self) -> CrossedGraph:
        """The vertices, edges and crossing pairs by number, as far as they can be made out."""

    @property
    @abstractmethod
    def attributes(self) -> Drawing | None:
        """The labels, styles and other programs' attributes, if the graph came with any."""

    @property
    @abstractmethod
    def method(self) -> Method:
        """The algorithm that makes the partition."""

    @property
    @abstractmethod
    def flaws(self) -> list[Problem]:
        """Why what was given is not simple, good and 1-planar."""

    @property
    @abstractmethod
    def problems(self) -> list[Problem]:
        """Why there is no partition: the flaws, or else a missing drawing or a demand that cannot be met."""

    @property
    @abstractmethod
    def truncated(self) -> bool:
        """Whether there are more crossings or flaws than are listed."""

    @property
    @abstractmethod
    def embedding(self) -> Embedding | None:
        """The rotation system of the planarization, if one was given and it has no flaw."""

    @property
    @abstractmethod
    def split(self) -> Split | None:
        """The forest and the planar part, unless there is a problem."""

    @property
    @abstractmethod
    def memo(self) -> dict[object, Any]:
        """A cache for results that hold while the edges, the crossings and the partition stay the same."""

    @property
    def graph_flaws(self) -> list[Problem]:
        """The flaws that no other drawing would mend, such as a loop."""
        return [flaw for flaw in self.flaws if flaw.kind in NOT_A_SIMPLE_GRAPH]

    @property
    def flaws_but_crossings(self) -> list[Problem]:
        """Why what was given is not simple and good, however often an edge may be crossed."""
        return [flaw for flaw in self.flaws if flaw.kind != CROSSED_TWICE]

    @property
    def pinned(self) -> Set[int]:
        """The numbers of the edges that the user has sent to the forest."""
        return frozenset()

    def to_save(self, whole: bool = True) -> "Analysis":
        """The same analysis for a writer: its edges are marked so that the file keeps the partition.

        `whole` says that all of the graph will be written.
        """
        return self

    @property
    def listed(self) -> Drawing | None:
        """As `attributes`, but it may leave out vertices that a file only declared, by their number."""
        return self.attributes

    def name(self, v: str) -> str:
        """What the user calls a vertex: its label, or else its id."""
        return self.listed.name(v) if self.listed and v in self.listed.vertices else v
