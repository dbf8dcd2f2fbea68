"""What the tests of all pictures share."""

import pytest


@pytest.fixture(autouse=True)
def own_latex_folder(monkeypatch, tmp_path):
    """Ipe runs LaTeX in one folder for each user, where two runs at once spoil each other."""
    monkeypatch.setenv("IPELATEXDIR", str(tmp_path))
