"""The export dialog, and what it remembers."""
