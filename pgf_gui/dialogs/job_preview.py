"""A preview whose picture is made on a thread, so that its dialog never stalls."""

from collections.abc import Callable

from PySide6.QtCore import QTimer

from pgf_engine.figure.page import Page
from pgf_gui.jobs.job import Job, JobControl
from pgf_gui.widgets.page_preview import PagePreview

_POLL_MS = 20


class JobPreview(PagePreview):
    """A preview that keeps its picture until the next is ready. Only the latest wish is worked on."""

    def __init__(self) -> None:
        super().__init__()
        self._job: Job[Page] | None = None
        self._wanted: Callable[[JobControl], Page] | None = None
        self._poll = QTimer(self, interval=_POLL_MS)
        self._poll.timeout.connect(self._go_on)

    def show_later(self, work: Callable[[JobControl], Page]) -> None:
        self._wanted = work
        if self._job:
            self._job.control.cancelled = True
        self._poll.start()

    def stop(self) -> None:
        self._poll.stop()
        if self._job:
            self._job.control.cancelled = True
            self._job.leave()

    def _go_on(self) -> None:
        if self._job and not self._job.is_done():
            return
        job, self._job, self._wanted = self._job, Job(self._wanted) if self._wanted else None, None
        if not self._job:
            self._poll.stop()
        if job and not job.control.cancelled:
            self.show_page(job.result())
