"""The colours of a figure: for a light screen, a dark one, and black-and-white print."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Palette:
    """A colour, as #rrggbb, for each role that ink can have."""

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

    def shown(self, colour: str) -> str:
        """How to paint a colour that the user chose with white paper in mind.

        On a dark screen black becomes the ink and white the paper, so that they stay apart as in print.
        """
        if self.monochrome:
            return grey(colour)
        channels = bytes.fromhex(colour[1:])
        if brightness(self.paper) > 0.5 or max(channels) - min(channels) > 24:
            return colour
        return self.tint(self.ink, 1 - brightness(colour))


def brightness(colour: str) -> float:
    """How bright a colour looks, from 0 for black to 1 for white."""
    red, green, blue = bytes.fromhex(colour[1:])
    return (0.299 * red + 0.587 * green + 0.114 * blue) / 255


def grey(colour: str) -> str:
    """The grey that looks as bright as this colour."""
    return "#" + f"{round(255 * brightness(colour)):02x}" * 3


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
