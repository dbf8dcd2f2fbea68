"""Small drawings and seeded random graphs for the tests."""

import itertools
import json
import math
from pathlib import Path

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.drawing.model import Change, Drawing, Edge, Vertex
from pgf_engine.drawing.route import STRAIGHT, Route
from pgf_engine.embedding.rotation import RotationSystem
from pgf_engine.formats.files import read_file, render
from pgf_engine.formats.table import NATIVE
from pgf_engine.geometry.svg_path import parse_subpaths

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "resources" / "examples"
SAMPLES = ROOT / "tests" / "samples"
CROSS = json.dumps({"rotation": {v: ["x"] for v in "abcd"} | {"x": list("abcd")}, "crossings": ["x"]})


def drawing(points, edges="", **paths):
    """drawing({"a": (0, 0), "b": (9, 0)}, "ab", ab="M0,0 L4,4 L9,0")"""
    vertices = {v: Vertex((float(x), float(y))) for v, (x, y) in points.items()}
    routes = {name: Route.of(parse_subpaths(path)[0]) for name, path in paths.items()}
    return Drawing(vertices, [Edge(e[0], e[1], routes.get(e, STRAIGHT)) for e in edges.split()])


def k4():
    return drawing({"a": (0, 0), "b": (200, 0), "c": (200, 200), "d": (0, 200)}, "ab bc cd da ac bd")


def load(path):
    return next(read_file(path)).require()


def example(name):
    return load(EXAMPLES / f"{name}.json")


def saved(content):
    return render(DrawingAnalysis(content), NATIVE)


def crossing_names(analysis):
    graph = analysis.graph
    return sorted(sorted("".join(sorted(graph.ends(edge))) for edge in pair) for pair in graph.crossings)


def cyclic(items):
    """The same for every starting point of a cyclic list."""
    return min((items[i:] + items[:i] for i in range(len(items))), default=[])


def face_after(rotation, u, v):
    face = [u, v]
    while (w := rotation[face[-1]][rotation[face[-1]].index(face[-2]) - 1]) != u:
        face.append(w)
    return face


def random_skeleton(chance, count):
    """A random quadrangulation, or a triangulation with most of its triangles paired into quadrangles."""
    triangulated = chance.random() < 0.7
    rotation = (
        {0: [1, 2], 1: [2, 0], 2: [0, 1]} if triangulated else {0: [1, 3], 1: [2, 0], 2: [3, 1], 3: [0, 2]}
    )
    while (new := len(rotation)) < count:
        # Splitting a vertex along two of its edges opens a new quadrangle.
        v = chance.randrange(new)
        start = chance.randrange(len(rotation[v]))
        around = rotation[v][start:] + rotation[v][:start]
        cut = chance.randrange(1, len(around))
        rotation[v], rotation[new] = around[: cut + 1], [*around[cut:], around[0]]
        for w in around[cut + 1 :]:
            rotation[w][rotation[w].index(v)] = new
        rotation[around[0]].insert(rotation[around[0]].index(v) + 1, new)
        rotation[around[cut]].insert(rotation[around[cut]].index(v), new)
        if triangulated:
            rotation[v].append(new)
            rotation[new].append(v)
    sides = [(u, v) for u in rotation for v in rotation[u] if u < v]
    for u, v in chance.sample(sides, len(sides)):
        left, right = face_after(rotation, u, v), face_after(rotation, v, u)
        if len(left) == len(right) == 3 and right[2] not in (left[2], *rotation[left[2]]):
            rotation[u].remove(v)
            rotation[v].remove(u)
    return rotation


def random_rotation(chance, count, keep=0.8):
    """Both diagonals in most quadrangles of a random skeleton, and `keep` of the skeleton's own edges."""
    rotation = random_skeleton(chance, count)
    sides = [(u, v) for u in rotation for v in rotation[u]]
    faces = {tuple(cyclic(face)) for side in sides if len(face := face_after(rotation, *side)) == 4}
    present, crossings = set(map(frozenset, sides)), []
    for face in chance.sample(sorted(faces), len(faces)):
        diagonals = {frozenset(face[0::2]), frozenset(face[1::2])}
        if not diagonals & present and chance.random() < 0.95:
            present |= diagonals
            crossings.append(x := f"x{len(crossings)}")
            rotation[x] = list(face)
            for i, z in enumerate(face):
                rotation[z].insert(rotation[z].index(face[i - 1]), x)
    for u, v in sides:
        if u < v and chance.random() > keep:
            rotation[u].remove(v)
            rotation[v].remove(u)
    order = chance.sample(list(rotation), len(rotation))
    return RotationSystem({str(v): list(map(str, rotation[v])) for v in order}, crossings)


def random_drawing(chance, count, tries=None):
    """A good straight-line drawing, short edges first."""
    points = {f"v{i}": (chance.uniform(0, 600), chance.uniform(0, 600)) for i in range(count)}
    analysis = DrawingAnalysis(drawing(points))
    pairs = sorted(itertools.combinations(points, 2), key=lambda pair: math.dist(*map(points.get, pair)))
    for u, v in pairs[: tries or 5 * count]:
        undo = analysis.apply(Change(edges={analysis.drawing.next_key: Edge(u, v)}))
        if analysis.flaws:
            analysis.apply(undo)
    return analysis.drawing


HOSTILE_LABELS = [
    *("<script>alert(1)</script>", '"', "%", "&", "&amp;", r"\input{x}", r"$\input{x}$", "\\", "}{", "#_^~"),
    *("]]>", "$", r"$\frac{1}{$", "$^^5cinput{x}$", r"\N", "a;b,c", "two\nlines", "Žluť α 漢", "$v_1$"),
]


def labelled(labels):
    """A path with a vertex for each label."""
    vertices = {f"v{i}": Vertex((90.0 * i, 60.0 * (i % 2)), label) for i, label in enumerate(labels)}
    return Drawing(vertices, [Edge(u, v) for u, v in itertools.pairwise(vertices)])
