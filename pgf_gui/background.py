"""Work that may take longer than a frame, on a thread of its own. It must not touch Qt."""

import gc
from collections.abc import Callable
from threading import Thread
from typing import ClassVar, Generic, TypeVar

T = TypeVar("T")


class CancelledError(Exception):
    """The user has stopped the work."""


class Control:
    """What the work and the window tell each other."""

    def __init__(self) -> None:
        self.text, self.share = "", -1.0
        """A negative share means that the end is not in sight."""
        self.cancelled = False
        self.has_result = False
        """It could stop now and give something."""
        self.enough = False
        """It is asked to."""

    def report(self, text: str, share: float = -1.0) -> None:
        """The work calls this often, and is cancelled by it."""
        self.text, self.share = text, share
        if self.cancelled:
            raise CancelledError


class Job(Generic[T]):
    _running: ClassVar[set["Job[object]"]] = set()

    def __init__(self, work: Callable[[Control], T]) -> None:
        self.control = Control()
        self._results: list[T] = []
        self._error: BaseException | None = None
        self._thread = Thread(target=self._run, args=(work,), daemon=True)
        # The cycle collector runs on whichever thread trips it, and must not destroy a widget on this one.
        gc.disable()
        Job._running.add(self)  # type: ignore[arg-type]
        self._thread.start()

    def _run(self, work: Callable[[Control], T]) -> None:
        try:
            self._results.append(work(self.control))
        except BaseException as error:
            self._error = error

    def is_done(self, patience: float = 0.0) -> bool:
        self._thread.join(patience)
        Job._running = {job for job in Job._running if job._thread.is_alive()}
        if not Job._running:
            gc.enable()
        return not self._thread.is_alive()

    def result(self) -> T:
        """Once it is done. Raise what the work raised."""
        if self._error:
            raise self._error
        return self._results[0]
