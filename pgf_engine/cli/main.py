"""Arguments of the `pgf` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from pgf_engine.cli import commands
from pgf_engine.formats.table import all_formats
from pgf_engine.partitioning.methods import DEFAULT_METHOD, METHODS
from pgf_engine.version import __version__

_EXIT_STATUS = "Exit status: 0 done, 1 not a good 1-planar drawing or embedding, 2 unreadable or wrong usage."


class _CommandParser(argparse.ArgumentParser):
    def format_help(self) -> str:
        # Only here, since listing the formats loads the plug-ins.
        rows = (
            f"  {row.name:<10}{row.extensions[0]:<8}{row.title}{'' if row.read else ' (written only)'}\n"
            for row in all_formats()
        )
        return super().format_help() + ("\nformats:\n" + "".join(rows) if "convert" in self.prog else "")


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
        sub = subparsers.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        sub.set_defaults(run=run, method=DEFAULT_METHOD)
        sub.add_argument("files", nargs=files, metavar="FILE", help="a drawing or rotation file; - is stdin")
        sub.add_argument(
            "--json", action="store_true", help="print one JSON object a line, one for each graph"
        )
        sub.add_argument("--simplify", action="store_true", help="drop loops and repeated edges first")
        return sub

    command("check", commands.check, "find crossings and problems", "+")
    partition = command("partition", commands.partition, "split into a forest and a planar graph", "+")
    partition.add_argument("--method", choices=METHODS, default=DEFAULT_METHOD, help="default: %(default)s")
    convert = command("convert", commands.convert, "write a graph in another format, or as a picture", 1)
    convert.add_argument(
        "-o", "--output", required=True, metavar="OUT", help="its extension picks the format"
    )
    convert.add_argument("--to", metavar="FORMAT", help="the format's name, whatever the extension")
    convert.add_argument("--index", type=int, metavar="N", help="which graph of a file with many, from 0")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = _parser().parse_args(arguments)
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
