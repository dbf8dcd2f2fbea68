"""Optimal 1-planar graphs, from quadrangulations in which no two faces have the same diagonal."""

from random import Random

from pgf_engine.embedding.diagonals import with_diagonals
from pgf_engine.embedding.rotation import RotationSystem

Skeleton = list[list[int]]
"""Each vertex's neighbours, clockwise."""

START_WEIGHTS = {8: 3, 10: 12, 12: 2, 14: 1}
"""The relative odds of starting from the double wheel with each number of vertices."""
CUBE_SHARE = 0.04
"""The fraction of steps that put a cube in a face. The others split a vertex."""


def extended_wheel(count: int) -> RotationSystem:
    """The optimal graph with two hubs around an even cycle. The hubs are numbered last.

    It has `count` vertices, which must be at least 8, or one fewer if `count` is odd.
    """
    return _crossed(_double_wheel(count // 2 * 2))


def random_optimal(count: int, chance: Random) -> RotationSystem:
    """A random optimal graph on `count` vertices, at least 8. None has 9, so 9 gives 10."""
    count += count == 9
    # The cube has no vertex to split, so it can only grow by 4.
    starts = [size for size in START_WEIGHTS if size <= count and (size > 8 or count not in (10, 11))]
    skeleton = _double_wheel(chance.choices(starts, [START_WEIGHTS[size] for size in starts])[0])
    while (missing := count - len(skeleton)) > 0:
        if len(skeleton) == 8 or (missing >= 4 and chance.random() < CUBE_SHARE):
            _insert_cube(skeleton, chance)
        else:
            _split_vertex(skeleton, chance)
    return _crossed(skeleton)


def _double_wheel(count: int) -> Skeleton:
    """An even cycle whose vertices are joined in turn to a hub inside and a hub outside."""
    rim = count - 2
    skeleton = [
        [(v - 1) % rim, rim + 1, (v + 1) % rim] if v % 2 else [(v + 1) % rim, rim, (v - 1) % rim]
        for v in range(rim)
    ]
    return [*skeleton, list(range(0, rim, 2)), list(range(rim - 1, 0, -2))]


def _split_vertex(skeleton: Skeleton, chance: Random) -> None:
    """Split a random vertex v in two, opening a face v, p, new, q along two of its edges.

    Both halves keep a degree of at least 3, and p and q must not be opposite in a face already. A vertex of
    degree 4 or more always has such a pair, since chords between its neighbours do not cross.
    """
    while True:
        # A neighbour of a random vertex tends to have a high degree, which keeps hubs from growing.
        v = chance.choice(chance.choice(skeleton))
        if (degree := len(skeleton[v])) >= 4:
            start, cut = chance.randrange(degree), chance.randrange(2, degree - 1)
            around = skeleton[v][start:] + skeleton[v][:start]
            p, q = around[0], around[cut]
            if all(_next_corner(skeleton, p, w) != q for w in skeleton[p]):
                break
    new = len(skeleton)
    skeleton[v] = around[: cut + 1]
    skeleton.append([*around[cut:], p])
    for w in around[cut + 1 :]:
        skeleton[w][skeleton[w].index(v)] = new
    skeleton[p].insert(skeleton[p].index(v) + 1, new)
    skeleton[q].insert(skeleton[q].index(v), new)


def _insert_cube(skeleton: Skeleton, chance: Random) -> None:
    """Put a 4-cycle in a face, and join its vertices to the corners."""
    face = [first := chance.randrange(len(skeleton)), chance.choice(skeleton[first])]
    while len(face) < 4:
        face.append(_next_corner(skeleton, face[-2], face[-1]))
    new = len(skeleton)
    for i, corner in enumerate(face):
        skeleton[corner].insert(skeleton[corner].index(face[i - 1]), new + i)
        skeleton.append([corner, new + (i + 1) % 4, new + (i - 1) % 4])


def _next_corner(skeleton: Skeleton, u: int, v: int) -> int:
    """The vertex after u and v in the face on the right of u–v."""
    return skeleton[v][skeleton[v].index(u) - 1]


def _crossed(skeleton: Skeleton) -> RotationSystem:
    """The skeleton with both diagonals in each face."""
    ids = [str(v) for v in range(len(skeleton))]
    rotation = {v: [ids[w] for w in around] for v, around in zip(ids, skeleton)}
    return with_diagonals(RotationSystem(rotation, []))[0]
