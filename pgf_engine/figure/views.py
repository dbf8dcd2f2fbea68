"""The styler for each view."""

from dataclasses import replace

from pgf_engine.analysis import Analysis
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.figure.consequence_stylers import ColouringStyler, ForestsStyler, OrientationStyler
from pgf_engine.figure.looks import Looks, View
from pgf_engine.figure.proof_styler import ProofStyler
from pgf_engine.figure.styler import Styler

_STYLERS: dict[View, type[Styler]] = {
    View.FORESTS: ForestsStyler,
    View.ORIENTATION: OrientationStyler,
    View.COLOURING: ColouringStyler,
    View.PROOF: ProofStyler,
}


def styler_for(analysis: Analysis, looks: Looks) -> Styler:
    """Where the drawing's problems leave a view nothing to show, it shows the problems."""
    try:
        return _STYLERS.get(looks.view, Styler)(analysis, looks)
    except InvalidError:
        return Styler(analysis, replace(looks, view=View.BOTH))
