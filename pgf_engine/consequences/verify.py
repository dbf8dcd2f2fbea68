"""Check forests, orientations, colourings and witnesses from their definitions, with no help from the engine.

Each function returns what is wrong, in words, and nothing if all is right. The graph must be simple.
"""

from array import array
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import TypeVar

NamedEdge = tuple[Hashable, Hashable]
Name = TypeVar("Name", bound=Hashable)


def forest_faults(edges: Sequence[NamedEdge], forests: Sequence[Sequence[NamedEdge]], most: int) -> list[str]:
    """At most `most` forests should hold each edge once between them."""
    faults = _cover_faults(edges, (edge for forest in forests for edge in forest), "is in no forest")
    if len(forests) > most:
        faults.append(f"The number of forests is {len(forests)}, but should be at most {most}")
    for number, forest in enumerate(forests, 1):
        faults += [f"Forest {number} has a cycle in the component of {v}" for v in _cyclic_components(forest)]
    return faults


def orientation_faults(edges: Sequence[NamedEdge], arcs: Sequence[NamedEdge], most: int) -> list[str]:
    """Each edge should be one (tail, head) arc, and no vertex the head of more than `most`."""
    return _cover_faults(edges, arcs, "has no direction") + [
        f"{v} has in-degree {degree}, but should have at most {most}"
        for v, degree in Counter(head for _, head in arcs).items()
        if degree > most
    ]


def colouring_faults(
    edges: Sequence[tuple[Name, Name]],
    lists: Mapping[Name, Collection[Hashable]],
    colours: Mapping[Name, Hashable],
) -> list[str]:
    """Each vertex should have a colour from its list, and no neighbour of the same colour."""
    vertices = dict.fromkeys(chain(lists, chain.from_iterable(edges)))
    faults = [f"{v} has a colour, but is not in the graph" for v in colours if v not in vertices]
    for v in vertices:
        if v not in colours:
            faults.append(f"{v} has no colour")
        elif colours[v] not in lists.get(v, ()):
            faults.append(f"{v} has the colour {colours[v]}, which is not in its list")
    return faults + [
        f"Both ends of {u}–{v} have the colour {colours[u]}"
        for u, v in edges
        if u in colours and v in colours and colours[u] == colours[v]
    ]


def density_faults(
    edges: Sequence[NamedEdge], vertices: Iterable[Hashable], claimed: int, forests: bool
) -> list[str]:
    """The subgraph on `vertices` should have too many edges for fewer forests, or in-degree, than claimed."""
    listed = Counter(vertices)
    faults = [f"{v} is listed more than once" for v, times in listed.items() if times > 1]
    spanned = sum(u in listed and v in listed for u, v in edges)
    room = (claimed - 1) * (max(len(listed) - 1, 0) if forests else len(listed))
    if claimed > 0 and spanned <= room:
        goal = f"an {'arboricity' if forests else 'in-degree'} of {claimed}"
        faults.append(f"To force {goal}, the subgraph's edges must number over {room}, not {spanned}")
    return faults


def _cover_faults(edges: Sequence[NamedEdge], used: Iterable[NamedEdge], if_unused: str) -> list[str]:
    uses = {(edge[0], edge[1]): 0 for edge in edges}
    faults = []
    for u, v in used:
        if (u, v) in uses:
            uses[u, v] += 1
        elif (v, u) in uses:
            uses[v, u] += 1
        else:
            faults.append(f"{u}–{v} is not in the graph")
    return faults + [
        f"{u}–{v} {'is listed more than once' if times else if_unused}"
        for (u, v), times in uses.items()
        if times != 1
    ]


def _cyclic_components(edges: Sequence[NamedEdge]) -> Iterator[Hashable]:
    """One vertex of each component that has as many edges as vertices, or more."""
    # Linked lists in flat arrays: a list for each vertex would keep the garbage collector busy.
    number: dict[Hashable, int] = {}
    vertex_at = array("i", [number.setdefault(v, len(number)) for edge in edges for v in edge])
    last_end, earlier_end = array("i", [-1]) * len(number), array("i")
    for end, v in enumerate(vertex_at):
        earlier_end.append(last_end[v])
        last_end[v] = end
    for root, name in enumerate(number):
        size, ends, pending = 0, 0, [root]
        while pending:
            v = pending.pop()
            end, last_end[v] = last_end[v], -1
            size += end >= 0
            while end >= 0:
                ends += 1
                pending.append(vertex_at[end ^ 1])
                end = earlier_end[end]
        if size and ends >= 2 * size:
            yield name
