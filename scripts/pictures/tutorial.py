"""The pictures of docs/tutorial.md, made by following its steps."""

from pgf_engine.figure.view_table import View
from pgf_gui.model.preferences import Choices
from pictures.studio import Studio


def make(studio: Studio) -> None:
    k5 = {"a": (0, -230), "b": (240, 170), "c": (-240, 170), "d": (65, 20), "e": (-65, 20)}
    studio.open()
    studio.place(k5)
    studio.deselect()
    studio.save_window("vertices")

    studio.join(k5, "ab bc ca da db de ea ec eb cd")
    studio.deselect()
    studio.save_window("k5")

    studio.canvas.set_view(View.SIDE_BY_SIDE)
    studio.save("parts", studio.picture_of(studio.window.tabs.current))
    studio.canvas.set_view(View.BOTH)

    studio.drag(k5["d"], (230, -80))
    studio.save_window("broken")

    studio.do("Mend All")
    studio.deselect()
    studio.do("Fit")
    mended = studio.view(View.BOTH)
    studio.do("Tidy Up")
    studio.save("mended", mended, studio.view(View.BOTH))

    studio.save("export", studio.export_dialog(Choices()))
