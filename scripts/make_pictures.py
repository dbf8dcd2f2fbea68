"""Make the pictures in docs/images from the real window: .venv/bin/python scripts/make_pictures.py

The plot, methods.png, is not among them: scripts/benchmark draws it.
"""

import os
import tempfile
from pathlib import Path

from pictures import concepts, manual, tutorial
from pictures.studio import Studio
from PySide6.QtWidgets import QApplication

from pgf_gui.window.workspace import Workspace

IMAGES = Path(__file__).parent.parent / "docs" / "images"
PAGES = {"tutorial": tutorial.make, "concepts": concepts.make, "manual": manual.make}

if __name__ == "__main__":
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = QApplication([])
    for folder, make in PAGES.items():
        with tempfile.TemporaryDirectory() as home:
            workspace = Workspace(Path(home))
            make(Studio(workspace, IMAGES / folder))
            workspace.shut_down()
