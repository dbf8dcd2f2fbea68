"""Put a graph's vertices on a circle, as the fallback when no 1-planar embedding is known."""

import math
from dataclasses import replace

from pgf_engine.drawing.model import Change, Drawing

ON_A_CIRCLE = "Its vertices were put on a circle"
_SPACING = 70.0
_LEAST_RADIUS = 150.0


def circle_drawing(unplaced: Drawing) -> Drawing:
    ids = unplaced.ids()
    radius = max(_LEAST_RADIUS, _SPACING * len(ids) / math.tau)
    angles = (math.tau * i / len(ids) for i in range(len(ids)))
    vertices = {
        v: replace(unplaced.vertices[v], point=(radius * math.sin(angle), -radius * math.cos(angle)))
        for v, angle in zip(ids, angles)
    }
    return unplaced.changed(Change(vertices))
