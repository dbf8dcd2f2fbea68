"""The angles and the outline that the energy aims for."""

import numpy as np

from pgf_engine.jit.arrays import Flags, Floats, Ints
from pgf_engine.layout.component import Component
from pgf_engine.layout.sketch import Sketch

_AT_VERTEX = 0.8
_AT_CROSSING = 1.2
_OUTSIDE = 0.8


def corner_targets(sketch: Sketch) -> tuple[Ints, Floats, Floats, Flags]:
    """Choose the ideal angle of each corner, other than at a leaf.

    Return the corners, their angles, their weights, and for each whether a wider angle is as good. Crossings
    get right angles, the other corners of an inner face are equal, and the outline is convex. Where a face
    comes back to a vertex, as in a tree, the edges share the full angle evenly.
    """
    component, outer = sketch.component, sketch.outer
    size, crossings = component.face_size, component.crossings_on_face
    regular = np.minimum((size - 2 - crossings / 2) / (size - crossings), 1) * np.pi
    degree = component.degree[component.head]
    is_outside, is_revisited = component.face == outer, component.visits > 1
    at_crossing = component.head >= component.vertex_count
    angle = np.where(is_outside, np.pi, regular[component.face])
    angle = np.where(is_revisited | at_crossing, 2 * np.pi / degree, angle)
    weight = np.where(at_crossing, _AT_CROSSING, np.where(is_outside, _OUTSIDE, _AT_VERTEX))
    # Two arcs that were made to cross squarely would have to swerve.
    is_curved = sketch.curved[component.edge]
    weight[at_crossing & is_curved & is_curved[component.following]] /= 2
    may_be_wider = is_outside & ~at_crossing & (component.visits < degree)
    corners = np.flatnonzero(degree > 1)
    return corners, angle[corners], weight[corners], may_be_wider[corners]


def frame_of(component: Component, outer: int) -> Ints:
    """The vertices of the outline, anticlockwise, or none if the outer face visits a node twice.

    If that face is a triangle of two vertices and a crossing, the frame is the four vertices around the
    crossing, whose edges curve around them. Any other face with only two vertices has no frame.
    """
    face = component.embedding.faces[outer]
    walk = component.tail[face]
    if (component.visits[face] > 1).any():
        return walk[:0]
    if len(frame := walk[walk < component.vertex_count]) > 2:
        return frame
    if len(walk) > 3:
        return walk[:0]
    return np.array(component.embedding.neighbours(int(walk.max())))
