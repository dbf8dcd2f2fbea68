"""A drawing's polylines and contacts, kept up to date by testing only what moved."""

from collections.abc import Callable, Collection, Iterable

from pgf_engine import limits
from pgf_engine.drawing.model import Change, Drawing
from pgf_engine.drawing.route import STRAIGHT, Point
from pgf_engine.geometry.boxes import BoxTable
from pgf_engine.geometry.crossings.contacts import Contact, Element, Meeting, elements_of, find_contacts
from pgf_engine.geometry.crossings.discs import DISC_OF_SHORTEST_EDGE, largest_radius
from pgf_engine.geometry.flatten import Polyline, flatten_all, length
from pgf_engine.geometry.predicates import clockwise
from pgf_engine.geometry.vectors import Box, box_of, minus, union_of

_REPORT_EVERY = 2048

Progress = Callable[[float], None]
"""A callback that is given the fraction of the work done. It may raise to stop the work."""


class Survey:
    """An index of where the edges and vertices of a drawing meet, updated with each change.

    It holds each edge's polyline, the bounding boxes of the edges and vertices, and the contacts among them.
    The crossings and the rotation system are read from those.
    """

    def __init__(self, drawing: Drawing, progress: Progress | None = None) -> None:
        self.drawing = drawing
        self.lines: dict[int, Polyline] = {}
        self.vertex_boxes = BoxTable[str]()
        self.edge_boxes = BoxTable[int]()
        self.contacts: set[Contact] = set()
        self.faulty: set[Contact] = set()
        """The contacts other than crossings of two edges with four different ends."""
        self.overcrossed: set[int] = set()
        """The edges that are crossed more than once."""
        self.reshaped: set[int] = set()
        """The edges that the latest update moved, added or removed."""
        self.vacated = self.edge_boxes.sides_of(())
        """The bounding boxes that the reshaped edges had before that update."""
        self.truncated = False
        """Whether the search stopped at its limit on contacts, which only an invalid drawing reaches."""
        self._contacts_at: dict[Element, set[Contact]] = {}
        self._crossed: dict[int, int] = {}
        self._own_radius: dict[str, float] = {}
        self._largest_radius = 0.0
        self._reshape(set(drawing.vertices), set(drawing.edges), set(), progress)
        self._search(drawing.vertices, drawing.edges, None, progress)

    def update(self, undo: Change) -> tuple[set[Contact], set[Contact]]:
        """Catch up with a change just made to the drawing, given the change that would undo it.

        Return the contacts dropped and those found.
        """
        drawing = self.drawing
        vertices = {
            v
            for v, old in undo.vertices.items()
            if not (old and (new := drawing.vertices.get(v)) and old.point == new.point)
        }
        edges = set(undo.edges).union(*(drawing.incident.get(v, ()) for v in vertices))
        edges = self._reshape(vertices, edges, {v for old in undo.edges.values() if old for v in old.ends})
        self.reshaped = edges
        fresh: set[Element] = {*vertices, *edges}
        if not fresh:
            return set(), set()
        dropped = {contact for element in fresh for contact in self._contacts_at.get(element, ())}
        for contact in dropped:
            self.contacts.remove(contact)
            self.faulty.discard(contact)
            self._count_crossing(contact, -1)
            for element in elements_of(contact):
                self._contacts_at[element].discard(contact)
        # Unlisted contacts matter only once the known problems run low. Then search everything again.
        if self.truncated and len(self.overcrossed) <= limits.LISTED_PROBLEMS:
            dropped |= self.contacts
            self.contacts, self._contacts_at, self.truncated = set(), {}, False
            self.faulty, self.overcrossed, self._crossed = set(), set(), {}
            return dropped, self._search(drawing.vertices, drawing.edges, None)
        points = [drawing.point(v) for v in vertices if v in drawing.vertices]
        points += [point for key in edges for point in self.lines.get(key, ())]
        if not points:
            return dropped, set()
        box = box_of(points)
        return dropped, self._search(self.vertex_boxes.meeting(box), self.edge_boxes.meeting(box), fresh)

    def contacts_at(self, element: Element) -> Collection[Contact]:
        return self._contacts_at.get(element, ())

    def crossings_on(self, key: int) -> list[Meeting]:
        return sorted([c for c in self.contacts_at(key) if isinstance(c, Meeting) and is_crossing(c)])

    def partners(self, key: int) -> list[int]:
        """The edges that cross this one, once for each crossing."""
        return [crossing.first + crossing.second - key for crossing in self.crossings_on(key)]

    def crossings(self) -> list[Meeting]:
        return sorted(filter(is_crossing, (c for c in self.contacts if isinstance(c, Meeting))))

    def line_from(self, v: str, key: int) -> Polyline:
        return self.lines[key] if self.drawing.edges[key].source == v else self.lines[key][::-1]

    def heading(self, v: str, key: int) -> Point:
        """A point in the direction in which the edge leaves v."""
        line = self.lines[key]
        return line[0] if len(line) == 1 else line[1 if self.drawing.edges[key].source == v else -2]

    def rotation(self, v: str) -> list[int]:
        """The edges at v, clockwise from twelve o'clock."""
        edges = sorted(self.drawing.incident[v])
        return clockwise(self.drawing.point(v), edges, lambda key: self.heading(v, key))

    def corners(self, crossing: Meeting) -> list[tuple[str, int]]:
        """The four ends around a crossing, clockwise, each with its edge."""
        first, second = self.drawing.edges[crossing.first], self.drawing.edges[crossing.second]
        z1, z3 = second.ends if crossing.clockwise else second.ends[::-1]
        return list(zip((first.source, z1, first.target, z3), (crossing.first, crossing.second) * 2))

    def spoke(self, crossing: Meeting, v: str, key: int) -> Polyline:
        """The part of a crossed edge from its end v to the crossing."""
        cut = 1 + (crossing.first_segment if key == crossing.first else crossing.second_segment)
        line = self.lines[key]
        return (*(line[:cut] if self.drawing.edges[key].source == v else line[cut:][::-1]), crossing.point)

    def bounds(self) -> Box | None:
        boxes = [box for box in (self.vertex_boxes.bounds(), self.edge_boxes.bounds()) if box]
        return union_of(boxes) if boxes else None

    def _search(
        self,
        vertices: Collection[str],
        edges: Collection[int],
        fresh: set[Element] | None,
        progress: Progress | None = None,
    ) -> set[Contact]:
        """Record and return the new contacts among these vertices and edges, up to a limit."""
        most = most_contacts(len(self.drawing.edges))
        found: set[Contact] = set()
        for contact in find_contacts(self.drawing, self.lines, vertices, edges, fresh):
            if contact in self.contacts:
                continue
            if len(self.contacts) >= most:
                self.truncated = True
                break
            if progress and not len(found) % _REPORT_EVERY:
                progress(0.5 + 0.5 * len(found) / most)
            found.add(contact)
            self._record(contact)
        return found

    def _record(self, contact: Contact) -> None:
        self.contacts.add(contact)
        for element in elements_of(contact):
            self._contacts_at.setdefault(element, set()).add(contact)
        self._count_crossing(contact, 1)
        edges = self.drawing.edges
        if not (
            isinstance(contact, Meeting)
            and is_crossing(contact)
            and set(edges[contact.first].ends).isdisjoint(edges[contact.second].ends)
        ):
            self.faulty.add(contact)

    def _count_crossing(self, contact: Contact, step: int) -> None:
        if isinstance(contact, Meeting) and is_crossing(contact):
            for key in contact[:2]:
                self._crossed[key] = times = self._crossed.get(key, 0) + step
                (self.overcrossed.add if times > 1 else self.overcrossed.discard)(key)

    def _reshape(
        self, vertices: set[str], edges: set[int], former_ends: set[str], progress: Progress | None = None
    ) -> set[int]:
        """Recompute the boxes and polylines of these vertices and edges.

        Return the edges, together with the other curves that changed because a disc at their end did.
        """
        drawing = self.drawing
        present = [v for v in vertices if v in drawing.vertices]
        self.vertex_boxes.put_all(present, [drawing.point(v) * 2 for v in present])
        for v in vertices.difference(present):
            self.vertex_boxes.discard(v)
        ends = former_ends.union(*(drawing.edges[key].ends for key in edges if key in drawing.edges))
        edges = edges.union(*map(self._curves_at, self._resize_discs(ends)))
        self.vacated, boxes = self.edge_boxes.sides_of(edges), dict[int, Box]()
        keys = [key for key in edges if key in drawing.edges]
        for key in edges.difference(keys):
            if self.lines.pop(key, None):
                self.edge_boxes.discard(key)
        for start in range(0, len(keys), _REPORT_EVERY):
            if progress:
                progress(0.5 * start / len(keys))
            lines = self._lines(keys[start : start + _REPORT_EVERY], len(keys))
            self.lines |= lines
            boxes |= zip(lines, map(box_of, lines.values()))
        self.edge_boxes.put_all(boxes, list(boxes.values()))
        return edges

    def _lines(self, keys: list[int], work: int) -> dict[int, Polyline]:
        """The polylines of these edges, which are among `work` that are to be made."""
        drawing, lines, routed = self.drawing, dict[int, Polyline](), list[int]()
        for key in keys:
            edge = drawing.edges[key]
            start, end = drawing.point(edge.source), drawing.point(edge.target)
            lines[key] = (start, end) if start != end else (start,)
            if edge.route is not STRAIGHT:
                routed.append(key)
        if routed:
            radii = [self._radius(v) for key in routed for v in drawing.edges[key].ends]
            lines |= zip(routed, flatten_all(list(map(drawing.pieces, routed)), radii, work))
        return lines

    def _resize_discs(self, ends: Iterable[str]) -> set[str]:
        """Recompute the discs at these vertices, and the cap on all radii.

        Return the vertices whose discs may have changed size.
        """
        drawing, resized = self.drawing, set()
        for v in ends:
            before = self._radius(v)
            self._own_radius.pop(v, None)
            if self._curves_at(v):
                neighbours = (drawing.point(drawing.edges[key].other(v)) for key in drawing.incident[v])
                spans = [span for point in neighbours if (span := length(*minus(drawing.point(v), point)))]
                self._own_radius[v] = DISC_OF_SHORTEST_EDGE * min(spans, default=0.0)
            if self._radius(v) != before:
                resized.add(v)
        bounds = self.vertex_boxes.bounds()
        largest = largest_radius(bounds) if bounds else 0.0
        if largest != self._largest_radius:
            smaller = min(largest, self._largest_radius)
            resized.update(v for v, radius in self._own_radius.items() if radius > smaller)
            self._largest_radius = largest
        return resized

    def _radius(self, v: str) -> float:
        return min(self._own_radius.get(v, 0.0), self._largest_radius)

    def _curves_at(self, v: str) -> list[int]:
        edges, keys = self.drawing.edges, self.drawing.incident.get(v, ())
        return [key for key in keys if (route := edges[key].route) is not STRAIGHT and route.curved]


def most_contacts(edge_count: int) -> int:
    """Where a search stops. A good drawing has at most one contact for two edges, so is never cut short."""
    return max(limits.LISTED_CROSSINGS, edge_count // 2 + 1)


def is_crossing(meeting: Meeting) -> bool:
    """Whether two different edges cross here."""
    return meeting.kind == "cross" and meeting.first != meeting.second
