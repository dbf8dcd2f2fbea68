"""The symmetries that a sketch has, and the ways to turn it upright."""

import numpy as np

from pgf_engine.layout.component import Points
from pgf_engine.layout.sketch import Sketch

_MOST_NODES = 400
_MOST_TRIES = 24
_TOLERANCE = 0.01  # of the radius
_LEVEL = 0.02  # the slope up to which an edge looks horizontal or vertical


def symmetries(sketch: Sketch) -> tuple[int, list[complex]]:
    """The number of rotations that map a sketch to itself, counting the identity, and its mirror axes."""
    component, nodes = sketch.component, sketch.nodes - sketch.nodes.mean()
    if len(nodes) > _MOST_NODES:
        return 1, []
    nodes = nodes / (farthest := nodes[np.abs(nodes).argmax()])
    segments = np.sort(component.tail * len(nodes) + component.head)

    def is_symmetry(moved: Points) -> bool:
        distances = np.abs(moved[:, None] - nodes)
        image = distances.argmin(axis=1)
        return distances.min(axis=1).max() < _TOLERANCE and np.array_equal(
            np.sort(image[component.tail] * len(nodes) + image[component.head]), segments
        )

    images = nodes[np.abs(nodes) > 1 - _TOLERANCE][:_MOST_TRIES]
    axes = [np.sqrt(image) * farthest for image in images if is_symmetry(nodes.conj() * image)]
    return sum(is_symmetry(nodes * image) for image in images), [axis / abs(axis) for axis in axes]


def upright_turns(sketch: Sketch) -> list[complex]:
    """Rotations that make a mirror axis vertical or a long edge level, the best first."""
    component = sketch.component
    ends = sketch.nodes[component.nodes_on_edge[~sketch.curved, :2]]
    chords = ends[:, 1] - ends[:, 0]
    walk = sketch.nodes[component.tail[component.face == sketch.outer]]
    outline = sketch.nodes[component.head[component.face == sketch.outer]] - walk
    longest = outline[np.argsort(-np.abs(outline).round(6), kind="stable")[:_MOST_TRIES]]
    axes = symmetries(sketch)[1]
    turns = [quarter / axis for axis in axes or longest / np.abs(longest) for quarter in (1j, -1j, 1, -1)]

    def merit(turn: complex) -> float:
        turned, points = chords * turn, sketch.nodes * turn
        lengths = np.abs(turned)
        level = lengths[np.abs(turned.imag) < _LEVEL * lengths].sum()
        plumb = lengths[np.abs(turned.real) < _LEVEL * lengths].sum()
        width, height = np.ptp(points.real), np.ptp(points.imag)
        base = np.ptp(points.real[points.imag >= points.imag.max() - _LEVEL * height])
        is_mirrored = any(abs((axis * turn).real) < _LEVEL for axis in axes)
        aligned = (level + 0.8 * plumb) / (lengths.sum() or 1)
        return round(
            float(aligned + 0.3 * (base + 2 * (width - height)) / (width + height) + is_mirrored / 3), 4
        )

    return sorted(turns, key=merit, reverse=True)
