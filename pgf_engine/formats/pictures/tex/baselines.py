"""Where TeX must put the baseline of a label. A text of several lines hangs on that of its last line."""

from pgf_engine.figure.items import Label
from pgf_engine.figure.typeset import BASELINE, LINE_HEIGHT


def baseline_drop(label: Label) -> float:
    """How far the last baseline lies below the label's centre, in the figure's points."""
    return label.font.scale * (BASELINE + max(0, len(label.lines) - 1) * LINE_HEIGHT / 2)
