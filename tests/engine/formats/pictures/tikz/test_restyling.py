"""Looks that were changed by hand in our TikZ are not read, and so get a note."""

import pytest

from pgf_engine.formats.files import read_stream
from pgf_engine.formats.pictures.tikz.restyling import NOTE
from tests.builders import k4
from tests.engine.formats.pictures.tikz.test_writer import written


@pytest.mark.parametrize(
    ("old", "new", "is_noted"),
    [
        (r"\draw[planar] (a)", r"\draw[planar, red, dashed] (a)", True),
        ("{HTML}{0A66C2}", "{HTML}{FF0000}", True),
        ("line width=", "dotted, line width=", True),
        (r"\draw[planar] (a)", r"\draw[planar, ->] (a)", False),
        (r"\draw[planar] (a) -- (b);", "", False),
        ("\n", "\r\n\t", False),
    ],
)
def test_a_change_of_looks_is_noted(old, new, is_noted):
    text = written(k4())
    assert old in text
    assert (NOTE in next(read_stream("a.tikz", text.replace(old, new).encode())).notes) == is_noted
