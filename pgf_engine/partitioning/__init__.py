"""Ways to split the edges into a forest and a planar graph, and an independent check."""
