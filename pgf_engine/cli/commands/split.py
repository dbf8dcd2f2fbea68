"""`pgf split`: split each drawing in a way other than the paper's."""

from argparse import Namespace
from contextlib import closing

from pgf_engine.analysis.protocol import Analysis
from pgf_engine.cli.inputs import reports_for
from pgf_engine.cli.report import GraphReport
from pgf_engine.cli.search import with_embeddings
from pgf_engine.cli.splitting import add_split
from pgf_engine.formats.json.parts_writer import fields_of
from pgf_engine.splitting.kinds import EdgeSplit, Kind
from pgf_engine.wording import counted

_MOST_PARTS_SHOWN = 20


def run(options: Namespace) -> int:
    kind, status = Kind(options.into), 0
    with closing(with_embeddings(reports_for(options, packed=kind.is_by_degree), options)) as reports:
        for report in reports:
            report.results = {"into": kind.value} | dict.fromkeys(("parts", "value", "least", "lower_bound"))
            if (analysis := report.analysis) and (
                split := add_split(report, analysis, kind, options.timeout)
            ):
                _describe(report, analysis, split)
            status = max(status, report.show(options.json))
    return status


def _describe(report: GraphReport, analysis: Analysis, split: EdgeSplit) -> None:
    report.results = fields_of(analysis, split)
    parts, report.details = report.results["parts"], [split.verdict]
    for i, part in enumerate(parts[:_MOST_PARTS_SHOWN]):
        named = report.first_named(part, "–") if i or split.kind is Kind.LAYERS else ""
        report.details.append(f"{split.kind.part_name(i).lower()}, {counted(len(part), 'edge')}{named}")
    if more := len(parts[_MOST_PARTS_SHOWN:]):
        report.details.append(f"and {counted(more, 'more part')}; see --json")
    if analysis.was_searched:
        report.notes.append("The graph has no drawing, so this is for one embedding that a search found")
