"""The heuristic: lift a vertex out of a drawing, and put it back where its edges cost least.

Crossing an edge that has no room left costs that edge's weight, and weights grow while an edge stays
crossed too often. So the search is pushed out of local minima, and it never undoes a move.
"""

import random
from collections.abc import Collection, Iterator, Sequence
from heapq import heappop, heappush

from pgf_engine.embedding.model import Pair
from pgf_engine.partitioning.linear.plane import Plane
from pgf_engine.search.chains import Chains
from pgf_engine.search.heuristic.planarization import NOWHERE, Planarization
from pgf_engine.search.heuristic.skeleton import likely_diagonals, skeleton_of
from pgf_engine.search.model import Part, Rule, clashes

_CROSSING_COST, _NOISE = 0.3, 0.3
_GROWTH, _DECAY, _FADED = 0.5, 0.97, 0.001
_MOVES_A_ROUND = 10
_LARGE, _PLACED_A_ROUND, _MENDING_ROUNDS = 60, 4, 30
_KITED = 0.1  # the share of edges in kites from which those give the start
_KITED_STARTS, _KITED_ROUNDS = 3, 100
_IN_A_KITE = 0.1  # of the cost of another crossing
_FACES_SEARCHED = 40
_NO_VERTEX = -2


class Reinsertion:
    """A local search for an embedding of one part, by moving one vertex at a time.

    It draws the part's chains. A chain has room for as many crossings as it has edges, and is in conflict if
    it has more, or if one of them breaks the IC or NIC rule.
    """

    def __init__(self, part: Part, rule: Rule, seed: int) -> None:
        self._part, self._rule, self._chance = part, rule, random.Random(seed)
        self._chains = chains = Chains(part, merge=rule is Rule.ONE_PLANAR)
        self._room = [len(edges) for edges in chains.edges]
        self._chain_of = {(min(ends), max(ends)): chain for chain, ends in enumerate(chains.ends)}
        self.strain = [0] * part.count
        """How often each vertex has been an end of a chain in conflict."""
        self._partners: dict[int, list[int]] = {}
        """For a chain that seems to be a diagonal of a kite, those that it would cross."""
        self._begin()

    def _begin(self) -> None:
        self._planarization = Planarization(self._part.count, len(self._room))
        self._weight = [1.0] * len(self._room)
        self._raised: set[int] = set()
        self._toll = [_CROSSING_COST] * len(self._room)
        """The cost of any crossing of each chain. It grows where crossings break the IC or NIC rule."""

    def drawings(self) -> Iterator[list[Pair] | None]:
        """Search for ever. After each short round, yield the crossings if they are allowed, else None.

        The search restarts from a new drawing at growing intervals.
        """
        chains = self._chains
        rounds, is_large = max(len(chains.vertices), 4), len(chains.vertices) > _LARGE
        diagonals = likely_diagonals(self._part.count, chains.ends) if is_large else {}
        self._partners = {self._chain_of[e]: [self._chain_of[f] for f in fs] for e, fs in diagonals.items()}
        while True:
            for _ in range(_KITED_STARTS if len(diagonals) > _KITED * len(chains.ends) else 0):
                yield from self._build_on(
                    (yield from skeleton_of(self._part.count, chains.ends, diagonals, self._chance))
                )
                yield from self._improve(rounds // 4 + _KITED_ROUNDS, 1.0)
            yield from self._build(set())
            yield from self._improve(rounds, 0.7)
            rounds += rounds // 4

    def _improve(self, rounds: int, focus: float) -> Iterator[list[Pair] | None]:
        """Move vertices, of which the share `focus` are near conflicts. Then clear the drawing."""
        chance, chains = self._chance, self._chains
        for _ in range(rounds):
            crossings, conflicts = self._inspect()
            yield crossings
            for move in range(1, max(_MOVES_A_ROUND, len(conflicts)) + 1):
                v = (
                    self._near(conflicts)
                    if conflicts and chance.random() < focus
                    else chance.choice(chains.vertices)
                )
                if v not in chains.cut_vertices:  # lifting one would disconnect the drawing
                    self._move(v, chains.at[v])
                if move % (2 * _MOVES_A_ROUND) == 0:
                    yield None
        self._begin()

    def _overcrossed(self) -> list[int]:
        """The chains that are crossed too often. Their weights rise, and the others fade."""
        crossed, suspects, weight = (
            self._planarization.crossed,
            self._planarization.newly_crossed,
            self._weight,
        )
        conflicts = sorted(chain for chain in suspects if crossed[chain] > self._room[chain])
        suspects.intersection_update(conflicts)
        for chain in self._raised:
            weight[chain] = 1 + (weight[chain] - 1) * _DECAY
        self._raised = {chain for chain in self._raised if weight[chain] > 1 + _FADED}.union(conflicts)
        for chain in conflicts:
            weight[chain] += _GROWTH
        return conflicts

    def _inspect(self) -> tuple[list[Pair] | None, list[int]]:
        """The crossings if they are allowed, and the chains in conflict."""
        conflicts = self._overcrossed()
        crossings = None if conflicts else self._crossings()
        if crossings and (clashing := clashes(self._part.edges, crossings, self._rule)):
            # Under the IC and NIC rules, chain i is edge i.
            crossings, conflicts = None, [edge for pair in clashing for edge in pair]
            self._toll = [_CROSSING_COST + (toll - _CROSSING_COST) * _DECAY for toll in self._toll]
            for edge in conflicts:
                self._toll[edge] += _GROWTH * self._chance.random()
        for v in (v for chain in conflicts for v in self._chains.ends[chain]):
            self.strain[v] += 1
        return crossings, conflicts

    def _crossings(self) -> list[Pair]:
        """The crossings as pairs of the part's edges. No chain may have more of them than edges."""
        chains, planarization, met = self._chains, self._planarization, dict[int, list[int]]()
        for chain in (chain for chain, times in enumerate(planarization.crossed) if times):
            forward = planarization.start_of(chain) == chains.ends[chain][0]
            for edge, crossing in zip(
                chains.edges[chain][:: 1 if forward else -1], planarization.crossings_along(chain)
            ):
                met.setdefault(crossing, []).append(edge)
        return [(min(pair), max(pair)) for pair in met.values()]

    def _near(self, conflicts: Sequence[int]) -> int:
        """A random vertex near a conflict: an end of its chain, or a short random walk from there."""
        chance, chains = self._chance, self._chains
        v = chance.choice(chains.ends[chance.choice(conflicts)])
        while chance.random() < 0.5:
            v = chains.other(chance.choice(chains.at[v]), v)
        return v

    def _build(self, placed: set[int]) -> Iterator[None]:
        """Finish a first drawing, always adding the vertex with the most neighbours in place.

        Ties go to the vertex that was reached first. If nothing is in place, it starts at random.
        """
        chains, planarization, is_fresh = self._chains, self._planarization, not placed
        first = self._chance.choice(chains.vertices)
        pull, met = [0] * self._part.count, dict[int, float]()
        heap = [(0, 0.0, first)] if is_fresh else []

        def reach_from(v: int) -> None:
            for u in (u for chain in chains.at[v] if (u := chains.other(chain, v)) not in placed):
                pull[u] -= 1
                heappush(heap, (pull[u], met.setdefault(u, len(placed) + self._chance.random()), u))

        for v in sorted(placed):
            reach_from(v)
        while heap:
            if (v := heappop(heap)[2]) in placed:
                continue
            links = [chain for chain in chains.at[v] if chains.other(chain, v) in placed]
            if len(placed) == 1:
                planarization.add(links[0], v, NOWHERE, [], first, NOWHERE)
                self._route_all(v, links[1:])
            elif links:
                self._place(v, links)
            placed.add(v)
            reach_from(v)
            if len(placed) % _PLACED_A_ROUND == 0:
                yield from self._mend(placed) if is_fresh else [None]

    def _build_on(self, skeleton: Plane) -> Iterator[None]:
        """Build a first drawing on a connected plane subgraph."""
        chains, first, head = self._chains, skeleton.first.tolist(), skeleton.head.tolist()
        around = {
            v: [self._chain_of[min(v, w), max(v, w)] for w in head[first[v] : first[v + 1]]]
            for v in chains.vertices
        }
        self._planarization.load(around)
        yield from self._build({v for v, own in around.items() if own})
        for chain in filter(self._planarization.lacks, range(len(chains.ends))):
            self._route_all(chains.ends[chain][0], [chain])
            yield from [None] * (not chain % 100)

    def _mend(self, placed: Collection[int]) -> Iterator[None]:
        """Try to resolve the conflicts of a partial drawing, if the graph is large.

        A wrong choice is easier to undo before more has been built on it.
        """
        for _ in range(_MENDING_ROUNDS if len(self._chains.vertices) > _LARGE else 0):
            if not (conflicts := self._overcrossed()):
                return
            for v in (self._near(conflicts) for _ in range(_MOVES_A_ROUND)):
                if v in placed and self._chains.can_spare(v, placed):
                    self._move(
                        v, [chain for chain in self._chains.at[v] if self._chains.other(chain, v) in placed]
                    )
            yield None

    def _move(self, v: int, links: list[int]) -> None:
        self._chance.shuffle(links)
        for chain in links:
            self._planarization.remove(chain)
        self._place(v, links)

    def _place(self, v: int, links: Sequence[int]) -> None:
        """Put v in the face from which its neighbours are cheapest to reach, and draw its chains `links`."""
        reach, faces = _FACES_SEARCHED, set[int]()
        while not faces:
            searches = [
                self._search(chain, self._chains.other(chain, v), _NO_VERTEX, reach) for chain in links
            ]
            faces = set(searches[0][1].values()).intersection(*(costs for costs, _ in searches[1:]))
            reach *= 3
        best = min(faces, key=lambda half: sum(costs[half] for costs, _ in searches))
        self._draw(links[0], v, NOWHERE, best, searches[0][1])
        self._route_all(v, links[1:])

    def _route_all(self, v: int, links: Sequence[int]) -> None:
        for chain in links:
            entries = self._search(chain, self._chains.other(chain, v), v, -1)[1]
            corner = next(reversed(entries))
            self._draw(chain, v, corner, corner, entries)

    def _draw(self, chain: int, v: int, corner: int, face: int, entries: dict[int, int]) -> None:
        """Draw a chain from v, in the face of half-edge `face`, back along the path that `_search` found."""
        u = self._chains.other(chain, v)
        starts = {entries[half] for half in self._planarization.corners(u) if half in entries}
        way, half = [], entries[face]
        while half not in starts:
            way.append(half)
            half = entries[half ^ 1]
        self._planarization.add(chain, v, corner, way, u, half)

    def _search(
        self, chain: int, source: int, target: int, reach: int
    ) -> tuple[dict[int, float], dict[int, int]]:
        """Run Dijkstra's algorithm in the dual, from the faces at `source`, with the costs for this chain.

        Stop at the vertex `target`, or after `reach` faces unless that is -1. Return two maps on the
        half-edges seen: the cost of each one's face, and the half-edge by which that face was entered.
        """
        planarization, noise = self._planarization, self._chance.random
        after, tail, edge, crossed = (
            planarization.after,
            planarization.tail,
            planarization.edge,
            planarization.crossed,
        )
        room, weight, toll, partners = self._room, self._weight, self._toll, self._partners.get(chain, ())
        heap = sorted((noise() * 1e-3, half, 0) for half in planarization.corners(source))
        costs: dict[int, float] = {}
        entries: dict[int, int] = {}
        while heap and reach:
            cost, entry, times = heappop(heap)
            if entry in costs:
                continue
            reach, half = reach - 1, entry
            onward = cost + (toll[chain] - _CROSSING_COST) + (weight[chain] if times >= room[chain] else 0)
            while True:
                costs[half], entries[half] = cost, entry
                if tail[half] == target:
                    return costs, entries
                if half ^ 1 not in costs:
                    other = edge[half]
                    price = (toll[other] + _NOISE * noise()) * (_IN_A_KITE if other in partners else 1) + (
                        weight[other] if crossed[other] >= room[other] else 0
                    )
                    heappush(heap, (onward + price, half ^ 1, times + 1))
                if (half := after[half]) == entry:
                    break
        return costs, entries
