"""The crossing detector: find where the edges of a drawing meet, and which of those meetings are faults."""
