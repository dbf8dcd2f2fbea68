"""Find automorphisms of a graph by colour refinement, to break symmetries in the SAT formula.

The search is cut short, since a missed automorphism only costs the solver time.
"""

from collections import Counter
from collections.abc import Iterator

from pgf_engine.search.model import Part

_MOST, _MOST_REFINEMENTS = 150, 1500


def automorphisms(part: Part) -> list[list[int]]:
    """Automorphisms along a stabilizer chain, each as the list of the vertices' images.

    For each vertex in turn, with the earlier ones fixed, there is one that takes it to each of its images.
    """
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
    """An individualization-refinement search, which counts its refinements to bound its work."""

    def __init__(self, part: Part) -> None:
        self._part, self.refinements = part, 0

    def refined(self, colours: list[int]) -> list[int]:
        """Split colour classes by their neighbours' colours, until none splits."""
        self.refinements += 1
        while True:
            views = [(colours[v], *sorted(colours[w] for w in ws)) for v, ws in enumerate(self._part.around)]
            names = {view: name for name, view in enumerate(sorted(set(views)))}
            stable, colours = len(names) == len(set(colours)), [names[view] for view in views]
            if stable:
                return colours

    def singled_out(self, colours: list[int], v: int) -> list[int]:
        """Give v a colour of its own, and refine."""
        return self.refined([-1 if w == v else colour for w, colour in enumerate(colours)])

    def mappings(self, ours: list[int], theirs: list[int]) -> Iterator[list[int]]:
        """Yield some automorphisms that take one refined colouring to the other."""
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
