"""A method's trace, spelled out for a reader: the contracted classes, and why each case applies."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from pgf_engine.embedding.model import CrossedGraph, Pair
from pgf_engine.partitioning.methods import TRACED_METHODS
from pgf_engine.partitioning.procedures import skeleton_with_kites
from pgf_engine.partitioning.trace import Case, Trace
from pgf_engine.partitioning.union_find import UnionFind
from pgf_engine.wording import listed

CORNERS = ("z₀", "z₁", "z₂", "z₃")
Namer = Callable[[str], str]
"""Turns a vertex's id into what the reader calls it."""


@dataclass(frozen=True)
class Step:
    """One step of the proof: a quadrangle and its case, as things stand just before it is contracted."""

    crossing: int
    case: Case
    corners: tuple[int, ...]
    """The original vertices at z0 to z3."""
    chord: int
    """The edge that joins the forest."""
    x: list[int]
    """The vertices contracted into x."""
    worklist: tuple[int, ...]
    """The crossings that wait at x, this one first."""
    classes: list[list[int]]
    """The original vertices in each vertex that contractions have made so far."""
    adjacent: Pair | None
    """In Case 1.b, a skeleton or kite edge from x to z2."""
    second: int | None
    """Another crossing in whose quadrangle x opposes z2: in Case 1.c, or where `fast` takes Case 2 for it."""
    has_new_x: bool
    """Whether the step before emptied the worklist, so that x has just been picked."""

    def members(self, v: int) -> list[int]:
        """The original vertices that have been contracted into one with this one."""
        return next((group for group in self.classes if v in group), [v])


def quadrangle_name(crossing: int) -> str:
    return f"f{crossing + 1}"


class Proof:
    """A run of one method on one graph, as a sequence of steps that can be shown and explained."""

    def __init__(self, graph: CrossedGraph, method: str) -> None:
        self.graph = graph
        self._trace: Trace = []
        forest = TRACED_METHODS[method](graph, self._trace)
        self.chords = [forest[decision.crossing] for decision in self._trace]
        """The forest's edges, in the order in which they are chosen."""
        self._skeleton = skeleton_with_kites(graph)

    def __len__(self) -> int:
        return len(self._trace)

    def __iter__(self) -> Iterator[Step]:
        return map(self.step, range(len(self)))

    def step(self, index: int) -> Step:
        """Rebuild the state before a step, by contracting the chords of all earlier ones.

        The decision is the method's own; only its explanation is worked out here.
        """
        graph, (crossing, corner, case, worklist) = self.graph, self._trace[index]
        contracted = UnionFind(len(graph.ids))
        for chord in self.chords[:index]:
            contracted.unite(*map(contracted.find, graph.edges[chord]))
        class_of = list(map(contracted.find, range(len(graph.ids))))
        members: dict[int, list[int]] = {}
        for v, root in enumerate(class_of):
            members.setdefault(root, []).append(v)
        corners = (graph.quadrangle(crossing) * 2)[corner : corner + 4]
        x, z2 = class_of[corners[0]], class_of[corners[2]]

        def from_x_to_z2(ends: Pair) -> Pair | None:
            return next(
                ((u, v) for u, v in (ends, ends[::-1]) if (class_of[u], class_of[v]) == (x, z2)), None
            )

        before = self._trace[index - 1]
        others = (f for f in worklist[1:] if any(from_x_to_z2(graph.edges[e]) for e in graph.crossings[f]))
        return Step(
            crossing,
            case,
            corners,
            self.chords[index],
            members[x],
            worklist,
            [group for group in members.values() if len(group) > 1],
            next(filter(None, map(from_x_to_z2, self._skeleton))) if case == "1.b" else None,
            next(others, None) if case in ("1.c", "2") else None,
            not index or class_of[graph.quadrangle(before.crossing)[before.corner]] != x,
        )

    def record(self, step: Step) -> dict[str, Any]:
        """The step as plain data, for JSON."""

        def nodes(vertices: Iterable[int]) -> list[str]:
            return [self.graph.ids[v] for v in vertices]

        return {
            "case": step.case,
            "x": nodes(step.x),
            "worklist": list(step.worklist),
            "quadrangle": step.crossing,
            "corners": nodes(step.corners),
            "adjacent": step.adjacent and nodes(step.adjacent),
            "second_quadrangle": step.second,
            "chord": nodes(self.graph.edges[step.chord]),
        }

    def situation(self, step: Step, name: Namer = str) -> str:
        """Describe x, the worklist and the quadrangle in words."""
        return (
            f"x = {self.vertex_name(step, 0, name)}; worklist {worklist_names(step)}. "
            f"Quadrangle {quadrangle_name(step.crossing)} has the corners {self.corner_names(step, name)}."
        )

    def vertex_name(self, step: Step, corner: int, name: Namer) -> str:
        """What stands at a corner of the quadrangle: a vertex, or the set of those contracted into one."""
        names = [name(self.graph.ids[v]) for v in step.members(step.corners[corner])]
        return names[0] if len(names) == 1 else f"{{{_shortened(names)}}}"

    def corner_names(self, step: Step, name: Namer) -> str:
        return listed(["z₀ = x", *(f"{CORNERS[i]} = {self.vertex_name(step, i, name)}" for i in (1, 2, 3))])

    def reason(self, step: Step, name: Namer = str) -> str:
        """Say in words why the step's case applies, and which chord it puts in the forest."""

        def edge(ends: Pair) -> str:
            return "–".join(name(self.graph.ids[v]) for v in ends)

        joins = f"{edge(self.graph.edges[step.chord])} joins the forest"
        if step.case == "2":
            return (
                "x and z₂ are different vertices, so the chord between them closes no cycle. "
                f"No edge joins them, so merging them makes no loop. We merge them, and {joins}."
            )
        if step.adjacent:
            why = f"the edge {edge(step.adjacent)} joins x and z₂, so merging them would make a loop"
        elif step.second is not None:
            why = f"x and z₂ are opposite corners of {quadrangle_name(step.second)} too"
        else:
            why = "z₂ is x itself, so the chord between them would close a cycle"
        lemma = "Lemma 4" if step.case == "1.a" else "Lemmas 4 and 5"
        return f"Here {why}. By {lemma} the other chord is safe: we merge z₁ and z₃, and {joins}."


def worklist_names(step: Step) -> str:
    return _shortened(list(map(quadrangle_name, step.worklist)))


def _shortened(names: list[str]) -> str:
    return ", ".join(names) if len(names) <= 8 else listed(names, 8)
