"""The table of formats.

Detection, the file dialogs and `pgf convert --help` all derive from it.

Throughout `formats` and `cli`, a `Format` is called a row of this table.
"""

from collections.abc import Iterator
from pathlib import PurePath
from typing import Any

from pgf_engine.errors import WriteError
from pgf_engine.formats.codes import PLANAR_CODE_HEADERS
from pgf_engine.formats.common.format import Format, Keeps, Needs, lazy

# Parts of the patterns by which a format is recognized.
_COMMENTS = r"(?:\s+|(?:#|//)[^\r\n]*+|/\*(?:[^*]|\*(?!/))*+\*/)*+"
_XML_PROLOGUE = r"(?:\s+|<\?[^>]*+>|<!--(?:[^-]|-(?!->))*+-->|<!DOCTYPE[^>\[]*+(?:\[[^\]]*+\]\s*)?>)*+"
_NAME = r"""(?:"[^"]*+"|[^\s{\[(=]++)"""
_JSON_EDGE, _XML_EDGE, _LINE_OF_TWO = rb'"source"\s*:', rb"<edge\s", rb"(?m)^[ \t]*[^\s,;#%]+[ \t,;]+\S"


def _package(package: str, title: str, extensions: str, **more: Any) -> Format:
    """The row of a format whose package has `reader.read` and `writer.write`, and gives it its name."""
    read, write = lazy(f"{package}.reader:read"), lazy(f"{package}.writer:write")
    return Format(package.rpartition(".")[2], title, tuple(extensions.split()), read, write, **more)


def _read_only(name: str, title: str, extensions: str, module: str, **more: Any) -> Format:
    return Format(name, title, tuple(extensions.split()), lazy(f"{module}:read"), **more)


def _six(name: str, extension: str, **more: Any) -> Format:
    """The row of graph6 or sparse6. They may mix in a file, so they share a reader."""
    read, write = lazy("codes.graph6:read"), lazy(f"codes.graph6:write_{name}")
    return Format(
        name, name, (extension, f".{name}"), read, write, Needs.GRAPH, Keeps.NOTHING, many=True, **more
    )


def _painted(name: str, title: str, module: str, magic: bytes) -> Format:
    """The row of a picture that Qt paints, from which the engine reads the drawing that it carries."""
    read = lazy(f"pictures.{module}:read")
    return Format(name, title, (f".{name}",), read, picture=True, magic=magic, carries=True)


