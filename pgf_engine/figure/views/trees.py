"""Both parts, with each tree of the forest in its own colour."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from pgf_engine.figure.items import Stroke
from pgf_engine.figure.styler import DASHES, LegendEntry
from pgf_engine.figure.views.both import BothStyler
from pgf_engine.jit.arrays import Indices
from pgf_engine.wording import counted


class TreesStyler(BothStyler):
    """Gives the trees the palette's colours by turns, and dashes too in black and white."""

    def pen(self, key: int) -> Stroke:
        return self._tree_pen(self._forest[key]) if key in self._forest else self._planar_pen

    def _pen_numbers(self) -> Indices:
        trees = self._forest.tree_by_key
        return np.where(trees < 0, -1, trees % len(self._tree_pens))

    def _forest_entries(self) -> list[LegendEntry]:
        count, colours = len(self._forest.sizes), len(self._palette.trees)
        if count > colours:
            return [LegendEntry(self._tree_pen(0), f"{count:,} trees, in {colours} styles by turns")]
        sizes = (counted(size, "edge") for size in self._forest.sizes)
        return [
            LegendEntry(self._tree_pen(tree), f"Tree {tree + 1}: {size}") for tree, size in enumerate(sizes)
        ]

    def _tree_pen(self, tree: int) -> Stroke:
        return self._tree_pens[tree % len(self._tree_pens)]

    @cached_property
    def _tree_pens(self) -> list[Stroke]:
        dashed = self._palette.monochrome
        return [
            replace(
                self._forest_pen, colour=colour, dash=DASHES[tree] if dashed else (), role=f"tree {tree + 1}"
            )
            for tree, colour in enumerate(self._palette.trees)
        ]
