"""`contract` and `neighbors` in linear total time on a planar graph.

docs/theory/linear.md argues the bound.
"""
