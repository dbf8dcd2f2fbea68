"""Mend problems by rerouting as few edges as possible, with every vertex left where it is."""
