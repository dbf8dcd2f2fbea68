"""Find the labels that had no good place, so that an export can point them out."""

from collections.abc import Iterator

import numpy as np

from pgf_engine.drawing.model import Drawing
from pgf_engine.figure.items import Figure
from pgf_engine.figure.label_placement import MOST_FOR_CAREFUL_LABELS, ink_of, points_along
from pgf_engine.geometry.flatten import flatten

_ON_THE_WAY = 1.5  # points, which is half the gap between the points that stand for an edge


def crowded_labels(drawing: Drawing, figure: Figure) -> Iterator[str]:
    """The vertices whose label lies on an edge, or across one from its vertex, in a figure in points.

    A label that the user has placed is taken as meant.
    """
    if len(drawing.vertices) + len(drawing.edges) > MOST_FOR_CAREFUL_LABELS:
        return
    edges = [stroke for stroke in figure.strokes if stroke.edge in drawing.edges and stroke.pieces]
    samples = [points_along([flatten(stroke.pieces)], 1.0) for stroke in edges]
    points = np.vstack([np.empty((0, 2)), *samples])
    keys = np.repeat([stroke.edge for stroke in edges], list(map(len, samples)))
    for label in figure.labels:
        vertex = drawing.vertices.get(v := label.vertex or "")
        if not vertex or vertex.label_offset or not any(label.offset):
            continue
        size, sag = ink_of(label)
        around, way = points - label.point, np.add(label.offset, (0, sag))
        is_covered = (abs(around - way) < size).all(axis=1).any()
        foreign = around[~np.isin(keys, list(drawing.incident[v]))]
        nearest = np.clip(foreign @ way / (way @ way), 0, 1)[:, None] * way
        if is_covered or (np.hypot(*(foreign - nearest).T) < _ON_THE_WAY).any():
            yield v
