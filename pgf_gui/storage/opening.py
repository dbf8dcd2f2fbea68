"""Open a graph from a file or the clipboard, and ask the user whatever has to be decided on the way."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice
from pathlib import Path

from PySide6.QtWidgets import QWidget

from pgf_engine import limits
from pgf_engine.analysis.content import Content, analyse
from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.analysis.protocol import Analysis
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.errors import ReadError
from pgf_engine.formats.common.record import Record
from pgf_engine.formats.files import read_file
from pgf_engine.layout.any_graph import drawn
from pgf_engine.layout.circle import ON_A_CIRCLE
from pgf_engine.wording import counted
from pgf_gui.dialogs.messages import accepted, ask, tell
from pgf_gui.dialogs.progress import wait_for
from pgf_gui.jobs.job import CancelledError, JobControl
from pgf_gui.jobs.warm_up import made_ready
from pgf_gui.model.document import Document
from pgf_gui.model.preferences import Preferences


@dataclass(frozen=True)
class OpenedGraph:
    """A graph that has been read and given a drawing, with notes for the user on how that went."""

    analysis: DrawingAnalysis
    notes: list[str]
    index: int | None
    """Its position in a file of several graphs, or None if it is the only one."""
    native: bool
    """Whether Save may write back to the file that it came from."""


def fingerprint(path: Path) -> str | None:
    """Return a hash of the file's content, or None if it cannot be read.

    The time and size would not do, since another program may keep both.
    """
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError:
        return None


def changed_on_disk(document: Document) -> bool:
    return document.path is not None and fingerprint(document.path) not in (None, document.fingerprint)


def open_document(parent: QWidget, path: Path, preferences: Preferences) -> tuple[Document, list[str]] | None:
    """Open a file, and return the document with notes on reading it.

    Return None if the user cancels, or after telling them why the file cannot be read.
    """
    try:
        opened = open_graph(parent, str(path), read_file(path))
    except ReadError as error:
        tell(parent, "Could not open the file", str(error))
        return None
    if not opened:
        return None
    title = path.name if opened.index is None else f"{path.name} [{opened.index}]"
    document = Document(opened.analysis, title, preferences)
    document.origin = path
    if opened.native:
        document.mark_saved(path, fingerprint(path))
    return document, opened.notes


def open_graph(parent: QWidget, name: str, records: Iterator[Record]) -> OpenedGraph | None:
    """Turn one of the records into a drawing, asking which if there are several.

    A graph without coordinates is laid out. Return None if the user cancels, and raise ReadError if the
    graph cannot be opened.
    """
    title = Path(name).name

    def read(control: JobControl) -> list[Record]:
        control.report("Reading")
        return list(islice(records, 2))

    try:
        first = wait_for(parent, title, read, private=True)
    except CancelledError:
        return None
    index, record = None, first[0]
    if len(first) > 1:
        from pgf_gui.dialogs.chooser import GraphChooser

        chooser = GraphChooser(parent, title, chain(first, records))
        if not accepted(chooser):
            return None
        index, record = chooser.chosen()
    if count := record.open_quadrangles():
        text = f"This plane graph has {counted(count, 'quadrangle')}. Put both diagonals into each?"
        choices = ["&Add Diagonals", "&Leave It Planar", "Cancel"]
        if (choice := ask(parent, "Quadrangles", text, choices)) == "Cancel":
            return None
        record = record.with_diagonals() if choice == "Add Diagonals" else record
    content = record.require()
    if (edges := content.counts().edges) > limits.EDITOR_EDGES:
        raise ReadError(
            f"{name}: {edges:,} edges are past the editor's limit of {limits.EDITOR_EDGES:,}; "
            "the pgf command takes more"
        )
    try:
        given = wait_for(parent, title, partial(_analysed, content), private=True)
        analysis, notes = (drawn(given), []) if given.has_coordinates else _with_drawing(parent, title, given)
    except InvalidError as error:
        raise ReadError(f"{name}: {error}") from error
    except CancelledError:
        return None
    return OpenedGraph(analysis, [*record.notes, *notes], index, record.native)


def _analysed(content: Content, control: JobControl) -> Analysis:
    analysis = analyse(content, progress=partial(control.report, "Finding the crossings"))
    return made_ready(drawn(analysis), control) if analysis.has_coordinates else analysis


def _with_drawing(parent: QWidget, title: str, given: Analysis) -> tuple[DrawingAnalysis, list[str]]:
    """Search and lay out behind a dialog. If the user stops a search, the graph still opens, on a circle."""
    from pgf_engine.search.model import Goal
    from pgf_gui.jobs.embedding_search import with_drawing

    def work(control: JobControl) -> tuple[DrawingAnalysis, list[str]]:
        analysis, notes = with_drawing(given, Goal(), control)
        return made_ready(analysis, control), notes

    try:
        return wait_for(parent, title, work)
    except CancelledError:
        if not given.needs_search:
            raise
        return drawn(given), ["The search was stopped", ON_A_CIRCLE]
