"""The dialog that picks one graph of a file."""

import gc
from threading import Event

from pgf_engine.formats.files import read_stream
from pgf_gui.dialogs import chooser


def test_the_collector_comes_back_after_a_preview_that_outlasts_the_dialog(editor, qtbot, monkeypatch):
    started, may_end = Event(), Event()
    monkeypatch.setattr(chooser, "_preview", lambda *_: (started.set(), may_end.wait(30)))
    dialog = chooser.GraphChooser(editor.window, "two.g6", read_stream("two.g6", b"C~\nC~\n"))
    qtbot.waitUntil(started.is_set)
    dialog.reject()
    assert not gc.isenabled()
    may_end.set()
    qtbot.waitUntil(gc.isenabled)
