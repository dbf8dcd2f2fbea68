"""The editor's entry in the desktop's menu of applications, as freedesktop.org specifies it."""

import os
import re
import sys
from pathlib import Path

from pgf_gui.startup.resources import RESOURCES

APP_ID = "pgf-editor"
"""The name of the entry and of its icon. Wayland finds a window's icon by it."""
_ESCAPES = str.maketrans({"\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r"})


class MenuEntryError(Exception):
    """The entry could not be installed or removed. The message is for the user."""


def is_offered() -> bool:
    return sys.platform not in ("win32", "darwin")


def install() -> str:
    """Write the entry and its icon for this user, so that it starts this very installation. Say so."""
    entry, icon = _files()
    command = " ".join(map(_quoted, (sys.executable, "-P", "-m", "pgf_gui.app")))
    text = (RESOURCES / entry.name).read_text("utf-8")
    # With TryExec, menus hide the entry once the program has been uninstalled.
    lines = f"TryExec={sys.executable.translate(_ESCAPES)}\nExec={command.translate(_ESCAPES)} "
    try:
        content = text.replace(f"Exec={APP_ID} ", lines).encode()
        for path, data in ((icon, (RESOURCES / "icons" / icon.name).read_bytes()), (entry, content)):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
        os.utime(icon.parents[2])  # a newer folder tells desktops that their cache of icons is stale
    except (OSError, UnicodeError) as error:
        raise MenuEntryError(f"The menu entry could not be installed: {error}") from error
    return f"PGF Editor is now in the applications menu: {entry}"


def remove() -> str:
    """Delete what `install` wrote, and say whether there was anything."""
    try:
        found = [path for path in _files() if path.exists()]
        for path in found:
            path.unlink()
    except OSError as error:
        raise MenuEntryError(f"The menu entry could not be removed: {error}") from error
    return f"PGF Editor is {'no longer' if found else 'not'} in the applications menu"


def _files() -> tuple[Path, Path]:
    """The places of the entry and of its icon."""
    if not is_offered():
        raise MenuEntryError("A menu entry is not offered on Windows or macOS. Start pgf-editor by its name.")
    data = Path(os.environ.get("XDG_DATA_HOME", ""))
    data = data if data.is_absolute() else Path.home() / ".local/share"
    return data / f"applications/{APP_ID}.desktop", data / f"icons/hicolor/scalable/apps/{APP_ID}.svg"


def _quoted(argument: str) -> str:
    """One argument of an Exec line, whose quoting is not the shell's."""
    if re.fullmatch(r"[\w./-]+", argument):
        return argument
    return '"' + re.sub(r'["`$\\]', r"\\\g<0>", argument).replace("%", "%%") + '"'
