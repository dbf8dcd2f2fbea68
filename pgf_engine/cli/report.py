"""What `pgf` says about one graph, as a JSON line or for people."""

import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import IO, Any

import numpy as np

from pgf_engine.analysis.protocol import Analysis
from pgf_engine.cli.progress import PROGRESS
from pgf_engine.drawing.model import Ends
from pgf_engine.drawing.problem import Problem
from pgf_engine.formats.json.packed.text_arrays import NamedRows, json_chunks
from pgf_engine.jit.arrays import Indices, as_array, as_sequence
from pgf_engine.search.model import UNDECIDED
from pgf_engine.wording import counted, listed

EXIT_STATUS = {"ok": 0, "invalid": 1, "unreadable": 2, "unknown": 3}
_MOST_PROBLEMS_SHOWN = 20
_LONG_LINE = 1 << 16
_CONTROL_CHARACTERS = re.compile("[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]")


@dataclass
class GraphReport:
    """What a command found out about one graph. The command fills it in, and `show` prints it."""

    file: str
    index: int
    name: str
    """How messages refer to the graph."""
    analysis: Analysis | None = None
    failure: Problem | None = None
    """Why the graph could not be read or written."""
    notes: list[str] = field(default_factory=list)
    dropped: list[str] = field(default_factory=list)
    """Those of the notes that tell of edges which were dropped."""
    results: dict[str, Any] = field(default_factory=dict)
    """The command's own JSON fields."""
    details: list[str] = field(default_factory=list)
    """The command's results as lines of text, shown without --json."""
    found: list[Problem] | None = None
    """The problems that matter to the command, if they are not the flaws of the drawing."""
    refused: bool = False
    """There is nothing to write, for the reasons in `found`."""
    headline: str | None = None
    """The verdict in words, if it is about the graph and not about its drawing."""
    data: bytes | None = None
    """What to write, if the command has made that itself."""
    lists_all: bool = False
    """Nothing that the command lists is cut short, though the drawing may have more flaws than would be."""

    place: int = 0
    """The graph's number among those of all the files."""

    @property
    def truncated(self) -> bool:
        return bool(self.analysis and self.analysis.truncated and not self.lists_all)

    @property
    def problems(self) -> list[Problem]:
        found = self.analysis.flaws if self.found is None and self.analysis else self.found or []
        return [self.failure, *found] if self.failure else found

    @property
    def status(self) -> str:
        if self.failure or not self.problems:
            return "unreadable" if self.failure else "ok"
        return "unknown" if self.problems[0].kind == UNDECIDED else "invalid"

    @property
    def exit_status(self) -> int:
        return EXIT_STATUS[self.status]

    def fail(self, kind: str, error: Exception) -> None:
        self.failure = Problem(kind, str(error))

    def edges(self, numbers: Sequence[int]) -> Sequence[Ends]:
        """The edges with these numbers, each as the ids of its two ends."""
        assert self.analysis
        return self.named(self.analysis.graph.edge_array.take(as_array(numbers), axis=0))

    def named(self, vertices: Indices) -> Sequence[Any]:
        """Turn an array of edges, or of pairs of edges, from vertex numbers into ids."""
        assert self.analysis
        return NamedRows(self.analysis.graph.ids, vertices)

    def first_named(self, rows: Sequence[Ends], sign: str, most: int = 16) -> str:
        """List the first few of what may be millions of edges, after a colon. `sign` joins an edge's ends."""
        assert self.analysis
        shown = [sign.join(map(self.analysis.name, ends)) for ends in rows[:most]]
        if len(rows) > most:
            shown[-1] = f"{len(rows) - most + 1:,} more"
        return f": {listed(shown, most)}" if shown else ""

    def tell_notes(self) -> None:
        if self.truncated:
            self.notes.append("There are too many crossings or problems to list; the lists stop early")
        for note in self.notes:
            warn(f"{self.name}: {note}")
        if self.failure:
            warn(self.failure.message)

    def show(self, as_json: bool, held_back: IO[str] | None = None) -> int:
        """Print the report, or write it to `held_back`, and return its exit status."""
        self.tell_notes()
        chunks: Iterable[str] = ()
        if as_json:
            chunks = chain(json_chunks(self.row()), "\n")
        elif not self.failure:
            chunks = ["\n  ".join(map(printable, self._summary())) + "\n"]
        if held_back is None:
            PROGRESS.make_way_for_output()
        stream = held_back or sys.stdout
        stream.writelines(_gathered(chunks))
        stream.flush()
        return self.exit_status

    def row(self) -> dict[str, Any]:
        """The report as a JSON object, to be written by `json_chunks`."""
        graph = self.analysis.graph if self.analysis else None
        return {
            "file": self.file,
            "index": self.index,
            "status": self.status,
            "vertices": len(graph.ids) if graph else None,
            "edges": len(graph.edges) if graph else None,
            "problems": list(map(problem_row, self.problems)),
            "crossings": self.named(graph.edge_array.take(graph.crossing_array, axis=0)) if graph else [],
            **self.results,
            "truncated": self.truncated,
            "notes": self.notes,
        }

    def _summary(self) -> list[str]:
        """The report as lines for people: the verdict and counts, the problems, and the details."""
        assert self.analysis
        graph, problems = self.analysis.graph, self.problems
        verdict = "invalid" if self.analysis.flaws else "1-planar" if graph.crossings else "planar"
        verdict = "not a 1-planar drawing" if self.analysis.flaws and not problems else verdict
        counts = (
            counted(len(graph.ids), "vertex", "vertices"),
            counted(len(graph.edges), "edge"),
            counted(len(graph.crossings), "crossing"),
        )
        headline = self.headline or ("no drawing" if self.analysis.needs_search else None)
        lines = [f"{self.name}: {headline or verdict}; {', '.join(counts[:2] if headline else counts)}"]
        lines += [problem.message for problem in problems[:_MOST_PROBLEMS_SHOWN]]
        if len(problems) > _MOST_PROBLEMS_SHOWN:
            lines.append(f"and {counted(len(problems) - _MOST_PROBLEMS_SHOWN, 'more problem')}; see --json")
        return lines + self.details


def _gathered(chunks: Iterable[str]) -> Iterator[str]:
    """Join small chunks of text, so that a short line is written in one piece and Ctrl+C cannot cut it."""
    held = ""
    for chunk in chunks:
        if len(held := held + chunk) > _LONG_LINE:
            yield held
            held = ""
    yield held


def ascending(numbers: Sequence[int]) -> Sequence[int]:
    return as_sequence(np.sort(as_array(numbers)))


def problem_row(problem: Problem) -> dict[str, Any]:
    return {name: getattr(problem, name) for name in ("kind", "message", "edges", "vertices", "points")}


def warn(message: str) -> None:
    PROGRESS.clear()
    print(f"pgf: {printable(message)}", file=sys.stderr)


def printable(text: str) -> str:
    """Escape control characters and direction marks, so that an id cannot steer the terminal."""
    return _CONTROL_CHARACTERS.sub(lambda match: repr(match[0])[1:-1], text)
