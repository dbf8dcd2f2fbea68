"""What the label editor can be opened on."""

from dataclasses import dataclass

from pgf_engine.drawing.route import Point


@dataclass(frozen=True)
class VertexLabel:
    """The label of a vertex."""

    v: str


@dataclass(frozen=True)
class EdgeLabel:
    """The label of an edge."""

    key: int


@dataclass(frozen=True)
class AnnotationText:
    """A free text that the drawing has."""

    key: int


@dataclass(frozen=True)
class NewText:
    """A free text that is yet to be added, centred on a point of the drawing."""

    point: Point


Target = VertexLabel | EdgeLabel | AnnotationText | NewText
