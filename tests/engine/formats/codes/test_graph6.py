import io
import itertools
import random

import networkx as nx
import pytest

from pgf_engine import limits
from pgf_engine.analysis.content import analyse
from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import BareGraph, Drawing, Edge, Vertex
from pgf_engine.errors import WriteError
from pgf_engine.formats.common.builder import DIRECTED
from pgf_engine.formats.files import read_stream, render
from pgf_engine.formats.table import GRAPH6, SPARSE6
from tests.builders import k4
from tests.mutation import assert_survives_mutation
from tests.programs import run_program


def bare(ids, pairs):
    vertices = {str(v): Vertex((0.0, 0.0)) for v in ids}
    return analyse(BareGraph(Drawing(vertices, [Edge(str(u), str(v)) for u, v in pairs])))


def graphs_in(data):
    graphs = (record.require().unplaced for record in read_stream("a.g6", data))
    return [(len(h.vertices), sorted(tuple(map(int, e.ends)) for e in h.edges.values())) for h in graphs]


@pytest.mark.parametrize("count", [0, 1, 2, 3, 4, 8, 16, 17, 62, 63, 64, 130])
def test_agrees_with_networkx(count):
    for seed in range(8):
        graph = nx.gnp_random_graph(count, random.Random(seed).random() ** 2, seed)
        expected = [(count, sorted(graph.edges))]
        assert graphs_in(nx.to_graph6_bytes(graph)) == graphs_in(nx.to_sparse6_bytes(graph)) == expected
        analysis = bare(graph, graph.edges)
        assert render(analysis, GRAPH6) == nx.to_graph6_bytes(graph, header=False)
        assert nx.utils.graphs_equal(nx.from_sparse6_bytes(render(analysis, SPARSE6).strip()), graph)


@pytest.mark.parametrize("arguments", [["2"], ["4"], ["6"], ["8", "0:6"], ["16", "0:3"]])
def test_writes_the_same_bytes_as_nauty(arguments):
    dense = run_program("nauty-geng", "-q", *arguments)
    sparse = run_program("nauty-copyg", "-qs", stdin=dense)
    assert graphs_in(dense) == graphs_in(sparse)
    analyses = [bare(range(count), pairs) for count, pairs in graphs_in(dense)]
    assert b"".join(render(analysis, GRAPH6) for analysis in analyses) == dense
    assert b"".join(render(analysis, SPARSE6) for analysis in analyses) == sparse


def test_padding_never_reads_as_a_loop():
    for count in (2, 4, 8, 16):
        for size in range(count - 1):
            pairs = [(u, count - 2) for u in range(size)]
            assert graphs_in(render(bare(range(count), pairs), SPARSE6)) == [(count, pairs)]


def test_digraph6_is_read_as_undirected():
    oriented = run_program("nauty-directg", "-q", stdin=b"Bw\n")
    assert graphs_in(oriented) == [(3, [(0, 1), (0, 2), (1, 2)])] * 7
    assert next(read_stream("a", oriented)).notes == (DIRECTED,)


@pytest.mark.parametrize("encoding", ["ascii", "utf-8-sig", "utf-16"])
def test_kinds_headers_and_comments_mix(encoding):
    text = ">>graph6<<Bw\r\n\r\n# a path\r\n>>sparse6<<:Bd \r\n"
    assert graphs_in(text.encode(encoding)) == [(3, [(0, 1), (0, 2), (1, 2)]), (3, [(0, 1), (1, 2)])]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (b"D?", "takes 2 more letters, but the line has 1"),
        (b"B w", 'column 2: graph6 and sparse6 have no " "'),
        (b"B~", "past the last vertex"),
        (b"~?", "stops before"),
        (b":~~~~~~~~", "claims 68,719,476,735 vertices"),
        (b"~~??@???", "262,144 vertices takes"),
        (b";o", "incremental"),
    ],
)
def test_a_bad_line_does_not_stop_the_rest(line, cause):
    first, bad, last = read_stream("a.g6", b"Bw\n" + line + b"\nC~\n")
    assert str(bad.content).startswith("a.g6, line 2") and cause in str(bad.content)
    assert [len(record.require().unplaced.edges) for record in (first, last)] == [3, 6]


def test_a_stream_is_read_as_it_comes():
    stream = io.BytesIO(b"C~\n" * 200_000)
    assert len(list(itertools.islice(read_stream("a", stream), 5))) == 5
    assert stream.tell() < 100_000


def test_ids_from_zero_keep_their_numbers_and_others_go_by_order():
    assert graphs_in(render(bare([2, 0, 1], [(2, 0)]), GRAPH6)) == [(3, [(0, 2)])]
    assert graphs_in(render(bare([3, 1, 2], [(3, 1)]), GRAPH6)) == [(3, [(0, 1)])]
    assert render(DrawingAnalysis(k4()), GRAPH6) == b"C~\n"


@pytest.mark.parametrize(("pairs", "cause"), [([(1, 1)], "loop 1–1"), ([(0, 1)] * 2, "repeated edge 0–1")])
def test_only_sparse6_holds_loops_and_repeated_edges(pairs, cause):
    with pytest.raises(WriteError, match=cause):
        render(bare(range(3), pairs), GRAPH6)
    assert graphs_in(render(bare(range(3), pairs), SPARSE6)) == [(3, pairs)]


def test_graph6_refuses_a_file_past_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 100)
    with pytest.raises(WriteError, match="use sparse6"):
        render(bare(range(40), []), GRAPH6)


def test_survives_mutation():
    assert_survives_mutation("a.g6", b">>graph6<<IheA@GUAo\n:Fa@x^\n&DI?AO?\nC~\n")
