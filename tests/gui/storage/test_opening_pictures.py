"""A picture opens as its drawing, and saving never puts JSON in its place."""

import pytest

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.formats.files import render
from pgf_engine.formats.table import format_named
from tests.builders import SAMPLES, load

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("name", ["png", "pdf", "svg"])
def test_saving_leaves_the_picture_alone(editor, tmp_path, name):
    data = render(DrawingAnalysis(load(SAMPLES / "version-2.json")), format_named(name))
    (file := tmp_path / f"kite.{name}").write_bytes(data)
    with editor.answering(file):
        editor.keys("Ctrl+O")
    assert (editor.document.title, len(editor.document.drawing.annotations)) == (file.name, 4)
    with editor.answering(tmp_path / "kite.json"):
        editor.keys("Ctrl+S")
    assert file.read_bytes() == data and len(load(tmp_path / "kite.json").annotations) == 4
