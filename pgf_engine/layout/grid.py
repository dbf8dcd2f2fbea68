"""Draw an embedding on a grid: always valid, whatever its size, but not pretty."""

from pgf_engine.drawing.model import Drawing, Edge, Vertex
from pgf_engine.drawing.route import Point, Route
from pgf_engine.embedding.model import Embedding

_STEP = 40.0


def grid_drawing(embedding: Embedding) -> Drawing:
    """A drawing with exactly this rotation system, whose crossed edges bend at their crossing."""
    import networkx as nx  # slow to import, and most commands never need it

    plane: nx.PlanarEmbedding[int] = nx.PlanarEmbedding()
    plane.add_nodes_from(range(embedding.node_count))
    plane.set_data({node: embedding.neighbours(node) for node in range(embedding.node_count)})
    grid = nx.combinatorial_embedding_to_pos(plane, fully_triangulate=False)

    def point(node: int) -> Point:
        x, y = grid[node]
        return _STEP * x, 1.5 * _STEP * -y  # networkx has y pointing up

    graph = embedding.graph
    bend = {edge: point(len(graph.ids) + f) for f, pair in enumerate(graph.crossings) for edge in pair}
    return Drawing(
        {v: Vertex(point(node)) for node, v in enumerate(graph.ids)},
        (
            Edge(*graph.ends(edge), Route.through([bend[edge]] if edge in bend else []))
            for edge in range(len(graph.edges))
        ),
    )
