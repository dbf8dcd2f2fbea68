"""Partitions other than the paper's, each as small as can be found. docs/theory/splits.md explains them."""
