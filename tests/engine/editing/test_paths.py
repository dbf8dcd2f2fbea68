"""The bounds of paths, the order of annotations, and the cycles that can be shaded."""

from random import Random

import pytest

from pgf_engine.drawing.annotations import TextAnnotation
from pgf_engine.drawing.model import Drawing
from pgf_engine.editing import annotating, groups, paths, shading
from pgf_engine.geometry.crossings.survey import Survey
from pgf_engine.geometry.vectors import box_of, point_on
from tests.builders import drawing


def test_the_bounds_of_a_curve_are_tight():
    chance = Random(1)
    for _ in range(50):
        cubic = tuple((chance.randint(0, 4), chance.randint(0, 4)) for _ in range(4))
        sampled = box_of(point_on(cubic, step / 400) for step in range(401))
        assert paths.bounds([[cubic]]) == pytest.approx(sampled, abs=1e-3)


@pytest.mark.parametrize(
    ("order", "keys", "forward", "painted"),
    [
        (groups.by_one_step, [1, 2], True, "d|cab"),
        (groups.by_one_step, [2, 3], True, "d|abc"),
        (groups.by_one_step, [1, 2], False, "dab|c"),
        (annotating.to_front, [1, 4], True, "|bcda"),
        (annotating.to_front, [1, 4], False, "da|bc"),
    ],
)
def test_annotations_keep_their_order_among_themselves(order, keys, forward, painted):
    texts = [TextAnnotation(text, (0, 0), layer="under" if text == "d" else None) for text in " abcd"]
    sketch = Drawing(annotations=texts)
    del sketch.annotations[0]
    change, placed = order(sketch, keys, forward)
    after = sketch.changed(change).annotations
    layers = ("".join(after[k].text for k in sorted(after) if after[k].is_under == under) for under in (1, 0))
    assert "|".join(layers) == painted
    assert {after[key].text for key in placed} == {texts[key].text for key in keys}


@pytest.mark.parametrize(("edges", "sides"), [("ab", None), ("ab ab", 2), ("ab bc", None), ("ab bc ca", 3)])
def test_a_cycle_uses_no_edge_twice(edges, sides):
    sketch = drawing({"a": (0, 0), "b": (9, 0), "c": (0, 9)}, edges)
    walk = shading.around_cycle(Survey(sketch), set(edges) - {" "}, sketch.edges)
    assert (walk and len({key for _, key in walk})) == sides
