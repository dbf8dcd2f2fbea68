"""Edits that first have to search for a route, and may find none."""

from collections.abc import Callable

from pgf_engine.drawing.model import Change
from pgf_gui.dialogs.messages import busy
from pgf_gui.model.document import Document


def search_for(document: Document, make: Callable[[], Change]) -> Change | None:
    """Run `make`, which searches for a route, and return its change. If it fails, say why and return None."""
    from pgf_engine.editing.routing import NoRoute

    try:
        with busy():
            return make()
    except NoRoute as refusal:
        rescue = ". Arrange > Find a 1-planar Drawing redraws it all" if document.analysis.flaws else ""
        document.remarked.emit(f"{refusal}{rescue}")
        return None
