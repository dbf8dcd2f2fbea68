"""Split the edges of a 1-planar graph into a forest and a planar graph.

Only the names listed here are public. They take and give networkx graphs; docs/python.md has more.

Reference: Sam Barr and Therese Biedl, "Efficiently Partitioning the Edges of a 1-Planar Graph into a
Planar Graph and a Forest".
"""

from pgf_engine.api.consequences import colour, forests, orient
from pgf_engine.api.drawings import draw, embed, generate
from pgf_engine.api.functions import check, partition, read, read_all, verify, write
from pgf_engine.api.results import Forests, Orientation, Partition, Report, Search
from pgf_engine.drawing.problem import InvalidError, Problem
from pgf_engine.errors import PGFError, ReadError, WriteError
from pgf_engine.version import __version__ as __version__

__all__ = [
    "Forests",
    "InvalidError",
    "Orientation",
    "PGFError",
    "Partition",
    "Problem",
    "ReadError",
    "Report",
    "Search",
    "WriteError",
    "check",
    "colour",
    "draw",
    "embed",
    "forests",
    "generate",
    "orient",
    "partition",
    "read",
    "read_all",
    "verify",
    "write",
]
