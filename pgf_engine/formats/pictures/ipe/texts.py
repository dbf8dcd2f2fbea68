"""The TeX of an Ipe text object, and back. Several lines are a table, which keeps their baselines."""

import re

from pgf_engine.figure.items import Label
from pgf_engine.formats.common.xml_tree import Element
from pgf_engine.formats.pictures.tex.labels import from_tex, lines_to_tex
from pgf_engine.formats.pictures.tex.reopening import checksum
from pgf_engine.formats.pictures.tex.text_lines import clipped_lines

_BEGIN, _END = r"\begin{tabular}[b]{@{}c@{}}", r"\end{tabular}"
_TABLE = re.compile(rf"{re.escape(_BEGIN)}(.*){re.escape(_END)}", re.DOTALL)


def source_of(label: Label) -> str:
    source = lines_to_tex(clipped_lines(label))
    return _BEGIN + source + _END if label.lines else source or "{}"


def source_in(text: Element) -> str:
    """The TeX of a <text>. Ipe saves a formula without its dollar signs."""
    source = text.text.strip()
    return f"${source}$" if source and text.attributes.get("style") == "math" else source


def text_of(source: str, exact: str | None = None, written: float | None = None) -> str:
    """The text that an object shows. It is the `exact` one while the TeX has the checksum `written`."""
    if exact is not None and written == checksum(source):
        return exact
    table = _TABLE.fullmatch(source)
    return from_tex(table[1] if table else source)
