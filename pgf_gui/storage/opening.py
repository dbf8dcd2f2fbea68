"""From a file to a document. A failed read gives a message and no document."""

import hashlib
from pathlib import Path

from PySide6.QtWidgets import QInputDialog, QWidget

from pgf_engine import limits
from pgf_engine.analysis import Analysis, analyse
from pgf_engine.drawing.model import BareGraph, Drawing
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.errors import ReadError
from pgf_engine.formats.files import drawn, read_file
from pgf_engine.formats.record import Record
from pgf_gui.dialogs.messages import busy, tell
from pgf_gui.document import Document
from pgf_gui.preferences import Preferences


def fingerprint(path: Path) -> str | None:
    """Of the content, since another program may keep the time and size. None if it cannot be read."""
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError:
        return None


def changed_on_disk(document: Document) -> bool:
    return document.path is not None and fingerprint(document.path) not in (None, document.fingerprint)


def open_document(parent: QWidget, path: Path, preferences: Preferences) -> tuple[Document, list[str]] | None:
    """The document and the notes on reading it."""
    with busy():
        records = list(read_file(path))
    index, accepted = 0, True
    if len(records) > 1:
        prompt = f"The file holds {len(records):,} graphs. Open the one with index:"
        index, accepted = QInputDialog.getInt(parent, "Open", prompt, 0, 0, len(records) - 1)
    if not accepted:
        return None
    record = records[index]
    try:
        with busy():
            analysis = _analysis(record, path)
    except ReadError as error:
        tell(parent, "Could not open the file", str(error))
        return None
    document = Document(analysis, path.name if len(records) == 1 else f"{path.name} [{index}]", preferences)
    document.origin = path
    if record.native:
        document.mark_saved(path, fingerprint(path))
    laid_out = (
        []
        if isinstance(record.content, Drawing)
        else ["The file has no coordinates, so it was laid out on a grid"]
    )
    return document, [*record.notes, *laid_out]


def _analysis(record: Record, path: Path) -> Analysis:
    content = record.require()
    holder = content.holder if isinstance(content, BareGraph) else content
    edges = len(holder.edges() if isinstance(holder, RotationSystem) else holder.edges)
    if edges > limits.EDITOR_EDGES:
        raise ReadError(
            f"{path}: {edges:,} edges are past the editor's limit of {limits.EDITOR_EDGES:,}; "
            "the pgf command takes more"
        )
    try:
        return drawn(analyse(content))
    except InvalidError as error:
        raise ReadError(f"{path}: {error}") from error
