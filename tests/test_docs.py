"""The links, anchors, images and source paths in the README and the docs lead somewhere."""

import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
SOURCE_FOLDERS = ("pgf_engine", "pgf_gui", "tests", "benchmarks", "scripts", "resources", "docs", ".ci")

FENCED_CODE = re.compile(r"^```.*?^```", re.MULTILINE | re.DOTALL)
INLINE_CODE = re.compile(r"`([^`\n]+)`")
LINK_TARGET = re.compile(r"\]\(([^)\s]+)[^)]*\)")
HEADING = re.compile(r"^#+ (.+)$", re.MULTILINE)


def prose(page):
    return FENCED_CODE.sub("", page.read_text(encoding="utf-8"))


def anchors(page):
    """The anchors that GitHub gives to the headings. A repeated one gets -1, -2 and so on."""
    names = [
        re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in HEADING.findall(prose(page))
    ]
    return {f"{name}-{seen}" if (seen := names[:i].count(name)) else name for i, name in enumerate(names)}


def relative_links(page):
    """Each link or image that stays in the project: its text, its file and its anchor."""
    for link in LINK_TARGET.findall(INLINE_CODE.sub("", prose(page))):
        if not (parts := urlsplit(link)).scheme:
            yield link, (page.parent / unquote(parts.path)).resolve() if parts.path else page, parts.fragment


def source_paths(page):
    """The words in backticks that start with one of the project's folders, or name a Python file."""
    for word in " ".join(INLINE_CODE.findall(prose(page))).split():
        if word.endswith(".py") or ("/" in word and word.split("/")[0] in SOURCE_FOLDERS):
            yield word


def exists(path):
    """A page may leave out the first folders of a path, as in `linear/graph.py`."""
    if path.split("/")[0] in SOURCE_FOLDERS:
        return (ROOT / path).exists()
    return any(any((ROOT / folder).rglob(path)) for folder in SOURCE_FOLDERS)


def named(page):
    return page.relative_to(ROOT).as_posix()


def test_links_anchors_and_images_resolve():
    broken = [
        f"{named(page)}: {link}"
        for page in PAGES
        for link, file, anchor in relative_links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]
    assert broken == []


def test_source_paths_exist():
    assert [
        f"{named(page)}: {path}" for page in PAGES for path in source_paths(page) if not exists(path)
    ] == []


@pytest.mark.parametrize(
    ("pattern", "linking"), [("*.md", PAGES[:1]), ("*.png", PAGES)], ids=["pages", "images"]
)
def test_the_readme_lists_each_page_and_some_page_shows_each_image(pattern, linking):
    linked = {file for page in linking for _, file, _ in relative_links(page)}
    assert [named(file) for file in (ROOT / "docs").rglob(pattern) if file.resolve() not in linked] == []
