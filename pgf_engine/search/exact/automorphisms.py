"""Some automorphisms of a graph, by refining colours. Missing one costs time and nothing else."""

from collections import Counter
from collections.abc import Iterator

from pgf_engine.search.model import Part

_MOST, _MOST_REFINEMENTS = 150, 1500


def automorphisms(part: Part) -> list[list[int]]:
    """For each vertex in turn, with the earlier ones fixed, one that takes it to each of its images."""
    finder, found = _Finder(part), list[list[int]]()
    colours = finder.refined([0] * part.count)
    for v in range(part.count):
        if images := [w for w in range(v + 1, part.count) if colours[w] == colours[v]]:
            fixed = finder.singled_out(colours, v)
            for w in images:
                if len(found) >= _MOST or finder.refinements > _MOST_REFINEMENTS:
                    return found
                if mapping := next(finder.mappings(fixed, finder.singled_out(colours, w)), None):
                    found.append(mapping)
            colours = fixed
    return found


class _Finder:
    def __init__(self, part: Part) -> None:
        self._part, self.refinements = part, 0

    def refined(self, colours: list[int]) -> list[int]:
        self.refinements += 1
        while True:
            views = [(colours[v], *sorted(colours[w] for w in ws)) for v, ws in enumerate(self._part.around)]
            names = {view: name for name, view in enumerate(sorted(set(views)))}
            stable, colours = len(names) == len(set(colours)), [names[view] for view in views]
            if stable:
                return colours

    def singled_out(self, colours: list[int], v: int) -> list[int]:
        return self.refined([-1 if w == v else colour for w, colour in enumerate(colours)])

    def mappings(self, ours: list[int], theirs: list[int]) -> Iterator[list[int]]:
        if (sizes := Counter(ours)) != Counter(theirs) or self.refinements > _MOST_REFINEMENTS:
            return
        # Matching each class in order works at once for twins, and for classes of one vertex.
        order = range(self._part.count)
        pairs = zip(sorted(order, key=ours.__getitem__), sorted(order, key=theirs.__getitem__))
        mapping = [image for _, image in sorted(pairs)]
        if all(mapping[v] in self._part.around[mapping[u]] for u, v in self._part.edges):
            yield mapping
        elif len(sizes) < self._part.count:
            v = next(v for v in order if sizes[ours[v]] > 1)
            fixed = self.singled_out(ours, v)
            for w in (w for w in order if theirs[w] == ours[v]):
                yield from self.mappings(fixed, self.singled_out(theirs, w))
