"""Any view, shown on the rest of a drawing that has problems."""

from collections.abc import Collection, Sequence
from functools import cache

from pgf_engine.figure.items import Figure, Stroke
from pgf_engine.figure.styler import LegendEntry, Styler
from pgf_engine.wording import counted


@cache
def on_the_rest(view: type[Styler]) -> type[Styler]:
    """The styler that shows a view and marks the edges set aside. The view is never asked about those."""

    class RestStyler(view):  # type: ignore[valid-type,misc]
        """The view, with the edges set aside drawn as warnings and counted in the legend."""

        def pen(self, key: int) -> Stroke | None:
            pen: Stroke | None = self._warning_pen if key in self._analysis.aside else super().pen(key)
            return pen

        def direction(self, key: int) -> str | None:
            return None if key in self._analysis.aside else super().direction(key)

        def _underlay(self, keys: Collection[int]) -> Figure:
            figure: Figure = super()._underlay(self._kept(keys))
            return figure

        def _overlay(self, ids: Sequence[str], keys: Collection[int]) -> Figure:
            figure: Figure = super()._overlay(ids, self._kept(keys))
            return figure

        def _kept(self, keys: Collection[int]) -> list[int]:
            return [key for key in keys if key not in self._analysis.aside]

        def legend(self) -> list[LegendEntry]:
            if not (aside := self._analysis.aside):
                return [LegendEntry(None, f"{self._analysis.caveat}:"), *super().legend()]
            warning = LegendEntry(self._warning_pen, f"Set aside: {counted(len(aside), 'edge')}")
            return [warning, LegendEntry(None, "In the rest:"), *super().legend()]

    RestStyler.__name__ = view.__name__
    return RestStyler
