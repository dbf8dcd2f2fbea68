"""Work is counted and not timed, so that a layout is the same on a fast machine and a slow one."""

from collections.abc import Callable

Progress = Callable[[float], None]


class Effort:
    """An allowance of work, in units of about a microsecond, that reports how much of it is used."""

    def __init__(self, allowance: float, progress: Progress | None = None) -> None:
        self.allowance, self.left, self._progress = allowance, allowance, progress

    def spend(self, work: float) -> None:
        self.left -= work
        if self._progress:
            self._progress(1 - self.left / self.allowance if self.left > 0 else 1.0)

    def part(self, allowance: float) -> "Effort":
        """What is spent of the part is spent of this allowance too."""
        return _Part(self, allowance)

    def share(self, fraction: float) -> "Effort":
        """A part of what is left."""
        return self.part(fraction * max(self.left, 0.0))


class _Part(Effort):
    def __init__(self, whole: Effort, allowance: float) -> None:
        super().__init__(allowance)
        self._whole = whole

    def spend(self, work: float) -> None:
        self.left -= work
        self._whole.spend(work)
