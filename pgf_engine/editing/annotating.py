"""Edits that add, move and order annotations, and keep those that follow vertices in step with the graph."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace

from pgf_engine.drawing.annotations import OVER, UNDER, Annotation, PathAnnotation, Side
from pgf_engine.drawing.model import Change, Drawing
from pgf_engine.drawing.route import Point
from pgf_engine.geometry.curves import crossing_point
from pgf_engine.geometry.outlines import outline_of, side_pieces


def add(drawing: Drawing, annotation: Annotation) -> Change:
    """Put an annotation on top of the others."""
    return Change(annotations={drawing.next_annotation: annotation})


def moved(drawing: Drawing, keys: Collection[int], motion: Callable[[Point], Point]) -> Change:
    """Move these annotations. Those that follow vertices go only where their vertices go."""
    free = (key for key in keys if not drawing.annotations[key].anchors)
    return Change(annotations={key: drawing.annotations[key].moved(motion) for key in free})


def detached(drawing: Drawing, path: PathAnnotation) -> PathAnnotation:
    """A path of the same shape that no longer follows any vertex."""
    return replace(path, subpaths=outline_of(drawing, path), around=(), face=())


def to_front(drawing: Drawing, keys: Collection[int], front: bool) -> tuple[Change, list[int]]:
    """Put annotations over the graph and all others, or under them all. Also return their new keys."""
    order = sorted(drawing.annotations, key=lambda k: (not drawing.annotations[k].is_under, k), reverse=front)
    if all(key in keys and drawing.annotations[key].is_under != front for key in order[: len(keys)]):
        return Change(), list(keys)
    first = drawing.next_annotation if front else min(drawing.annotations, default=0) - len(keys)
    placed = {
        new: replace(drawing.annotations[key], layer=OVER if front else UNDER)
        for new, key in enumerate(sorted(keys, key=lambda k: (not drawing.annotations[k].is_under, k)), first)
    }
    return Change(annotations={**dict.fromkeys(keys), **placed}), list(placed)


def one_step(drawing: Drawing, key: int, forward: bool) -> tuple[Change, int]:
    """Take an annotation past the next one, or past the graph if that comes next. Also return its new key."""
    annotations, own = drawing.annotations, drawing.annotations[key]
    layer = sorted((k for k in annotations if annotations[k].is_under == own.is_under), reverse=not forward)
    if key != layer[-1]:
        other = layer[layer.index(key) + 1]
        return Change(annotations={key: annotations[other], other: own}), other
    if own.is_under != forward:
        return Change(), key
    new = min(annotations) - 1 if forward else drawing.next_annotation
    return Change(annotations={key: None, new: replace(own, layer=OVER if forward else UNDER)}), new


def after_deleting(drawing: Drawing, vertices: Collection[str], edges: Collection[int]) -> Change:
    """A blob shrinks to the vertices that are left. A face goes with any corner, and outlives its edges."""
    changed: dict[int, Annotation | None] = {}
    for key, path in _followers(drawing).items():
        if not set(path.around).isdisjoint(vertices):
            left = tuple(v for v in path.around if v not in vertices)
            changed[key] = replace(path, around=left) if left else None
        elif not path.anchors.isdisjoint(vertices):
            changed[key] = None
        elif (
            path.face
            and (face := tuple(_renumbered(drawing, side, edges) for side in path.face)) != path.face
        ):
            changed[key] = replace(path, face=face)
    return Change(annotations=changed)


def _renumbered(drawing: Drawing, side: Side, gone: Collection[int]) -> Side:
    """The side, once some edges are gone that came before it among the parallel ones."""
    earlier = drawing.edges_between(side.tail, side.head)[: side.among_parallel]
    return side._replace(among_parallel=side.among_parallel - sum(key in gone for key in earlier))


def after_subdividing(drawing: Drawing, key: int, v: str, halves: Change) -> Change:
    """A face along a subdivided edge follows the half or the halves that bound it."""
    changed = {}
    for number, path in _followers(drawing).items():
        if any(drawing.edge_of(side) == key for side in path.face):
            after, face = drawing.changed(halves), list[Side]()
            for i, side in enumerate(path.face):
                neighbours = path.face[i - 1], path.face[(i + 1) % len(path.face)]
                is_split = drawing.edge_of(side) == key
                face += (
                    _bounding_halves(after, side, v, *neighbours)
                    if is_split
                    else [_renumbered(drawing, side, [key])]
                )
            changed[number] = replace(path, face=tuple(face))
    return Change(annotations=changed)


def _bounding_halves(after: Drawing, side: Side, v: str, before: Side, following: Side) -> list[Side]:
    first, second = Side(side.tail, v), Side(v, side.head, int(side.head == side.tail))

    def cross(a: Side, b: Side) -> bool:
        return a.head != b.tail and crossing_point(side_pieces(after, a), side_pieces(after, b)) is not None

    if before.head != side.tail and cross(before, second):
        return [second]
    return [first] if side.head != following.tail and cross(first, following) else [first, second]


def renamed(annotation: Annotation, name: Mapping[str, str]) -> Annotation:
    """The annotation, following the vertices that `name` gives in place of its own."""
    if not isinstance(annotation, PathAnnotation):
        return annotation
    return replace(
        annotation,
        around=tuple(dict.fromkeys(name.get(v, v) for v in annotation.around)),
        face=tuple(
            s._replace(tail=name.get(s.tail, s.tail), head=name.get(s.head, s.head)) for s in annotation.face
        ),
    )


def _followers(drawing: Drawing) -> dict[int, PathAnnotation]:
    return {
        key: path
        for key, path in drawing.annotations.items()
        if isinstance(path, PathAnnotation) and (path.around or path.face)
    }
