from dataclasses import replace
from random import Random

import numpy as np
import pytest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Change, Drawing, Edge, Vertex
from pgf_engine.drawing.route import Route
from pgf_engine.geometry.crossings import box_filter, contacts
from pgf_engine.geometry.crossings.survey import Survey


@pytest.mark.parametrize("seed", range(6))
def test_sifting_loses_no_contact_among_curves_and_folded_lines(seed, monkeypatch):
    chance = Random(seed)

    def point():
        return float(chance.randrange(7)), float(chance.randrange(7))

    routes = [Route((), ((point(), point()),)) for _ in range(3)]
    routes += [Route.through([point() for _ in range(6)]) for _ in range(3)]
    vertices = {v: Vertex(point()) for v in "abcde"}
    monkeypatch.setattr(box_filter, "_WORTH_CELLS", 0)
    monkeypatch.setattr(box_filter, "_WORTH_SWEEPING", 1)
    analysis = DrawingAnalysis(
        Drawing(vertices, (Edge(*chance.sample("abcde", 2), route) for route in routes))
    )
    analysis.apply(Change({"a": replace(vertices["a"], point=point())}))
    monkeypatch.setattr(contacts, "worth_searching", lambda places, *_: np.arange(len(places)))
    assert analysis.survey.contacts == Survey(analysis.drawing).contacts
