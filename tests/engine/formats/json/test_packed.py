"""Large files take a way of their own through `pgf`, which must never show in what it prints or writes."""

import io
import json
import random
import re
import sys

import numpy as np
import pytest

from pgf_engine.analysis.content import analyse
from pgf_engine.analysis.of_packed import PackedAnalysis
from pgf_engine.cli import inputs
from pgf_engine.cli.main import main
from pgf_engine.drawing.model import Drawing
from pgf_engine.formats.files import read_stream, render
from pgf_engine.formats.json.packed import batches, reader, text_arrays
from pgf_engine.formats.json.packed.reader import read_packed
from pgf_engine.formats.table import format_named
from pgf_engine.generators.families import FAMILIES, make_member, straight_lines
from pgf_engine.jit import kernels
from pgf_engine.partitioning.methods import Method


@pytest.fixture(params=["interpreted", "compiled"])
def either_way(request, monkeypatch):
    """In small pieces, so that every kind of token gets cut somewhere."""
    monkeypatch.setattr(kernels, "LARGE", 0 if request.param == "compiled" else 10**9)
    monkeypatch.setattr(kernels, "_ready", set())
    monkeypatch.setattr(batches, "_CHUNK", 61)
    monkeypatch.setattr(batches, "_LOOK_AHEAD", 40)
    monkeypatch.setattr(batches, "_BATCH", 3)
    monkeypatch.setattr(text_arrays, "ROWS_AT_ONCE", 7)


def written(form, family="random", count=5):
    return render(analyse(make_member(family, count, 1)), format_named(form))


def varied(chance, count):
    """A good drawing, as some other program might write it."""
    points, edges = straight_lines(
        chance.choice(["random", "grid", "bipartite"]), count, chance.randrange(99)
    )
    points = ((points - 100) * chance.choice([1, 1 / 3, 1e-7, 3e20])).tolist()
    name = chance.choice([lambda v: v - 3, str, "v{}".format, "é\x7f😀 %s{}".format, lambda v: "a" * v])
    extras = [{}, {"label": 'a"\\\n\u2028'}, {"label": None}, {"w": [1e-300, {"id": True, "x": {}}, []]}]
    by_position, drawn = (
        chance.random() < 0.5,
        chance.choice([None, "M{},{} L{},{}", "M {} {}L{} , {} ", "M{0},{1} C{0},{1} {2},{3} {2},{3}"]),
    )

    def mixed(entry):
        return dict(chance.sample(list(entry.items()), len(entry)))

    def node(v):
        place = {"position": points[v]} if by_position else dict(zip("xy", points[v]))
        return mixed({"id": name(v)} | place | chance.choice([*extras, {"pgf": {"size": 9}}]))

    def edge(u, v):
        path = drawn and drawn.format(*(c for end in chance.sample([u, v], 2) for c in points[end]))
        return mixed(
            {"source": name(u), "target": str(name(v)), "path": path}
            | chance.choice(
                [*extras, {"pgf": {"dash": "dotted"}}, {"pgf": {"forest": True, "from": name(v)}}]
            )
        )

    document = {
        "nodes": [node(v) for v in chance.sample(range(len(points)), len(points))],
        chance.choice(["edges", "links"]): [edge(*chance.sample(ends, 2)) for ends in edges.tolist()],
        "graph": {"directed": chance.random() < 0.3, "nodes": 3},
    }
    spacing = chance.choice([{}, {"separators": (",", ":")}, {"indent": 2}, {"indent": "\t"}])
    text = json.dumps(mixed(document), ensure_ascii=chance.random() < 0.3, **spacing).replace(
        "\n", chance.choice(["\n", "\r\n"])
    )
    return text.encode(chance.choice(["utf-8", "utf-8-sig"]))


def is_read_alike(data, name="a.geg"):
    """False if the packed reader declines."""
    if not (found := read_packed(name, io.BytesIO(data))):
        return False
    (packed, notes), (record,) = found, read_stream(name, data)
    drawing, ids = record.require(), list(packed.ids)
    assert isinstance(drawing, Drawing) and (ids, notes) == (drawing.ids(), record.notes), data
    assert [list(drawing.point(v)) for v in ids] == packed.points.tolist(), data
    assert [vertex.label for vertex in drawing.vertices.values()] == list(map(packed.label, range(len(ids))))
    expected = [
        (ids[u], ids[v], packed.routes[key], packed.pins.get(key), key in packed.forest)
        for key, (u, v) in enumerate(packed.edges.tolist())
    ]
    assert [(*e.ends, e.route, e.pin, e.in_forest) for e in drawing.edges.values()] == expected, data
    return True


@pytest.mark.slow
def test_usual_files_are_read_into_arrays(either_way):
    chance = random.Random(1)
    for data in [written("geg"), written("json"), *(varied(chance, 9) for _ in range(60))]:
        assert is_read_alike(data), data


