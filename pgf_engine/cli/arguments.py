"""Arguments of the `pgf` command."""

import argparse
import math
from collections.abc import Callable, Sequence
from importlib import import_module

from pgf_engine import limits
from pgf_engine.drawing.two_graphs import BOTH, GRAPHS
from pgf_engine.figure.looks import DPI, out_of_range
from pgf_engine.figure.view_table import VIEWS
from pgf_engine.formats.common.format import Format
from pgf_engine.formats.table import all_formats, format_of
from pgf_engine.generators.families import FAMILIES
from pgf_engine.partitioning.methods import (
    DEFAULT_METHOD,
    FORBIDDING_METHOD,
    METHODS,
    PAPER_METHOD,
    TRACED_METHODS,
)
from pgf_engine.search.model import DEFAULT_TIMEOUT, Rule
from pgf_engine.splitting.kinds import Kind
from pgf_engine.version import __version__

_EXIT_STATUS = "Exit status: 0 done, 1 invalid or not 1-planar, 2 unreadable or wrong usage, 3 out of time."
_KINDS = [kind.value for kind in Kind]
_SEARCH_OF_SPLIT = "search, for the least value, and first for an embedding if the graph has no drawing"
_JSON_LINES = ("json", "rotation")


class _CommandParser(argparse.ArgumentParser):
    """The parser of one subcommand. Its help also lists the families and formats, where they apply."""

    def format_help(self) -> str:
        # Only here, since listing the formats loads the plug-ins.
        rows = (
            f"  {row.name:<13}{' '.join(row.extensions[:3]):<24}{row.title}{_direction(row)}\n"
            for row in all_formats()
        )
        families = (f"  {family.name:<13}{family.description}\n" for family in FAMILIES.values())
        return (
            super().format_help()
            + ("\nfamilies:\n" + "".join(families) if "generate" in self.prog else "")
            + (
                "\nformats:\n" + "".join(rows)
                if self.prog.endswith(("convert", "generate", "quasefe"))
                else ""
            )
        )


