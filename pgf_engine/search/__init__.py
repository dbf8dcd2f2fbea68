"""Find a 1-planar embedding of a graph that has none, or show that there is none."""
