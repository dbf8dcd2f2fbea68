"""The rotation system of the planarization."""
