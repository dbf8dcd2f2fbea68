"""The tabs of a window: each has a canvas, with bars and notices around it."""
