"""What the options in square brackets mean for a graph."""

import cmath
import re
from collections import ChainMap
from dataclasses import dataclass, field, replace

from pgf_engine.formats.pictures.tikz.coordinates import (
    DIRECTIONS,
    TRANSFORMS,
    CoordinateSystem,
    NotUnderstoodError,
    length,
    needs_tex,
    number,
    rotation_by,
)
from pgf_engine.formats.pictures.tikz.scanner import Option, excerpt, options_in
from pgf_engine.formats.pictures.tikz.visibility import ACTIONS, Visibility, pen_settings, visibility_of

ORNAMENT = "ornament"
"""The style of all that we draw and that is no vertex or edge."""
ANNOTATION = "pgf annotation"
"""The style of our annotations and edge labels, which are read but never taken for the graph."""

_MOST_OPTIONS, _LONGEST_STYLE = 300, 5000
_DEFINITION = re.compile(r"(.*?) ?/\.(style|append style|prefix style|default)")
_ARROW = re.compile(r".*-.*>.*|.*<.*-.*|(?i:.*-\{?(?:latex|stealth|to)\b.*|\{?(?:latex|stealth)\b.*-)")
# Options that would move or rename things in ways that we do not follow.
_REFUSED = {
    *(
        "rotate around",
        "scale around",
        "cm",
        "reset cm",
        "xslant",
        "yslant",
        "transform canvas",
        "shift only",
    ),
    *(
        "to path",
        "controls",
        "in control",
        "out control",
        "name prefix",
        "name suffix",
        "insert path",
        "turn",
    ),
}
_LOOPS = {"loop right": 0, "loop above": 90, "loop left": 180, "loop below": 270}
_BOTH_ENDS = ("looseness", "min distance", "max distance")
# Options that place a node beside its point, relative to another node, or along an edge.
BESIDE = {*DIRECTIONS, "anchor"}
RELATIVE = {f"{side} of" for side in DIRECTIONS} | {"fit", "on chain"}
ON_EDGE = {"pos", "midway", "near start", "near end", "very near start", "very near end", "at start"}
# Options that the reader looks up later.
_KEPT = {
    ANNOTATION,
    *(ORNAMENT, "draw", "fill", "clip", "use as bounding box", "name", "at", "node contents", "radius"),
    *("none", "coordinate", "shape", "circle", "matrix", "relative", "bend angle", "transform shape"),
    *(f"{end} {key}" for end in ("in", "out") for key in _BOTH_ENDS),
    *(BESIDE | RELATIVE | ON_EDGE),
}


