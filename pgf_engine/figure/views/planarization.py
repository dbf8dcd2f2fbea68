"""The planarization: the plane graph in which each crossing is a vertex."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from pgf_engine.drawing.route import Point
from pgf_engine.figure.fonts import Font
from pgf_engine.figure.items import Figure, Label, Mark, Stroke
from pgf_engine.figure.label_placement import half_size, in_widest_angle
from pgf_engine.figure.styler import LegendEntry, Styler
from pgf_engine.wording import counted


class PlanarizationStyler(Styler):
    """Draws all edges alike, and each crossing as a square.

    `pgf` labels the squares x1, x2, … as its files do. The editor's names, such as a–c × b–d, can be read off
    the picture, and would only crowd it.
    """

    marks_crossings = True

    def pen(self, key: int) -> Stroke:
        return self.plain_pen

    def figure(
        self,
        vertices: Collection[str] | None = None,
        edges: Collection[int] | None = None,
        annotations: Collection[int] = (),
    ) -> Figure:
        figure = super().figure(vertices, edges, annotations)
        if self._drawing.style.labels and self.shows_crossings and not self._analysis.is_edited:
            figure.labels += self._crossing_labels(set(self._drawing.edges if edges is None else edges))
        return figure

    def legend(self) -> list[LegendEntry]:
        crossings = len(self._analysis.graph.crossings)
        edges = counted(len(self._analysis.graph.edges) + 2 * crossings, "edge")
        return [
            LegendEntry(self.plain_pen, f"Planarization: {edges}"),
            replace(self._crossings_entry(), text=counted(crossings, "crossing vertex", "crossing vertices")),
        ]

    def _crossing_mark(self, point: Point, pinned: bool) -> Mark:
        return Mark(point, "square", 10, self._palette.kite, self._palette.crossing, role="crossing")

    def _crossing_labels(self, keys: Collection[int]) -> Iterator[Label]:
        graph = self._analysis.graph
        for name, (edge, _) in zip(graph.node_ids[len(graph.ids) :], graph.crossings):
            if (key := self._analysis.keys[edge]) in keys and self._survey.partners(key)[0] in keys:
                (crossing,) = self._survey.crossings_on(key)
                ends = (
                    self._survey.spoke(crossing, *corner)[-2] for corner in self._survey.corners(crossing)
                )
                font = Font.of(self._drawing.style)
                label = Label(
                    crossing.point, (0, 0), name, self._palette.crossing, font=font, role="crossing"
                )
                yield replace(label, offset=in_widest_angle(crossing.point, ends, 7, half_size(label)))
