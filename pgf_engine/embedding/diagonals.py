"""Add both diagonals to each quadrangle. A 3-connected quadrangulation becomes an optimal 1-planar graph."""

from itertools import count

from pgf_engine.drawing.model import Ends
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.wording import counted


def quadrangle_count(system: RotationSystem) -> int:
    """Count the faces with four distinct corners, none of them a crossing. An invalid system has none."""
    return len(_quadrangles(system))


def _quadrangles(system: RotationSystem) -> list[list[str]]:
    """The corners of each face that `quadrangle_count` counts, clockwise."""
    try:
        embedding = system.embedding()
    except InvalidError:
        return []
    ids = embedding.graph.ids
    faces = ([embedding.tail[half_edge] for half_edge in face] for face in embedding.faces if len(face) == 4)
    return [[ids[z] for z in face] for face in faces if len(set(face)) == 4 and max(face) < len(ids)]


def with_diagonals(system: RotationSystem) -> tuple[RotationSystem, list[str]]:
    """Return the system with a crossing pair added in each quadrangle, and notes for the user.

    A quadrangle is skipped if one of its diagonals is an edge already.
    """
    if not (quadrangles := _quadrangles(system)):
        return system, ["No diagonals were added, since no face is a quadrangle"]
    edges = {frozenset(ends) for ends, _ in system.edges()}
    names = (name for number in count(1) if (name := f"x{number}") not in system.rotation)
    added: dict[str, list[str]] = {}
    after: dict[Ends, list[str]] = {}
    for corners in quadrangles:
        diagonals = {frozenset(corners[0::2]), frozenset(corners[1::2])}
        if edges.isdisjoint(diagonals):
            edges |= diagonals
            added[crossing := next(names)] = corners
            # The face is on the right of each side, so at its tail it comes next clockwise.
            after.update(((corners[i - 1], corners[i]), [crossing]) for i in range(4))
    rotation = {
        v: [node for w in around for node in (w, *after.get((v, w), ()))]
        for v, around in system.rotation.items()
    }
    notes = [f"Added both diagonals to {counted(len(added), 'quadrangle')}"]
    if skipped := len(quadrangles) - len(added):
        notes.append(f"Skipped {counted(skipped, 'quadrangle')} in which a diagonal would repeat an edge")
    return RotationSystem(rotation | added, [*system.crossings, *added]), notes