_JSON, _TEX = lazy("json.reader:read_json"), lazy("pictures.tex.caveats:label_caveats")
NATIVE = Format(
    "json",
    "PGF Editor drawing",
    (".json",),
    _JSON,
    lazy("json.node_link_writer:write_native"),
    starts=r'\s*\{\s*(?:"|\}(?![?-~]))',  # graph6 for 60 vertices may start with {}
    edge_mark=_JSON_EDGE,
)
GEG = Format(
    "geg", "GEG drawing", (".geg",), _JSON, lazy("json.node_link_writer:write_geg"), edge_mark=_JSON_EDGE
)
ROTATION = Format(
    "rotation",
    "Rotation file",
    (".jsonl",),
    _JSON,
    lazy("json.rotation_file:write_rotation"),
    Needs.EMBEDDING,
    Keeps.IDS | Keeps.CROSSINGS,
    many=True,
)
GRAPH6 = _six("graph6", ".g6", starts=r"\s*>>(?:graph6|sparse6|digraph6)<<")
SPARSE6 = _six("sparse6", ".s6")
PLANAR_CODE = Format(
    "planar_code",
    "planar_code",
    (".pc", ".plc", ".planar_code"),
    lazy("codes.planar_code:read"),
    lazy("codes.planar_code:write"),
    Needs.EMBEDDING,
    Keeps.NOTHING,
    lazy("codes.planar_code:caveats"),
    many=True,
    headers=PLANAR_CODE_HEADERS,
    starts=">>planar_code",
)
EDGE_LIST = Format(
    "edges",
    "List or table",
    (".txt", ".csv", ".tsv", ".edges", ".edgelist", ".adjlist", ".col"),
    lazy("tables.reader:read"),
    edge_mark=_LINE_OF_TWO,
)
WORKBOOK = _read_only("xlsx", "Excel workbook", ".xlsx .xlsm", "tables.workbook", magic=b"PK\x03\x04")
SVG = _package(
    "pictures.svg",
    "SVG picture",
    ".svg",
    picture=True,
    carries=True,
    starts=_XML_PROLOGUE + r"<(?:\w+:)?svg\b",
)
# The engine can only read these two. The plug-ins of `pgf_gui` are the same rows with a writer.
READ_PNG = _painted("png", "PNG picture", "png", b"\x89PNG")
READ_PDF = _painted("pdf", "PDF document", "pdf.reader", b"%PDF")
TIKZ = _package(
    "pictures.tikz",
    "TikZ picture",
    ".tikz .tex",
    picture=True,
    caveats=_TEX,
    contains=r"\\begin\s*\{tikzpicture\}|\\tikz\s*[\[{\\]",
)
BUILT_IN = (
    NATIVE,
    GEG,
    _package(
        "graphml", "GraphML", ".graphml", starts=_XML_PROLOGUE + r"<(?:\w+:)?graphml\b", edge_mark=_XML_EDGE
    ),
    _package(
        "gml",
        "GML",
        ".gml",
        edge_mark=rb"edge\s*\[",
        starts=rf"(?i:{_COMMENTS}(?:(?!graph\b)\w+\s+{_NAME}{_COMMENTS})*+graph\s*\[\s++(?!\{{))",
    ),
    _package(
        "dot",
        "Graphviz DOT",
        ".dot .gv",
        keeps=Keeps.ELEMENTS,
        edge_mark=rb"-[->]",
        starts=rf"(?i:{_COMMENTS}(?:strict\s+)?(?:di)?graph\b{_COMMENTS}{_NAME}?{_COMMENTS}\{{)",
    ),
    _read_only(
        "gexf",
        "GEXF",
        ".gexf",
        "gexf.reader",
        starts=_XML_PROLOGUE + r"<(?:\w+:)?gexf\b",
        edge_mark=_XML_EDGE,
    ),
    _read_only(
        "pajek",
        "Pajek network",
        ".net .paj",
        "pajek.reader",
        edge_mark=rb"(?m)^[ \t]*\d+[ \t]+\d",
        starts=r"(?i:(?:\s+|[%#][^\r\n]*+)*+\*(?:vertices|network)\b)",
    ),
    Format(
        "cytoscape",
        "Cytoscape JSON",
        (".cyjs",),
        _JSON,
        starts=r'\s*\[\s*\{\s*"(?:data|group)"',
        edge_mark=_JSON_EDGE,
    ),
    ROTATION,
    GRAPH6,
    SPARSE6,
    PLANAR_CODE,
    _read_only(
        "plantri",
        "plantri's text",
        ".plantri",
        "codes.plantri_text",
        starts=r"(?:\s|[^\n]*plantri[^\n]*)*+\d+ [b-~]{2,}(?:,[a-~]+){2,}\s*(?:\n|\Z)",
    ),
    EDGE_LIST,
    WORKBOOK,
    SVG,
    TIKZ,
    _package(
        "pictures.ipe",
        "Ipe figure",
        ".ipe",
        picture=True,
        caveats=_TEX,
        starts=_XML_PROLOGUE + r"<ipe(?:selection|page)?\b",
    ),
)


def all_formats() -> Iterator[Format]:
    """Every row, those of plug-ins last, so that finding a built-in one loads no plug-in."""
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
    """The format of that name, or else of the file's extension. Raise WriteError if it cannot be written."""
    row = format_named(name) if name else format_of(file_name)
    if row and row.write:
        return row
    writable = [row for row in all_formats() if row.write]
    if name:
        cause = "can be read, but not written" if row else "is no format"
        raise WriteError(f"{file_name}: {name} {cause}; use one of {', '.join(r.name for r in writable)}")
    known = ", ".join(extension for row in writable for extension in row.extensions)
    raise WriteError(f"{file_name}: the extension names no format that can be written; use one of {known}")
