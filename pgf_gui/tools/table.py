"""The table of tools. The Draw menu and the toolbar derive from it."""

from pgf_gui.tools.base import Tool
from pgf_gui.tools.edge import EdgeTool
from pgf_gui.tools.face import FaceTool
from pgf_gui.tools.pen import PenTool
from pgf_gui.tools.route import RouteTool
from pgf_gui.tools.select import SelectTool
from pgf_gui.tools.vertex import VertexTool

TOOLS: tuple[type[Tool], ...] = (SelectTool, VertexTool, EdgeTool, PenTool, RouteTool, FaceTool)
"""Each has an icon in `resources/icons`, named as the tool is, in lower case."""
