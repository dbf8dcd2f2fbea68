"""The public functions that read and write files."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pgf_engine.analysis.content import analyse
from pgf_engine.api.graphs import from_networkx
from pgf_engine.drawing.two_graphs import BOTH, GRAPHS
from pgf_engine.editing.structure import closure
from pgf_engine.errors import ReadError
from pgf_engine.figure.looks import DPI, Looks, out_of_range
from pgf_engine.figure.palette import LIGHT, PRINT
from pgf_engine.figure.view_table import VIEWS
from pgf_engine.formats.common.atomic import write_atomically
from pgf_engine.formats.common.format import Needs
from pgf_engine.formats.common.record import Record
from pgf_engine.formats.files import is_tex_document, read_file, render
from pgf_engine.formats.losses import losses
from pgf_engine.formats.table import format_to_write
from pgf_engine.layout.any_graph import drawn
from pgf_engine.layout.circle import ON_A_CIRCLE
from pgf_engine.search.queries import embedded

if TYPE_CHECKING:
    import networkx as nx


def read(path: str | os.PathLike[str], *, diagonals: bool = False) -> nx.Graph[Any]:
    """Read the one graph of a file in any format. Raise ReadError if that fails.

    With `diagonals`, each quadrangle of a planar_code or rotation file gets both its diagonals.
    """
    first, *others = islice(read_file(os.fspath(path)), 2)
    if others:
        raise ReadError(f"{os.fspath(path)}: the file holds several graphs; use read_all")
    return _graph(path, first, diagonals)


def read_all(path: str | os.PathLike[str], *, diagonals: bool = False) -> Iterator[nx.Graph[Any]]:
    """Yield each graph of a file. Raise ReadError at the first that cannot be read."""
    for record in read_file(os.fspath(path)):
        yield _graph(path, record, diagonals)


def _graph(path: str | os.PathLike[str], record: Record, diagonals: bool) -> nx.Graph[Any]:
    from pgf_engine.api.shown_graphs import to_networkx

    record = record.with_diagonals() if diagonals else record
    for note in record.notes:
        warnings.warn(f"{os.fspath(path)}: {note}", stacklevel=3)
    return to_networkx(record.require())


def write(
    graph: nx.Graph[Any],
    path: str | os.PathLike[str],
    *,
    view: str = "both",
    minimum: bool = False,
    select: Iterable[Any] | None = None,
    width: float | None = None,
    legend: bool = True,
    crossing_marks: bool = True,
    monochrome: bool = False,
    transparent: bool = False,
    dpi: float = DPI,
    standalone: bool | None = None,
    graphs: str = BOTH,
) -> list[str]:
    """Write a graph, with its partition, in the format that the extension names. Return what it cannot keep.

    The options are for pictures, and are those of `pgf convert`.
    """
    if view not in VIEWS:
        raise ValueError(f"{view!r} is no view; use one of {', '.join(VIEWS)}")
    if graphs not in GRAPHS:
        raise ValueError(f"graphs is one of {', '.join(GRAPHS)}, not {graphs!r}")
    if fault := out_of_range(dpi, width):
        raise ValueError(fault)
    row = format_to_write(os.fspath(path))
    if graphs != BOTH and not row.picture:
        raise ValueError("graphs goes with a picture only")
    content, node_of = from_networkx(graph, keep_attributes=True, may_be_bare=True)
    found = analyse(content) if row.needs is Needs.GRAPH else embedded(analyse(content))
    analysis = drawn(found) if row.needs is Needs.DRAWING else found
    looks = Looks(
        VIEWS[view],
        PRINT if monochrome else LIGHT,
        minimum,
        legend=legend,
        crossing_marks=crossing_marks,
        transparent=transparent,
        dpi=dpi,
        width=width,
        graphs=graphs,
        standalone=is_tex_document(os.fspath(path)) if standalone is None else standalone,
    )
    if select is not None:
        chosen = set(map(str, select))
        if not (row.picture and analysis.attributes and chosen <= node_of.keys()):
            raise ValueError("select takes nodes of the graph, and goes with a picture only")
        looks = replace(looks, selection=closure(analysis.attributes, chosen, ()))
    write_atomically(Path(path), render(analysis, row, looks))
    on_circle = found.needs_search and row.needs is Needs.DRAWING
    notes = [f"{found.problems[0].message}. {ON_A_CIRCLE}"] if on_circle else []
    return notes + losses(analysis, row, looks)
