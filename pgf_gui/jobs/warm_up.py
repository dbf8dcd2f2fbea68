"""Do in a job what the first frame and the first drag of a large drawing would otherwise wait for."""

from contextlib import AbstractContextManager
from functools import cache

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.consequences.bipartite import is_bipartite
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.jit import kernels
from pgf_gui.jobs.job import Job, JobControl, announcing

_MANY_SEGMENTS = 3_000  # from here on, interpreted kernels are felt in a drag


def notice_of_compiling() -> AbstractContextManager[None]:
    """Tell the user that kernels are being compiled. This is the hook for `kernels.while_compiling`."""
    return announcing("Compiling the code for large drawings, which happens only once")


def prepare_for(survey: Survey) -> None:
    """Load the kernels in the background, if many curves or many edits have made a drawing large."""
    lines = survey.lines
    if len(lines) >= _MANY_SEGMENTS or sum(map(len, lines.values())) - len(lines) >= _MANY_SEGMENTS:
        _load_kernels_in_background()


@cache
def load_kernels() -> None:
    """Load the compiled kernels that dragging a large drawing needs, by running them on a large graph.

    A kernel that has met one large input stays compiled for all inputs.
    """
    from pgf_engine.analysis.of_packed import PackedAnalysis
    from pgf_engine.drawing.packed import PackedDrawing
    from pgf_engine.generators.rows import kings_graph

    points, edges = kings_graph(kernels.LARGE // 3)
    ids = list(map(str, range(len(points))))
    analysis = PackedAnalysis(PackedDrawing.straight(ids, points, edges.astype("int32")))
    assert analysis.split
    _ = analysis.split.faults, is_bipartite(analysis.graph)


@cache
def _load_kernels_in_background() -> None:
    Job(lambda _: load_kernels()).leave()


def made_ready(analysis: DrawingAnalysis, control: JobControl) -> DrawingAnalysis:
    """Compute and cache the problems and the partition that the first frame needs. Return the analysis."""
    if len(analysis.drawing.edges) >= _MANY_SEGMENTS:
        control.report("Loading the code for large drawings")
        load_kernels()
    control.report("Partitioning")
    _ = analysis.problems, analysis.forest, analysis.split and analysis.split.faults
    return analysis
