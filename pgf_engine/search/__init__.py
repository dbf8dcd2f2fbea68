"""Decide whether a graph is 1-planar: find an embedding, or show that there is none.

`queries` is the entry point, and `portfolio` the search itself. docs/theory/search.md has the method.
"""