PIECES = [
    *(bytes([sign]) for sign in b'"\\,:[]{}0159-+.eEMLC \n\r\t\0\x0c\x7f\xff\xc3'),
    *b'null true false NaN 1e999 1e101 -0 1.0 [] {} "" "0" \\u0030 \\u00g0 \\n "id" "x" "path" "pgf"'.split(),
    *b'"label" "position" "source" "edges" "links" "nodes" "version" "rotation" [0,1] {"pin":[0,1]}'.split(),
]


def mutated(chance, data):
    tokens = re.findall(rb'"\w*"|[-+.\w]+|.', data, re.DOTALL)
    tokens = tokens if chance.random() < 0.7 else [bytes([sign]) for sign in data]
    for _ in range(chance.choice([1, 1, 2])):
        at, other = chance.randrange(len(tokens)), chance.randrange(len(tokens))
        new = chance.choice(
            [[], [chance.choice(PIECES)], [tokens[other]], tokens[at : at + chance.randrange(9)]]
        )
        tokens[at : at + chance.randrange(2)] = new
    return b"".join(tokens)


@pytest.mark.slow
def test_a_damaged_file_is_declined_or_read_alike(either_way):
    chance = random.Random(2)
    files = [written("geg", count=4), written("json", count=4), *(varied(chance, 4) for _ in range(6))]
    taken = sum(is_read_alike(mutated(chance, chance.choice(files))) for _ in range(1000))
    assert 100 < taken < 700


ONE_EDGE = (
    '{"nodes": [{"id": "a", "position": [0, 0]}, {"id": 0, "position": [9, 0]}],'
    '"edges": [{"source": "a", "target": 0, "path": "M0,0 L9,0"}]}'
)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"id": "a"', '"id": "a", "\\u0069d": "c"'),
        ('"a"', '"\\u0022"'),
        ('"id": "a"', '"id": "a", "k": {"k": 1, "k": 1}'),
        ('"id": "a"', '"id": "a", "k": ' + "[" * 101 + "]" * 101),
        ('"id": "a"', '"id": "a", "k": 1' + "0" * 5000),
        ('"id": "a"', '"id": "a", "label": []'),
        ('"id": "a"', '"id": "a", "pgf": {"size": 0}'),
        ("[0, 0]", "[[0], 0]"),
        ("[0, 0]", "[0, 0, 0]"),
        ("[0, 0]", "[0, false]"),
        ("L9,0", "L4,0 M5,0 L9,0"),
        ("L9,0", "C1,1 2,2"),
        ("L9,0", "L1e101,0 L9,0"),
        ('{"nodes"', '{"graph": {"quasefe": true}, "nodes"'),
        ('"target": 0', '"target": 0, "pgf": {"dash": "wavy"}'),
        ('"target": 0', '"target": 0, "pgf": {"from": "nowhere"}'),
        ('{"nodes"', '{"format": "pgf-editor", "version": 1, "nodes"'),
        ('{"nodes"', '{"rotation": {"a": [], "b": [], "a": []}, "nodes"'),
        ('{"nodes"', '{"links": [], "nodes"'),
        ('{"nodes"', '{"k":\n{"rotation": 1}\n, "nodes"'),
        ('"}]}', '"}]}\n{}'),
    ],
)
def test_a_faulty_or_very_odd_file_is_left_to_the_general_reader(either_way, old, new):
    assert is_read_alike(ONE_EDGE.encode()) and old in ONE_EDGE
    assert not is_read_alike(ONE_EDGE.replace(old, new).encode())


@pytest.mark.parametrize(
    ("old", "new", "alone"),
    [
        ('"id": "a"', '"id": "\\u0061"', 0),
        ('"id": 0', '"id": -0', 0),
        ('"id": 0', '"id": 0.0, "label": 1.50', 0),
        ('"a"', "[1, 2]", 0),
        ("L9,0", "L4,0.1 L9,0.001", 0),
        ("L9,0", "4 , 1 9 0", 0),
        ("L9,0", "C1,1 2,2 3,3 4,4 5,5 6,6L7,0C1e-2,1 -2,2 9,0", 0),
        ("M0,0 L9,0", "M9,0 L7,7 C1,1 2,2 0,0", 0),
        ('"target": 0', '"target": 0, "pgf": {"pin": ["a", 0], "forest": true, "from": "a"}', 0),
        ("L9,0", "L9,0.1", 1),
        ("L9,0", "Q4,4 9,0", 1),
        ("L9,0", "l4,4 5-4", 1),
        ("L9,0", "L04,.5 9,0", 1),
        ('"path": "M0,0 L9,0"', '"bends": [[1, 2]], "part": "mine"', 1),
        ('"path": "M0,0 L9,0"', '"points": [[1, 2]]', 1),
        ('L9,0"', 'L3,3 9,0", "pgf": {"from": 0, "pin": [1, 2], "forest": true}', 1),
    ],
)
def test_an_odd_edge_goes_to_the_general_reader_alone(either_way, monkeypatch, old, new, alone):
    given, read = [], reader.read_node_link
    monkeypatch.setattr(reader, "read_node_link", lambda frame: given.append(frame["edges"]) or read(frame))
    usual = '{"source": 0, "target": "a", "path": "M9,0 C8,8 1,1 0,0"}'
    text = (
        ONE_EDGE.replace(old, new)
        .replace('"edges": [', f'"edges": [{usual}, ')
        .replace("}]}", f"}}, {usual}]}}")
    )
    assert old in ONE_EDGE and is_read_alike(
        text.replace('"a"', new).encode() if old == '"a"' else text.encode()
    )
    assert len(given[0]) == alone


