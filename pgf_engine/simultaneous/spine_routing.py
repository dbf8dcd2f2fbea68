"""Draw a planar graph without crossings, on vertices in a given spine order, around the shared trees."""

from collections.abc import Collection
from itertools import pairwise

from scipy.cluster.hierarchy import DisjointSet

from pgf_engine.embedding.model import Pair
from pgf_engine.simultaneous.book import Book
from pgf_engine.simultaneous.layer import Layer, Rotation, edge_of
from pgf_engine.simultaneous.trees import combed_tree, shared_trees

ROUNDS = 8


def plane_layer(order: list[int], rotation: Rotation, shared: Collection[Pair]) -> Layer:
    """Draw one layer, with few spine crossings.

    The rotation must be planar, and each shared tree consecutive in the order, as `tour` walks it. A spanning
    tree comes first: the shared trees, links between them, and temporary links between the components. The
    remaining edges are its chords. docs/theory/quasefe.md defines the terms.
    """
    order = [v for v in order if v in rotation]
    place = {v: i for i, v in enumerate(order)}
    edges = [(v, w) for v in order for w in rotation[v] if v < w and (v, w) not in shared]
    edges.sort(key=lambda edge: abs(place[edge[0]] - place[edge[1]]))
    parts = DisjointSet(order)
    for edge in shared:
        parts.merge(*edge)
    links = [edge for edge in edges if parts.merge(*edge)]
    chords = [edge for edge in edges if edge not in links]
    # The bound on a chord's spine crossings holds only if all is one tree, so that its outside is a disc.
    temporary = [edge_of(*pair) for pair in pairwise(order) if parts.merge(*pair)]
    rotation = {v: list(around) for v, around in rotation.items()}
    for u, v in temporary:
        rotation[u].append(v)
        rotation[v].append(u)
    book = _spanning_tree(order, rotation, shared, temporary + links)
    _shorten(book, links, rotation)
    for edge in chords:
        book.draw(edge, rotation)
    for edge in temporary:
        book.erase(edge)
    _shorten(book, edges[::-1], None)
    return book.layer()


def winding_limit(vertex_count: int) -> int:
    """How often a link may cross the spine before the whole tree is combed, which then gives fewer bends."""
    return vertex_count // 3 + 1


def _spanning_tree(order: list[int], rotation: Rotation, shared: Collection[Pair], links: list[Pair]) -> Book:
    """Draw the shared trees and the links, each link by a shortest way, or else all by `combed_tree`.

    Shortest ways usually beat combing, but each may wind round all those before it.
    """
    book = Book(shared_trees(order, shared))
    for edge in links:
        book.draw(edge, rotation)
        if book.crossings(edge) > winding_limit(len(order)):
            return Book(combed_tree(order, rotation, shared, set(links)))
    return book


def _shorten(book: Book, edges: list[Pair], rotation: Rotation | None) -> None:
    """Redraw the edges to save spine crossings. An edge's old way is still open, so it never gets worse."""
    for _ in range(ROUNDS):
        before = sum(map(book.crossings, edges))
        for edge in edges:
            if book.crossings(edge):
                book.erase(edge)
                book.draw(edge, rotation)
        if sum(map(book.crossings, edges)) == before:
            return
