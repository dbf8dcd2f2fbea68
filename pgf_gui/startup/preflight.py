"""Say what to do where Qt cannot start, since Qt itself would only abort."""

import importlib
import importlib.util
import os
import re
import shutil
import sys
from pathlib import Path

DEBIAN_CORE = "libegl1 libgl1 libglib2.0-0 libfontconfig1 libdbus-1-3 libxkbcommon0 fonts-dejavu-core"
DEBIAN_X11 = (
    "libxkbcommon-x11-0 libxcb-cursor0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1 "
    "libxcb-randr0 libxcb-render-util0 libxcb-shape0 libxcb-xkb1"
)
DEBIAN_WAYLAND = "libwayland-client0 libwayland-cursor0"
FEDORA = (
    "mesa-libEGL mesa-libGL fontconfig dbus-libs libxkbcommon-x11 "
    "xcb-util-cursor xcb-util-wm xcb-util-keysyms libwayland-client libwayland-cursor dejavu-sans-fonts"
)
NO_DISPLAY = (
    "Start it from a desktop, or connect with `ssh -X`.\n"
    "Without a display, the `pgf` command checks, partitions and exports drawings: try `pgf --help`."
)


def missing_libraries(names: str) -> str:
    return (
        f"Qt needs system libraries that are missing: {names}\n"
        f"  Debian, Ubuntu:  sudo apt install {DEBIAN_CORE} {DEBIAN_X11} {DEBIAN_WAYLAND}\n"
        f"  Fedora:          sudo dnf install {FEDORA}"
    )


def library_trouble() -> str | None:
    """Return why Qt cannot be loaded, even to draw off screen, or None if it can."""
    try:
        importlib.import_module("PySide6.QtWidgets")
    except ModuleNotFoundError:
        return "PySide6 is not installed. Run: pip install PySide6-Essentials"
    except ImportError as error:
        return (
            missing_libraries(str(error)) if sys.platform == "linux" else f"Qt could not be loaded: {error}"
        )
    return None


def display_trouble() -> str | None:
    """Return why Qt cannot open a window, as far as that can be told without trying, or None."""
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    if sys.platform != "linux" or platform not in ("", "xcb"):
        return None
    if not platform and os.environ.get("WAYLAND_DISPLAY"):
        return None
    if not os.environ.get("DISPLAY"):
        return f"There is no display to open the editor on.\n{NO_DISPLAY}"
    return None


def platform_trouble(qt_said: str) -> str:
    """What to tell the user once Qt has given up on its platform plug-in."""
    platform = os.environ.get("QT_QPA_PLATFORM") or (
        "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    )
    is_wayland = platform.startswith("wayland")
    if names := _missing_for("wayland" if is_wayland else "xcb"):
        return missing_libraries(names)
    display = os.environ.get("WAYLAND_DISPLAY", "wayland-0") if is_wayland else os.environ.get("DISPLAY", "")
    return f"The editor could not open the display {display}. Qt says: {qt_said}\n{NO_DISPLAY}"


def _missing_for(platform: str) -> str | None:
    """Return the names of the libraries that Qt's plug-in for a platform fails to find, if any."""
    import ctypes
    import subprocess

    spec = importlib.util.find_spec("PySide6")
    plugin = Path(spec.origin or "").parent / f"Qt/plugins/platforms/libq{platform}.so" if spec else None
    if not (plugin and plugin.exists()):
        return None
    try:
        ctypes.CDLL(str(plugin))
    except OSError as error:
        # The loader names only the first; ldd names them all.
        ldd = shutil.which("ldd")
        listing = subprocess.run([ldd, plugin], capture_output=True, text=True).stdout if ldd else ""
        return ", ".join(dict.fromkeys(re.findall(r"(\S+) => not found", listing))) or str(error)
    return None


if __name__ == "__main__":
    sys.exit(library_trouble())
