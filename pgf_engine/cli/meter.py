"""A line of progress on a terminal, for work that takes long."""

import shutil
import sys
import time

_DELAY, _INTERVAL = 0.7, 0.1
_BAR = 24


class Meter:
    def __init__(self) -> None:
        self._next, self._showing = time.monotonic() + _DELAY, False

    def show(self, text: str, share: float | None = None) -> None:
        if time.monotonic() < self._next or not sys.stderr.isatty():
            return
        self._next, self._showing = time.monotonic() + _INTERVAL, True
        done = round(_BAR * max(0.0, min(share or 0.0, 1.0)))
        bar = "" if share is None else f"[{'#' * done}{'-' * (_BAR - done)}] "
        room = shutil.get_terminal_size().columns - 1
        print(f"\r{bar + text:<{room}.{room}}\r", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        """Call this before anything else is printed."""
        if self._showing:
            self._showing = False
            print(" " * (shutil.get_terminal_size().columns - 1) + "\r", end="", file=sys.stderr, flush=True)


METER = Meter()
