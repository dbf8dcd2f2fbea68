"""Seeded families of 1-planar graphs."""
