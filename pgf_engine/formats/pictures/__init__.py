"""Formats that hold ink and not a graph: SVG, TikZ and Ipe."""
