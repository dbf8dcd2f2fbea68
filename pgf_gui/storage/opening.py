"""Open a graph from a file or the clipboard, and ask the user whatever has to be decided on the way."""

import hashlib
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from pgf_engine import limits
from pgf_engine.analysis.content import Content, analyse
from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.analysis.protocol import Analysis
from pgf_engine.drawing.model import BareGraph
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.errors import ReadError
from pgf_engine.formats.common.record import Record
from pgf_engine.layout.any_graph import drawn
from pgf_engine.layout.circle import ON_A_CIRCLE
from pgf_engine.wording import counted
from pgf_gui.dialogs.messages import ask, tell, without_flags
from pgf_gui.dialogs.progress import wait_for
from pgf_gui.jobs.job import CancelledError, JobControl
from pgf_gui.jobs.warm_up import made_ready
from pgf_gui.model.document import Document
from pgf_gui.model.preferences import Preferences
from pgf_gui.storage.choosing import Readable, chosen_record, record_on_a_page


@dataclass(frozen=True)
class OpenedGraph:
    """A graph that has been read and given a drawing, with notes for the user on how that went."""

    analysis: DrawingAnalysis
    notes: list[str]
    index: int | None
    """Its position in a file of several graphs, or None if it is the only one."""
    record: Record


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


def open_document(
    parent: QWidget, path: Path, preferences: Preferences, by_page: bool = False
) -> tuple[Document, OpenedGraph] | None:
    """Open a file, and return the document with what there is to tell about reading it.

    Return None if the user cancels, or after telling them why the file cannot be read.
    """
    try:
        opened = open_graph(parent, Readable(str(path)), by_page)
    except ReadError as error:
        tell(parent, "Could not open the file", without_flags(str(error)))
        return None
    if not opened:
        return None
    title = path.name if opened.index is None else f"{path.name} [{opened.index}]"
    document = Document(opened.analysis, title, preferences)
    document.origin = path
    document.doubts.add(opened.record.doubts)
    if opened.record.native:
        document.mark_saved(path, fingerprint(path))
    return document, opened


def open_graph(parent: QWidget, source: Readable, by_page: bool = False) -> OpenedGraph | None:
    """Turn one graph of an input into a drawing. With `by_page` it is a PDF, in which the user marks a box.

    A graph without coordinates is laid out. Return None if the user cancels, and raise ReadError if the
    graph cannot be opened.
    """
    name, title = source.name, source.title
    try:
        record, index = (record_on_a_page(parent, source), None) if by_page else chosen_record(parent, source)
    except CancelledError:
        return None
    if count := record.open_quadrangles():
        text = f"This plane graph has {counted(count, 'quadrangle')}. Put both diagonals into each?"
        choices = ["&Add Diagonals", "&Leave It Planar", "Cancel"]
        if (choice := ask(parent, "Quadrangles", text, choices)) == "Cancel":
            return None
        record = record.with_diagonals() if choice == "Add Diagonals" else record
    content = record.require()
    _refuse_too_large(name, content)
    try:
        given = wait_for(parent, title, partial(_analysed, content), private=True)
        analysis, notes = (drawn(given), []) if given.has_coordinates else _with_drawing(parent, title, given)
    except InvalidError as error:
        raise ReadError(f"{name}: {error}") from error
    except CancelledError:
        return None
    return OpenedGraph(analysis, [*map(without_flags, record.notes), *notes], index, record)


def _refuse_too_large(name: str, content: Content) -> None:
    counts = content.counts()
    sizes = [(counts.edges, "edges", limits.EDITOR_EDGES)]
    if isinstance(content, BareGraph):  # a few bytes can declare millions, and all would be laid out
        sizes.append((counts.vertices, "vertices", 2 * limits.EDITOR_EDGES))
    for count, things, most in sizes:
        if count > most:
            raise ReadError(
                f"{name}: {count:,} {things} are past the editor's limit of {most:,}; "
                "the pgf command takes more"
            )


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
