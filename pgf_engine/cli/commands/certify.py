"""`pgf certify`: check that each folder proves its graph not 1-planar."""

import json
from argparse import Namespace
from pathlib import Path

from pgf_engine.cli.report import EXIT_STATUS, printable, warn
from pgf_engine.errors import ReadError
from pgf_engine.proofs.checking.files import RejectedError
from pgf_engine.proofs.checking.folder import proved_in


def run(options: Namespace) -> int:
    return max(_certified(folder, options.json) for folder in options.folders)


def _certified(folder: str, as_json: bool) -> int:
    try:
        status, message = "ok", f"{folder}: proved: {proved_in(Path(folder))}"
    except RejectedError as fault:
        status, message = "invalid", f"{folder}: no proof: {fault}"
    except ReadError as error:
        warn(message := str(error))
        status = "unreadable"
    if as_json:
        print(json.dumps({"file": folder, "status": status, "message": message}), flush=True)
    elif status != "unreadable":
        print(printable(message), flush=True)
    return EXIT_STATUS[status]
