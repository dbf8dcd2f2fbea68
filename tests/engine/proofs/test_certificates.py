import json
import shutil
from itertools import combinations, product
from random import Random

import networkx as nx
import pytest
from pysat.solvers import Glucose4

import pgf_engine
from pgf_engine.analysis.content import analyse
from pgf_engine.api.graphs import from_networkx
from pgf_engine.cli.main import main
from pgf_engine.proofs.checking.counting import counting_argument
from pgf_engine.proofs.checking.files import RejectedError
from pgf_engine.proofs.checking.justification import Justification
from pgf_engine.proofs.checking.refutation import check_refutation
from pgf_engine.proofs.prover import NoProofError, write_certificate
from pgf_engine.proofs.recording import RecordedSearch
from pgf_engine.search.model import Part


def subdivided(graph, *edges):
    graph = nx.Graph(graph)
    for u, v in edges:
        graph.remove_edge(u, v)
        nx.add_path(graph, [u, len(graph), v])
    return graph


REFUTED = {
    "K3,7": nx.complete_bipartite_graph(3, 7),
    "K7 less a triangle": nx.complete_multipartite_graph(1, 1, 1, 1, 3),
    "with chains": subdivided(nx.complete_bipartite_graph(4, 6), (0, 4)),
}


@pytest.fixture(autouse=True)
def own_checker(monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda _: None)


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("proof")
    pgf_engine.embed(REFUTED["K7 less a triangle"], certificate=folder, jobs=1)
    return folder


@pytest.fixture
def folder(original, tmp_path):
    return shutil.copytree(original, tmp_path / "proof")


def recorded(graph):
    search = RecordedSearch(Part(list(graph.edges), range(len(graph.edges))))
    next(None for _ in search.drawings() if search.calls)
    return search


def justified(graph, search):
    meanings = json.loads(json.dumps(search.meanings()))
    number = {v: place for place, v in enumerate(meanings["vertices"])}
    return [list(clause) for clause in Justification(nx.relabel_nodes(graph, number), meanings).clauses()]


@pytest.mark.parametrize("name", REFUTED)
def test_a_no_is_certified(name, tmp_path):
    assert pgf_engine.embed(REFUTED[name], certificate=tmp_path, jobs=1).verdict == "not-1-planar"
    assert pgf_engine.certify(tmp_path) == []


@pytest.mark.parametrize("seed", range(25))
def test_all_that_the_checker_allows_holds_of_a_graph_with_a_drawing(seed):
    chance = Random(seed)
    graph = [nx.complete_graph(6), nx.complete_bipartite_graph(3, 6), nx.petersen_graph()][seed % 3]
    graph = subdivided(graph, *chance.sample(list(graph.edges), seed % 4))
    search = recorded(graph)
    search.excluded.clear()  # the first solution may be a drawing
    with Glucose4(bootstrap_with=justified(graph, search)) as solver:
        assert solver.solve()


def test_an_excluded_solution_needs_its_kuratowski_subgraph():
    graph = nx.complete_graph(5)
    search = recorded(graph)
    search.excluded[:] = [[]]
    assert sorted(search.formula.crosses.values()) in justified(graph, search)
    meanings = search.meanings()
    meanings["excluded"][0]["pairs"] = [next(iter(search.formula.crosses))]
    with pytest.raises(RejectedError, match="Kuratowski"):
        list(Justification(graph, meanings).clauses())


def test_a_proof_for_another_graph_is_refused(folder):
    graph = nx.read_graph6(folder / "graph.g6")
    graph.remove_edge(0, 1)
    nx.write_graph6(graph, folder / "graph.g6", header=False)
    assert pgf_engine.certify(folder) == ["a chain has an edge that the graph lacks"]


