"""Searches in child processes or on a cluster, so that a time limit can end them."""
