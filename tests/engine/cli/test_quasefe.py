"""`pgf quasefe` and its function."""

import networkx as nx
import pytest

import pgf_engine
from pgf_engine.simultaneous.verify import quasefe_faults
from tests.builders import EXAMPLES, load

K6 = EXAMPLES / "k6.json"


@pytest.mark.parametrize("extension", ["json", "geg", "graphml", "gml", "svg"])
def test_the_result_is_written_and_read_back(pgf, tmp_path, extension):
    (tmp_path / "second.txt").write_text("a b\nb c\nc z\nz a\n")
    status, (row,), _ = pgf(f"quasefe {K6} second.txt -o out.{extension} --json")
    assert (status, row["vertices"], row["edges"]) == (0, 7, 17)
    assert quasefe_faults(load(tmp_path / f"out.{extension}")) == []
    assert pgf(f"convert out.{extension} -o second.svg --graphs second")[0] == 0
    picture = (tmp_path / "second.svg").read_text()
    assert (picture.count("<path"), "First graph" in picture) == (4 + 2, False)


def test_refusals_write_nothing(pgf, tmp_path):
    (tmp_path / "k7.g6").write_text("F~~~w\n")
    status, (row,), _ = pgf(f"quasefe k4.json {K6} -o out.json --json")
    (problem,) = row["problems"]
    assert (status, problem["kind"], nx.is_planar(nx.Graph(problem["edges"]))) == (1, "not-planar", False)
    for files, kind in (
        ("k7.g6 k4.json", "not-1-planar"),
        ("k4.json twice.json", "loop"),
        ("k4.json missing.json", "unreadable"),
    ):
        assert pgf(f"quasefe {files} -o out.json --json")[1][0]["problems"][0]["kind"] == kind
    assert pgf("quasefe k4.json k4.json -o out.g6")[0] == 2
    assert pgf("quasefe k4.json k4.json -o out.json --graphs first")[0] == 2
    assert "k4.json with twice.json" in pgf("quasefe k4.json twice.json -o out.json")[1]
    assert not list(tmp_path.glob("out*"))


def test_the_function_keeps_the_nodes(tmp_path):
    both = pgf_engine.quasefe(nx.complete_graph(6), nx.cycle_graph(8))
    assert set(both) == set(range(8))
    assert [both.edges[edge]["graph"] for edge in ((0, 1), (0, 2), (6, 7))] == ["both", "first", "second"]
    pgf_engine.write(both, tmp_path / "first.svg", graphs="first")
    assert (
        "In both graphs: 5 edges" in both._repr_svg_()
        and "Second" not in (tmp_path / "first.svg").read_text()
    )
    with pytest.raises(pgf_engine.InvalidError) as refusal:
        pgf_engine.quasefe(nx.path_graph(2), nx.complete_graph(5))
    assert sorted(refusal.value.problems[0].vertices) == list(range(5))


def test_only_the_picture_has_a_limit(pgf, tmp_path):
    pgf("generate random 400 -o first.json")
    (tmp_path / "second.txt").write_text("".join(f"{v} {v + 1}\n{v} hub\n" for v in range(400)))
    status, (row,), _ = pgf("quasefe first.json second.txt -o both.json --json")
    assert (status, row["problems"][0]["kind"]) == (1, "too-large") and ".jsonl" in row["problems"][0][
        "message"
    ]
    status, (row,), _ = pgf("quasefe first.json second.txt --json")
    assert (status, [*row["layers"]], len(row["layers"]["second"]["hub"])) == (
        0,
        ["planar", "forest", "second"],
        400,
    )
    assert pgf("quasefe first.json second.txt -o layers.jsonl --json")[0] == 0
    status, rows, _ = pgf("check layers.jsonl --json")
    assert (status, [each["vertices"] for each in rows]) == (0, [402] * 3)
    assert rows[0]["edges"] + rows[1]["edges"] == row["edges"]
