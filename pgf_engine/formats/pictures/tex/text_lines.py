"""The lines of a label as TeX gets them, and the baseline of the last, on which the whole text hangs."""

from pgf_engine.figure.items import Label
from pgf_engine.figure.typeset import BASELINE, LINE_HEIGHT

_LONGEST_LINE, _MOST_LINES = 300, 200  # more might be larger than TeX's largest length


def clipped_lines(label: Label) -> list[str]:
    """The lines of a label, cut to what TeX can measure."""
    longest, most = (int(limit / max(1, label.font.scale)) for limit in (_LONGEST_LINE, _MOST_LINES))
    lines = [line[:longest] + "…" * (len(line) > longest) for line in label.lines or [label.text]]
    return [*lines[:most], "…"] if len(lines) > most else lines


def baseline_drop(label: Label) -> float:
    """How far the last baseline lies below the label's centre, in the figure's points."""
    return label.font.scale * (BASELINE + (len(clipped_lines(label)) - 1) * LINE_HEIGHT / 2)
