"""The crossing detector: where the edges of a drawing meet, and what is wrong with that."""
