"""Certificates that a graph is not 1-planar. docs/theory/certificates.md has their format and their proof.

`prover` writes one, and `checking` checks it with none of the search's code.
"""
