"""Replace a file whole or not at all."""

import errno
import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from pgf_engine.errors import WriteError

_CAUSES = {
    errno.ENOSPC: "the disk is full",
    errno.EDQUOT: "your disk quota is used up",
    errno.EROFS: "the disk is read-only",
    errno.EACCES: "the file or its folder is read-only",
    errno.EPERM: "the file or its folder is read-only",
    errno.ENOENT: "its folder does not exist",
    errno.EISDIR: "it is a folder",
}


def write_atomically(path: Path, data: bytes | Iterable[bytes]) -> None:
    """Write a file by way of a temporary one, so that a failure leaves the old file whole."""
    chunks = [data] if isinstance(data, bytes) else data
    try:
        if path.exists() and not path.is_file():
            with path.open("wb") as stream:  # a pipe or a device must not be replaced
                stream.writelines(chunks)
        else:
            _replace(Path(os.path.realpath(path)), chunks)  # through a link, so that it stays one
    except OSError as error:
        raise could_not_write(path, error) from error


def could_not_write(path: Path, error: OSError) -> WriteError:
    cause = _CAUSES.get(error.errno or 0, error.strerror or str(error))
    return WriteError(f"{path}: could not be written: {cause}")


def _replace(target: Path, chunks: Iterable[bytes]) -> None:
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "read-only")
    draft = target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as stream:
            if target.exists():
                with suppress(OSError):  # some file systems have no modes
                    shutil.copymode(target, draft)
            stream.writelines(chunks)
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()
