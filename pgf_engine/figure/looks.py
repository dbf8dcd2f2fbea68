"""The choices that a viewer makes and a file does not keep: the view, the palette and what is exported."""

from dataclasses import dataclass
from enum import Enum

from pgf_engine.drawing.pairs import BOTH
from pgf_engine.drawing.style import DrawingStyle
from pgf_engine.partitioning.methods import PAPER_METHOD, TRACED_METHODS

DPI, DPI_RANGE = 180, (10, 2400)
WIDTH_RANGE = (2.0, 100.0)


class View(Enum):
    BOTH = "Both parts"
    FOREST = "Forest alone"
    PLANAR = "Planar part alone"
    SIDE_BY_SIDE = "Side by side"
    TREES = "Each tree in its own colour"
    PLANARIZATION = "Planarization"
    SKELETON = "Skeleton with kites"
    FORESTS = "Few forests"
    ORIENTATION = "Orientation"
    COLOURING = "List colouring"
    PROOF = "The proof, step by step"

    @property
    def panes(self) -> tuple["View", ...]:
        return (View.FOREST, View.PLANAR) if self is View.SIDE_BY_SIDE else (self,)


VIEWS = {view.name.lower().replace("_", "-"): view for view in View}
"""By the names that the command and the API use."""


@dataclass(frozen=True)
class Palette:
    paper: str
    ink: str
    forest: str
    planar: str
    undecided: str
    warning: str
    crossing: str
    kite: str
    chord: str
    group: str
    trees: tuple[str, ...]
    monochrome: bool = False
    """Dashes and words must tell apart what colours otherwise would."""

    def tint(self, colour: str, share: float) -> str:
        """A colour thinned with the paper's. Unlike a translucent one, overlaps do not darken it."""
        channels = zip(bytes.fromhex(colour[1:]), bytes.fromhex(self.paper[1:]))
        return "#" + bytes(round(share * ink + (1 - share) * paper) for ink, paper in channels).hex()


LIGHT = Palette(
    paper="#ffffff",
    ink="#22272e",
    forest="#0a66c2",
    planar="#7b8591",
    undecided="#4a525c",
    warning="#d1242f",
    crossing="#b45309",
    kite="#e9a23b",
    chord="#12866f",
    group="#b5369b",
    trees=("#0a66c2", "#d95f02", "#12866f", "#b5369b", "#a88400", "#6f4fd0", "#1aa3c7", "#7a4b2a"),
)
DARK = Palette(
    paper="#1c2026",
    ink="#e3e7ec",
    forest="#58a9ff",
    planar="#87919d",
    undecided="#b4bcc6",
    warning="#ff6b70",
    crossing="#f2b04e",
    kite="#e9a23b",
    chord="#3fd0a8",
    group="#f07ad8",
    trees=("#58a9ff", "#ff9a4d", "#3fd0a8", "#f07ad8", "#e3cb4d", "#ab93ff", "#7fe0f5", "#c9a27e"),
)
PRINT = Palette(
    paper="#ffffff",
    ink="#000000",
    forest="#000000",
    planar="#5a5a5a",
    undecided="#000000",
    warning="#000000",
    crossing="#000000",
    kite="#9a9a9a",
    chord="#6e6e6e",
    group="#1e1e1e",
    trees=("#000000", "#8c8c8c") * 4,
    monochrome=True,
)


@dataclass(frozen=True)
class Looks:
    view: View = View.BOTH
    palette: Palette = LIGHT
    minimum: bool = False
    """The forests and the orientation are the best possible, and come with their dense subgraph."""
    frame: int = 0
    """Of the proof."""
    traced_method: str | None = None
    """Whose trace the proof shows, if the viewer has picked one."""
    legend: bool = True
    crossing_marks: bool = True
    selection: tuple[frozenset[str], frozenset[int]] | None = None
    """The vertices and edges to show, if not all. Each edge's ends are among the vertices."""
    transparent: bool = False
    dpi: float = DPI
    standalone: bool = False
    """TikZ comes as a whole document."""
    width: float | None = None
    """On paper, in centimetres. Labels and lines then have a size for print, whatever the width."""
    graphs: str = BOTH
    """Which to show of a simultaneous drawing."""
    spread: float = 1.0
    """By how much the places move apart, while labels and lines keep their size."""

    def method_for(self, style: DrawingStyle) -> str:
        """Else the drawing's own method if it names one that has a trace, and else the paper's."""
        named = (name for name in (self.traced_method, style.method) if name and name in TRACED_METHODS)
        return next(named, PAPER_METHOD)


def out_of_range(dpi: float, width: float | None) -> str | None:
    for name, value, (least, most) in (("dpi", dpi, DPI_RANGE), ("width", width, WIDTH_RANGE)):
        if value is not None and not least <= value <= most:
            return f"{name} is from {least:g} to {most:g}, not {value:g}"
    return None
