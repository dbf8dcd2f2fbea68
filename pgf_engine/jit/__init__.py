"""Kernels: hot loops that Python runs on small inputs and numba compiles for large ones."""
