"""Schnyder's grid drawing of a planarization: exact and in linear time at any depth, but not pretty."""

import numpy as np

from pgf_engine.consequences.augmentation import triangulate
from pgf_engine.consequences.plane_map import PlaneMap
from pgf_engine.consequences.schnyder_wood import schnyder_wood
from pgf_engine.embedding.model import CrossedGraph, Embedding
from pgf_engine.layout.component import Component, Points


def grid_points(component: Component, outer: int) -> Points:
    """Integer positions for the nodes of a component that has at least three, with this outer face."""
    # The wood's outer triangle is at the map's first half-edge, so number the nodes from the outer face.
    start = int(component.twin[component.embedding.faces[outer][0]])
    shift = int(component.tail[start])
    plane = PlaneMap(_plane_graph(component, start), ())
    triangulate(plane)
    trees: list[list[list[int]]] = [[[] for _ in range(plane.vertex_count)] for _ in range(3)]
    head = plane.head.tolist()
    for u, v, tree in zip(head[0::2], head[1::2], schnyder_wood(plane).tolist()):
        trees[tree][u].append(v)
        trees[tree][v].append(u)
    base, to_top, _ = plane.face(0)
    roots = head[base ^ 1], head[base], head[to_top]
    first, second = _face_counts([_rooted(tree, root, roots) for tree, root in zip(trees, roots)], roots)
    points: Points = np.array(second) - np.array(first) + 2j * (np.array(first) + np.array(second))
    return np.roll(points[: component.node_count], shift)


def _plane_graph(component: Component, start: int) -> Embedding:
    """The planarization as a graph without crossings, whose first half-edge is `start`."""
    count, shift = component.node_count, int(component.tail[start])
    segment = np.empty_like(component.tail)
    segment[component.forward] = segment[component.twin[component.forward]] = range(len(component.forward))
    tail, head = (component.tail - shift) % count, (component.head - shift) % count
    pairs = list(zip(head.tolist(), segment.tolist()))
    first = component.embedding.first
    around = [pairs[first[node] : first[node + 1]] for node in (*range(shift, count), *range(shift))]
    around[0] = pairs[start : first[shift + 1]] + pairs[first[shift] : start]
    ends = list(zip(tail[component.forward].tolist(), head[component.forward].tolist()))
    return Embedding.from_lists(CrossedGraph([""] * count, ends, []), around)


def _rooted(neighbours: list[list[int]], root: int, roots: tuple[int, ...]) -> dict[int, int]:
    """The parent of each inner vertex, parents first."""
    parents: dict[int, int] = {}
    order = [root]
    for v in order:
        for w in neighbours[v]:
            if w not in parents and w not in roots:
                parents[w] = v
                order.append(w)
    return parents


def _face_counts(trees: list[dict[int, int]], roots: tuple[int, ...]) -> list[list[int]]:
    """Schnyder's coordinates: how many faces lie in each vertex's regions opposite the first two roots."""
    count, counts = len(trees[0]) + 3, []
    for own in (0, 1):
        size = [1] * count
        for v, parent in reversed(trees[own].items()):
            size[parent] += size[v]
        # A region is two paths and the subtrees that hang from them. By Euler's formula, it has two faces
        # for each inner vertex, one for each vertex on its boundary, and two less.
        faces = [1 - 2 * below for below in size]
        for other in (own - 1, own - 2):
            along = [0] * count
            for v, parent in trees[other].items():
                along[v] = along[parent] + 2 * size[v] - 1
                faces[v] += along[v]
        for root in roots:
            faces[root] = 2 * count - 5 if root == roots[own] else 0
        counts.append(faces)
    return counts
