import pytest

from pgf_engine.errors import WriteError
from pgf_gui.storage import saving
from tests.builders import k4, load
from tests.gui.driver import Driver


@pytest.fixture
def two_windows(square):
    """The second window is in front. Each has a changed file, and the second an untitled drawing too."""
    square.drag("a", (-30, -30))
    square.keys("Ctrl+Shift+N")
    other = Driver(square.workspace.windows[-1], square.folder)
    other.path = other.load(k4(), "other.json")
    other.drag("a", (-30, -30))
    other.keys("Ctrl+N A")
    return square, other


def is_saved(editor):
    return load(editor.path).point("a") != (0, 0)


@pytest.mark.parametrize("answer", ["Cancel", "Discard All", "Save All"])
def test_quitting_asks_once_for_all_windows(two_windows, answer):
    first, second = two_windows
    saves, new = answer == "Save All", first.folder / "new.json"
    with second.answering(answer, *[new] * saves) as texts:
        second.keys("Ctrl+Q")
    lines = ["• other.json (4 vertices)", "• Untitled (1 vertex)", "• in.json (4 vertices)"]
    assert texts == ["\n".join(["3 drawings have changes that are not saved:", "", *lines])]
    assert len(first.workspace.windows) == 2 * (answer == "Cancel")
    assert [is_saved(first), is_saved(second), new.exists()] == [saves] * 3


def test_closing_a_window_asks_only_about_its_own(two_windows):
    first, second = two_windows
    with second.answering("Discard All") as texts:
        second.window.close()
    assert (texts[0][:10], first.workspace.windows, first.document.modified) == (
        "2 drawings",
        [first.window],
        True,
    )


@pytest.mark.parametrize("fails", [False, True])
def test_nothing_closes_if_a_save_is_cancelled_or_fails(two_windows, fails, monkeypatch):
    first, second = two_windows

    def fail(path, data):
        raise WriteError("The disk is full")

    if fails:
        monkeypatch.setattr(saving, "write_atomically", fail)
    with second.answering("Save All", "Cancel" if fails else None):
        second.keys("Ctrl+Q")
    unsaved = [tab.document.title for w in first.workspace.windows for tab in w.tabs if tab.document.modified]
    assert unsaved == ["in.json", *["other.json"] * fails, "Untitled"]
