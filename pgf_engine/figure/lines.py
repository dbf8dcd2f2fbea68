"""The dashes and arrowheads that a user can give a line. Their sizes grow with its width."""

from collections.abc import Sequence

from pgf_engine.drawing.route import Piece, Point, reversed_pieces
from pgf_engine.figure.items import ARROW_CORNERS, Stroke
from pgf_engine.geometry.curves import part_between, place_leaving
from pgf_engine.geometry.vectors import direction, point_on

NOTCH = 0.7  # of a head's length: the line stops so far from the tip, inside the head


def dash_pattern(name: str | None, width: float) -> tuple[float, ...]:
    """The lengths of dashes and gaps. Round caps add the width to each dash, and take it from each gap."""
    dash, gap = round(2 * width + 3, 2), round(2 * width + 2.5, 2)
    patterns = {
        "dashed": (dash, gap + width / 2),
        "dotted": (0.1, gap - 0.5),
        "dash-dotted": (dash, gap, 0.1, gap),
    }
    return patterns[name] if name else ()


def head_length(width: float) -> float:
    """An arrowhead is two thirds as wide as this."""
    return 7 + 2.6 * width


def with_heads(
    stroke: Stroke, pieces: Sequence[Piece], scale: float = 1.0
) -> tuple[list[Piece], list[list[Point]]]:
    """Cut a stroke's pieces short of its arrowheads, and give the corners of each head, the tip first.

    `pieces` are the stroke's own in the painter's coordinates, in which a point has the length `scale`.
    """
    line, heads, length = list(pieces), [], scale * head_length(stroke.width)
    for way, gap in zip(("back", "forward"), stroke.gaps):
        if stroke.arrow in (way, "both"):
            places = (place_leaving(line, scale * gap + part * length) for part in (0, NOTCH))
            tip, base = ((place, point_on(line[place[0]], place[1])) for place in places)
            along = complex(*direction(base[1], tip[1])) * length
            corners = (complex(*tip[1]) + along * (corner - 0.5) for corner in ARROW_CORNERS)
            heads.append([(z.real, z.imag) for z in corners])
            line = part_between(line, base[0], (len(line) - 1, 1.0))
        line = reversed_pieces(line)
    return line, heads
