"""The survey of what is left of a drawing when some edges are set aside."""

from collections.abc import Collection
from typing import Any

from pgf_engine.geometry.crossings.contacts import Contact, Element, Meeting, elements_of
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.predicates import clockwise


class SurveyOfRest(Survey):
    """A view of a survey in which some edges meet nothing, and are in no rotation. It copies nothing.

    The drawing, the polylines and the boxes are still those of the whole.
    """

    def __init__(self, whole: Survey, aside: frozenset[int]) -> None:
        self._whole, self._aside, self.drawing = whole, aside, whole.drawing

    def __getattr__(self, name: str) -> Any:
        return getattr(self._whole, name)

    def contacts_at(self, element: Element) -> Collection[Contact]:
        return list(filter(self._stays, self._whole.contacts_at(element)))

    def crossings(self) -> list[Meeting]:
        return list(filter(self._stays, self._whole.crossings()))

    def rotation(self, v: str) -> list[int]:
        # They go before the sort, which an edge of no length would upset.
        edges = sorted(self.drawing.incident[v] - self._aside)
        return clockwise(self.drawing.point(v), edges, lambda key: self.heading(v, key))

    def _stays(self, contact: Contact) -> bool:
        return self._aside.isdisjoint(elements_of(contact))
