"""The start and the end of the `pgf` command."""

import io
import os
import sys
from collections.abc import Sequence

from pgf_engine.cli.arguments import parse
from pgf_engine.cli.meter import METER
from pgf_engine.cli.report import warn
from pgf_engine.errors import PGFError


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = parse(arguments)
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except PGFError as error:
        warn(str(error))
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # Python flushes again as it exits, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    finally:
        METER.clear()
    return status