def _direction(row: Format) -> str:
    return "" if row.read and row.write else " (read only)" if row.read else " (written only)"


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="pgf",
        description="Check 1-planar drawings, and split them into a forest and a planar graph.",
        epilog=_EXIT_STATUS,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"pgf {__version__}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND", parser_class=_CommandParser)

    def command(name: str, summary: str, files: str | int | None) -> argparse.ArgumentParser:
        """Add a subcommand. `files` is how many input files it takes, as argparse's `nargs`, or None."""
        aliases = ["color"] if name == "colour" else []
        sub = subparsers.add_parser(
            name, aliases=aliases, help=summary, description=summary, allow_abbrev=False
        )
        sub.set_defaults(command=name)
        sub.set_defaults(method=None, forbid=None, trace=False, scheduler=None, polish=False)
        sub.add_argument(
            "--json", action="store_true", help="print one JSON object a line, one for each graph"
        )
        if files is None:
            return sub
        sub.add_argument("files", nargs=files, metavar="FILE", help="in any format; - is stdin")
        sub.add_argument("--simplify", action="store_true", help="drop loops and repeated edges first")
        sub.add_argument(
            "--diagonals", action="store_true", help="put both diagonals in each quadrangle of planar_code"
        )
        _add_reading_options(sub)
        return sub

    command("check", "find crossings and problems", "+")
    partition = command("partition", "split into a forest and a planar graph", "+")
    partition.add_argument(
        "--trace", action="store_true", help=f"list each step, by default of {PAPER_METHOD}"
    )
    split = command("split", "split in another way: by low degree, or into plane layers", "+")
    split.add_argument("--into", required=True, choices=_KINDS, metavar="KIND", help=", ".join(_KINDS))
    forests = command("forests", "split into 4 forests, or 3 if bipartite", "+")
    orient = command("orient", "orient with in-degree 4, or 3 if bipartite", "+")
    colour = command("colour", "colour a bipartite graph from lists of 4", 1)
    find = command("embed", "search for a 1-planar embedding", "+")
    find.add_argument("-o", "--output", metavar="OUT", help="write the JSON lines to this file")
    find.add_argument("--resume", action="store_true", help="continue OUT, given the same input")
    find.add_argument("--scheduler", metavar="ADDRESS", help="search on this Dask cluster")
    find.add_argument("--certificates", metavar="FOLDER", help="keep a proof of each no in this folder")
    certify = command("certify", "check proofs that graphs are not 1-planar", None)
    certify.add_argument("folders", nargs="+", metavar="FOLDER", help="as `embed --certificates` writes")
    write = command("convert", "write a graph in another format, or as a picture", 1)
    write.add_argument("--index", type=int, metavar="N", help="which graph of a file with many, from 0")
    make = command("generate", "make a 1-planar graph", None)
    make.add_argument("family", choices=FAMILIES, metavar="FAMILY", help=", ".join(FAMILIES))
    make.add_argument(
        "count", type=_within(int, 1, limits.VERTICES), metavar="N", help="about so many vertices"
    )
    make.set_defaults(timeout=DEFAULT_TIMEOUT)
    make.add_argument("--seed", type=_within(int, 0), default=0, metavar="S", help="default: 0")
    pair = command("quasefe", "draw a 1-planar graph and a planar graph on the same points", None)
    pair.add_argument("one_planar", metavar="ONE_PLANAR", help="a 1-planar graph, with or without a drawing")
    pair.add_argument("planar", metavar="PLANAR", help="a planar graph, which shares vertices by id")
    pair.add_argument("--simplify", action="store_true", help="drop loops and repeated edges first")
    _add_reading_options(pair)
    pair.set_defaults(diagonals=False, minimum=False, lists=None, view="both", frame=0, crossing_marks=False)
    for sub in (write, make, pair):
        what = "; .jsonl gets the three plane layers, which have no limit of size" * (sub is pair)
        sub.add_argument(
            "-o",
            "--output",
            required=sub is not pair,
            metavar="OUT",
            help=f"its extension picks the format{what}",
        )
        sub.add_argument("--to", metavar="FORMAT", help="the format's name, whatever the extension")
        _add_picture_options(sub, views=sub is not pair, graphs=sub is not make)
    for sub in (write, pair):
        sub.add_argument("--force", action="store_true", help="write over the input, whatever is lost")
    for sub in (find, partition, split, write, pair):
        _add_search_options(
            sub,
            "search"
            if sub is find
            else _SEARCH_OF_SPLIT
            if sub is split
            else "search, for a graph with no drawing",
        )
    for sub in (partition, write, make):
        sub.add_argument(
            "--method", choices=METHODS, help="; ".join(": ".join(row) for row in METHODS.items())
        )
        sub.add_argument(
            "--forbid", nargs=2, metavar=("U", "V"), help=f"for {FORBIDDING_METHOD}: no path from U to V"
        )
    for sub in (forests, orient, write, make):
        sub.add_argument(
            "--minimum", action="store_true", help="the best possible, with its proof; needs no drawing"
        )
    for sub in (colour, write, make):
        sub.add_argument("--lists", help="JSON from each vertex to its colours; default: those saved in FILE")
    return parser


def _add_reading_options(sub: argparse.ArgumentParser) -> None:
    group = sub.add_argument_group("reading a figure")
    group.add_argument("--page", type=_within(int, 1), metavar="N", help="the page of a PDF, from 1")
    group.add_argument(
        "--box",
        nargs=4,
        type=_within(float, 0, 1e6),
        metavar=("LEFT", "TOP", "RIGHT", "BOTTOM"),
        help="the part of that page, in points from its top left corner",
    )
    group.add_argument("--run-tex", action="store_true", help="have your TeX draw TikZ, and read the result")


def _within(kind: Callable[[str], float], least: float, most: float = math.inf) -> Callable[[str], float]:
    """An argparse type that takes a number from `least` to `most`."""

    def number(text: str) -> float:
        if not least <= (value := kind(text)) <= most:
            limit = f"from {least:,} to {most:,}" if most < math.inf else f"at least {least:,}"
            raise argparse.ArgumentTypeError(f"it must be {limit}, not {text}")
        return value

    return number


