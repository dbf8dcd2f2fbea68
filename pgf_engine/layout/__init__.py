"""Drawings for what has none."""
