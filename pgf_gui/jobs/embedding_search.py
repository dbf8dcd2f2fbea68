"""Search for a 1-planar embedding and lay it out, reporting the progress to a job."""

from dataclasses import replace
from functools import partial

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.analysis.protocol import Analysis
from pgf_engine.layout.any_graph import drawn
from pgf_engine.layout.circle import ON_A_CIRCLE
from pgf_engine.search.model import Answer, Goal
from pgf_engine.search.queries import question_for, search, settled
from pgf_engine.wording import counted
from pgf_gui.jobs.job import JobControl


def find_embedding(analysis: Analysis, goal: Goal, control: JobControl, jobs: int | None = None) -> Answer:
    """Search for an embedding that meets the goal. The user may stop early and take the best so far."""

    def progress(seconds: float, best: Answer | None) -> bool:
        control.has_result = best is not None
        found = best and f"{counted(len(best.crossings), 'crossing')} so far; looking for fewer"
        control.report(found or f"Searching for a drawing that is {goal.rule.value}", seconds / goal.timeout)
        return control.enough

    progress(0.0, None)
    answer = search(question_for(analysis, replace(goal, polish=True)), jobs, progress)
    control.has_result = False
    return answer


def laid_out(analysis: Analysis, control: JobControl) -> DrawingAnalysis:
    return drawn(analysis, partial(control.report, "Laying out"))


def with_drawing(
    analysis: Analysis, goal: Goal, control: JobControl, jobs: int | None = None
) -> tuple[DrawingAnalysis, list[str]]:
    """Return a drawing of the graph, and notes for the user on how it was obtained.

    An embedding is searched for and laid out as needed. Raise InvalidError for a bad rotation system.
    """
    notes = [] if analysis.has_coordinates else ["It had no coordinates, so it was laid out"]
    if analysis.needs_search and not analysis.flaws:
        analysis = settled(analysis, find_embedding(analysis, goal, control, jobs), goal)
        notes = ["It had no drawing, so one was found"]
    if analysis.needs_search:
        mend = ["Only a simple graph can be searched: the Problems panel can mend that"] * bool(
            analysis.flaws
        )
        notes = [analysis.problems[0].message, *mend, ON_A_CIRCLE]
    return laid_out(analysis, control), notes
