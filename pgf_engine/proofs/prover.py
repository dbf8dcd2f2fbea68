"""Write the certificate for a no. The solver runs once more, on the witness alone, and keeps its proof."""

import json
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

import networkx as nx

from pgf_engine.analysis.protocol import Analysis
from pgf_engine.errors import PGFError, WriteError
from pgf_engine.figure.looks import Looks
from pgf_engine.formats.codes.graph6 import write_graph6
from pgf_engine.formats.common.atomic import could_not_write, write_atomically
from pgf_engine.optional import has_solver
from pgf_engine.proofs.checking.counting import counting_argument
from pgf_engine.proofs.checking.files import FORMULA, GRAPH, MEANINGS, PROOF, VERSION
from pgf_engine.search.model import Part


class NoProofError(PGFError):
    """The verdict stands, but no certificate could be made for it."""


def write_certificate(
    folder: Path,
    analysis: Analysis,
    witness: Sequence[int],
    seconds: float,
    watch: Callable[[], object] = lambda: None,
) -> None:
    """Prove that the subgraph on `witness` is not 1-planar. `watch` is called often, and may raise.

    Raise NoProofError, or WriteError if the folder holds anything but a certificate of this graph.
    """
    code, inside = write_graph6(analysis, Looks()), set(witness)
    _claim(folder, code)
    edges = [ends for ends in analysis.graph.edges if inside.issuperset(ends)]
    meanings: dict[str, Any] = {
        "version": VERSION,
        "ids": list(analysis.graph.ids),
        "vertices": sorted(inside),
    }
    files: dict[str, Iterable[bytes]] = {}
    if not counting_argument(nx.Graph(edges)):
        if not has_solver():
            raise NoProofError("No proof was kept, since python-sat is not installed")
        from pgf_engine.proofs.recording import MOST_EDGES, RecordedSearch

        if len(edges) > MOST_EDGES:
            raise NoProofError(
                f"No proof was kept, since the solver takes at most {MOST_EDGES} edges for one"
            )
        search, deadline = RecordedSearch(Part(edges, range(len(edges)))), time.monotonic() + seconds
        for crossings in search.drawings():
            if crossings is not None:
                raise AssertionError("the subgraph that was refuted has a drawing")
            if time.monotonic() > deadline:
                raise NoProofError(f"No proof was kept, since it takes more than {seconds:g} s")
            watch()
        meanings |= search.meanings()
        files = {FORMULA: search.dimacs(), PROOF: search.drat()}
    files = {GRAPH: [code], **files, MEANINGS: [json.dumps(meanings, separators=(",", ":")).encode(), b"\n"]}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name in {FORMULA, PROOF}.difference(files):
            (folder / name).unlink(missing_ok=True)
    except OSError as error:
        raise could_not_write(folder, error) from error
    for name, chunks in files.items():
        write_atomically(folder / name, chunks)


def _claim(folder: Path, code: bytes) -> None:
    try:
        is_used = folder.exists() and any(folder.iterdir())
        if is_used and not ((folder / GRAPH).exists() and (folder / GRAPH).read_bytes() == code):
            raise WriteError(f"{folder}: it holds something other than this graph's proof, and is left alone")
    except OSError as error:
        raise could_not_write(folder, error) from error