def _add_search_options(parser: argparse.ArgumentParser, title: str) -> None:
    group = parser.add_argument_group(title)
    seconds, time_help = _within(float, 0.001), f"for each graph; default: {DEFAULT_TIMEOUT:g}"
    group.add_argument("--timeout", type=seconds, default=DEFAULT_TIMEOUT, metavar="SECONDS", help=time_help)
    group.add_argument(
        "--jobs", type=_within(int, 1, 1024), metavar="N", help="processes; default: one a core"
    )
    group.add_argument("--minimize", action="store_true", help="use the time to find the fewest crossings")
    add = group.add_mutually_exclusive_group().add_argument
    add("--ic", dest="rule", action="store_const", const=Rule.IC, help="no two crossings share a vertex")
    add("--nic", dest="rule", action="store_const", const=Rule.NIC, help="no two share two vertices")
    parser.set_defaults(rule=Rule.ONE_PLANAR)


def _add_picture_options(parser: argparse.ArgumentParser, views: bool, graphs: bool) -> None:
    add = parser.add_argument_group("pictures").add_argument
    if views:
        add("--view", choices=VIEWS, default="both", metavar="VIEW", help=", ".join(VIEWS))
        add(
            "--frame",
            type=int,
            default=0,
            metavar="N",
            help="of the proof, from 0; PDF and Ipe have them all",
        )
        add(
            "--no-crossing-marks",
            dest="crossing_marks",
            action="store_false",
            help="leave crossings unmarked",
        )
    if graphs:
        add("--graphs", choices=GRAPHS, help="which to show of a simultaneous drawing; default: both")
    parser.set_defaults(graphs=BOTH)
    add("--select", nargs="+", metavar="V", help="only these vertices, and the edges between them")
    add("--width", type=float, metavar="CM", help="on paper; default: the drawing's own, if it has one")
    add("--no-legend", dest="legend", action="store_false", help="leave out the legend")
    add("--monochrome", action="store_true", help="for black-and-white print")
    add("--transparent", action="store_true", help="no white background in PNG and SVG")
    add("--no-embed", dest="embed", action="store_false", help="SVG, PNG and PDF do not carry the drawing")
    add("--dpi", type=float, default=DPI, help=f"of a PNG; default: {DPI}")
    add("--standalone", action="store_true", default=None, help="TikZ as a whole document; default for .tex")
    add("--fragment", dest="standalone", action="store_false", help="TikZ to include; default for .tikz")


def command_of(options: argparse.Namespace) -> Callable[[argparse.Namespace], int]:
    """The function that runs the chosen subcommand. The other subcommands are not imported."""
    module = import_module(f"pgf_engine.cli.commands.{options.command}")
    run: Callable[[argparse.Namespace], int] = module.run
    return run


def parse_arguments(arguments: Sequence[str]) -> argparse.Namespace:
    """Parse the command line, fill in the method that it implies, and refuse options that clash."""
    parser = _parser()
    options = parser.parse_args(arguments)
    implied = FORBIDDING_METHOD if options.forbid else PAPER_METHOD if options.trace else None
    options.afresh = bool(options.method or implied)
    # Only `convert` goes by the method saved in a drawing, so that its pictures match the editor.
    options.method = (
        options.method or implied or (None if options.command in ("convert", "quasefe") else DEFAULT_METHOD)
    )
    options.forbid = options.forbid and tuple(options.forbid)
    if options.forbid and options.method != FORBIDDING_METHOD:
        parser.error(f"--forbid goes with --method {FORBIDDING_METHOD} only")
    if options.trace and options.method not in TRACED_METHODS:
        parser.error(f"--trace goes with --method {' or '.join(TRACED_METHODS)} only")
    if options.command == "embed":
        if options.certificates is not None and options.rule is not Rule.ONE_PLANAR:
            parser.error("--certificates proves that a graph is not 1-planar, so it takes no --ic or --nic")
        if options.resume and not options.output:
            parser.error("--resume continues the file that -o names")
        if (
            (row := options.output and format_of(options.output))
            and row.write
            and row.name not in _JSON_LINES
        ):
            parser.error(f"-o takes JSON lines; for {row.title}, use pgf convert, which searches too")
    if options.command in ("convert", "generate", "quasefe"):
        if options.frame < 0 or (options.frame and options.view != "proof"):
            parser.error("--frame counts from 0, and goes with --view proof only")
        if options.view == "proof" and options.method not in (None, *TRACED_METHODS):
            parser.error(f"--view proof goes with --method {' or '.join(TRACED_METHODS)} only")
        if fault := out_of_range(options.dpi, options.width):
            parser.error(f"--{fault}")
        if options.minimum and options.view not in ("forests", "orientation"):
            parser.error("--minimum goes with --view forests or orientation only")
    return options
