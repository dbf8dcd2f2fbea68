"""The `pgf-editor` command. Qt is imported only after it is known to load."""

import argparse
import gc
import os
import signal
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from pgf_engine import __version__
from pgf_gui.startup import menu_entry, preflight
from pgf_gui.startup.console import visible_output

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication


def main(arguments: Sequence[str] | None = None) -> int:
    with visible_output():
        options = _parser().parse_args(arguments)
        if options.change_entry:
            return _change_menu_entry(options.change_entry)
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


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="pgf-editor",
        description="Draw 1-planar graphs, and see them split into a forest and a planar graph.",
    )
    parser.add_argument("--version", action="version", version=f"pgf-editor {__version__}")
    task = parser.add_mutually_exclusive_group()
    task.add_argument(
        "files", nargs="*", default=[], type=Path, metavar="FILE", help="a new name opens an empty drawing"
    )
    for flag, change, words in (
        ("--install-menu-entry", menu_entry.install, "put the editor in the applications menu (Linux)"),
        ("--remove-menu-entry", menu_entry.remove, "take it out again"),
    ):
        task.add_argument(flag, dest="change_entry", action="store_const", const=change, help=words)
    return parser


def _change_menu_entry(change: Callable[[], str]) -> int:
    try:
        print(change())
    except menu_entry.MenuEntryError as error:
        print(error, file=sys.stderr)
        return 1
    return 0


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
    application = QApplication([menu_entry.APP_ID])
    qInstallMessageHandler(None)
    application.setOrganizationName("pgf-editor")
    application.setApplicationName("pgf-editor")
    application.setDesktopFileName(menu_entry.APP_ID)
    return application


if __name__ == "__main__":  # as the menu entry starts it
    sys.exit(main())
