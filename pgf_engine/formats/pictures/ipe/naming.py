"""The label and the id of each vertex."""

import math
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import count

from pgf_engine.formats.common.builder import GraphBuilder
from pgf_engine.formats.pictures.ipe.page_ink import Text
from pgf_engine.formats.pictures.ipe.spots import Spots
from pgf_engine.formats.pictures.ipe.texts import text_of
from pgf_engine.formats.pictures.tex.reopening import checksum

_REACH = 12.0  # how far a label may be from its vertex's rim, in points
# A text about as near to a second vertex names an edge or a face.
_CLEARLY_NEARER = 0.8


def typed_labels(spots: Spots, texts: Sequence[Text], graph: GraphBuilder) -> dict[int, str]:
    """The labels that were typed or changed in Ipe, by the index of their vertex.

    A vertex gets the nearest of the texts that claim it. The others are counted in `graph` as left out.
    """
    copies = Counter(spot.own.id for spot in spots.vertices.values() if spot.own)
    labels, taken, claims = {}, set[int | None](), []
    for text in texts:
        distance, v = _nearest(spots, text)
        owner = spots.originals.get(text.own.vertex) if text.own else None
        if text.own and owner is not None and text.own.checksum == checksum(text.source):
            taken.add(owner if copies[text.own.vertex] == 1 else v)  # the mark holds the exact label
        else:
            claims.append((distance, owner if v is None else v, text.source))
    for _, v, source in sorted(claims, key=lambda claim: claim[0]):
        if v is not None and v not in taken:
            labels[v] = text_of(source)
            taken.add(v)
    graph.leave_out("text", len(claims) - len(labels))
    return labels


def _nearest(spots: Spots, text: Text) -> tuple[float, int | None]:
    """The distance to the vertex that a text labels, and that vertex; None if no one is clearly nearest."""
    near = spots.nearest(text.box, _REACH)
    if len(near) == 1 or (near and near[0][0] < _CLEARLY_NEARER * near[1][0]):
        return near[0]
    return math.inf, None


def ids_for(spots: Spots, labels: Mapping[int, str]) -> dict[int, str]:
    """Choose an id for each vertex.

    It is the id that we stored, or else its label's letters and digits if no other vertex has the same, or
    else a number.
    """
    ids = {index: v for v, index in spots.originals.items()}
    words = {i: re.sub(r"[\W_]", "", label) for i, label in labels.items() if i not in ids}
    uses = Counter([*words.values(), *spots.originals])
    ids |= {index: word for index, word in words.items() if word and uses[word] == 1}
    numbers = (name for name in map(str, count(1)) if name not in uses)
    return {index: ids[index] if index in ids else next(numbers) for index in spots.vertices}
