"""Work that may take longer than a frame, on a thread of its own. It must not touch widgets."""

import gc
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Thread
from typing import Any, ClassVar, Generic, TypeVar

from PySide6.QtCore import QTimer

T = TypeVar("T")

_USUAL_TURN, _SHORT_TURN = sys.getswitchinterval(), 0.0002  # seconds for which a thread keeps the interpreter
_MANY_OBJECTS = 100_000
_POLL_MS = 50
_notices: list[str] = []


class CancelledError(Exception):
    """The user has stopped the work."""


@contextmanager
def announcing(text: str) -> Iterator[None]:
    """Show this text as the status of every job while the block runs, since any may be held up by it."""
    _notices.append(text)
    try:
        yield
    finally:
        _notices.remove(text)


class JobControl:
    """The state that a job shares with the window: its progress, and the user's requests to stop."""

    def __init__(self) -> None:
        self.text, self.share = "", -1.0
        """What is being done, and the fraction that is finished. The fraction is negative if unknown."""
        self.cancelled = False
        self.has_result = False
        """Whether the work could stop now and still give a result."""
        self.enough = False
        """Whether the user has asked it to stop and give the best result so far."""

    @property
    def status(self) -> tuple[str, float]:
        return next(((notice, -1.0) for notice in _notices[:1]), (self.text, self.share))

    def report(self, text: str, share: float = -1.0) -> None:
        """Record the progress. The work calls this often, since it raises CancelledError once cancelled."""
        self.text, self.share = text, share
        if self.cancelled:
            raise CancelledError


class Job(Generic[T]):
    """A function running on a thread of its own, which starts at once.

    While any job runs, the garbage collector is off and threads switch more often. `is_done` restores both,
    so it must be called until it returns True; `leave` does that.
    """

    _running: ClassVar[set["Job[Any]"]] = set()

    def __init__(self, work: Callable[[JobControl], T]) -> None:
        self.control = JobControl()
        self._results: list[T] = []
        self._error: BaseException | None = None
        self._thread = Thread(target=self._run, args=(work,), daemon=True)
        # The cycle collector runs on whichever thread trips it, and must not destroy a widget on this one.
        gc.disable()
        sys.setswitchinterval(_SHORT_TURN)  # the window must win back the GIL after many Qt and numpy calls
        Job._running.add(self)
        self._thread.start()

    @classmethod
    def any_running(cls) -> bool:
        return any(job._thread.is_alive() for job in cls._running)

    def _run(self, work: Callable[[JobControl], T]) -> None:
        try:
            self._results.append(work(self.control))
        except BaseException as error:
            self._error = error

    def is_done(self, patience: float | None = 0.0) -> bool:
        """Wait up to `patience` seconds, or without limit for None, and return whether the work is over."""
        self._thread.join(patience)
        Job._running = {job for job in Job._running if job._thread.is_alive()}
        if not Job._running:
            if gc.get_count()[0] > _MANY_OBJECTS:
                gc.freeze()  # or the collector would stop the window to look through a whole large drawing
            gc.enable()
            sys.setswitchinterval(_USUAL_TURN)
        return not self._thread.is_alive()

    def leave(self, then: Callable[[], object] = lambda: None) -> None:
        """Let the job run on in the background. The event loop calls `then` once it is done."""
        if self.is_done():
            then()
        else:
            QTimer.singleShot(_POLL_MS, lambda: self.leave(then))

    def result(self) -> T:
        """Return the result of the finished work, or raise what it raised."""
        if self._error:
            raise self._error
        return self._results[0]
