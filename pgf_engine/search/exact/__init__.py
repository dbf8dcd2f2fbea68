"""The exact search, by a SAT solver. It alone can show that a hard graph is not 1-planar."""
