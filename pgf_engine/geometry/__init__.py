"""Exact crossing detection, and the plane geometry that the rest builds on."""
