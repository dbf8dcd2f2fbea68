"""The formats, a row each. File dialogs and `pgf convert --help` derive from this table."""

from collections.abc import Iterator
from pathlib import PurePath
from typing import Any

from pgf_engine.errors import WriteError
from pgf_engine.formats.row import Format, Keeps, Needs, lazy


def _package(name: str, title: str, extensions: str, **more: Any) -> Format:
    """A format whose package has a reader and a writer."""
    read, write = lazy(f"{name}.reader:read"), lazy(f"{name}.writer:write")
    return Format(name, title, tuple(extensions.split()), read, write, **more)


def _six(name: str, extension: str) -> Format:
    """graph6 and sparse6 may mix in a file, so they share a reader."""
    read, write = lazy("graph6:read"), lazy(f"graph6:write_{name}")
    return Format(name, name, (extension, f".{name}"), read, write, Needs.GRAPH, Keeps.NOTHING, many=True)


_JSON, _TEX = lazy("json_reader:read_json"), lazy("caveats:of_tex")
NATIVE = Format("json", "PGF Editor drawing", (".json",), _JSON, lazy("node_link_writer:write_native"))
GEG = Format("geg", "GEG drawing", (".geg",), _JSON, lazy("node_link_writer:write_geg"))
ROTATION = Format(
    "rotation",
    "Rotation file",
    (".jsonl",),
    _JSON,
    lazy("rotation_file:write_rotation"),
    Needs.EMBEDDING,
    Keeps.IDS | Keeps.CROSSINGS,
    many=True,
)
GRAPH6, SPARSE6 = _six("graph6", ".g6"), _six("sparse6", ".s6")
PLANAR_CODE = Format(
    "planar_code",
    "planar_code",
    (".pc", ".plc", ".planar_code"),
    lazy("planar_code:read"),
    lazy("planar_code:write"),
    Needs.EMBEDDING,
    Keeps.NOTHING,
    lazy("caveats:of_planar_code"),
    many=True,
    header=b">>planar_code<<",
)
EDGE_LIST = Format(
    "edges", "Edge list", (".txt", ".csv", ".tsv", ".edges", ".edgelist"), lazy("edge_list:read")
)
SVG = _package("svg", "SVG picture", ".svg", picture=True)
TIKZ = _package("tikz", "TikZ picture", ".tikz .tex", picture=True, caveats=_TEX)
BUILT_IN = (
    NATIVE,
    GEG,
    _package("graphml", "GraphML", ".graphml"),
    _package("gml", "GML", ".gml"),
    _package("dot", "Graphviz DOT", ".dot .gv", keeps=Keeps.ELEMENTS),
    ROTATION,
    GRAPH6,
    SPARSE6,
    PLANAR_CODE,
    EDGE_LIST,
    SVG,
    TIKZ,
    _package("ipe", "Ipe figure", ".ipe", picture=True, caveats=_TEX),
)


def all_formats() -> Iterator[Format]:
    """The built-in rows come first, so that finding one of them loads no plug-in."""
    yield from BUILT_IN
    from importlib.metadata import entry_points

    for entry in sorted(entry_points(group="pgf_engine.formats"), key=lambda entry: entry.name):
        yield entry.load()


def format_named(name: str) -> Format | None:
    return next((row for row in all_formats() if row.name == name), None)


def format_of(file_name: str) -> Format | None:
    extension = PurePath(file_name).suffix.lower()
    return next((row for row in all_formats() if extension in row.extensions), None)


def format_to_write(file_name: str, name: str | None = None) -> Format:
    row = format_named(name) if name else format_of(file_name)
    if row and row.write:
        return row
    writable = [row for row in all_formats() if row.write]
    if name:
        raise WriteError(
            f"{file_name}: {name} is no format; use one of {', '.join(r.name for r in writable)}"
        )
    known = ", ".join(extension for row in writable for extension in row.extensions)
    raise WriteError(f"{file_name}: the extension names no format that can be written; use one of {known}")
