"""Checks that run before Qt is imported."""
