import os

import pytest

from pgf_engine import kernels

os.environ["QT_QPA_PLATFORM"] = "offscreen"


@pytest.fixture(autouse=True)
def interpreted_until_large(monkeypatch):
    """A kernel stays compiled once it is, which would make each test depend on those before."""
    monkeypatch.setattr(kernels, "_ready", set())
