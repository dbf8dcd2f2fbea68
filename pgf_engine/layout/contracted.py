"""Pictures of the skeleton as the proof contracts it, chord by chord."""

from dataclasses import dataclass

import numpy as np

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.analysis.outer_faces import outer_half_edges
from pgf_engine.layout.component import Points
from pgf_engine.layout.effort import Effort
from pgf_engine.layout.multigraph import drawn_multigraph
from pgf_engine.layout.resemblance import node_places
from pgf_engine.layout.skeleton_map import SkeletonMap
from pgf_engine.partitioning.proof import Proof, Step

_ALLOWANCE = 1e6


@dataclass(frozen=True)
class Contracted:
    """A drawing without crossings of one component of the skeleton, after some contractions."""

    places: dict[tuple[int, ...], complex]
    """Each vertex, named by the original vertices that were merged into it."""
    lines: dict[int, Points]
    """The polyline of each arc of the `SkeletonMap` that is left, and of the chord that is next."""
    curve: tuple[Points, ...] = ()
    """In Case 1, the parts of the closed curve through x and z2 that separates z1 from z3."""

    def place_of(self, v: int) -> complex:
        """The place of the vertex that holds an original one."""
        return next(place for members, place in self.places.items() if v in members)

    def mapped(self, scale: float, shift: complex) -> "Contracted":
        return Contracted(
            {members: place * scale + shift for members, place in self.places.items()},
            {arc: line * scale + shift for arc, line in self.lines.items()},
            tuple(part * scale + shift for part in self.curve),
        )

    def towards(self, later: "Contracted", share: float) -> "Contracted":
        """The picture part of the way to that of the next step: the chord shrinks, and its ends meet."""
        goals = {members: later.place_of(members[0]) for members in self.places}
        meeting = next(goal for members, goal in goals.items() if members not in later.places)
        return Contracted(
            {members: place + share * (goals[members] - place) for members, place in self.places.items()},
            {arc: line + share * (later.lines.get(arc, meeting) - line) for arc, line in self.lines.items()},
        )


class Contractions:
    """The pictures for the steps of a proof. It keeps nothing of the drawing, so a thread may use it."""

    def __init__(self, analysis: DrawingAnalysis, proof: Proof) -> None:
        embedding = analysis.embedding
        assert embedding, "a drawing that has a proof is good"
        self.skeleton, self._chords = SkeletonMap(embedding), proof.chords
        self._proof, self._embedding = proof, embedding
        self._root = embedding.component[: len(embedding.graph.ids)]
        self._outer, self._places = outer_half_edges(analysis, embedding), node_places(analysis)

    def are_of(self, analysis: DrawingAnalysis, proof: Proof) -> bool:
        """Whether these still hold. A proof outlives an edit that changes the rotation system alone."""
        return proof is self._proof and analysis.embedding is self._embedding

    def after(self, done: int) -> Contracted:
        """Draw the skeleton after so many steps, with the chord of the next and any separating curve.

        Only the component of that chord is drawn, or at the end that of the last.
        """
        step = self._proof.step(done) if done < len(self._chords) else None
        root = self._root[self.skeleton.ends[step.chord if step else self._chords[-1]][0]]
        vertices = [v for v, its_root in enumerate(self._root) if its_root == root]
        rejected = self._rejected_chords(step) if step else []
        around = self.skeleton.contracted(
            vertices, self._chords[:done], [step.chord, *rejected] if step else []
        )
        darts, halves = list(around.values()), dict[int, int]()
        if step and rejected:
            darts, halves = self.skeleton.planarized(around, step.crossing)
        ends = np.array([pair for pair in self.skeleton.ends if self._root[pair[0]] == root])
        unit = np.median(np.abs(np.diff(self._places[ends])))
        wishes = np.array([self._places[list(members)].mean() for members in around]) / unit
        outer = self.skeleton.dart_on_face(self._outer[root])
        places, lines = drawn_multigraph(darts, outer, wishes, Effort(_ALLOWANCE))
        for edge, half in halves.items():
            lines[edge] = np.concatenate([lines[edge], lines.pop(half)[1:]])
        curve = [lines.pop(edge) for edge in rejected]
        if step and step.adjacent:
            curve.append(next(lines[arc] for arc in lines if {*self.skeleton.ends[arc]} == {*step.adjacent}))
        return Contracted(dict(zip(around, places.tolist())), lines, tuple(curve))

    def _rejected_chords(self, step: Step) -> list[int]:
        """The chords from x to z2 that Case 1 passes over. The separating curve runs where they would."""
        if step.case == "2":
            return []
        graph, ends = self._proof.graph, {*step.x, *step.members(step.corners[2])}
        pairs = (graph.crossings[f] for f in (step.crossing, step.second) if f is not None)
        return [edge for pair in pairs for edge in pair if ends.issuperset(graph.edges[edge])]
