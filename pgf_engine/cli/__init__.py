"""The `pgf` command."""
