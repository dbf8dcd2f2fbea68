import os
import signal

import pytest

from pgf_engine.jit import kernels

os.environ["QT_QPA_PLATFORM"] = "offscreen"


@pytest.fixture(autouse=True)
def interpreted_until_large(monkeypatch):
    """A kernel stays compiled once it is, which would make each test depend on those before."""
    monkeypatch.setattr(kernels, "_ready", set())


def pytest_configure():
    # A shell starts a background job with Ctrl+C ignored, and the commands under test would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
