"""Draw a 1-planar embedding with exactly its crossings and rotation system.

`whole_drawing` is the entry point. Each `Component` starts as a valid but ugly `Sketch`, is improved by a
descent on an `Energy`, and is finished as a `Plan`. The plans are then scaled and packed.
docs/theory/layout.md has the steps.
"""
