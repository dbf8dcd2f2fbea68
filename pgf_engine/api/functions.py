"""The public functions."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pgf_engine.analysis import Analysis, AnyAnalysis, BareAnalysis, analyse
from pgf_engine.api.graphs import from_networkx, in_nodes, with_nodes_of
from pgf_engine.api.notebook import showing
from pgf_engine.api.results import CrossingPair, Partition, Report
from pgf_engine.drawing.pairs import BOTH, GRAPHS
from pgf_engine.drawing.problem import InvalidError
from pgf_engine.editing.structure import closure
from pgf_engine.errors import ReadError
from pgf_engine.figure.looks import DPI, LIGHT, PRINT, VIEWS, Looks, out_of_range
from pgf_engine.formats.atomic import write_atomically
from pgf_engine.formats.files import is_tex_document, prepared, read_file, render
from pgf_engine.formats.losses import losses
from pgf_engine.formats.record import Record
from pgf_engine.formats.row import Needs
from pgf_engine.formats.table import format_to_write
from pgf_engine.layout.circle import ON_A_CIRCLE
from pgf_engine.partitioning.methods import DEFAULT_METHOD, FORBIDDING_METHOD, METHODS, Method
from pgf_engine.partitioning.verify import find_faults
from pgf_engine.search.asking import embedded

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
    analysis = prepared(found, row)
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
        if not (row.picture and isinstance(analysis, Analysis) and chosen <= node_of.keys()):
            raise ValueError("select takes nodes of the graph, and goes with a picture only")
        looks = replace(looks, selection=closure(analysis.drawing, chosen, ()))
    write_atomically(Path(path), render(analysis, row, looks))
    on_circle = isinstance(found, BareAnalysis) and row.needs is Needs.DRAWING
    notes = [f"{found.problems[0].message}. {ON_A_CIRCLE}"] if on_circle else []
    return notes + losses(analysis, row, looks)


def check(graph: nx.Graph[Any]) -> Report:
    """Find the crossings and the problems of a drawing or rotation system."""
    content, node_of = from_networkx(graph)
    analysis = analyse(content)
    return Report(
        crossings=_crossings(analysis, node_of),
        problems=in_nodes(analysis.flaws, node_of),
        truncated=analysis.truncated,
    )


def partition(
    graph: nx.Graph[Any], *, method: str = DEFAULT_METHOD, forbidden: tuple[Any, Any] | None = None
) -> Partition:
    """Split the edges into a forest and a planar graph, by Barr and Biedl's algorithm.

    The forest takes one edge of each crossing pair and, unless edges are pinned, has no path between
    the ends of an uncrossed edge. Raise InvalidError if the drawing is not good and 1-planar.
    With the "ackerman" method, the forest has no path between the two `forbidden` nodes.

    >>> import networkx as nx
    >>> k4 = nx.complete_graph(4)
    >>> nx.set_node_attributes(k4, {0: (0, 0), 1: (1, 0), 2: (1, 1), 3: (0, 1)}, "pos")
    >>> list(partition(k4).forest.edges)
    [(0, 2)]
    """
    import networkx as nx

    if method not in METHODS:
        raise ValueError(f"{method!r} is no method; use one of {', '.join(METHODS)}")
    if forbidden is not None and len(forbidden) != 2:
        raise ValueError(f"forbidden must be two nodes, not {forbidden!r}")
    if forbidden and method != FORBIDDING_METHOD:
        raise ValueError(f"a forbidden pair goes with method={FORBIDDING_METHOD!r} only")
    content, node_of = from_networkx(graph)
    analysis = analyse(content, Method(method, forbidden and (str(forbidden[0]), str(forbidden[1]))))
    if not analysis.split:
        raise InvalidError(in_nodes(analysis.problems, node_of))
    in_forest = {frozenset(analysis.graph.ends(edge)) for edge in analysis.split.forest}
    forest: nx.Graph[Any] = with_nodes_of(graph, nx.Graph())
    planar: nx.Graph[Any] = with_nodes_of(graph, nx.Graph())
    for u, v, data in graph.edges(data=True):
        (forest if frozenset((str(u), str(v))) in in_forest else planar).add_edges_from([(u, v, data)])
    return showing(
        Partition(forest=forest, planar=planar, crossings=_crossings(analysis, node_of)), analysis, Looks()
    )


def verify(graph: nx.Graph[Any], forest: nx.Graph[Any], planar: nx.Graph[Any]) -> list[str]:
    """Why two graphs are not a partition of this one as the paper promises it. Empty if they are."""
    report = check(graph)
    if report.problems:
        raise InvalidError(report.problems)
    return find_faults(list(graph.edges()), report.crossings, list(forest.edges()), list(planar.edges()))


def _crossings(analysis: AnyAnalysis, node_of: Mapping[str, Any]) -> list[CrossingPair]:
    nodes = [node_of.get(v, v) for v in analysis.graph.ids]
    edges = [(nodes[u], nodes[v]) for u, v in analysis.graph.edges]
    return [(edges[first], edges[second]) for first, second in analysis.graph.crossings]
