import json

import pytest

from pgf_engine.cli.main import main
from tests.builders import CROSS, drawing, k4, saved


@pytest.fixture
def pgf(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "k4.json").write_bytes(saved(k4()))
    (tmp_path / "twice.json").write_bytes(saved(drawing({"a": (0, 0), "b": (9, 0)}, "ab ba aa")))
    (tmp_path / "two.jsonl").write_text(f"{CROSS}\n{CROSS}\n")

    def run(command):
        status = main(command.split())
        out, err = capsys.readouterr()
        return status, [json.loads(line) for line in out.splitlines()] if "--json" in command else out, err

    return run
