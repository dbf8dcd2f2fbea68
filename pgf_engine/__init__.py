"""Split the edges of a 1-planar graph into a forest and a planar graph.

Only the names listed here are public. They take and give networkx graphs; docs/reference/python.md has more.

Reference: Sam Barr and Therese Biedl, "Efficiently Partitioning the Edges of a 1-Planar Graph into a
Planar Graph and a Forest".
"""

from pgf_engine.version import __version__ as __version__

TYPE_CHECKING = False  # not typing's, so that `pgf` is ready for Ctrl+C before any slow import

__all__ = [
    "Forests",
    "InvalidError",
    "Orientation",
    "PGFError",
    "Partition",
    "Parts",
    "Problem",
    "ReadError",
    "Report",
    "Search",
    "WriteError",
    "certify",
    "check",
    "colour",
    "draw",
    "embed",
    "forests",
    "generate",
    "orient",
    "partition",
    "quasefe",
    "quasefe_layers",
    "read",
    "read_all",
    "split",
    "verify",
    "write",
]

if TYPE_CHECKING:
    from pgf_engine.api.consequences import colour, forests, orient, split
    from pgf_engine.api.drawings import certify, draw, embed, generate, quasefe, quasefe_layers
    from pgf_engine.api.files import read, read_all, write
    from pgf_engine.api.partitioning import check, partition, verify
    from pgf_engine.api.results import Forests, Orientation, Partition, Parts, Report, Search
    from pgf_engine.drawing.problem import InvalidError, Problem
    from pgf_engine.errors import PGFError, ReadError, WriteError
else:
    _HOMES = {
        "api.consequences": "colour forests orient split",
        "api.drawings": "certify draw embed generate quasefe quasefe_layers",
        "api.files": "read read_all write",
        "api.partitioning": "check partition verify",
        "api.results": "Forests Orientation Partition Parts Report Search",
        "drawing.problem": "InvalidError Problem",
        "errors": "PGFError ReadError WriteError",
    }

    def __getattr__(name: str) -> object:
        """Each name is imported when first used, since the command and the editor need few of them."""
        from importlib import import_module

        for home, names in _HOMES.items():
            if name in names.split():
                return globals().setdefault(name, getattr(import_module(f"{__name__}.{home}"), name))
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__} - {"TYPE_CHECKING"})
