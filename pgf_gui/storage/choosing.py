"""Read one record of an input, and ask the user which: of its graphs, of a PDF's pages, with TeX or not."""

from collections.abc import Callable, Iterator
from contextlib import nullcontext, suppress
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path

from PySide6.QtWidgets import QWidget

from pgf_engine import limits
from pgf_engine.errors import ReadError
from pgf_engine.formats.common.reading import AS_IT_IS, NeedsPageError, NeedsTexError, Reading
from pgf_engine.formats.common.record import Record
from pgf_engine.formats.common.source import Source, opened
from pgf_engine.formats.common.values import Fault
from pgf_engine.formats.files import read_file, read_stream, seems_larger
from pgf_gui.dialogs.messages import accepted, ask, without_flags
from pgf_gui.dialogs.progress import wait_for
from pgf_gui.jobs.job import CancelledError, JobControl

_ABOUT_SIZE = (
    "the editor's limit. The pgf command takes more.\n\n"
    "That is by a quick count of the whole file. If it holds several graphs, one of them may still fit."
)
_ABOUT_TEX = (
    "The editor can have the TeX on this computer draw it, and read the result. That runs the figure's code "
    "as a program. TeX works in a scratch folder, may start no other program, and is stopped if it takes too "
    "long. Even so, run it only on a figure that you trust."
)


@dataclass(frozen=True)
class Readable:
    """A file or the clipboard's text, which can be read again with other choices."""

    name: str
    pasted: bytes | None = None

    @property
    def title(self) -> str:
        return Path(self.name).name

    def records(self, reading: Reading) -> Iterator[Record]:
        if self.pasted is None:
            return read_file(self.name, reading)
        return read_stream(self.name, self.pasted, reading)

    def seems_too_large(self) -> bool:
        """Whether it seems past the editor's limit. Whatever else is wrong with it, the reader will say."""
        with (
            suppress(ReadError, Fault),
            opened(self.name)
            if self.pasted is None
            else nullcontext(Source(self.name, self.pasted)) as source,
        ):
            return not source.head_is_all and seems_larger(source, limits.EDITOR_EDGES)
        return False

    def data(self) -> bytes:
        if self.pasted is not None:
            return self.pasted
        with opened(self.name) as source:
            return source.data


def chosen_record(parent: QWidget, source: Readable) -> tuple[Record, int | None]:
    """Return the record that the user wants, with its index if there are several. Raise CancelledError."""
    if wait_for(parent, source.title, lambda _: source.seems_too_large(), private=True):
        text = f"{source.title} seems to have more than {limits.EDITOR_EDGES:,} edges, {_ABOUT_SIZE}"
        if ask(parent, "Too large for the editor", text, ["&Read It Anyway", "Cancel"]) == "Cancel":
            raise CancelledError
    record, index = _one_of(parent, source, AS_IT_IS, 0)
    if isinstance(record.content, NeedsPageError):
        return record_on_a_page(parent, source), None
    if isinstance(record.content, NeedsTexError):
        cause = without_flags(str(record.content)).replace(source.name, source.title, 1)
        if ask(parent, "Run TeX?", f"{cause}.\n\n{_ABOUT_TEX}", ["&Run TeX", "Cancel"]) == "Cancel":
            raise CancelledError
        # Of several pictures the user chooses again, since TeX may count them differently.
        return _one_of(parent, source, Reading(run_tex=True), index or 0)
    return record, index


def _one_of(parent: QWidget, source: Readable, reading: Reading, offered: int) -> tuple[Record, int | None]:
    records, doing = source.records(reading), "Running TeX" if reading.run_tex else "Reading"
    first = _taken(parent, source.title, doing, lambda: list(islice(records, None if reading.run_tex else 2)))
    if len(first) == 1:
        return first[0], None
    from pgf_gui.dialogs.chooser import GraphChooser

    chooser = GraphChooser(parent, source.title, chain(first, records))
    chooser.index.setValue(offered)
    if not accepted(chooser):
        raise CancelledError
    index, record = chooser.chosen()
    return record, index


def record_on_a_page(parent: QWidget, source: Readable) -> Record:
    """Let the user choose a figure in a PDF, until one can be read. Raise CancelledError or ReadError."""
    from pgf_engine.formats.pictures.pdf.pages import page_sizes
    from pgf_gui.dialogs.page_chooser import PageChooser

    found: list[Record] = []

    def attempt(reading: Reading) -> str | None:
        records = source.records(reading)
        found[:] = _taken(chooser, source.title, "Reading the figure", lambda: [next(records)])
        fault = found[0].content
        return str(fault).removeprefix(source.name).lstrip(",: ") if isinstance(fault, ReadError) else None

    data = source.data()
    try:
        sizes = wait_for(parent, source.title, lambda _: page_sizes(data), private=True)
    except Fault as fault:
        raise fault.error(source.name) from fault
    if not accepted(chooser := PageChooser(parent, source.title, data, sizes, attempt)):
        raise CancelledError
    parent.activateWindow()  # the focus is lost if a progress dialog closes with the chooser
    return found[0]


def _taken(parent: QWidget, title: str, doing: str, take: Callable[[], list[Record]]) -> list[Record]:
    def work(control: JobControl) -> list[Record]:
        control.report(doing)
        return take()

    return wait_for(parent, title, work, private=True)
