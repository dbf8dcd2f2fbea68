"""Ipe 7 figures."""
