"""The layout's working drawing of one component, at a scale where the ideal edge length is 1."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from pgf_engine.jit.arrays import Flags, Floats
from pgf_engine.layout.component import Component, Points


@dataclass(frozen=True)
class Sketch:
    """A position for each node of a component, and control points for its curved edges."""

    component: Component
    outer: int
    """The number of the outer face."""
    nodes: Points
    curved: Flags
    """For each edge, whether its segments are cubics. Otherwise it may still bend at its crossing."""
    controls: Points
    """For each half-edge of a curved edge, the control point next to its tail."""

    @classmethod
    def straight(cls, component: Component, outer: int, nodes: Points) -> Self:
        return cls(component, outer, nodes, np.zeros(component.edge_count, bool), nodes[component.tail])

    @property
    def vertices(self) -> Points:
        return self.nodes[: self.component.vertex_count]

    def arms(self) -> Points:
        """For each half-edge, the vector from its tail to its control point, or a third of it if straight."""
        tails, heads = self.nodes[self.component.tail], self.nodes[self.component.head]
        return np.where(self.curved[self.component.edge], self.controls - tails, (heads - tails) / 3)

    def with_curves(self, curved: Flags) -> Self:
        """The sketch with exactly these edges curved. Those that become curved keep their shape."""
        return replace(self, curved=curved, controls=self.nodes[self.component.tail] + self.arms())

    def mapped(self, factor: complex, offset: complex = 0) -> Self:
        return replace(self, nodes=self.nodes * factor + offset, controls=self.controls * factor + offset)

    def normalized(self) -> Self:
        """The sketch scaled so that the geometric mean of its segments' lengths is 1."""
        lengths = np.abs(self.nodes[self.component.tail] - self.nodes[self.component.head])
        return self.mapped(np.exp(-np.log(lengths).mean()))

    def kinks(self) -> Floats:
        """For each edge, the angle by which it turns at its crossing."""
        first, second = self.arms()[self.component.halves.T]
        kinks = np.zeros(len(self.curved))
        kinks[self.component.edge[self.component.halves[:, 0]]] = np.abs(np.angle(-first / second))
        return kinks

    def turning(self) -> Floats:
        """For each edge, about the angle by which it turns in all."""
        component = self.component
        chords = self.nodes[component.head] - self.nodes[component.tail]
        return self.kinks() + np.bincount(component.edge, np.abs(np.angle(self.arms() / chords)))
