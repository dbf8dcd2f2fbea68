"""Rotation files: the planarization as clockwise lists, with its crossings marked."""

from collections import Counter
from collections.abc import Iterable, Mapping

from pgf_engine import limits
from pgf_engine.analysis.protocol import Analysis
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.figure.looks import Looks
from pgf_engine.formats.common.record import Record
from pgf_engine.formats.common.values import (
    Fault,
    JsonObject,
    as_id,
    as_list,
    as_object,
    compact,
    encode,
    shown,
)


def read_rotation(document: JsonObject) -> Record:
    lists = as_object(document.get("rotation"), "rotation")
    crossings = _ids(document.get("crossings", []), "crossings")
    if len(lists) - len(crossings) > limits.VERTICES:
        raise Fault("rotation", f"there are more vertices than the limit of {limits.VERTICES:,}")
    check_crossing_names(crossings)
    unused = [shown(key) for key in document if key not in ("rotation", "crossings")]
    notes = (f"Left out, since a rotation file has no such key: {', '.join(unused)}",) if unused else ()
    rotation = {str(v): _ids(around, f"rotation.{v}") for v, around in lists.items()}
    return Record(RotationSystem(rotation, crossings), notes)


def check_crossing_names(crossings: list[str]) -> None:
    for x, times in Counter(crossings).items():
        if times > 1:
            raise Fault("crossings", f"{shown(x)} is listed twice")


def _ids(value: object, place: str) -> list[str]:
    return [as_id(v, f"{place}[{index}]") for index, v in enumerate(as_list(value, place))]


def write_rotation(analysis: Analysis, _: Looks) -> bytes:
    assert analysis.embedding
    system = RotationSystem.of(analysis.embedding)
    return encode(compact({"rotation": system.rotation, "crossings": system.crossings}) + "\n")


def lines_of(rotations: Iterable[Mapping[str, list[str]]]) -> bytes:
    """A file of plane graphs, one a line."""
    return b"".join(encode(compact({"rotation": rotation, "crossings": []}) + "\n") for rotation in rotations)
