"""The subcommand that makes graphs."""

from argparse import Namespace

from pgf_engine.analysis import analyse
from pgf_engine.cli.convert import write_reports
from pgf_engine.cli.report import Report
from pgf_engine.generators.families import generate as member
from pgf_engine.partitioning.methods import Method


def generate(options: Namespace) -> int:
    def reports(_: object) -> list[Report]:
        content = member(options.family, options.count, options.seed)
        method = options.method and Method(options.method, options.forbid)
        return [Report(options.output, 0, options.family, analyse(content, method))]

    return write_reports(options, reports)
