"""Points and curves as TikZ spells them."""

from collections.abc import Sequence
from dataclasses import dataclass

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.formats.pictures.tex.shapes import as_ellipse, is_closed, is_rectangle
from pgf_engine.formats.pictures.tikz.styles import decimal

_STEPS_PER_LINE = 6


@dataclass(frozen=True)
class PathSpeller:
    """Spells places of a figure as coordinates, in centimetres with y up."""

    origin: Point
    cm: float
    """The length of one of the figure's points."""
    digits: int

    def at(self, point: Point, digits: int | None = None) -> str:
        x, y = (point[0] - self.origin[0]) * self.cm, (self.origin[1] - point[1]) * self.cm
        return f"({decimal(x, digits or self.digits)},{decimal(y, digits or self.digits)})"

    def ring(self, corners: Sequence[Point]) -> str:
        return _wrapped([*map(self.at, corners), "cycle"], " -- ")

    def line(self, pieces: Sequence[Piece], start: str | None = None, end: str | None = None) -> str:
        """A run of pieces. `start` and `end` stand in for the coordinates of its ends."""
        stops = [*(self.at(piece[-1]) for piece in pieces[:-1]), end or self.at(pieces[-1][-1])]
        steps = [
            f".. controls {self.at(p[1])} and {self.at(p[2])} .. {stop}" if len(p) == 4 else f"-- {stop}"
            for p, stop in zip(pieces, stops)
        ]
        per_line = 1 if any(len(p) == 4 for p in pieces) else _STEPS_PER_LINE
        return f"{start or self.at(pieces[0][0])} {_wrapped(steps, ' ', per_line)}"

    def outline(self, run: Sequence[Piece]) -> str:
        """A run in its shortest form: as a rectangle or an ellipse if it is an upright one."""
        if is_rectangle(run):
            return f"{self.at(run[0][0])} rectangle {self.at(run[2][0])}"
        if ellipse := as_ellipse(run):
            centre, u, v = ellipse
            (across, slant), (other_slant, down) = sorted(
                ((abs(x) * self.cm, abs(y) * self.cm) for x, y in (u, v)), reverse=True
            )
            if slant + other_slant < 1e-4:
                radii = f"{decimal(across, self.digits)} and {decimal(down, self.digits)}"
                return f"{self.at(centre)} ellipse ({radii})"
        return self.line(run, end="cycle" if is_closed(run) else None)


def _wrapped(steps: Sequence[str], joint: str, per_line: int = _STEPS_PER_LINE) -> str:
    lines = (joint.join(steps[i : i + per_line]) for i in range(0, len(steps), per_line))
    return f"\n  {joint.lstrip()}".join(lines)