@dataclass(frozen=True)
class Options:
    """The options in force in a scope, on a path or at a node.

    `keys` holds the plain options with styles expanded, and `styles` the definitions of styles. `labels`
    holds the values of `label` and `pin`, of which a node may have several.
    """

    system: CoordinateSystem = field(default_factory=CoordinateSystem)
    keys: dict[str, str] = field(default_factory=dict)
    styles: ChainMap[str, str] = field(default_factory=ChainMap)
    labels: tuple[str, ...] = ()

    def scoped(self) -> "Options":
        """The options for a new scope. Styles that are defined in it end with it."""
        return replace(self, styles=self.styles.new_child())

    def then(self, text: str | None, *every: str) -> "Options":
        """These options, followed by those written in `text`.

        `every` names styles such as "every node", which are applied before `text`.
        """
        pending = [(name, "") for name in every if name in self.styles] + options_in(text or "")
        if not pending:
            return self
        system, keys, labels = self.system, dict(self.keys), self.labels
        for key, value in self._expanded(pending):
            if key in TRANSFORMS:
                system = system.changed(key, value)
            elif key in ("label", "pin"):
                labels = (*labels[:_MOST_OPTIONS], value)
            elif key in _REFUSED or key.startswith("\\"):
                raise needs_tex(f"the option {excerpt(key)}")
            else:
                keys |= _settings(key, value, keys)
        return Options(system, keys, self.styles, labels)

    def define(self, text: str) -> None:
        """Take the styles of a \\tikzset, and nothing else."""
        for key, value in options_in(text):
            self._defined(key, value)

    def _defined(self, key: str, value: str) -> bool:
        """If an option defines a style, store the style. Return whether it did."""
        if not (match := _DEFINITION.fullmatch("every node/.append style" if key == "nodes" else key)):
            return False
        name, old = match[1], self.styles.get(match[1], "")[: _LONGEST_STYLE + 1]
        joined = {"append style": f"{old},{value}", "prefix style": f"{value},{old}"}
        self.styles[key if match[2] == "default" else name] = joined.get(match[2], value)
        return True

    def _expanded(self, options: list[Option]) -> list[Option]:
        """Replace each style by the options that it stands for, and store the styles that are defined."""
        pending, plain = options[::-1], list[Option]()
        for _ in range(_MOST_OPTIONS + 2 * len(options)):
            if not pending:
                return plain
            key, value = pending.pop()
            if key == "style":
                pending += options_in(value)[::-1]
            elif key in self.styles and "/." not in key:
                body, argument = self.styles[key], value or self.styles.get(f"{key}/.default", "")
                if len(body) > _LONGEST_STYLE or body.count("#1") * len(argument) > _LONGEST_STYLE:
                    break
                pending += options_in(body.replace("#1", argument))[::-1]
                plain += [(key, "")] * (key in (ORNAMENT, ANNOTATION, "none"))
            elif not self._defined(key, value):
                plain.append((key, value))
        raise NotUnderstoodError("a style here uses itself, or is too long")

    def has(self, key: str) -> bool:
        return self.keys.get(key, "none") not in ("none", "false")

    def visibility(self) -> Visibility:
        """How visible a path is: the best of its own stroke, its `preaction` and its `postaction`."""
        strokes = [visibility_of(self.keys)]
        for action in filter(self.has, ACTIONS):
            keys = self.keys | {"draw": "none"}
            for key, value in self._expanded(options_in(self.keys[action])):
                keys |= {key: value} if key == "draw" else {}
                keys |= pen_settings(key, value, key in _KEPT)
            strokes.append(visibility_of(keys))
        return max(strokes)

    def controls(self, start: complex, end: complex, reach: float) -> tuple[complex, ...]:
        """The two control points of a `to` or an `edge`, or none if it is straight.

        They lie `reach` times the looseness times the chord from the ends.
        """
        if "in" not in self.keys and "out" not in self.keys:
            return ()
        chord = self.system.from_page(end - start)
        heading = cmath.rect(1, cmath.phase(chord)) if self.has("relative") else 1
        controls = []
        for point, side, angle in ((start, "out", "45"), (end, "in", "135")):
            # A loop is sized by its node's border, which only TeX knows.
            distance = reach * (abs(chord) or 2.5) * number(self.keys.get(f"{side} looseness", "1"))
            distance = max(distance, length(self.keys.get(f"{side} min distance", "0")))
            distance = min(distance, length(self.keys.get(f"{side} max distance", "1e9")))
            step = distance * heading * rotation_by(number(self.keys.get(side, angle)))
            controls.append(point + self.system.to_page(step))
        return tuple(controls)


def _settings(key: str, value: str, keys: dict[str, str]) -> dict[str, str]:
    """The entries of `Options.keys` that one option sets, given those so far.

    An option that we do not know is taken to change only the looks.
    """
    if key in ("bend left", "bend right"):
        angle = value or keys.get("bend angle", "30")
        out = number(angle) * (1 if key == "bend left" else -1)
        return {"bend angle": angle, "out": str(out), "in": str(180 - out), "relative": ""}
    if key in ("in", "out"):
        return {key: value}
    if key in _LOOPS:
        return {"out": str(_LOOPS[key] + 15), "in": str(_LOOPS[key] - 15), "loop": ""}
    if key == "loop":
        return {"out": keys.get("out", "45"), "loop": ""}
    if key in _BOTH_ENDS:
        return {f"in {key}": value, f"out {key}": value}
    if key in ("distance", "in distance", "out distance"):
        ends = key.split()[:-1] or ["in", "out"]
        return {f"{end} {bound} distance": value for end in ends for bound in ("min", "max")}
    if key in _KEPT:
        return {key: value} | pen_settings(key, value, is_known=True)
    if key == "arrows" or _ARROW.fullmatch(key[:80]):
        return {"arrows": value if key == "arrows" else key}
    return {"looks": ""} | pen_settings(key, value, is_known=False)
