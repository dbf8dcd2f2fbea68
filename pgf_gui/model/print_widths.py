"""The widths in print that the editor offers by name."""

COLUMN, PAGE = 8.0, 16.0
"""In centimetres. They fit a two-column page of LaTeX's article class, which is among the narrowest."""
PRESETS = {COLUMN: "Column", PAGE: "Page"}
