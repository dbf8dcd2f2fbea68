"""The choices that a viewer makes and a file does not keep: the view and the palette."""

from dataclasses import dataclass
from enum import Enum


class View(Enum):
    BOTH = "Both parts"
    FOREST = "Forest alone"
    PLANAR = "Planar part alone"
    SIDE_BY_SIDE = "Side by side"
    TREES = "Each tree in its own colour"
    PLANARIZATION = "Planarization"
    SKELETON = "Skeleton with kites"

    @property
    def panes(self) -> tuple["View", ...]:
        return (View.FOREST, View.PLANAR) if self is View.SIDE_BY_SIDE else (self,)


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
    trees: tuple[str, ...]


LIGHT = Palette(
    paper="#ffffff",
    ink="#22272e",
    forest="#0a66c2",
    planar="#7b8591",
    undecided="#4a525c",
    warning="#d1242f",
    crossing="#b45309",
    kite="#e9a23b",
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
    trees=("#58a9ff", "#ff9a4d", "#3fd0a8", "#f07ad8", "#e3cb4d", "#ab93ff", "#7fe0f5", "#c9a27e"),
)


@dataclass(frozen=True)
class Looks:
    view: View = View.BOTH
    palette: Palette = LIGHT
