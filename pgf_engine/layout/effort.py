"""A budget of work. It is counted, not timed, so that a layout is the same on fast and slow machines."""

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
        """A smaller allowance within this one. What is spent of it is spent of this one too."""
        return _Part(self, allowance)

    def share(self, fraction: float) -> "Effort":
        """A `part` that is this fraction of what is left."""
        return self.part(fraction * max(self.left, 0.0))


class _Part(Effort):
    """An allowance that also charges its work to the one that it was taken from."""

    def __init__(self, whole: Effort, allowance: float) -> None:
        super().__init__(allowance)
        self._whole = whole

    def spend(self, work: float) -> None:
        self.left -= work
        self._whole.spend(work)
