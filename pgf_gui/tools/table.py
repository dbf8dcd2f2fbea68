"""The tables of tools. The Draw menu and the toolbar derive from them.

Each tool has an icon in `resources/icons`, named as the tool is, in lower case.
"""

from pgf_gui.tools.base import Tool
from pgf_gui.tools.edge import EdgeTool
from pgf_gui.tools.face import FaceTool
from pgf_gui.tools.figures import ArrowTool, BoxTool, EllipseTool, FreehandTool, LineTool
from pgf_gui.tools.pen import PenTool
from pgf_gui.tools.route import RouteTool
from pgf_gui.tools.select import SelectTool
from pgf_gui.tools.text import TextTool
from pgf_gui.tools.vertex import VertexTool

TOOLS: tuple[type[Tool], ...] = (SelectTool, VertexTool, EdgeTool, PenTool, RouteTool, FaceTool)
"""The tools for the graph."""
FIGURE_TOOLS: tuple[type[Tool], ...] = (TextTool, LineTool, ArrowTool, BoxTool, EllipseTool, FreehandTool)
"""The tools for annotations."""
