"""The rules of the source tree that import-linter cannot check."""

import ast
import re
from collections import Counter

import pytest

import pgf_engine
from tests.builders import ROOT

SOURCES = {
    file: file.read_text("utf-8") for top in ("pgf_engine", "pgf_gui") for file in (ROOT / top).rglob("*.py")
}
CLASSES = [
    node for text in SOURCES.values() for node in ast.walk(ast.parse(text)) if isinstance(node, ast.ClassDef)
]


@pytest.mark.parametrize("package", ["pgf_engine", "pgf_gui", "pgf_engine/formats"])
def test_few_modules_lie_loose(package):
    assert len(list((ROOT / package).glob("*.py"))) <= 6


def test_no_package_shadows_a_public_function():
    assert not {entry.stem for entry in (ROOT / "pgf_engine").iterdir()} & set(pgf_engine.__all__)


def test_every_class_says_what_it_is():
    assert [node.name for node in CLASSES if not ast.get_docstring(node)] == []


def test_no_two_classes_share_a_name():
    assert [name for name, times in Counter(node.name for node in CLASSES).items() if times > 1] == []


def test_tests_mirror_the_source():
    for top in ("engine", "gui"):
        folders = {
            file.parent.relative_to(ROOT / "tests" / top)
            for file in (ROOT / "tests" / top).rglob("test_*.py")
        }
        assert [folder for folder in folders if not (ROOT / f"pgf_{top}" / folder).is_dir()] == []


def test_each_page_that_the_source_names_exists():
    pages = {page for text in SOURCES.values() for page in re.findall(r"docs/[\w/-]+\.md", text)}
    assert pages and [page for page in pages if not (ROOT / page).is_file()] == []
