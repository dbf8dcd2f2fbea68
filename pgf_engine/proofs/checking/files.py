"""The files of a certificate, and the way in which the checker rejects one."""

GRAPH, MEANINGS, FORMULA, PROOF = "graph.g6", "certificate.json", "formula.cnf", "proof.drat"
VERSION = 1


class RejectedError(Exception):
    """The certificate does not prove what it claims."""


def require(holds: object, fault: str) -> None:
    if not holds:
        raise RejectedError(fault)
