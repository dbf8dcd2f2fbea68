"""The points of problems are in the JSON output, so a curve's samples must not move by even one bit."""

import pytest

from pgf_engine.geometry.flatten import flatten_all
from pgf_engine.geometry.vectors import point_on
from pgf_engine.jit.kernels import LARGE


@pytest.mark.parametrize("work", [0, LARGE])
def test_the_samples_of_a_cubic_are_its_points_exactly(work):
    cubic = (0.0, 0.0), (13.7, 91.3), (77.1, -40.9), (100.3, 7.7)
    (line,) = flatten_all([[((-9.0, 0.0), cubic[0]), cubic, (cubic[3], (109.0, 0.0))]], [0.0, 0.0], work)
    samples = line[2:-2]
    assert samples == tuple(point_on(cubic, i / (len(samples) + 1)) for i in range(1, len(samples) + 1))
