"""The formats, a row each. File dialogs and `pgf convert --help` derive from this table."""

from collections.abc import Iterator
from pathlib import PurePath

from pgf_engine.errors import WriteError
from pgf_engine.formats.json_reader import read_json
from pgf_engine.formats.node_link_writer import write_geg, write_native
from pgf_engine.formats.record import Format
from pgf_engine.formats.rotation_file import write_rotation
from pgf_engine.formats.svg import write_svg

NATIVE = Format("json", "PGF Editor drawing", (".json",), read_json, write_native)
GEG = Format("geg", "GEG drawing", (".geg",), read_json, write_geg)
ROTATION = Format("rotation", "Rotation file", (".jsonl",), read_json, write_rotation)
BUILT_IN = (
    NATIVE,
    GEG,
    ROTATION,
    Format("svg", "SVG picture", (".svg",), None, write_svg),
)


def all_formats() -> Iterator[Format]:
    """The built-in rows come first, so that finding one of them loads no plug-in."""
    yield from BUILT_IN
    from importlib.metadata import entry_points

    for entry in sorted(entry_points(group="pgf_engine.formats"), key=lambda entry: entry.name):
        yield entry.load()


def format_of(file_name: str) -> Format | None:
    extension = PurePath(file_name).suffix.lower()
    return next((row for row in all_formats() if extension in row.extensions), None)


def format_to_write(file_name: str, name: str | None = None) -> Format:
    row = next((row for row in all_formats() if row.name == name), None) if name else format_of(file_name)
    if row and row.write:
        return row
    writable = [row for row in all_formats() if row.write]
    if name:
        raise WriteError(
            f"{file_name}: {name} is no format; use one of {', '.join(r.name for r in writable)}"
        )
    known = ", ".join(row.extensions[0] for row in writable)
    raise WriteError(f"{file_name}: the extension names no format that can be written; use one of {known}")
