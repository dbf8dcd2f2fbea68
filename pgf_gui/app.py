"""The `pgf-editor` command. Qt is imported only after it is known to load."""

import argparse
import gc
import os
import signal
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from pgf_engine import __version__
from pgf_gui.startup import preflight

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="pgf-editor",
        description="Draw 1-planar graphs, and see them split into a forest and a planar graph.",
    )
    parser.add_argument(
        "files", nargs="*", type=Path, metavar="FILE", help="a new name opens an empty drawing"
    )
    parser.add_argument("--version", action="version", version=f"pgf-editor {__version__}")
    options = parser.parse_args(arguments)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # starting its threads doubles numpy's import
    gc.disable()  # imports make many objects and no garbage
    if trouble := preflight.library_trouble() or preflight.display_trouble():
        print(trouble, file=sys.stderr)
        return 1

    from pgf_gui.jobs.job import Job
    from pgf_gui.window.workspace import Workspace

    gc.freeze()
    gc.enable()

    application = _start_qt()
    # Python's own handler would wait for Qt to call back. Unsaved work is in the recovery folder.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    workspace = Workspace()
    sys.excepthook = workspace.report_exception
    workspace.start(options.files)
    status = application.exec()
    workspace.shut_down()
    if Job.any_running():  # nobody wants its result, and the compiler does not survive an orderly exit
        os._exit(status)
    return status


def _start_qt() -> "QApplication":
    from PySide6.QtCore import QtMsgType, qInstallMessageHandler
    from PySide6.QtWidgets import QApplication

    warnings: list[str] = []

    def explain_instead_of_aborting(kind: QtMsgType, _: object, message: str) -> None:
        warnings.append(message)
        if kind == QtMsgType.QtFatalMsg:
            print(preflight.platform_trouble(warnings[0]), file=sys.stderr, flush=True)
            os._exit(1)

    qInstallMessageHandler(explain_instead_of_aborting)
    application = QApplication(sys.argv[:1])
    qInstallMessageHandler(None)
    application.setOrganizationName("pgf-editor")
    application.setApplicationName("pgf-editor")
    application.setDesktopFileName("pgf-editor")
    return application
