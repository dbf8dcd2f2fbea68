"""The choices that a viewer makes and a file does not keep: the view, the palette and what is exported."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from pgf_engine.drawing.model import DrawingPart
from pgf_engine.drawing.style import PRINT_WIDTHS, DrawingStyle
from pgf_engine.drawing.two_graphs import BOTH
from pgf_engine.figure.palette import LIGHT, Palette
from pgf_engine.figure.view_table import View
from pgf_engine.partitioning.methods import PAPER_METHOD, TRACED_METHODS

DPI, DPI_RANGE = 180, (10, 2400)
WIDTH_RANGE = PRINT_WIDTHS


@dataclass(frozen=True, eq=False)
class Fit:
    """How a drawing is brought to its width in print, while text and lines keep their size."""

    spread: float = 1.0
    """The factor by which all places move apart."""
    placing_spread: float = 1.0
    """The factor at which labels are placed. The width depends on that, so `spread` is found afterwards."""
    rooms: Mapping[tuple[str, object], float] = field(default_factory=dict)
    """The width in points at which each text that is too long wraps, by its `Label.owner`."""
    drops: Mapping[int, float] = field(default_factory=dict)
    """How many points a free text moves down, by its key, to stay clear of the texts above it."""


NATURAL_FIT = Fit()


@dataclass(frozen=True)
class Looks:
    """How to show a drawing: the view, the palette and the options of an export."""

    view: View = View.BOTH
    palette: Palette = LIGHT
    minimum: bool = False
    """The forests and the orientation are the best possible, and come with their dense subgraph."""
    frame: int = 0
    """Which frame of the proof to show, from 0."""
    traced_method: str | None = None
    """Whose trace the proof shows, if the viewer has picked one."""
    seconds: float = 10.0
    """How long a view may search for the least split."""
    legend: bool = True
    crossing_marks: bool = True
    selection: DrawingPart | None = None
    """What to show, if not all."""
    transparent: bool = False
    dpi: float = DPI
    standalone: bool = False
    """TikZ comes as a whole document."""
    width: float | None = None
    """The width on paper in centimetres, in place of the drawing's own."""
    graphs: str = BOTH
    """Which to show of a simultaneous drawing."""
    fit: Fit = NATURAL_FIT
    embed: bool = True
    """Whether an SVG, PNG or PDF picture carries its drawing, so that it can be opened again."""

    def method_for(self, style: DrawingStyle) -> str:
        """The method whose steps the proof shows: the viewer's choice, the drawing's, or else the paper's."""
        named = (name for name in (self.traced_method, style.method) if name and name in TRACED_METHODS)
        return next(named, PAPER_METHOD)


def out_of_range(dpi: float, width: float | None) -> str | None:
    """The message for a resolution or a width that is out of range, if one is."""
    for name, value, (least, most) in (("dpi", dpi, DPI_RANGE), ("width", width, WIDTH_RANGE)):
        if value is not None and not least <= value <= most:
            return f"{name} is from {least:g} to {most:g}, not {value:g}"
    return None
