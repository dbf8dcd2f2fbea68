from pgf_gui.canvas.selection_frame import selection_frame


def frame(editor):
    canvas = editor.canvas
    return selection_frame(editor.document, canvas.viewport, canvas.ink.annotations, canvas.styler())
