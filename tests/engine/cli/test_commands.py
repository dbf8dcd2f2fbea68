import io
import json
import subprocess
import sys

import pytest

from pgf_engine.editing.structure import pin
from tests.builders import CROSS, EXAMPLES, example, k4, saved


def test_partition_prints_the_contract_fields(pgf):
    assert pgf("partition k4.json --json")[:2] == (
        0,
        [
            {
                "file": "k4.json",
                "index": 0,
                "status": "ok",
                "vertices": 4,
                "edges": 6,
                "problems": [],
                "crossings": [[["a", "c"], ["b", "d"]]],
                "forest": [["a", "c"]],
                "planar": [["a", "b"], ["a", "d"], ["b", "c"], ["b", "d"], ["c", "d"]],
                "truncated": False,
                "notes": [],
            }
        ],
    )


def test_each_graph_gets_a_line_and_the_worst_sets_the_exit_status(pgf):
    status, rows, err = pgf("check twice.json missing.geg two.jsonl --json")
    assert [(row["status"], row["index"]) for row in rows] == [
        ("invalid", 0),
        ("unreadable", 0),
        ("ok", 0),
        ("ok", 1),
    ]
    assert (status, err) == (2, "pgf: missing.geg: there is no such file\n")
    assert pgf("partition k4.json twice.json")[0] == 1


def test_the_summary_is_for_people(pgf):
    assert pgf("partition k4.json")[1].splitlines() == [
        "k4.json: 1-planar; 4 vertices, 6 edges, 1 crossing",
        "  forest, 1 edge in 1 tree: a–c",
        "  planar part, the other 5 edges",
    ]


def test_simplify_says_what_it_dropped(pgf):
    status, (row,), err = pgf("check twice.json --simplify --json")
    assert (status, row["edges"], err) == (0, 1, "pgf: twice.json: Dropped 1 loop and 1 repeated edge\n")


def test_standard_input(pgf, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(f"{CROSS}\n{CROSS}".encode())))
    assert [row["forest"] for row in pgf("partition - --json")[1]] == [[["a", "c"]]] * 2


@pytest.mark.parametrize("name", ["out.json", "out.geg", "out.jsonl", "OUT.GEG"])
@pytest.mark.parametrize("source", ["k4.json", "two.jsonl --index 1"])
def test_converting_keeps_the_crossings(pgf, source, name):
    assert pgf(f"convert {source} -o {name}")[0] == 0
    assert pgf(f"check {name} --json")[1][0]["crossings"] == [[["a", "c"], ["b", "d"]]]


@pytest.mark.parametrize(
    ("command", "status", "words"),
    [
        ("convert k4.json -o out.xyz", 2, "use one of .json, .geg, .graphml, "),
        ("convert two.jsonl -o out.svg", 2, "pick one with --index"),
        ("convert two.jsonl --index 2 -o out.svg", 2, "no graph with index 2"),
        ("convert k4.json -o out/a.svg", 2, "its folder does not exist"),
        ("convert missing.json -o out.svg", 2, "there is no such file"),
        ("convert twice.json -o out.jsonl", 1, "not written"),
    ],
)
def test_convert_refuses_clearly_and_writes_nothing(pgf, tmp_path, command, status, words):
    got, out, err = pgf(command)
    assert (got, words in out + err, list(tmp_path.glob("out*"))) == (status, True, [])


def test_an_invalid_drawing_is_converted_and_reported(pgf, tmp_path):
    assert pgf("convert twice.json -o out.svg")[0] == 1
    assert "No partition: 2 problems" in (tmp_path / "out.svg").read_text()


def test_partition_honours_pins_or_names_those_that_conflict(pgf, tmp_path):
    sketch = example("case-1a")
    for edge, partner in (("bc", "df"), ("ab", "de")):
        sketch.apply(pin(sketch, sketch.edge_between(*edge), sketch.edge_between(*partner)))
    (tmp_path / "pins.json").write_bytes(saved(sketch))
    assert pgf("partition pins.json --json")[1][0]["forest"] == [["a", "b"], ["b", "c"], ["d", "g"]]
    sketch.apply(pin(sketch, sketch.edge_between(*"ac"), sketch.edge_between(*"dg")))
    (tmp_path / "pins.json").write_bytes(saved(sketch))
    status, (row,), _ = pgf("partition pins.json --json")
    assert (status, row["problems"][0]["kind"], len(row["problems"][0]["edges"])) == (
        1,
        "conflicting-pins",
        3,
    )
    assert pgf("check pins.json")[0] == 0


def test_an_id_cannot_steer_the_terminal(pgf, tmp_path):
    (tmp_path / "odd.json").write_text(CROSS.replace('"a"', r'"\u001b[2J"'))
    assert r"\x1b[2J–c" in pgf("partition odd.json")[1]


def test_the_command_starts_without_qt_or_networkx():
    code = "import sys; from pgf_engine.cli.main import main; main(sys.argv[1:]); print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", code, "partition", EXAMPLES / "k6.json"], capture_output=True
    )
    assert b"3 crossings" in done.stdout
    assert not {b"PySide6", b"networkx", b"ziamath"} & set(done.stdout.split())


def test_the_summary_uses_labels_and_the_json_ids(pgf, tmp_path):
    (tmp_path / "named.json").write_bytes(saved(k4()).replace(b'"id": "a"', b'"id": "a", "label": "$v_1$"'))
    assert "1 tree: v₁–c" in pgf("partition named.json")[1]
    assert "v₁" in pgf("orient named.json")[1]
    assert pgf("partition named.json --json")[1][0]["forest"] == [["a", "c"]]


def test_a_pair_that_cannot_be_kept_apart_is_named_by_its_labels(pgf, tmp_path):
    document = json.loads(saved(example("optimal-8")))
    for node in document["nodes"]:
        node["label"] = f"<{node['id']}>"
    (tmp_path / "named.json").write_text(json.dumps(document))
    lines = (pgf(f"partition named.json --method ackerman --forbid a {v} --json")[1][0] for v in "bcdefgh")
    messages = [problem["message"] for line in lines for problem in line["problems"]]
    assert messages and all("keep <a> and <" in message for message in messages)
