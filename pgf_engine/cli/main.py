"""Arguments of the `pgf` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from pgf_engine.cli import commands, consequences, convert
from pgf_engine.figure.looks import DPI, VIEWS, out_of_range
from pgf_engine.formats.row import Format
from pgf_engine.formats.table import all_formats
from pgf_engine.partitioning.methods import (
    DEFAULT_METHOD,
    FORBIDDING_METHOD,
    METHODS,
    PAPER_METHOD,
    TRACED_METHODS,
)
from pgf_engine.version import __version__

_EXIT_STATUS = "Exit status: 0 done, 1 not a good 1-planar drawing or embedding, 2 unreadable or wrong usage."


class _CommandParser(argparse.ArgumentParser):
    def format_help(self) -> str:
        # Only here, since listing the formats loads the plug-ins.
        rows = (
            f"  {row.name:<13}{' '.join(row.extensions[:3]):<24}{row.title}{_direction(row)}\n"
            for row in all_formats()
        )
        return super().format_help() + ("\nformats:\n" + "".join(rows) if "convert" in self.prog else "")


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

    def command(name: str, run: commands.Command, summary: str, files: str | int) -> argparse.ArgumentParser:
        aliases = ["color"] if name == "colour" else []
        sub = subparsers.add_parser(
            name, aliases=aliases, help=summary, description=summary, allow_abbrev=False
        )
        sub.set_defaults(run=run, method=None, forbid=None, trace=False)
        sub.add_argument("files", nargs=files, metavar="FILE", help="in any format; - is stdin")
        sub.add_argument(
            "--json", action="store_true", help="print one JSON object a line, one for each graph"
        )
        sub.add_argument("--simplify", action="store_true", help="drop loops and repeated edges first")
        sub.add_argument(
            "--diagonals", action="store_true", help="put both diagonals in each quadrangle of planar_code"
        )
        return sub

    command("check", commands.check, "find crossings and problems", "+")
    partition = command("partition", commands.partition, "split into a forest and a planar graph", "+")
    partition.add_argument(
        "--trace", action="store_true", help=f"list each step, by default of {PAPER_METHOD}"
    )
    forests = command("forests", consequences.forests, "split into 4 forests, or 3 if bipartite", "+")
    orient = command("orient", consequences.orient, "orient with in-degree 4, or 3 if bipartite", "+")
    colour = command("colour", consequences.colour, "colour a bipartite graph from lists of 4", 1)
    write = command("convert", convert.convert, "write a graph in another format, or as a picture", 1)
    write.add_argument("-o", "--output", required=True, metavar="OUT", help="its extension picks the format")
    write.add_argument("--to", metavar="FORMAT", help="the format's name, whatever the extension")
    write.add_argument("--index", type=int, metavar="N", help="which graph of a file with many, from 0")
    _add_picture_options(write)
    for sub in (partition, write):
        sub.add_argument(
            "--method", choices=METHODS, help="; ".join(": ".join(row) for row in METHODS.items())
        )
        sub.add_argument(
            "--forbid", nargs=2, metavar=("U", "V"), help=f"for {FORBIDDING_METHOD}: no path from U to V"
        )
    for sub in (forests, orient, write):
        sub.add_argument(
            "--minimum", action="store_true", help="the best possible, with its proof; needs no drawing"
        )
    for sub in (colour, write):
        sub.add_argument("--lists", help="JSON from each vertex to its colours; default: those saved in FILE")
    return parser


def _add_picture_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("pictures").add_argument
    add("--view", choices=VIEWS, default="both", metavar="VIEW", help=", ".join(VIEWS))
    add("--frame", type=int, default=0, metavar="N", help="of the proof, from 0; PDF and Ipe have them all")
    add("--select", nargs="+", metavar="V", help="only these vertices, and the edges between them")
    add("--width", type=float, metavar="CM", help="on paper; labels and lines get a size for print")
    add("--no-legend", dest="legend", action="store_false", help="leave out the legend")
    add("--no-crossing-marks", dest="crossing_marks", action="store_false", help="leave crossings unmarked")
    add("--monochrome", action="store_true", help="for black-and-white print")
    add("--transparent", action="store_true", help="no white background in PNG and SVG")
    add("--dpi", type=float, default=DPI, help=f"of a PNG; default: {DPI}")
    add("--standalone", action="store_true", default=None, help="TikZ as a whole document; default for .tex")
    add("--fragment", dest="standalone", action="store_false", help="TikZ to include; default for .tikz")


def _options(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = _parser()
    options = parser.parse_args(arguments)
    implied = FORBIDDING_METHOD if options.forbid else PAPER_METHOD if options.trace else None
    # Only `convert` goes by the method saved in a drawing, so that its pictures match the editor.
    options.method = options.method or implied or (None if options.run is convert.convert else DEFAULT_METHOD)
    options.forbid = options.forbid and tuple(options.forbid)
    if options.forbid and options.method != FORBIDDING_METHOD:
        parser.error(f"--forbid goes with --method {FORBIDDING_METHOD} only")
    if options.trace and options.method not in TRACED_METHODS:
        parser.error(f"--trace goes with --method {' or '.join(TRACED_METHODS)} only")
    if options.run is convert.convert:
        if options.frame < 0 or (options.frame and options.view != "proof"):
            parser.error("--frame counts from 0, and goes with --view proof only")
        if options.view == "proof" and options.method not in (None, *TRACED_METHODS):
            parser.error(f"--view proof goes with --method {' or '.join(TRACED_METHODS)} only")
        if fault := out_of_range(options.dpi, options.width):
            parser.error(f"--{fault}")
        if options.minimum and options.view not in ("forests", "orientation"):
            parser.error("--minimum goes with --view forests or orientation only")
    return options


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = _options(arguments)
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # Python flushes again as it exits, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return status
