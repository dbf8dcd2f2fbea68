"""The attributes that mark a simultaneous drawing of two graphs. Every format of data keeps them."""

from pgf_engine.drawing.model import Drawing, Edge

MARK = "quasefe"
FIRST, SECOND, BOTH = GRAPHS = "first", "second", "both"


def is_simultaneous(drawing: Drawing) -> bool:
    return bool(drawing.extra) and drawing.extra.get("graph", {}).get(MARK) in (True, 1)


def graph_of(edge: Edge) -> str:
    """Which graphs of a simultaneous drawing an edge is in. One that was drawn in later is in both."""
    return next((name for name in GRAPHS if (edge.extra or {}).get("graph") == name), BOTH)
