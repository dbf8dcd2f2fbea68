"""SVG path data, to and from straight and cubic pieces."""

import cmath
import math
import re
from collections.abc import Callable, Sequence

from svg.path import Arc, Close, CubicBezier, Move, PathSegment, QuadraticBezier, parse_path

from pgf_engine.drawing.route import Piece, Point

# svg.path takes stray text for a comment and drops the rest of the path, so look for it first.
_TOKENS = re.compile(
    r"(?:[MLHVCSQTAZmlhvcsqtaz, \t\r\n]|[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)*+"
)


def parse_subpaths(data: str, drop_empty_close: bool = False) -> list[list[Piece]]:
    """Parse SVG path data into its connected runs of pieces.

    With `drop_empty_close`, a Z after a run that is closed already adds no piece.
    Raise ValueError, with a reason for users, if the data is malformed.
    """
    understood = match.end() if (match := _TOKENS.match(data)) else 0
    if understood < len(data):
        raise ValueError(f"has {data[understood]!r} at character {understood + 1}, which is no SVG path data")
    if not data.lstrip().startswith(("M", "m")):
        raise ValueError("does not start with M, as an SVG path must")
    subpaths: list[list[Piece]] = []
    try:
        for segment in parse_path(data):
            closes_nothing = isinstance(segment, Close) and segment.start == segment.end and drop_empty_close
            if not (isinstance(segment, Move) or closes_nothing):
                pieces = _pieces(segment)
                if subpaths and subpaths[-1][-1][-1] == pieces[0][0]:
                    subpaths[-1] += pieces
                else:
                    subpaths.append(pieces)
    except (ValueError, IndexError, AssertionError, ArithmeticError) as error:
        raise ValueError("has an SVG path command with missing or impossible numbers") from error
    return subpaths


def _pieces(segment: PathSegment) -> list[Piece]:
    start, end = segment.start, segment.end
    runs: list[tuple[complex, ...]] = [(start, end)]
    if isinstance(segment, CubicBezier):
        runs = [(start, segment.control1, segment.control2, end)]
    elif isinstance(segment, QuadraticBezier):
        runs = [(start, (start + 2 * segment.control) / 3, (end + 2 * segment.control) / 3, end)]
    elif isinstance(segment, Arc) and start != end and segment.radius.real and segment.radius.imag:
        runs = _arc_as_cubics(segment)
    return [tuple((z.real, z.imag) for z in run) for run in runs]


def _arc_as_cubics(arc: Arc) -> list[tuple[complex, ...]]:
    """Approximate an elliptical arc by cubics, each for at most a quarter turn."""
    count = max(1, math.ceil(abs(arc.delta) / 90 - 1e-9))
    step = math.radians(arc.delta) / count
    radius, tilt = arc.radius * arc.radius_scale, cmath.rect(1, math.radians(arc.rotation))

    def on_ellipse(angle: float) -> complex:
        return tilt * complex(radius.real * math.cos(angle), radius.imag * math.sin(angle))

    angles = [math.radians(arc.theta) + i * step for i in range(count + 1)]
    stops = [arc.start, *(arc.center + on_ellipse(angle) for angle in angles[1:-1]), arc.end]
    arms = [4 / 3 * math.tan(step / 4) * on_ellipse(angle + math.pi / 2) for angle in angles]
    return [(stops[i], stops[i] + arms[i], stops[i + 1] - arms[i + 1], stops[i + 1]) for i in range(count)]


def exact(number: float) -> str:
    """The shortest text that reads back as the same float."""
    return repr(float(number)).removesuffix(".0")


def path_data(pieces: Sequence[Piece], number: Callable[[float], str] = exact) -> str:
    """Write a connected run of pieces as SVG path data, with absolute M, L and C commands only."""

    def pair(point: Point) -> str:
        return f"{number(point[0])},{number(point[1])}"

    steps = (("L" if len(piece) == 2 else "C") + " ".join(map(pair, piece[1:])) for piece in pieces)
    return " ".join([f"M{pair(pieces[0][0])}", *steps])


def subpaths_data(runs: Sequence[Sequence[Piece]], number: Callable[[float], str] = exact) -> str:
    """Write several runs as SVG path data. One that ends where it starts is closed with Z."""

    def run_data(run: Sequence[Piece]) -> str:
        if len(run) == 1 == len(set(run[0])) or run[0][0] != run[-1][-1]:
            return path_data(run, number)
        return path_data(run[:-1] if len(run[-1]) == 2 else run, number) + " Z"

    return " ".join(map(run_data, runs))
