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


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="one case of each test that is not marked slow")


def pytest_collection_modifyitems(config, items):
    if config.getoption("--quick"):
        firsts = {}
        for item in items:
            if not item.get_closest_marker("slow"):
                firsts.setdefault((item.path, item.originalname), item)
        kept = set(firsts.values())
        config.hook.pytest_deselected(items=[item for item in items if item not in kept])
        items[:] = firsts.values()
