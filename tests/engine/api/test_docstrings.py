"""The public surface: its docstrings, and what a release pickled."""

import doctest
import inspect
import pickle
import re

import pytest

import pgf_engine
from tests.builders import SAMPLES

FUNCTIONS = [name for name in pgf_engine.__all__ if name.islower()]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_public_function_is_documented_in_full(name):
    function = getattr(pgf_engine, name)
    text = inspect.getdoc(function)
    assert re.findall(r"(\w+)\n---", text) == ["Parameters", "Returns", "Raises", "References", "Examples"]
    described = ", ".join(re.findall(r"(?m)^([\w, ]+) : ", text)).split(", ")
    assert described == list(inspect.signature(function).parameters)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_its_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {other: getattr(pgf_engine, other) for other in FUNCTIONS}
    (example,) = doctest.DocTestFinder().find(names[name], globs=names)
    failed, tried = doctest.DocTestRunner().run(example)
    assert tried and not failed


def test_results_that_release_0_1_pickled_still_load():
    graph, parts, report, search, forests, oriented, error = pickle.loads(
        (SAMPLES / "results.pickle").read_bytes()
    )
    assert parts.crossings == report.crossings == pgf_engine.partition(graph).crossings
    assert (search.verdict, len(forests.forests), oriented.in_degree) == ("1-planar", 2, 2)
    assert isinstance(error, pgf_engine.InvalidError) and error.problems[0].kind == "crossed-twice"