def test_coordinates_are_rounded_as_python_rounds_them():
    chance = random.Random(3)
    texts = ["9007199254740993", "2.2250738585072011e-308", "5e-324", "1e-999", "0.1", "1" * 60, "1E+22"]
    texts += [f"{chance.getrandbits(70)}e{chance.randint(-340, 70)}" for _ in range(300)]
    for place in ('"x": {0}, "y": -{0}', '"position": [{0}, -{0}]'):
        nodes = ",".join(f'{{"id": {v}, {place.format(text)}}}' for v, text in enumerate(texts))
        assert is_read_alike(f'{{"nodes": [{nodes}], "edges": [{{"source": 0, "target": 1}}]}}'.encode())


COMMANDS = [
    "check",
    "partition",
    "forests",
    "orient",
    "orient --minimum",
    "partition --method incidence --ic",
]


@pytest.mark.slow
def test_the_commands_print_the_same_either_way(either_way, tmp_path, monkeypatch, capsys):
    chance, path, made = random.Random(4), tmp_path / "a.geg", []
    construct = PackedAnalysis.__init__
    monkeypatch.setattr(PackedAnalysis, "__init__", lambda *given: made.append(True) or construct(*given))

    def both_ways(command):
        said = []
        for least in (10**9, 0):
            monkeypatch.setattr(inputs, "LEAST_PACKED", least)
            said.append((main([*command.split(), str(path)]), capsys.readouterr()))
        assert said[0] == said[1]
        return said[0][0]

    for command in COMMANDS:
        for option in ("", " --json"):
            path.write_bytes(varied(chance, 30))
            assert both_ways(command + option) == 0 and made.pop()
    path.write_bytes(written("geg", "grid", 16))
    assert both_ways("partition --json --forbid 0 1") == 0 and made.pop()
    assert both_ways("partition --json --forbid 0 0") == 1 and made.pop()
    path.write_bytes(written("json", "grid", 16).replace(b'"target": "1"', b'"target": "15"'))
    assert both_ways("check --json") == 1 and made.pop()


class Pipe(io.BytesIO):
    def seekable(self):
        return False


@pytest.mark.parametrize("stream", [Pipe, io.BytesIO])
@pytest.mark.parametrize("ending", [b"", b"?"])
def test_standard_input_is_read_once_whichever_reader_takes_it(pgf, monkeypatch, stream, ending):
    data, said = written("geg", count=200) + ending, []
    for least in (10**9, 0):
        monkeypatch.setattr(inputs, "LEAST_PACKED", least)
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(stream(data)))
        said.append(pgf("partition - --json"))
    assert said[0] == said[1] and said[0][0] == 2 * len(ending)


@pytest.mark.parametrize("family", [name for name, family in FAMILIES.items() if family.straight])
def test_generate_writes_the_bytes_of_the_general_writer(either_way, pgf, tmp_path, family):
    for count, method in [(4, "fast"), (11, "ackerman"), (120, "fast")]:
        analysis = analyse(make_member(family, count, 5), Method(method))
        for form in ("json", "geg"):
            status, (row,), _ = pgf(
                f"generate {family} {count} --seed 5 --method {method} -o a.{form} --json"
            )
            assert (tmp_path / f"a.{form}").read_bytes() == render(analysis, format_named(form))
            assert (status, row["output"]) == (0, f"a.{form}")
            assert np.shape(row["crossings"])[0] == len(analysis.graph.crossings)


@pytest.mark.parametrize("version", [1, 2, 3])
@pytest.mark.parametrize(
    ("kind", "own", "is_taken"),
    [
        ("", {"font": "sans", "print_width": 8, "annotations": [{"text": "t", "x": 0, "y": 0}]}, True),
        ("", {"annotations": [{"around": ["0"], "path": "M0,0 L9,9"}]}, True),
        ("nodes", {"outline": "#000000", "label_inside": True}, True),
        ("", {"annotations": [{"around": ["0"]}]}, True),
        ("", {"annotations": [{"around": ["z"]}]}, False),
        ("", {"annotations": [{"path": "M0,0 L9"}]}, False),
        ("", {"font": 1, "annotations": []}, False),
        ("nodes", {"outline": "red"}, False),
        ("edges", {"dash": "dashed"}, True),
        ("edges", {"dash": "wavy"}, False),
    ],
)
def test_the_settings_of_a_figure_are_read_alike_or_declined(version, kind, own, is_taken):
    document = json.loads(written("json")) | {"version": version}
    (document[kind][0] if kind else document)["pgf"] = own
    is_migrated = version == 1 and not kind  # a setting of the drawing that does not fit is renamed
    assert is_read_alike(json.dumps(document).encode(), "a.json") == (
        (is_taken or is_migrated) and version < 3
    )
