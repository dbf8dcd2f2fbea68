"""Print the tables of docs/benchmarks.md, and draw its plot."""

import argparse
from importlib import import_module
from pathlib import Path

_WITH_ROWS = ("scaling", "command", "cliffs", "forests", "splits", "figures", "editor")
_PARTS = (*_WITH_ROWS, "growth", "operations", "plot")


def _line(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def _heading(*titles: str) -> None:
    _line(*titles)
    print("|---" * len(titles) + "|")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=_PARTS, default=_PARTS)
    parser.add_argument("--plot", type=Path, default=Path(__file__).parent.parent / "docs/images/methods.png")
    options = parser.parse_args()
    if modules := [name for name in _WITH_ROWS if name in options.only]:
        _heading("What", "Ours", "Beside", "Result")
        for row in (row for name in modules for row in import_module(name).rows()):
            _line(row.what, row.ours, row.beside, row.result)
    if "growth" in options.only:
        print()
        _heading("Drawing", "Stage", "µs a vertex at 100,000", "At 1,000,000", "Ratio")
        for family, stage, small, large in import_module("scaling").growth():
            _line(family, stage, f"{small:.2f}", f"{large:.2f}", f"{large / small:.2f}")
    if "operations" in options.only:
        print()
        import_module("operations").print_table()
    if "plot" in options.only:
        methods = import_module("methods")
        methods.plot(methods.timings(), options.plot)
        print(f"\nThe plot is in {options.plot}")


if __name__ == "__main__":
    main()
