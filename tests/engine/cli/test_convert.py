"""`pgf convert`: the plain view, and what it says of formats and lists."""

import itertools
import json
import math

import pytest

from tests.builders import drawing, saved

K5 = {v: (99 * math.sin(i * 1.2566), 99 * math.cos(i * 1.2566)) for i, v in enumerate("abcde")}


@pytest.mark.parametrize("file", ["k5.json", "twice.json", "words.json"])
@pytest.mark.parametrize("output", ["a.svg", "a.json", "a.s6"])
def test_the_plain_view_takes_any_drawing(pgf, tmp_path, file, output):
    (tmp_path / "k5.json").write_bytes(
        saved(drawing(K5, " ".join(map("".join, itertools.combinations(K5, 2)))))
    )
    words = {"nodes": [], "edges": [], "pgf": {"annotations": [{"text": "(a)", "x": 0, "y": 0}]}}
    (tmp_path / "words.json").write_text(json.dumps(words))
    status, said, _ = pgf(f"convert {file} -o {output} --view plain --width 8")
    assert status == 0 and said.splitlines()[1:] == [f"  written to {output}"]
    assert "1-planar" not in said and "invalid" not in said


def test_a_format_that_is_only_read_is_called_so(pgf):
    assert "edges can be read, but not written; use one of json" in pgf("convert k4.json -o a --to edges")[2]
    assert "edgy is no format" in pgf("convert k4.json -o a --to edgy")[2]


def test_notes_on_the_lists_are_told(pgf, tmp_path):
    (tmp_path / "lists.json").write_bytes('{"a": ["grün"]}'.encode("cp1252"))
    assert "lists.json: The file is not UTF-8" in pgf("convert k4.json -o a.json --lists lists.json")[2]
