"""Let the user see what the command prints, though Windows starts it with no console."""

import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout


@contextmanager
def visible_output() -> Iterator[None]:
    """If there are no streams to print to, collect what the block prints and show it when it ends."""
    if sys.stdout or sys.stderr:
        yield
        return
    printed = io.StringIO()
    try:
        with redirect_stdout(printed), redirect_stderr(printed):
            yield
    finally:
        if text := printed.getvalue().strip():
            _show_in_a_box(text)


def _show_in_a_box(text: str) -> None:
    """Use the system's own box, since the text may be that Qt does not load."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, text, "PGF Editor", 0)
