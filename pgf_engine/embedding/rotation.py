"""Rotation systems by name, as files hold them, and their checked conversion to an embedding."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from pgf_engine import limits
from pgf_engine.drawing.model import Counts, Ends
from pgf_engine.drawing.problem import InvalidError, Problem
from pgf_engine.embedding.model import CrossedGraph, Embedding, Pair
from pgf_engine.wording import counted


@dataclass(frozen=True)
class RotationSystem:
    """A planarization as a file gives it, which may be invalid.

    `rotation` has each node's neighbours in clockwise order, and `crossings` names the nodes that are
    crossings.
    """

    rotation: dict[str, list[str]]
    crossings: list[str]

    @classmethod
    def of(cls, embedding: Embedding) -> "RotationSystem":
        ids = embedding.graph.node_ids
        rotation = {v: [ids[w] for w in embedding.neighbours(node)] for node, v in enumerate(ids)}
        return cls(rotation, ids[len(embedding.graph.ids) :])

    def vertices(self) -> list[str]:
        marked = set(self.crossings)
        return [v for v in self.rotation if v not in marked]

    def edges(self) -> list[tuple[Ends, str | None]]:
        """List the graph's edges, each with the crossing that it runs through, if any.

        A crossing without four distinct vertices around it gives no edges.
        """
        rank = {v: i for i, v in enumerate(self.vertices())}
        edges: list[tuple[Ends, str | None]] = []
        for v in rank:
            edges += [((v, w), None) for w in self.rotation[v] if rank.get(w, -1) > rank[v]]
            edges += [((v, v), None)] * ((self.rotation[v].count(v) + 1) // 2)
        for x in self.crossings:
            corners = self.rotation.get(x, [])
            if len(set(corners)) == len(corners) == 4 and all(z in rank for z in corners):
                for ends in (corners[0::2], corners[1::2]):
                    u, v = sorted(ends, key=rank.__getitem__)
                    edges.append(((u, v), x))
        # By their ends, so that where a list starts has no effect on the partition.
        return sorted(edges, key=lambda edge: (rank[edge[0][0]], rank[edge[0][1]]))

    def counts(self) -> Counts:
        edges = self.edges()
        return Counts(len(self.vertices()), len(edges), sum(u == v for (u, v), _ in edges))

    def graph(self) -> CrossedGraph:
        """Number the vertices, edges and crossing pairs, with no check that the system is valid."""
        ids, edges = self.vertices(), self.edges()
        number = {v: i for i, v in enumerate(ids)}
        through: dict[str, list[int]] = {}
        for edge, (_, x) in enumerate(edges):
            if x is not None:
                through.setdefault(x, []).append(edge)
        pairs = [(first, second) for first, second in through.values()]
        return CrossedGraph(ids, [(number[u], number[v]) for (u, v), _ in edges], pairs)

    def embedding(self) -> Embedding:
        """Build the embedding. Raise InvalidError unless this planarizes a simple 1-planar graph."""
        for check in (self._disagreements, self._repeats):
            if problems := list(islice(check(), limits.LISTED_PROBLEMS + 1)):
                raise InvalidError(problems)
        graph, edges = self.graph(), self.edges()
        nodes = [*graph.ids, *dict.fromkeys(x for _, x in edges if x is not None)]
        number = {v: i for i, v in enumerate(nodes)}
        edge_of: dict[Ends, int] = {}
        for edge, ((u, v), x) in enumerate(edges):
            for a, b in [(u, v)] if x is None else [(u, x), (x, v)]:
                edge_of[a, b] = edge_of[b, a] = edge
        around: list[list[Pair]] = [[(number[w], edge_of[v, w]) for w in self.rotation[v]] for v in nodes]
        embedding = Embedding.from_lists(graph, around)
        embedding.validate()
        return embedding

    def _disagreements(self) -> Iterator[Problem]:
        """Find the malformed crossings, and the neighbours that do not list each other equally often."""

        def problem(message: str, *vertices: str) -> Problem:
            return Problem("not-an-embedding", message, vertices=vertices)

        marked = set(self.crossings)
        for x in self.crossings:
            corners = self.rotation.get(x, [])
            if len(corners) != 4 or len(set(corners)) != 4:
                has = counted(len(corners), "neighbour") if len(corners) != 4 else "a repeated neighbour"
                yield problem(f"Crossing {x} has {has}; it needs four distinct vertices", x)
            elif other := next((z for z in corners if z in marked), None):
                yield problem(
                    f"Crossing {x} is next to crossing {other}, so an edge is crossed twice", x, other
                )
        listings = Counter((v, w) for v, neighbours in self.rotation.items() for w in neighbours)
        for (v, w), count in listings.items():
            if w not in self.rotation:
                yield problem(f"{v} lists {w}, which has no list of its own", v, w)
            elif not listings[w, v]:
                yield problem(f"{v} lists {w}, but {w} does not list {v}", v, w)
            elif listings[w, v] < count:
                yield problem(f"{v} lists {w} more often than {w} lists {v}", v, w)

    def _repeats(self) -> Iterator[Problem]:
        """Find the loops and parallel edges."""
        for (u, v), count in Counter(ends for ends, _ in self.edges()).items():
            if u == v:
                yield Problem("loop", f"Edge {u}–{u} is a loop: {u} lists itself", ((u, u),), (u,))
            elif count > 1:
                message = f"Edge {u}–{v} occurs {count} times"
                yield Problem("parallel-edges", message, ((u, v),) * count, (u, v))

    def simplified(self) -> "RotationSystem":
        """Drop loops and repeated edges. Lists that disagree are left for `embedding` to report."""
        if next(self._disagreements(), None):
            return self
        rotation = {v: [w for w in neighbours if w != v] for v, neighbours in self.rotation.items()}
        copies: dict[Ends, list[str | None]] = {}
        for ends, x in self.edges():
            copies.setdefault(ends, []).append(x)
        dropped: dict[str, list[Ends]] = {}
        for ends, routes in copies.items():
            # An uncrossed copy stays if there is one.
            for x in sorted(routes, key=lambda x: x is not None)[1:]:
                if x is not None:
                    dropped.setdefault(x, []).append(ends)
        for (u, v), routes in copies.items():
            if u != v and routes.count(None) > 1:
                _keep_one_copy(rotation, u, v)
        for x, gone in dropped.items():
            corners = rotation.pop(x)
            for z, opposite in zip(corners, corners[2:] + corners[:2]):
                place = rotation[z].index(x)
                rotation[z][place : place + 1] = [] if any(z in ends for ends in gone) else [opposite]
        return RotationSystem(rotation, [x for x in self.crossings if x in rotation])


def _keep_one_copy(rotation: dict[str, list[str]], u: str, v: str) -> None:
    """Keep the first copy of u–v at u, and at v the copy that shares a face with it."""
    keep = rotation[u].index(v)
    at_u = [w for place, w in enumerate(rotation[u]) if w != v or place == keep]
    copies = [place for place, w in enumerate(rotation[v]) if w == u]
    # Without the copies, walk the face from their corner at u until it reaches a corner of theirs at v.
    others = [w for w in at_u[keep:] + at_u[:keep] if w != v]
    kept = copies[0]
    tail, head = u, others[0] if others else u
    for _ in range(sum(map(len, rotation.values())) if others else 0):
        around = rotation[head]
        place = around.index(tail) + 1
        if head == v and around[place % len(around)] == u:
            kept = place % len(around)
            break
        while head == u and around[place % len(around)] == v:
            place += 1
        tail, head = head, around[place % len(around)]
    rotation[u] = at_u
    rotation[v] = [w for place, w in enumerate(rotation[v]) if w != u or place == kept]
