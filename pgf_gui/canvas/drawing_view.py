"""The widget that displays a document. `Canvas` adds to it what editing needs."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from PySide6.QtCore import QPoint, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from pgf_engine.drawing.annotations import LAYERS, OVER, UNDER
from pgf_engine.drawing.model import Change
from pgf_engine.drawing.route import Point
from pgf_engine.drawing.two_graphs import is_simultaneous
from pgf_engine.figure.items import Figure
from pgf_engine.figure.labels import HeldLabels
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.palette import Palette
from pgf_engine.figure.styler import Styler
from pgf_engine.figure.view_table import View
from pgf_engine.figure.views.choice import styler_for
from pgf_engine.geometry.vectors import Box, between, box_of, grown
from pgf_engine.jit.arrays import Floats
from pgf_gui.canvas import backdrop, framing
from pgf_gui.canvas.annotation_layer import AnnotationLayer
from pgf_gui.canvas.decorations import Decorations
from pgf_gui.canvas.drawing_ink import DrawingInk
from pgf_gui.canvas.layer_stack import LayerStack
from pgf_gui.canvas.lift import NOTHING, Lift
from pgf_gui.canvas.low_detail import paint_dots
from pgf_gui.canvas.scene import Scene
from pgf_gui.canvas.viewport import Viewport
from pgf_gui.model.document import Changed, Document
from pgf_gui.model.preferences import Preferences
from pgf_gui.render.painting import paint_figure
from pgf_gui.widgets.theme import palette_for

_MOST_TO_MEASURE = 600  # vertices, edges and annotations, for a fit that looks at each label
_SEARCH_IN_A_DRAG, _SEARCH_AFTER_AN_EDIT = 0.02, 0.25  # seconds, for the least split
_LEGIBLE_INK, _CLOSEST_JUMP = 0.5, 3.0


class DrawingView(QWidget):
    """A widget that paints a document through a viewport, in one pane or in several side by side.

    The `viewport` is the part of the plane that is shown. The `view` is what is shown of the graph, such as
    the partition or the proof. A large drawing is brought up to date over several frames.
    """

    viewport_changed = Signal()
    view_changed = Signal()
    resized = Signal()
    jumped = Signal()
    """The canvas has zoomed to a spot, so the drawing may fill its margins."""
    restyled = Signal()
    """The drawing or the looks have changed."""

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__()
        self.document, self.preferences = document, preferences
        self._looks = Looks(seconds=_SEARCH_IN_A_DRAG)
        self.usual_view = View.BOTH
        """The view to go back to from one of the paper's, such as the proof."""
        self.viewport = Viewport(document.drawing.style.unit)
        self._framer = framing.Framer()
        self._covered = 0
        self._is_to_scale = False
        self._stack = LayerStack()
        self._labels, self._moving = HeldLabels(), NOTHING
        self.ink = DrawingInk(document, self._looks)
        self.viewport = replace(self.viewport, spread=self._spread)
        self._idle = QTimer(self, singleShot=True)
        self._idle.timeout.connect(self.update)
        self._stylers: dict[View, Styler] = {}
        self.setMinimumSize(320, 240)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.ink.refitted.connect(self._invalidate)
        document.touched.connect(self._touch)
        document.changed.connect(self._follow)
        document.committed.connect(self._invalidate)
        preferences.changed.connect(self._invalidate)

    @property
    def colours(self) -> Palette:
        return palette_for(self.preferences.choices.theme)

    @property
    def looks(self) -> Looks:
        seconds = _SEARCH_IN_A_DRAG if self.document.is_previewing else _SEARCH_AFTER_AN_EDIT
        return replace(self._looks, palette=self.colours, seconds=seconds)

    @property
    def view(self) -> View:
        return self._looks.view

    @property
    def _spread(self) -> float | None:
        return self.ink.spread or (1.0 if self._is_to_scale else None)

    def show_to_scale(self, wanted: bool) -> None:
        """Let text, lines and marks scale with the zoom, as they always do under a width in print."""
        if wanted != self._is_to_scale:
            self._is_to_scale = wanted
            self.fit() if self._framer.fits else self.look(self.viewport)

    def restyle(self, **choices: Any) -> None:
        """Change fields of the `Looks`, and repaint."""
        self._looks = replace(self._looks, **choices)
        self._invalidate()

    def styler(self, pane: int = 0) -> Styler:
        """Return the styler that decides how each vertex and edge looks in this pane."""
        view = self.view.panes[min(pane, len(self.view.panes) - 1)]
        if view not in self._stylers:
            looks = replace(self.looks, view=view, fit=self.ink.fit)
            self._stylers[view] = styler_for(self.document.analysis, looks)
            self._stylers[view].labeller.held = self._labels
        return self._stylers[view]

    def decorate(self, decorations: Decorations) -> None:
        decorations.selection(with_hidden=len(self.view.panes) > 1)

    def set_view(self, view: View) -> None:
        if view not in (View.BOTH, View.PLAIN) and is_simultaneous(self.document.drawing):
            self.document.remarked.emit(
                "A simultaneous drawing has only the views in the bar above it, and Plain"
            )
            view = View.BOTH
        if view.menu != "Paper":
            self.usual_view = view
        self.viewport = self._framer.switched(self.viewport, self.view, view)
        self._looks, self._stylers, self._labels = replace(self._looks, view=view), {}, HeldLabels()
        self._invalidate()
        self._lay_out()
        self.view_changed.emit()

    def look(self, viewport: Viewport) -> None:
        """Show the drawing through another viewport."""
        self.viewport, self._framer.fits = replace(viewport, spread=self._spread), False
        self._stack.outdate()
        self.viewport_changed.emit()
        self.update()

    def zoom_by(self, factor: float, at: Point | None = None) -> None:
        self.look(self.viewport.zoomed(factor, at or between((0, 0), self.viewport.size)))

    def fit(self) -> None:
        viewport = framing.legible(self.viewport, len(self.document.drawing.vertices))
        self.look(framing.showing_all(viewport, self._bounds(), self._covered))
        self._framer.fits = True

    def _bounds(self) -> Callable[[float], Box | None]:
        """Return the function that gives the box round all ink, for a length of a point."""
        drawing, items, reach = self.document.drawing, [], self.ink.reach.of_vertices
        if self.document.size <= _MOST_TO_MEASURE:
            items, reach = framing.marks_and_labels(self.styler(), drawing.vertices, drawing.edges), 0.0
        box_round = framing.measured(items)

        def bounds(point: float) -> Box | None:
            box = self.ink.bounds(point)
            return box and box_round(grown(box, reach * point), point)

        return bounds

    def keep_clear(self, pixels: int) -> None:
        """Keep a fitted drawing out of so many pixels at the bottom, where a message floats."""
        has_grown, self._covered = pixels > self._covered, pixels
        if has_grown and self._framer.fits and (box := self._bounds()(self.viewport.point)):
            bottom = self.viewport.to_screen(box[2:])[1]
            if bottom > self.height() - pixels:
                self.fit()

    def jump_to(self, spot: Box, ids: Collection[str]) -> None:
        """Show a spot together with these vertices and their labels, or alone if those would be too small."""
        box = framing.measured(framing.marks_and_labels(self.styler(), ids))
        viewport = framing.showing_all(self.viewport, partial(box, spot), 0)
        if viewport.ink < _LEGIBLE_INK:
            width, height = self.viewport.size
            viewport = self.viewport.fitted(spot, (width / 4, height / 4), _CLOSEST_JUMP)
        self.look(viewport)
        self.jumped.emit()

    def reveal(self, points: Iterable[Point]) -> None:
        """Bring points into view, moving as little as will do."""
        if viewport := framing.revealing(self.viewport, box_of(points)):
            self.look(viewport)

    def pan(self, pixels: Point) -> Point:
        """Pan by whole device pixels, so that the cache can be scrolled. Return the shift that was made."""
        ratio = self.devicePixelRatioF()
        way = round(pixels[0] * ratio) / ratio, round(pixels[1] * ratio) / ratio
        self.look(self.viewport.panned(way))
        return way

    @property
    def is_sharp(self) -> bool:
        """Whether the latest frame was fully up to date. A large drawing may need several frames."""
        return self._stack.is_sharp

    def _touch(self, change: Change, ids: Collection[str], boxes: Floats) -> None:
        """Tell the panes and the labels which vertices and boxes an edit affected."""
        survey = self.document.analysis.survey
        annotations, pointing = self.ink.follow(change, ids, self.viewport.point)
        things = Lift.of(ids, survey.reshaped | pointing) or Lift(annotations=frozenset(change.annotations))
        self._moving |= things
        self._labels.disturbed.update(ids)
        self._stack.touch(things, np.hstack([boxes, survey.edge_boxes.sides_of(pointing)]), annotations)

    def _follow(self, what: Changed) -> None:
        if Changed.DRAWING in what:
            self._framer.fits = False
            self._invalidate()
        self.update()

    def _invalidate(self) -> None:
        self._stylers = {}
        self._stack.outdate()
        if not self.document.is_previewing:
            self._labels, self._moving = HeldLabels(), NOTHING
            self.ink.refit(self._looks)
            self.viewport = replace(self.viewport, spread=self._spread)
        self.restyled.emit()
        self.update()

    def _lay_out(self) -> None:
        size = float(self.width() // len(self.view.panes)), float(self.height())
        origin = self.mapTo(self.window(), QPoint())
        self.viewport = self._framer.resized(self.viewport, size, (origin.x(), origin.y()))
        self._stack.outdate()
        if self._framer.fits:
            self.fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()
        self.resized.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        stack, ratio = self._stack, self.devicePixelRatioF()
        pixmaps = [
            stack.pixmap(pane, ratio, partial(self._scene, pane)) for pane in range(len(self.view.panes))
        ]
        under, over = (
            stack.pixmap(name, ratio, partial(self._annotations, name == UNDER)) for name in LAYERS
        )
        decorations = Decorations(self.document, self.viewport, self.looks, self.styler(), self.ink)
        self.decorate(decorations)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(self.colours.paper))
            for pane in range(len(self.view.panes)):
                self._enter_pane(painter, pane)
                painter.drawPixmap(QPointF(), under)
                stack.paint_lifted(UNDER, painter)
                paint_figure(painter, self._shown_in(pane, decorations.under), self.viewport.to_screen)
                for dots in decorations.dots:
                    paint_dots(painter, self.viewport, *dots)
                painter.drawPixmap(QPointF(), pixmaps[pane])
                stack.paint_lifted(pane, painter)
                painter.drawPixmap(QPointF(), over)
                stack.paint_lifted(OVER, painter)
                if pane:
                    painter.setPen(QColor(self.colours.tint(self.colours.planar, 0.3)))
                    painter.drawLine(QPointF(0.5, 0), QPointF(0.5, self.height()))
                elif not self.document.size:
                    backdrop.paint_empty_hint(painter, self.viewport, self.colours)
                paint_figure(painter, self._shown_in(pane, decorations.figure), self.viewport.to_screen)
        if not self.is_sharp:
            self._idle.start(round(1000 * stack.rest))

    def _shown_in(self, pane: int, figure: Figure) -> Figure:
        """Leave out the decorations of the edges that only another pane shows."""
        if len(self.view.panes) == 1:
            return figure
        return figure.filtered(lambda item: item.edge is None or self.styler(pane).pen(item.edge))

    def _enter_pane(self, painter: QPainter, pane: int) -> None:
        painter.resetTransform()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(pane * self.viewport.size[0], 0)
        painter.setClipRect(QRectF(0, 0, *self.viewport.size))

    def _scene(self, pane: int) -> Scene:
        survey, grid = self.document.analysis.survey, self.preferences.choices.grid
        return Scene(
            self.styler(pane),
            self.viewport,
            self.devicePixelRatioF(),
            self.ink,
            survey,
            grid,
            self.colours,
            replace(self._moving, annotations=frozenset()),
        )

    def _annotations(self, is_under: bool) -> AnnotationLayer | None:
        if not self.ink.annotations.layers[is_under]:
            return None
        return AnnotationLayer(
            self.styler(),
            self.viewport,
            self.devicePixelRatioF(),
            self.ink,
            self.colours,
            is_under,
            self._moving.annotations,
        )
