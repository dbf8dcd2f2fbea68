"""Figures that use all that TikZ and Ipe must hold."""

import json

from pgf_engine.analysis.of_drawing import DrawingAnalysis
from pgf_engine.figure.looks import Looks
from pgf_engine.figure.view_table import View
from pgf_engine.formats.files import read_stream, render
from pgf_engine.formats.table import format_named

VERTICES = {
    "a": (0, 0, {"colour": "#ffffff", "outline": "#aa0000"}),
    "b": (160, 0, {"shape": "triangle", "size": 20.0}),
    "c": (160, 160, {"label_inside": True}),
    "d": (0, 160, {"label_inside": True, "colour": "#0072b2", "shape": "square"}),
}
EDGES = {
    "ab": {"colour": "#d55e00", "width": 3.0, "dash": "dashed", "arrow": "forward"},
    "bc": {"label": "side", "dash": "dotted", "arrow": "back"},
    "cd": {"label": "$e_1$", "label_at": [0.3, -14.0], "arrow": "both", "width": 4.0},
    "da": {"arrow": "both"},
    "ac": {},
    "bd": {},
}
ANNOTATIONS = [
    {"text": "first", "x": 80.0, "y": 240.0, "size": 13.0, "colour": "#cc79a7"},
    {"face": [["a", "b"], ["b", "d"], ["c", "a"]], "fill": "#56b4e9", "opacity": 0.4},
    {"path": "M200,80 C230,50 260,50 290,80", "arrow": "forward", "width": 2.0},
    {"around": ["b", "c"], "padding": 28.0, "fill": "#e69f00", "opacity": 0.3, "colour": "#e69f00"},
    {"text": "upper\n\n[lower", "x": 350.0, "y": 230.0, "layer": "under", "mine": [1]},
    {"path": "M320,0 H400 V50 H320 Z M340,10 H380 V40 H340 Z", "fill": "#009e73", "layer": "over"},
    {"path": "M320,90 A40,20 0 0 1 400,90 A40,20 0 0 1 320,90", "dash": "dash-dotted", "opacity": 0.5},
    {"path": "M200,130 L290,130 M200,160 L240,180 L290,160", "arrow": "both", "colour": "#0072b2"},
    {"path": "M320,130 L400,130 L360,170 Z", "arrow": "back", "colour": "#000000", "fill": "#f0e442"},
    {"path": "M245,10 A5,5 0 0 1 255,10 A5,5 0 0 1 245,10", "fill": "#000000"},
    {"path": "M0,0 L160,160", "colour": "#ffffff", "opacity": 0.0},
]


def figure(annotations=ANNOTATIONS, edges=EDGES, **style):
    nodes = [{"id": v, "x": x, "y": y, "pgf": own} for v, (x, y, own) in VERTICES.items()]
    links = [{"source": u, "target": v, "pgf": own} for (u, v), own in edges.items()]
    links[3]["path"] = "M0,160 C-60,120 -60,40 0,0"
    document = {"format": "pgf-editor", "version": 2, "nodes": nodes, "edges": links}
    text = json.dumps(document | {"pgf": {"unit": 1, "annotations": annotations} | style})
    return next(read_stream("a.json", text.encode())).require()


def written(content, suffix, **looks):
    looks = Looks(**{"view": View.PLAIN} | looks)
    return render(DrawingAnalysis(content), format_named(suffix), looks).decode()
