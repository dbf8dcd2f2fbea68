import io
import itertools
import random
import struct

import networkx as nx
import pytest

from pgf_engine.analysis.content import analyse
from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.errors import WriteError
from pgf_engine.formats.files import read_stream, render
from pgf_engine.formats.table import PLANAR_CODE
from tests.builders import cyclic, k4, random_rotation
from tests.mutation import assert_survives_mutation
from tests.programs import run_program

HEADER = b">>planar_code<<"
TRIANGLE = bytes([3, 2, 3, 0, 3, 1, 0, 1, 2, 0])


def rotations(data):
    return [record.require().rotation for record in read_stream("a.pc", data)]


def cycle(size):
    return {str(v + 1): [str((v + 1) % size + 1), str((v - 1) % size + 1)] for v in range(size)}


def wide(rotation, order):
    entries = [len(rotation), *(int(w) for around in rotation.values() for w in (*around, 0))]
    return b"\0" + struct.pack(f"{order}{len(entries)}H", *entries)


def test_headers_are_optional_and_may_recur():
    assert rotations(TRIANGLE) == [cycle(3)]
    assert rotations((HEADER + TRIANGLE) * 2 + b"\n") == [cycle(3)] * 2


@pytest.mark.parametrize("size", [3, 256, 257, 300, 513])
@pytest.mark.parametrize(("word", "order"), [(b" le", "<"), (b" be", ">"), (b"", "<"), (b"", ">")])
def test_sixteen_bits_in_either_order(size, word, order):
    data = b">>planar_code" + word + b"<<" + wide(cycle(size), order) * 2 + TRIANGLE
    assert rotations(data) == [cycle(size), cycle(size), cycle(3)]


def test_reads_what_nauty_writes():
    graphs = [nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side)) for side in (1, 3, 17)]
    sixes = b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs)
    records = read_stream("unnamed", run_program("nauty-planarg", "-pq", stdin=sixes))
    for graph, record in zip(graphs, records, strict=True):
        analysis = analyse(record.require())
        assert analysis.embedding and sorted(analysis.graph.edges) == sorted(graph.edges)


def test_a_stream_is_read_as_it_comes_and_across_chunks():
    stream = io.BytesIO(HEADER + TRIANGLE * 100_000)
    records = itertools.islice(read_stream("a", stream), 7000)
    assert [record.require().rotation for record in records] == [cycle(3)] * 7000
    assert stream.tell() < 200_000


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (TRIANGLE[:-1], "with 3 vertices, is cut short"),
        (b"\0", "cut short"),
        (b"\0\xff\xff\1\0", "with 65,535 vertices, is cut short"),
        (bytes([2, 7, 0, 1, 0]), "vertex 1 lists 7"),
    ],
)
def test_damage_is_named_after_the_graphs_before_it(data, cause):
    good, bad = read_stream("a.pc", HEADER + TRIANGLE + data)
    assert good.require().rotation == cycle(3)
    assert str(bad.content).startswith("a.pc, byte 26: ") and cause in str(bad.content)


@pytest.mark.parametrize("size", [8, 260])
def test_writes_the_planarization(size):
    analysis = analyse(random_rotation(random.Random(size), size))
    names = analysis.graph.node_ids
    (read,) = rotations(render(analysis, PLANAR_CODE))
    renamed = {names[int(v) - 1]: [names[int(w) - 1] for w in around] for v, around in read.items()}
    assert renamed == RotationSystem.of(analysis.embedding).rotation


def test_a_drawing_is_written_clockwise():
    (read,) = rotations(render(DrawingAnalysis(k4()), PLANAR_CODE))
    assert cyclic(read["5"]) == ["1", "2", "3", "4"]


@pytest.mark.slow
def test_no_vertices_and_too_many():
    assert rotations(render(analyse(RotationSystem({}, [])), PLANAR_CODE)) == [{}]
    with pytest.raises(WriteError, match="at most 65,535"):
        render(analyse(RotationSystem({str(v): [] for v in range(65_536)}, [])), PLANAR_CODE)


def test_survives_mutation():
    assert_survives_mutation("a.pc", HEADER + TRIANGLE + wide(cycle(12), "<") + TRIANGLE)
