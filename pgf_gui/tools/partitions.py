"""Choose a kind of partition, and search for its best, with progress and a way to stop."""

from contextlib import suppress

from pgf_engine.drawing.problem import InvalidError
from pgf_engine.figure.view_table import View
from pgf_gui.canvas.canvas import Canvas
from pgf_gui.dialogs.progress import wait_for
from pgf_gui.jobs.job import CancelledError, JobControl

PARTITIONS = {View.BOTH: "Forest and planar graph"} | {view: view.title for view in View if view.kind}
"""The view of each kind of partition, with its title."""

LONG_SEARCH, _FIRST_SEARCH = 60.0, 2.0  # seconds


def show_view(canvas: Canvas, view: View) -> None:
    """Switch to a view. One that may take a search is worked out first, and not shown if the user cancels."""
    canvas.settle()
    with suppress(CancelledError):
        if view.kind:
            _search(canvas, view, _FIRST_SEARCH)
        elif view is View.BROWSE and (split := canvas.document.analysis.split):
            from pgf_engine.partitioning.browsing.census import census_of

            wait_for(canvas, "Counting the forests", lambda _: census_of(split), private=True, patience=0.5)
        canvas.set_view(view)


def search_longer(canvas: Canvas) -> None:
    """Go on with the search for the split that is shown."""
    canvas.settle()
    with suppress(CancelledError):
        _search(canvas, canvas.view, LONG_SEARCH, again=True)
    canvas.restyle()


def _search(canvas: Canvas, view: View, seconds: float, again: bool = False) -> None:
    """Leave the result in the analysis, where the view and the exports find it."""
    from pgf_engine.splitting.verified import split_of

    def work(control: JobControl) -> None:
        def watch(value: int, lower: int, share: float) -> bool:
            assert view.kind
            control.has_result = True
            control.report(view.kind.progress(value, lower).capitalize(), share)
            return not control.enough

        assert view.kind
        with suppress(InvalidError):
            split_of(canvas.document.analysis, view.kind, seconds, watch, again)

    wait_for(canvas, view.title, work, patience=0.5)
