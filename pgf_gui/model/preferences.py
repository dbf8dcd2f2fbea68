"""The user's choices that hold for every drawing, and are remembered between starts."""

from dataclasses import dataclass, fields, replace
from enum import Enum
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, QSettings, Signal

from pgf_engine.editing.snapping import Grid
from pgf_gui.model.print_widths import COLUMN

_RECENT_FILES = 10


class Theme(Enum):
    """The choice between light and dark colours. The values are the menu's texts."""

    SYSTEM = "Follow the system"
    LIGHT = "Light"
    DARK = "Dark"


@dataclass(frozen=True)
class Choices:
    """The values of all preferences, with their defaults."""

    theme: Theme = Theme.SYSTEM
    grid: Grid = Grid.NONE
    snap_to_vertices: bool = True
    keep_one_planar: bool = False
    welcomed: bool = False
    export_format: str = "pdf"
    export_with_legend: bool = False
    """Not "export_legend": earlier versions stored that as true for all who had ever exported."""
    export_crossing_marks: bool = True
    export_monochrome: bool = False
    export_transparent: bool = False
    export_standalone: bool = False
    export_dpi: int = 300
    export_embed: bool = True
    export_as_on_screen: bool = False
    export_millimetres: int = round(10 * COLUMN)
    """The width of a drawing that has none of its own, unless it is exported as on screen."""


class Preferences(QObject):
    """The current `Choices` and the list of recent files, kept in Qt's settings."""

    changed = Signal()

    def __init__(self, settings: QSettings) -> None:
        super().__init__()
        self.settings = settings
        self.choices = Choices(
            **{field.name: self._stored(field.name, field.default) for field in fields(Choices)}
        )

    def _stored(self, name: str, default: Any) -> Any:
        """Read a setting as the type of its default. A missing or malformed one gives the default."""
        text = str(self.settings.value(name))
        if isinstance(default, Enum):
            return type(default).__members__.get(text, default)
        if isinstance(default, bool):
            return {"True": True, "False": False}.get(text, default)
        if isinstance(default, int):
            return int(text) if text.isdecimal() and len(text) < 10 else default
        return text if self.settings.contains(name) else default

    def choose(self, **values: Any) -> None:
        self.choices = replace(self.choices, **values)
        for name, value in values.items():
            self.settings.setValue(name, value.name if isinstance(value, Enum) else str(value))
        self.changed.emit()

    def recent_files(self) -> list[Path]:
        stored = self.settings.value("recent") or []
        return [Path(str(name)) for name in (stored if isinstance(stored, list) else [stored])]

    def note_recent(self, path: Path) -> None:
        paths = dict.fromkeys([path, *self.recent_files()])
        self.settings.setValue("recent", list(map(str, paths))[:_RECENT_FILES])

    def clear_recent(self) -> None:
        self.settings.remove("recent")

    def folder(self) -> Path:
        """Return the folder in which a file dialog starts: the latest recent file's, if it still exists."""
        return next((path.parent for path in self.recent_files() if path.parent.is_dir()), Path.cwd())
