"""The parts of a split as JSON, with the fields that `pgf split --json` gives them."""

from typing import Any

from pgf_engine.analysis.protocol import Analysis
from pgf_engine.figure.looks import Looks
from pgf_engine.formats.common.format import Format
from pgf_engine.formats.json.packed.text_arrays import NamedRows, json_chunks
from pgf_engine.splitting.kinds import EdgeSplit
from pgf_engine.splitting.verified import split_of


def fields_of(analysis: Analysis, split: EdgeSplit) -> dict[str, Any]:
    graph = analysis.graph
    parts = [NamedRows(graph.ids, graph.edge_array.take(part, axis=0)) for part in split.parts]
    return {
        "into": split.kind.value,
        "parts": parts,
        "value": split.value,
        "least": split.is_least,
        "lower_bound": split.lower_bound,
    }


def _write(analysis: Analysis, looks: Looks) -> bytes:
    assert looks.view.kind
    return "".join(
        [*json_chunks(fields_of(analysis, split_of(analysis, looks.view.kind, looks.seconds))), "\n"]
    ).encode()


PARTS = Format("parts", "The parts as JSON", (".json",), write=_write)
"""It is in no table, since it needs a view that has a kind."""
