"""The styler for each view."""

from dataclasses import replace

from pgf_engine.analysis import Analysis
from pgf_engine.drawing.pairs import is_simultaneous
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.figure.looks import Looks, View
from pgf_engine.figure.styler import Styler


def _kind_for(view: View) -> type[Styler]:
    """The paper's views bring much with them, which the editor should not load before it shows anything."""
    if view is View.PROOF:
        from pgf_engine.figure.proof_styler import ProofStyler

        return ProofStyler
    if view not in (View.FORESTS, View.ORIENTATION, View.COLOURING):
        return Styler
    from pgf_engine.figure.consequence_stylers import ColouringStyler, ForestsStyler, OrientationStyler

    return {
        View.FORESTS: ForestsStyler,
        View.ORIENTATION: OrientationStyler,
        View.COLOURING: ColouringStyler,
    }[view]


def styler_for(analysis: Analysis, looks: Looks) -> Styler:
    """Where the drawing's problems leave a view nothing to show, it shows the problems."""
    if is_simultaneous(analysis.drawing):
        from pgf_engine.figure.pair_styler import PairStyler

        return PairStyler(analysis, looks)
    try:
        return _kind_for(looks.view)(analysis, looks)
    except InvalidError:
        return Styler(analysis, replace(looks, view=View.BOTH))
