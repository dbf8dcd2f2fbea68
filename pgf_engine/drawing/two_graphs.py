"""A simultaneous drawing holds two graphs. Attributes, which every format of data keeps, say so."""

from pgf_engine.drawing.model import Drawing, Edge

MARK = "quasefe"
FIRST, SECOND, BOTH = GRAPHS = "first", "second", "both"


def is_simultaneous(drawing: Drawing) -> bool:
    return bool(drawing.extra) and drawing.extra.get("graph", {}).get(MARK) in (True, 1)


def graph_of(edge: Edge) -> str:
    """An edge that was drawn in later belongs to both."""
    return next((name for name in GRAPHS if (edge.extra or {}).get("graph") == name), BOTH)
