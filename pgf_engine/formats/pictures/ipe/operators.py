"""Parse the text of a <path>, in which each operator follows its numbers, as in "0 0 m 10 5 l"."""

from collections.abc import Iterator
from dataclasses import dataclass

from pgf_engine.drawing.route import Piece, Point
from pgf_engine.formats.common.builder import number_in
from pgf_engine.formats.common.text import LINE_END
from pgf_engine.formats.common.values import Fault, shown
from pgf_engine.formats.common.xml_tree import Element
from pgf_engine.formats.pictures.ipe import curves
from pgf_engine.formats.pictures.ipe.matrix import Matrix

# How many numbers each operator takes.
_EXACTLY = {"m": 2, "l": 2, "h": 0, "e": 6, "a": 8}
_AT_LEAST = {"c": 2, "q": 2, "s": 2, "L": 2, "*": 4, "C": 3, "u": 6}


@dataclass(slots=True)
class Subpath:
    """One connected curve of a path. If it is a whole ellipse, `ellipse` maps the unit circle onto it."""

    pieces: list[Piece]
    closed: bool = False
    ellipse: Matrix | None = None
    estimated: bool = False
    """It has a spiro spline that came without the cubics that Ipe saves for one."""


def subpaths_of(path: Element) -> list[Subpath]:
    subpaths: list[Subpath] = []
    here: Point | None = None
    controls: list[Point] = []
    for operator, numbers, place in _steps(path):
        points = list(zip(numbers[::2], numbers[1::2]))
        if operator == "m":
            subpaths.append(Subpath([]))
        elif operator == "e":
            matrix = _ellipse(numbers, place)
            subpaths.append(Subpath(curves.ellipse(matrix), True, matrix))
        elif operator == "u":
            subpaths.append(Subpath(curves.closed_spline(points), True))
        elif here is None:
            raise Fault(place, f"the path operator {operator} has no point to start from; m must come first")
        elif operator == "*":
            controls = points
            continue
        elif operator == "h":
            pieces, subpaths[-1].closed = subpaths[-1].pieces, True
            if pieces and here != pieces[0][0]:
                pieces.append((here, pieces[0][0]))
        elif operator == "L" and controls:
            subpaths[-1].pieces += _cubics([here, *controls, points[-1]], place)
        else:
            subpaths[-1].pieces += _pieces(operator, [here, *points], numbers, place)
            subpaths[-1].estimated |= operator == "L"
        here, controls = None if subpaths[-1].closed else points[-1], []
    return [subpath for subpath in subpaths if subpath.pieces]


def _steps(path: Element) -> Iterator[tuple[str, list[float], str]]:
    """Yield each operator of a path with its numbers and its place in the file."""
    numbers: list[float] = []
    for line, text in enumerate(LINE_END.split(path.text), path.line):
        place = f"line {line}"
        for word in text.split():
            if word in _EXACTLY or word in _AT_LEAST:
                _check_count(word, len(numbers), place)
                yield word, numbers, place
                numbers = []
            elif len(word) == 1 and word.isalpha():
                raise Fault(place, f"{shown(word)} is none of Ipe's path operators")
            else:
                numbers.append(number_in(word, place))
    if numbers:
        raise Fault(path.place, "the path ends in numbers with no operator after them")


def _check_count(operator: str, count: int, place: str) -> None:
    if operator in _EXACTLY:
        fits, wanted = count == _EXACTLY[operator], str(_EXACTLY[operator])
    else:
        least = _AT_LEAST[operator]
        fits, wanted = count >= least and (count - least) % 2 == 0, f"{least}, {least + 2}, {least + 4}, …"
    if not fits:
        raise Fault(place, f"the path operator {operator} takes {wanted} numbers, but has {count:,}")


def _pieces(operator: str, points: list[Point], numbers: list[float], place: str) -> list[Piece]:
    """The curve that one operator draws. `points` starts with the point that the path has reached."""
    match operator:
        case "a":
            return curves.arc(_ellipse(numbers, place), points[0], points[-1])
        case "s":
            return curves.old_spline(points)
        case "C":
            return curves.cardinal_spline(points, numbers[-1])
        case "L":
            return curves.cardinal_spline(points, 0.5)
    return curves.spline(points)


def _cubics(points: list[Point], place: str) -> list[Piece]:
    if len(points) % 3 != 1:
        raise Fault(place, "the points before the * of a spiro spline do not make whole cubic curves")
    return [tuple(points[i : i + 4]) for i in range(0, len(points) - 1, 3)]


def _ellipse(numbers: list[float], place: str) -> Matrix:
    if not (matrix := Matrix(*numbers[:6])).determinant:
        raise Fault(place, "an ellipse or arc has a radius of zero")
    return matrix
