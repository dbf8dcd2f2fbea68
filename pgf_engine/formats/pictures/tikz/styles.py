"""The named colours and styles of a written picture."""

from collections import Counter
from dataclasses import asdict, replace

from pgf_engine.figure.items import Area, Figure, Item, Label, Mark, Stroke
from pgf_engine.figure.palette import Palette
from pgf_engine.formats.pictures.tikz.options import ORNAMENT

Look = tuple[str, ...]
"""The TikZ options that paint an item."""


def decimal(number: float, digits: int = 2) -> str:
    text = f"{number:.{digits}f}"
    text = text.rstrip("0").removesuffix(".") if digits else text
    return "0" if text == "-0" else text


def is_polygon(mark: Mark) -> bool:
    """Whether a mark must be painted as a polygon inside an unseen circular node.

    TikZ has no node of such a shape without a library.
    """
    return mark.shape not in ("circle", "square") and (mark.shape != "diamond" or mark.vertex is not None)


class Styles:
    """Gives a name to each colour and each look in a figure, and writes their definitions.

    The commonest look of a role is named after it, as in "forest", and the others are "forest-2" and so on.
    `weight` is the size on paper of one of the figure's points, for pens and marks.
    """

    def __init__(self, figure: Figure, palette: Palette, weight: float) -> None:
        self._weight = weight
        self._known = {
            colour: name for name, colour in reversed(asdict(palette).items()) if isinstance(colour, str)
        }
        self._colours: dict[str, str] = {}
        self._uses = Counter(self._known.values())
        self._names: dict[Look, str] = {}
        self._definitions = {ORNAMENT: "{}"}
        looks: dict[str, Counter[Look]] = {}
        for item in figure:
            if item.role != "legend" and not (isinstance(item, Label) and item.vertex is not None):
                looks.setdefault(_role(item), Counter())[self._look(item)] += 1
        for role, counts in looks.items():
            (usual, _), *others = counts.most_common()
            self._define(role, usual, usual)
            for number, (look, _) in enumerate(others, 2):
                alike = [_key(option) for option in look] == [_key(option) for option in usual]
                written = (role, *(o for o in look if o not in usual)) if alike else look
                self._define(f"{role}-{number}", look, written)

    def _define(self, name: str, look: Look, written: Look) -> None:
        self._names[name.partition("-")[0], *look] = name
        self._names.setdefault(("legend", *(o for o in look if o != ORNAMENT)), name)
        self._definitions[name] = f"{{{', '.join(written)}}}"

    def of(self, item: Item) -> str:
        """The name of an item's style, or its options written out if they have no name.

        A sample in the legend takes the style of what it explains, if that is drawn.
        """
        look = self._look(item)
        return self._names.get((_role(item), *look)) or ", ".join(look)

    def definitions(self) -> list[str]:
        return [f"{name}/.style={body}" for name, body in self._definitions.items()]

    def colour(self, colour: str, role: str) -> str:
        """The name of a colour: the palette's for it, or else one made from the role that first uses it."""
        if colour not in self._colours:
            if not (name := self._known.get(colour)):
                self._uses[stem := role.replace(" ", "")] += 1
                name = stem if self._uses[stem] == 1 else f"{stem}-{self._uses[stem]}"
            self._colours[colour] = name
        return self._colours[colour]

    def colour_definitions(self) -> list[str]:
        return [
            rf"\definecolor{{{name}}}{{HTML}}{{{rgb[1:].upper()}}}" for rgb, name in self._colours.items()
        ]

    def points(self, size: float) -> str:
        """A size in the figure as a TeX length."""
        return decimal(size * self._weight) + "pt"

    def _look(self, item: Item) -> Look:
        is_graph = item.vertex is not None or item.edge is not None
        look = [] if is_graph or item.role == "legend" else [ORNAMENT]
        match item:
            case Area():
                look += [f"fill={self.colour(item.colour, item.role)}", "even odd rule"]
            case Stroke():
                look += self._pen(item.colour, item.width, item.role)
                steps = (f"{('on', 'off')[i % 2]} {self.points(size)}" for i, size in enumerate(item.dash))
                look += [f"dash pattern={' '.join(steps)}"] * bool(item.dash)
            case Mark():
                look += self._mark(item)
            case Label():
                look += [f"text={self.colour(item.colour, item.role)}", r"font=\scriptsize", "inner sep=0pt"]
        if isinstance(item, Area | Stroke) and item.opacity < 1:
            look.append(f"opacity={decimal(item.opacity)}")
        return tuple(look)

    def _pen(self, colour: str, width: float, role: str) -> list[str]:
        return [f"draw={self.colour(colour, role)}", f"line width={self.points(width)}"]

    def _mark(self, mark: Mark) -> list[str]:
        paint = self._pen(mark.outline, mark.outline_width, mark.role)
        paint += [f"fill={self.colour(mark.fill, mark.role)}"] if mark.fill else []
        corners = replace(mark, angle=0).corners()
        if is_polygon(mark):
            steps = " -- ".join(f"+({self.points(x)},{self.points(-y)})" for x, y in corners)
            picture = rf"\path[{', '.join(paint)}] (path picture bounding box.center) {steps} -- cycle;"
            shape, size, paint = ["circle"], 2.4 * mark.reach, [f"path picture={{{picture}}}"]
        elif corners:
            shape = ["rectangle", *["rotate=45"] * (mark.shape == "diamond")]
            size = abs(complex(*corners[0]) - complex(*corners[1]))
        else:
            shape, size = ["circle"], mark.size
        return [*shape, *paint, f"minimum size={self.points(size)}", "inner sep=0pt"]


def _role(item: Item) -> str:
    return f"{item.role} text" if isinstance(item, Label) else item.role


def _key(option: str) -> str:
    return option.partition("=")[0]
