"""Save and export, with a clear choice whenever that cannot simply be done."""

import hashlib
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QWidget

from pgf_engine.drawing.problem import InvalidError
from pgf_engine.errors import WriteError
from pgf_engine.figure.looks import Looks
from pgf_engine.formats.common.atomic import is_same_file, write_atomically
from pgf_engine.formats.common.format import Format
from pgf_engine.formats.files import is_tex_document, render
from pgf_engine.formats.losses import losses
from pgf_engine.formats.table import GEG, NATIVE, TIKZ, all_formats, format_of, format_to_write
from pgf_engine.wording import counted
from pgf_gui.dialogs.messages import ask, choose_target, tell
from pgf_gui.dialogs.progress import wait_for
from pgf_gui.jobs.job import CancelledError
from pgf_gui.model.document import Document
from pgf_gui.model.preferences import Preferences
from pgf_gui.storage.opening import changed_on_disk

_MOST_LISTED = 15


def listing(documents: Sequence[Document]) -> str:
    """A line for each document, with enough about it to tell two of one name apart."""
    lines = []
    for document in documents[:_MOST_LISTED]:
        drawing, is_twin = document.drawing, sum(each.title == document.title for each in documents) > 1
        about = [counted(len(drawing.vertices), "vertex", "vertices")]
        about += [counted(len(drawing.annotations), "annotation")] if drawing.annotations else []
        about += [f"in {document.origin.parent}"] if is_twin and document.origin else []
        lines.append(f"• {document.title} ({', '.join(about)})")
    if more := len(documents[_MOST_LISTED:]):
        lines.append(f"and {more:,} more")
    return "\n".join(lines)


def ask_about_unsaved(parent: QWidget, documents: Sequence[Document]) -> str:
    """Ask one question about all these documents, and return "Save", "Discard" or "Cancel"."""
    if len(documents) == 1:
        text, every = f"{documents[0].title} has changes that are not saved.", ""
    else:
        text, every = (
            f"{len(documents)} drawings have changes that are not saved:\n\n{listing(documents)}",
            " All",
        )
    return ask(parent, "Unsaved work", text, [f"&Save{every}", f"&Discard{every}", "Cancel"]).removesuffix(
        every
    )


class Saver:
    """The dialogs and the writing that save or export one document.

    Each method returns whether it went through: False if the user cancelled or nothing could be written.
    """

    def __init__(self, parent: QWidget, document: Document, preferences: Preferences) -> None:
        self._parent, self._document, self._preferences = parent, document, preferences

    def save(self) -> bool:
        path = self._document.path
        if path is None:
            return self.save_as()
        if changed_on_disk(self._document):
            text = f"Another program has changed {path.name} since you opened or saved it."
            choice = ask(self._parent, "The file has changed", text, ["Save &As…", "&Overwrite", "Cancel"])
            if choice != "Overwrite":
                return choice != "Cancel" and self.save_as()
        return self._save_to(path)

    def save_as(self) -> bool:
        path = choose_target(
            self._parent, "Save As", self._document.path or self._suggestion(".json"), NATIVE
        )
        if path and not self._may_replace(path, GEG if format_of(path.name) is GEG else NATIVE, Looks(), ()):
            return self.save_as()
        return path is not None and self._save_to(path)

    def export(self, row: Format, looks: Looks, path: Path | None = None) -> bool:
        """Write the drawing in the format `row`, asking for a path if none is given.

        If the user types the extension of another format, that format is written instead.
        """
        analysis, title = self._document.analysis, f"Export {row.title}"
        try:
            data, lost = wait_for(
                self._parent, title, lambda _: (render(analysis, row, looks), losses(analysis, row, looks))
            )
        except CancelledError:
            return False
        except (InvalidError, WriteError) as error:
            tell(self._parent, "Could not export", f"{row.title} cannot be made of this drawing. {error}")
            return False
        writable = [each for each in all_formats() if each.write]
        extension = ".tex" if row is TIKZ and looks.standalone else row.extensions[0]
        extension = (
            extension if row in writable else f"-{row.name}{extension}"
        )  # it is not the drawing itself
        while path := path or choose_target(self._parent, title, self._suggestion(extension), row, writable):
            if path.suffix.lower() not in row.extensions:
                return self.export(
                    format_to_write(path.name), replace(looks, standalone=is_tex_document(path.name)), path
                )
            if path == self._document.path:
                return self._save_to(path)
            if not self._may_replace(path, row, looks, lost):
                path = None
                continue
            try:
                write_atomically(path, data)
            except WriteError as error:
                choice = ask(self._parent, "Could not export", str(error), ["Export &Elsewhere…", "Cancel"])
                if choice == "Cancel":
                    break
                path = None
            else:
                self._document.last_export = row, looks, path
                self._document.remarked.emit(". ".join([f"Exported to {path}", *lost]))
                return True
        return False

    def _save_to(self, path: Path) -> bool:
        analysis, row = self._document.analysis, GEG if format_of(path.name) is GEG else NATIVE
        try:
            data = wait_for(self._parent, f"Saving {path.name}", lambda _: render(analysis, row))
        except CancelledError:
            return False
        while True:
            try:
                write_atomically(path, data)
                break
            except WriteError as error:
                text = f"{error}.\n\nThe drawing is still open, and any older file is unchanged."
                choice = ask(
                    self._parent, "Could not save", text, ["Save &Elsewhere…", "&Try Again", "Cancel"]
                )
                if choice != "Try Again":
                    return choice != "Cancel" and self.save_as()
        self._document.mark_saved(path, hashlib.sha256(data).hexdigest())
        self._preferences.note_recent(path)
        return True

    def _may_replace(self, path: Path, row: Format, looks: Looks, losses: Sequence[str]) -> bool:
        """Ask before the file that the drawing was imported from loses something."""
        from pgf_engine.formats.rewriting import lost_by_rewriting

        origin, last = self._document.origin, self._document.last_export
        if not origin or self._document.path or not is_same_file(path, origin) or (last and last[2] == path):
            return True
        if not (cause := lost_by_rewriting(path, row, looks, 1, losses)):
            return True
        text = f"This drawing came from {path.name}. Writing over it loses something: {cause}."
        return (
            ask(self._parent, "Write over the original?", text, ["Choose &Another Name…", "&Overwrite"])
            == "Overwrite"
        )

    def _suggestion(self, extension: str) -> Path:
        """Suggest a path to save or export to, which is never the file that the drawing came from."""
        origin = self._document.origin
        folder = origin.parent if origin else self._preferences.folder()
        stem = origin.stem if origin else self._document.title.removesuffix(".json").replace("/", "-")
        path = folder / f"{stem}{extension}"
        return path.with_stem(f"{stem}-drawing") if path == origin else path
