"""Copies of unsaved work, for the next start after a crash.

Each running editor has a folder of its own and holds a lock in it. A folder whose lock can be
taken belongs to an editor that is gone.
"""

import shutil
import uuid
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from pgf_engine.analysis import Analysis
from pgf_engine.drawing.model import Drawing
from pgf_engine.errors import WriteError
from pgf_engine.formats.atomic import write_atomically
from pgf_engine.formats.files import read_file
from pgf_engine.formats.json_values import dump
from pgf_engine.formats.node_link_writer import native_document
from pgf_gui.document import Changed, Document
from pgf_gui.preferences import Preferences

_DELAY_MS = 1500
_KEY = "pgf-recovery"


def _lock(folder: Path) -> QLockFile | None:
    lock = QLockFile(str(folder / "lock"))
    lock.setStaleLockTime(0)  # stale only once its process is gone, however old it is
    return lock if lock.tryLock(0) else None


@dataclass
class LockedFolder:
    """While we hold its lock, no other editor offers what is in it."""

    folder: Path
    lock: QLockFile

    def documents(self, preferences: Preferences) -> Iterator[tuple[Path, Document]]:
        for file in sorted(self.folder.glob("*.json")):
            if isinstance(drawing := next(read_file(file)).content, Drawing):
                about = drawing.extra.pop(_KEY, {})
                document = Document(Analysis(drawing), about.get("title", "Recovered"), preferences)
                document.path, document.origin = (
                    Path(about[key]) if about.get(key) else None for key in ("path", "origin")
                )
                document.fingerprint = about.get("fingerprint")
                document.history.resetClean()
                yield file, document

    def release(self) -> None:
        """Remove the folder unless it still holds work, which may be a newer version's."""
        self.lock.unlock()
        if not any(self.folder.glob("*.json")):
            shutil.rmtree(self.folder, ignore_errors=True)


class Recovery(QObject):
    failed = Signal(str)

    def __init__(self, root: Path) -> None:
        super().__init__()
        self._root = root
        self._own: LockedFolder | None = None
        self._names: dict[Document, str] = {}
        self._numbers = count()
        self._stale: set[Document] = set()
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self.flush)

    def watch(self, document: Document) -> None:
        self._names[document] = f"{next(self._numbers):06}.json"
        document.changed.connect(self._note_change)
        if document.modified:
            self._stale.add(document)

    def forget(self, document: Document) -> None:
        self._drop_copy(document)
        del self._names[document]

    def _note_change(self, what: Changed) -> None:
        document = self.sender()
        if not (isinstance(document, Document) and document in self._names):
            return
        if Changed.FILE in what and not document.modified:
            self._drop_copy(document)
        elif what & (Changed.DRAWING | Changed.FILE):
            self._stale.add(document)
            if not self._timer.isActive():  # not restarted, or steady editing would put it off for ever
                self._timer.start()

    def _drop_copy(self, document: Document) -> None:
        self._stale.discard(document)
        if self._own:
            with suppress(OSError):
                (self._own.folder / self._names[document]).unlink()

    def flush(self) -> bool:
        """Bring the copies up to date. Return whether they are."""
        try:
            for document in list(self._stale):
                if document.modified:
                    write_atomically(self._folder() / self._names[document], _copy_of(document))
                self._stale.discard(document)
        except (OSError, WriteError) as error:
            self.failed.emit(f"Unsaved work is not being kept against a crash, so save it soon. {error}")
            return False
        return True

    def _folder(self) -> Path:
        if not (self._own and self._own.folder.is_dir()):
            folder = self._root / uuid.uuid4().hex
            folder.mkdir(parents=True)
            if not (lock := _lock(folder)):
                raise WriteError(f"{folder}: could not be locked")
            self._own = LockedFolder(folder, lock)
        return self._own.folder

    def orphans(self) -> list[LockedFolder]:
        # A folder with no lock and no work in it may be another editor's, in the instant before it locks.
        folders = {file.parent for pattern in ("*/lock", "*/*.json") for file in self._root.glob(pattern)}
        others = sorted(folder for folder in folders if not (self._own and folder == self._own.folder))
        return [LockedFolder(folder, lock) for folder in others if (lock := _lock(folder))]

    def close(self) -> None:
        self._timer.stop()
        self.flush()
        if self._own:
            self._own.release()
            self._own = None


def _copy_of(document: Document) -> bytes:
    about = {
        "title": document.title,
        "path": document.path and str(document.path),
        "origin": document.origin and str(document.origin),
        "fingerprint": document.fingerprint,
    }
    return dump(native_document(document.drawing) | {_KEY: about})
