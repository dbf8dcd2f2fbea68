"""Check the certificate in a folder, from its graph to the end of its proof."""

import json
from pathlib import Path
from typing import Any

import networkx as nx

from pgf_engine.errors import ReadError
from pgf_engine.proofs.checking.counting import counting_argument
from pgf_engine.proofs.checking.files import FORMULA, GRAPH, MEANINGS, VERSION, RejectedError, require
from pgf_engine.proofs.checking.justification import Justification
from pgf_engine.proofs.checking.refutation import check_refutation, read_formula


def proved_in(folder: Path) -> str:
    """Which graph the folder proves not 1-planar and how, in words.

    Raise RejectedError if it does not, and ReadError if it holds no graph.
    """
    graph = _graph_in(folder)
    try:
        meanings = json.loads((folder / MEANINGS).read_bytes(), parse_float=int, parse_constant=int)
        require(meanings["version"] == VERSION, f"{MEANINGS} is not of version {VERSION}")
        number = {v: place for place, v in enumerate(meanings["vertices"])}
        require(all(v in graph for v in number), "the subgraph has a vertex that the graph lacks")
        subgraph = nx.relabel_nodes(graph.subgraph(number), number)
        claim = f"its graph, with {len(graph):,} vertices and {len(graph.edges):,} edges, is not 1-planar"
        if "chains" in meanings:
            return f"{claim}: {_by_formula(folder, Justification(subgraph, meanings))}"
        require(argument := counting_argument(subgraph), "the subgraph breaks no bound on its edges")
        return f"{claim}: {argument}"
    except OSError as error:
        raise RejectedError(
            f"{Path(error.filename or folder).name} cannot be read: {error.strerror}"
        ) from None
    except json.JSONDecodeError as error:
        raise RejectedError(f"{MEANINGS} is not JSON, at line {error.lineno}, column {error.colno}") from None
    except (ArithmeticError, LookupError, RecursionError, TypeError, ValueError) as error:
        raise RejectedError(f"{MEANINGS} is malformed: {type(error).__name__} {str(error)[:80]}") from None


def _graph_in(folder: Path) -> "nx.Graph[Any]":
    if not folder.is_dir():
        raise ReadError(f"{folder}: no such folder")
    if not (folder / GRAPH).exists() and any(folder.glob(f"*/{GRAPH}")):
        raise ReadError(f"{folder}: it holds certificates, but is not one; name those, as in {folder / '*'}")
    try:
        code = (folder / GRAPH).read_bytes().strip()
        if min(code) < ord("?"):
            raise ValueError
        graph: nx.Graph[Any] = nx.from_graph6_bytes(code)
    except OSError as error:
        raise ReadError(
            f"{folder}: not a certificate, since {GRAPH} cannot be read: {error.strerror}"
        ) from None
    except (nx.NetworkXError, IndexError, ValueError):
        raise ReadError(f"{folder / GRAPH}: not one graph in graph6") from None
    return graph


def _by_formula(folder: Path, justification: Justification) -> str:
    clauses = read_formula(folder)
    doubted = set(clauses)
    doubted.difference_update(tuple(sorted(set(clause))) for clause in justification.clauses())
    for line, clause in enumerate(clauses, 2):
        require(clause not in doubted, f"the clause on line {line:,} of {FORMULA} has no justification")
    checker = check_refutation(folder, clauses)
    return f"all {len(clauses):,} clauses follow from the graph, and {checker} confirms their refutation"
