"""`pgf convert`: write a graph in another format, or as a picture."""

from argparse import Namespace
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from pgf_engine.cli.inputs import reports_for
from pgf_engine.cli.outputs import write_reports
from pgf_engine.cli.report import GraphReport
from pgf_engine.cli.search import with_embeddings
from pgf_engine.errors import ReadError
from pgf_engine.formats.common.format import Format, Needs


def run(options: Namespace) -> int:
    def reports(row: Format) -> Iterable[GraphReport]:
        chosen, options.polish = _chosen(options, row), row.needs is Needs.DRAWING
        return chosen if row.needs is Needs.GRAPH else with_embeddings(chosen, options)

    return write_reports(options, reports)


def _chosen(options: Namespace, row: Format) -> Iterator[GraphReport]:
    """The reports of the graphs to write. Raise ReadError for none, or for more than the format holds."""
    reports = reports_for(options, options.index)
    first = list(islice(reports, 2))
    if not first:
        raise ReadError(f"{options.files[0]}: there is no graph with index {options.index}; the first has 0")
    if len(first) > 1 and not row.many:
        raise ReadError(f"{options.files[0]}: the file holds several graphs; pick one with --index N")
    return chain(first, reports)
