"""Read a formula in DIMACS, and check a DRAT proof that it cannot be satisfied."""

import re
import shutil
import subprocess
from array import array
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from pgf_engine.jit.arrays import Indices
from pgf_engine.jit.kernels import Kernel
from pgf_engine.proofs.checking.files import FORMULA, PROOF, require

_HEADER = re.compile(rb"p cnf (\d{1,9}) (\d{1,9})\s*")
_CLAUSE = re.compile(rb"(d )?((?:-?[1-9]\d{0,8} +)*)0\s*")
_ACCEPTED, _UNFINISHED = -1, -2
_IDLE = -(2**31)  # the step that deletes a clause which is not there


def _lines(path: Path, skipped: int = 0) -> Iterator[tuple[bool, tuple[int, ...]]]:
    """For each line, whether it deletes its clause, and that clause's distinct literals in order."""
    with path.open("rb") as stream:
        for number, line in enumerate(stream, 1):
            if number > skipped:
                require(match := _CLAUSE.fullmatch(line), f"line {number:,} of {path.name} is not a clause")
                assert match
                yield bool(match[1]), tuple(sorted(set(map(int, match[2].split()))))


def read_formula(folder: Path) -> list[tuple[int, ...]]:
    with (folder / FORMULA).open("rb") as stream:
        header = _HEADER.fullmatch(stream.readline())
    lines = list(_lines(folder / FORMULA, 1))
    clauses = [clause for is_deletion, clause in lines if not is_deletion]
    require(
        header and int(header[2]) == len(clauses) == len(lines),
        f"the header of {FORMULA} does not count its {len(lines):,} clauses",
    )
    return clauses


def check_refutation(folder: Path, clauses: Sequence[tuple[int, ...]]) -> str:
    """Check the folder's proof against its formula, and return the name of what checked it."""
    if program := shutil.which("drat-trim"):
        require(any(line == (False, ()) for line in _lines(folder / PROOF)), f"{PROOF} stops before its end")
        run = subprocess.run(
            [program, folder.resolve() / FORMULA, folder.resolve() / PROOF], capture_output=True
        )
        require(re.search(rb"^\s*s VERIFIED", run.stdout, re.MULTILINE), f"drat-trim rejects {PROOF}")
        return "drat-trim"
    literals, starts, steps = array("i"), array("i", [0]), array("i")
    live: dict[tuple[int, ...], list[int]] = {}
    numbers: dict[int, int] = {}
    for part in (((False, clause) for clause in clauses), _lines(folder / PROOF)):
        for is_deletion, clause in part:
            if is_deletion:
                steps.append(~copies.pop() if (copies := live.get(clause)) else _IDLE)
                continue
            live.setdefault(clause, []).append(len(starts) - 1)
            steps.append(len(starts) - 1)
            literals.extend(2 * numbers.setdefault(abs(x), len(numbers)) + (x < 0) for x in clause)
            starts.append(len(literals))
    sizes = 2 * len(numbers), 2 * len(numbers), 2 * len(starts), len(starts), len(numbers) + 1
    work = [np.full(size, -1, np.int32) for size in sizes]
    arrays = [np.array(items, np.int32) for items in (literals, starts, steps)]
    failed = _first_unfounded.sized(len(literals))(len(clauses), *arrays, *work)
    require(failed != _UNFINISHED, f"{PROOF} stops before its end")
    require(failed == _ACCEPTED, f"line {failed - len(clauses) + 1:,} of {PROOF} does not follow")
    return "unit propagation"


@Kernel
def _first_unfounded(
    given: int,
    literals: Indices,
    starts: Indices,
    steps: Indices,
    truth: Indices,
    first: Indices,
    following: Indices,
    alive: Indices,
    trail: Indices,
) -> int:
    """The first step whose clause does not follow by unit propagation, past the `given` ones.

    A step c adds clause c, and ~c deletes it. Literal x has the negation x ^ 1, and holds if `truth[x]` is 1.
    A clause c watches its first two literals, as the entries 2c and 2c + 1 of the lists that `first` and
    `following` link. The last five arrays come filled with −1. What was derived from a clause outlives it.
    """
    height, is_refuted = 0, False
    for step in range(len(steps)):
        clause = steps[step]
        if clause < 0:
            if clause != _IDLE:
                alive[~clause] = 0
            continue
        start, stop = starts[clause], starts[clause + 1]
        if step >= given and not is_refuted:
            top, conflicts = height, False
            for at in range(start, stop):
                conflicts = conflicts or truth[literals[at]] == 1
                if truth[literals[at]] != 1 and truth[literals[at] ^ 1] != 1:
                    truth[literals[at] ^ 1], trail[top] = 1, literals[at] ^ 1
                    top += 1
            if not conflicts:
                top, conflicts = _propagate(
                    height, top, literals, starts, truth, first, following, alive, trail
                )
            for at in range(height, top):
                truth[trail[at]] = -1
            if not conflicts:
                return step
        if step >= given and start == stop:
            return _ACCEPTED
        open_until = start  # the literals that are not false go first
        for at in range(start, stop):
            if truth[literals[at] ^ 1] != 1:
                literals[at], literals[open_until] = literals[open_until], literals[at]
                open_until += 1
        if open_until == start:
            is_refuted = True
        elif open_until > start + 1:
            for k in range(2):
                following[2 * clause + k] = first[literals[start + k]]
                first[literals[start + k]] = 2 * clause + k
        elif truth[literals[start]] != 1 and not is_refuted:
            truth[literals[start]], trail[height] = 1, literals[start]
            height, is_refuted = _propagate(
                height, height + 1, literals, starts, truth, first, following, alive, trail
            )
    return _UNFINISHED


def _propagate(
    done: int,
    top: int,
    literals: Indices,
    starts: Indices,
    truth: Indices,
    first: Indices,
    following: Indices,
    alive: Indices,
    trail: Indices,
) -> tuple[int, bool]:
    """Extend the trail by what follows from `done` on. Return its new top, and whether it conflicts."""
    while done < top:
        false = trail[done] ^ 1
        done += 1
        before, watch = -1, first[false]
        while watch >= 0:
            clause, after = watch >> 1, following[watch]
            start, stop = starts[clause], starts[clause + 1]
            own, other = start + (watch & 1), literals[start + 1 - (watch & 1)]
            stays = alive[clause] != 0
            if stays and truth[other] != 1:
                at = start + 2
                while at < stop and truth[literals[at] ^ 1] == 1:
                    at += 1
                if at < stop:
                    literals[own], literals[at], stays = literals[at], false, False
                    following[watch], first[literals[own]] = first[literals[own]], watch
                elif truth[other ^ 1] == 1:
                    return top, True
                else:
                    truth[other], trail[top] = 1, other
                    top += 1
            if stays:
                before = watch
            elif before < 0:
                first[false] = after
            else:
                following[before] = after
            watch = after
    return top, False
