"""Check a split from its definition. On purpose, this shares no code with the searches."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np

from pgf_engine.jit.arrays import Indices
from pgf_engine.partitioning.verify import trees


def split_faults(
    kind: str,
    edges: Indices,
    crossings: Indices,
    parts: Sequence[Indices],
    value: int,
    pinned: Collection[int] = (),
) -> Iterator[str]:
    """Yield in words what is wrong with these parts, which list edges by number, and with their value."""
    listed = np.concatenate([np.empty(0, np.int32), *parts])
    if not np.array_equal(np.bincount(listed, minlength=len(edges)), np.ones(len(edges))):
        yield "The parts do not hold each edge once"
        return
    part_of = np.empty(len(edges), np.int32)
    part_of[listed] = np.arange(len(parts)).repeat([len(part) for part in parts])
    within = crossings[part_of[crossings[:, 0]] == part_of[crossings[:, 1]]]
    if kind == "1-planar-and-forests":
        if np.bincount(within.ravel()).max(initial=0) > 1:
            yield "An edge is crossed twice within its part"
        within = within[part_of[within[:, 0]] > 0]
    if len(within):
        yield f"Two edges cross within part {part_of[within[0, 0]] + 1}"
    for number, part in enumerate(parts[1:] if "forest" in kind else (), 2):
        count = int(edges.max(initial=0)) + 1
        if len(part) > (trees(count, edges[part]) != np.arange(count)).sum():
            yield f"Part {number} has a cycle"
    actual = len(parts) - (kind != "layers")
    if kind.startswith("low-degree"):
        if len(parts) != 2 or len(parts[1]) != len(crossings):
            yield "The second part is not one edge of each crossing"
            return
        if not part_of[list(pinned)].all():
            yield "A pinned edge is in the planar part"
        actual = int(np.bincount(edges[parts[1]].ravel()).max(initial=0))
    if actual != value:
        yield f"The value is {actual}, not {value}"
