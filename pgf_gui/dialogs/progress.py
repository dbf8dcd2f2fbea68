"""Wait for a job, with its progress and a way to stop it."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtWidgets import QWidget

from pgf_gui.dialogs.messages import accepted, busy
from pgf_gui.jobs.job import CancelledError, Job, JobControl

T = TypeVar("T")


def wait_for(
    parent: QWidget,
    title: str,
    work: Callable[[JobControl], T],
    *,
    private: bool = False,
    patience: float = 0.1,
) -> T:
    """Run work as a job and return its result, with a progress dialog after `patience` seconds.

    The dialog is modal, so no edit can make the result stale. Raise CancelledError if the user cancels.
    Work that is `private` shares nothing with the window, which then does not wait for it to stop.
    """
    job = Job(work)
    with busy():
        done = job.is_done(patience)
    if not done:
        from pgf_gui.dialogs.progress_dialog import ProgressDialog

        accepted(
            ProgressDialog(
                parent, title, job.control, lambda: job.is_done() or (private and job.control.cancelled)
            )
        )
        job.leave()
    if job.control.cancelled:
        raise CancelledError
    return job.result()
