"""Pick the styler that shows a drawing in a view."""

from importlib import import_module

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.drawing.two_graphs import is_simultaneous
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.palette import LIGHT, Palette
from pgf_engine.figure.styler import Styler
from pgf_engine.figure.view_table import View
from pgf_engine.figure.views.both import BothStyler
from pgf_engine.figure.views.problems import ProblemsStyler
from pgf_engine.figure.views.rest import on_the_rest


def styler_for(analysis: DrawingAnalysis, looks: Looks) -> Styler:
    """The styler of the view. It shows the rest of a drawing with problems, or else only those."""
    has_one_view = is_simultaneous(analysis.drawing) and looks.view is not View.PLAIN
    name = "simultaneous.SimultaneousStyler" if has_one_view else looks.view.styler
    module, _, class_name = name.partition(".")
    kind: type[Styler] = getattr(import_module(f"{__package__}.{module}"), class_name)
    return _styler(kind, analysis, looks)


def _styler(kind: type[Styler], analysis: DrawingAnalysis, looks: Looks) -> Styler:
    shown = kind.subject(analysis, looks)
    if kind.needs_partition and not shown.split:
        return ProblemsStyler(analysis, looks)
    try:
        return (kind if shown is shown.whole else on_the_rest(kind))(shown, looks)
    except InvalidError:
        return ProblemsStyler(analysis, looks)


def styler_for_data(analysis: DrawingAnalysis, palette: Palette = LIGHT) -> Styler:
    """The styler for a format of data, such as GraphML. It has no views, and shows every edge."""
    return _styler(BothStyler, analysis, Looks(palette=palette))
