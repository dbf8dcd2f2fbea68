"""A line of progress on a terminal, for work that takes long."""

import os
import stat
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

_DELAY = 0.7  # seconds before the line first shows
_INTERVAL = 0.1  # seconds between redraws
_BAR, _RUNNER = 24, 4  # widths of the bar, and of the block that runs to and fro in it
_COMPILING = "Compiling for large graphs, the first time only"


class ProgressLine:
    """A progress bar and a message on standard error, if that is a terminal.

    A thread of its own draws it, so that it keeps moving while a kernel runs.
    """

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._state: tuple[str, float | None] | None = None
        self._compiling, self._showing, self._start = False, False, 0.0

    @contextmanager
    def running(self) -> Iterator[None]:
        """Let the line be drawn during this block, and wipe it at the end."""
        self._start, ended = time.monotonic(), threading.Event()
        if sys.stderr and sys.stderr.isatty():
            threading.Thread(target=self._run, args=[ended], daemon=True).start()
        try:
            yield
        finally:
            ended.set()
            self.clear()

    def show(self, text: str, share: float | None = None) -> None:
        """Set the message, which stays until the next call or `clear`.

        `share` is how much is done, from 0 to 1. Without it, a block runs to and fro in the bar.
        """
        self._state = text, share

    @contextmanager
    def compiling(self) -> Iterator[None]:
        """During this block, say that kernels are being compiled, in place of the message."""
        self._compiling = True
        try:
            yield
        finally:
            self._compiling = False

    def clear(self) -> None:
        """Wipe the line. Call this before anything else is printed."""
        with self._lock:
            self._state = None
            if self._showing:
                self._showing = False
                self._put("")

    def make_way_for_output(self) -> None:
        """Wipe the line, unless standard output is a file. What goes to a pipe may reach the terminal."""
        with suppress(OSError, ValueError):
            mode = os.fstat(sys.stdout.fileno()).st_mode
            if stat.S_ISREG(mode) or (stat.S_ISCHR(mode) and not sys.stdout.isatty()):
                return
        self.clear()

    def _run(self, ended: threading.Event) -> None:
        ended.wait(_DELAY)
        while not ended.wait(_INTERVAL):
            with self._lock:
                if state := self._state:
                    text, share = (_COMPILING, None) if self._compiling else state
                    seconds, self._showing = time.monotonic() - self._start, True
                    self._put(f"[{_bar(share, seconds)}] {seconds:.0f} s  {text}")

    def _put(self, line: str) -> None:
        with suppress(OSError):  # the terminal has gone
            room = (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1
            # Only what surely takes one column, since a line that wraps cannot be wiped.
            plain = "".join(sign if sign.isprintable() and sign < "\u1100" else "?" for sign in line)
            print(f"\r{plain:<{room}.{room}}\r", end="", file=sys.stderr, flush=True)


def _bar(share: float | None, seconds: float) -> str:
    if share is not None:
        return ("#" * round(_BAR * max(0.0, min(share, 1.0)))).ljust(_BAR, "-")
    way = _BAR - _RUNNER
    return ("-" * abs(round(seconds / _INTERVAL) % (2 * way) - way) + "#" * _RUNNER).ljust(_BAR, "-")


PROGRESS = ProgressLine()
