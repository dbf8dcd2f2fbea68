"""QuaSEFE: a 1-planar and a planar graph drawn together, each without three mutually crossing edges.

The vertices lie on a horizontal line, the spine. docs/theory/quasefe.md has the construction and defines
its terms.
"""