@pytest.mark.parametrize("ending", [[], ["0"]])
def test_a_cut_proof_is_refused(folder, ending):
    lines = (folder / "proof.drat").read_text().splitlines()
    (folder / "proof.drat").write_text("\n".join(lines[: len(lines) // 20] + ending) + "\n")
    assert ("does not follow" if ending else "stops before its end") in pgf_engine.certify(folder)[0]


@pytest.mark.parametrize("clause", ["0", "-2 0", "2 3 0"])
def test_an_added_clause_is_refused(folder, clause):
    header, *lines = (folder / "formula.cnf").read_text().splitlines()
    header = f"p cnf {header.split()[2]} {len(lines) + 1}"
    (folder / "formula.cnf").write_text("\n".join([header, clause, *lines]) + "\n")
    assert pgf_engine.certify(folder) == ["the clause on line 2 of formula.cnf has no justification"]


def swap_two_images(meanings):
    images = meanings["symmetries"][0]["images"]
    images[0], images[-1] = images[-1], images[0]


@pytest.mark.parametrize(
    ("forge", "fault"),
    [
        (swap_two_images, "not an automorphism"),
        (lambda m: m.update(moves=[], sums=[]), "a move is left out"),
        (lambda m: m["crosses"].pop(), "not the independent ones"),
        (lambda m: m["crossed"].__setitem__(0, m["crossed"][1]), "two meanings"),
        (lambda m: m["cycles"][0]["chains"].pop(), "not closed"),
        (lambda m: m["chains"].append(m["chains"][0]), "share an edge"),
        (lambda m: m.pop("chains"), "breaks no bound"),
        (lambda m: m.pop("sums"), "malformed"),
    ],
)
def test_a_false_meaning_is_refused(folder, forge, fault):
    meanings = json.loads((folder / "certificate.json").read_text())
    forge(meanings)
    (folder / "certificate.json").write_text(json.dumps(meanings))
    assert fault in pgf_engine.certify(folder)[0]


@pytest.mark.parametrize("seed", range(60))
def test_unit_propagation_accepts_a_refutation_only_of_what_has_no_solution(seed, tmp_path):
    chance = Random(seed)
    clauses = [
        tuple(sorted(chance.choice((v, -v)) for v in chance.sample(range(1, 8), 3))) for _ in range(70)
    ]
    with Glucose4(bootstrap_with=clauses, with_proof=True) as solver:
        assert not solver.solve()
        (tmp_path / "proof.drat").write_text("\n".join([*solver.get_proof(), "0"]) + "\n")
    assert check_refutation(tmp_path, clauses)
    models = [set(model) for model in product(*((v, -v) for v in range(1, 8)))]
    nearest = max(models, key=lambda model: sum(bool(model.intersection(clause)) for clause in clauses))
    with pytest.raises(RejectedError, match="does not follow"):
        check_refutation(tmp_path, [clause for clause in clauses if nearest.intersection(clause)])


def test_counting_takes_no_graph_that_meets_a_bound():
    cube = nx.hypercube_graph(3)
    optimal = nx.Graph(pair for pair in combinations(cube, 2) if nx.shortest_path_length(cube, *pair) < 3)
    for graph in (optimal, nx.complete_bipartite_graph(4, 4), nx.complete_graph(4), nx.petersen_graph()):
        assert counting_argument(graph) is None
    assert "4n − 8" in counting_argument(nx.complete_graph(7))
    assert "3n − 8" in counting_argument(nx.complete_bipartite_graph(4, 5))
    assert "degree" in counting_argument(nx.Graph(list(nx.complete_graph(7).edges)[1:]))
    assert "2.5n − 5" in counting_argument(nx.hoffman_singleton_graph().subgraph(range(37)))


def test_the_commands_keep_and_check_a_proof_of_each_no(tmp_path, capsys):
    graphs, proofs = (
        [nx.complete_graph(7), nx.complete_graph(6), REFUTED["K7 less a triangle"]],
        tmp_path / "p",
    )
    (file := tmp_path / "all.g6").write_bytes(b"".join(nx.to_graph6_bytes(g, header=False) for g in graphs))
    assert main(["embed", str(file), str(file), "--certificates", str(proofs), "--json", "--jobs", "1"]) == 1
    rows = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    assert [row["certificate"] for row in rows[3:]] == [str(proofs / "3"), None, str(proofs / "5")]
    assert sorted(path.name for path in proofs.iterdir()) == ["0", "2", "3", "5"]
    assert main(["certify", *map(str, proofs.iterdir())]) == 0
    (proofs / "2/proof.drat").unlink()
    assert main(["certify", str(proofs / "0"), str(proofs / "2")]) == 1
    assert "proof.drat cannot be read" in capsys.readouterr().out
    assert main(["certify", str(proofs)]) == 2
    assert str(proofs / "*") in capsys.readouterr().err


def test_the_proof_of_another_graph_is_not_written_over(folder):
    with pytest.raises(pgf_engine.WriteError, match="left alone"):
        pgf_engine.embed(nx.complete_graph(7), certificate=folder)
    assert pgf_engine.certify(folder) == []


def test_a_proof_that_takes_too_long_leaves_no_folder(tmp_path):
    analysis = analyse(from_networkx(REFUTED["K3,7"], may_be_bare=True)[0])
    with pytest.raises(NoProofError, match="more than 0 s"):
        write_certificate(tmp_path / "proof", analysis, range(10), 0)
    assert not any(tmp_path.iterdir())
