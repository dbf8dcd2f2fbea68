"""What `pgf split` and the pictures of splits share."""

from pgf_engine.analysis.protocol import Analysis
from pgf_engine.cli.progress import PROGRESS
from pgf_engine.cli.report import GraphReport
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.splitting.kinds import EdgeSplit, Kind


def add_split(report: GraphReport, analysis: Analysis, kind: Kind, seconds: float) -> EdgeSplit | None:
    """Search for a split, with progress. The report learns why there is none, or why it may not be least."""
    from pgf_engine.splitting.verified import split_of

    def watch(value: int, lower: int, share: float) -> bool:
        PROGRESS.show(f"Splitting {report.name}: {kind.progress(value, lower)}", share)
        return True

    PROGRESS.show(f"Splitting {report.name}")
    try:
        split = split_of(analysis, kind, seconds, watch)
    except InvalidError as error:
        report.found = error.problems
        return None
    report.found, report.lists_all = [], True
    report.notes += [split.caveat] if split.caveat else []
    return split
