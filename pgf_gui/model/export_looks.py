"""Work out the `Looks` of an export from the user's preferences."""

from dataclasses import replace

from pgf_engine.editing.structure import closure
from pgf_engine.figure.looks import DPI_RANGE, WIDTH_RANGE, Looks
from pgf_engine.figure.palette import LIGHT, PRINT
from pgf_gui.model.document import Document
from pgf_gui.model.preferences import Choices


def export_looks(shown: Looks, choices: Choices, selected_in: Document | None = None) -> Looks:
    """Combine the looks that the canvas shows with the user's choices for exports.

    With `selected_in`, the export is limited to that document's selection, if it has one.
    """
    chosen = selected_in.selection if selected_in else None
    return replace(
        shown,
        palette=PRINT if choices.export_monochrome else LIGHT,
        legend=choices.export_legend,
        crossing_marks=choices.export_crossing_marks,
        transparent=choices.export_transparent,
        dpi=max(DPI_RANGE[0], min(choices.export_dpi, DPI_RANGE[1])),
        width=max(WIDTH_RANGE[0], min(choices.export_millimetres / 10, WIDTH_RANGE[1]))
        if choices.export_for_print
        else None,
        standalone=choices.export_standalone,
        selection=closure(selected_in.drawing, chosen.vertices, chosen.edges)
        if selected_in and chosen
        else None,
    )


def still_there(looks: Looks, document: Document) -> Looks:
    """Update the selection in an earlier export's looks for the edits that have been made since.

    Deleted vertices and edges leave it, and new edges between its vertices join it.
    """
    if not looks.selection:
        return looks
    drawing, (ids, keys, _) = document.drawing, looks.selection
    return replace(
        looks, selection=closure(drawing, ids & drawing.vertices.keys(), keys & drawing.edges.keys())
    )
