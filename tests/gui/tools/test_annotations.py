"""Annotations are selected, moved, reshaped, ordered and copied like the rest."""

from dataclasses import replace

import pytest

from pgf_engine.drawing.annotations import PathAnnotation
from pgf_engine.editing import paths, placement, repairs
from pgf_engine.geometry.vectors import plus, point_on
from pgf_gui.storage import recovery
from tests.builders import saved
from tests.gui.annotated import BLOB, BOX, CAPTION, GREEN, KITE, LINE, RED, box_of_path, chosen, k4_with
from tests.gui.driver import ALT, MIDDLE, SHIFT
from tests.gui.tools.frames import frame

ACROSS = [((0, 0), (100, 300)), ((100, 300), (200, 0))]


def picked(editor):
    return sorted(editor.document.selection.annotations)


def test_clicks_bands_and_keys_select_annotations(editor):
    editor.load(k4_with(CAPTION, LINE, BOX))
    editor.click((110, 272))
    editor.click((280, 43), SHIFT)
    assert picked(editor) == [0, 1]
    editor.click((310, 150))  # a box with no fill is hollow
    assert picked(editor) == []
    editor.drag((240, 20), (380, 150))
    assert picked(editor) == [1]
    editor.drag((300, 100), (320, 140))
    assert picked(editor) == [2]
    editor.keys("Z")
    assert (picked(editor), editor.hint) == ([0], "Text: caption")
    editor.keys("Ctrl+A")
    assert (picked(editor), len(editor.selected())) == ([0, 1, 2], 10)


def test_a_fill_is_not_in_the_way(editor):
    editor.load(k4_with(KITE))
    editor.click((100, 2))
    assert (editor.selected(), picked(editor)) == (["ab"], [])
    editor.drag((40, 15), (-30, -30))
    assert (editor.selected(), editor.steps) == (["a"], 0)
    editor.click((100, 40))
    assert picked(editor) == [0]
    editor.click("c")
    assert editor.selected() == ["c"]
    editor.double_click((100, 40))
    assert (editor.drawing.point("e"), editor.steps) == ((100, 40), 1)


def test_dragging_a_selected_blob_moves_its_vertices_and_its_grip_widens_it(editor):
    editor.load(k4_with(replace(BLOB, padding=22.0)))
    editor.click((-12, 100))
    editor.drag((-12, 100), (-62, 130))
    assert editor.points() == {"a": (-50, 30), "b": (200, 0), "c": (200, 200), "d": (-50, 230)}
    assert editor.colour_at((-62, 130)) == GREEN != editor.colour_at((-12, 100))
    editor.drag((-28, 230), (-10, 230))
    assert chosen(editor).padding == 40


@pytest.mark.slow
def test_a_selection_moves_turns_and_scales_as_one(editor):
    editor.load(k4_with(CAPTION, LINE, KITE))
    before = saved(editor.drawing)
    editor.keys("Ctrl+A")
    editor.drag((100, 270), (80, 250))
    editor.keys("Shift+Right Shift+Down")
    assert saved(editor.drawing) == before
    editor.drag(frame(editor).knob, (400, 135))
    assert editor.drawing.annotations[0].point == (45, 55)
    assert box_of_path(editor, editor.drawing.annotations[1]) == (275, 215, 275, 315)
    editor.keys("Ctrl+Z")
    editor.drag(corner := frame(editor).corners[2], plus(corner, (-180, -135)))
    assert editor.drawing.annotations[0].point == pytest.approx((50, 135), abs=0.5)
    assert editor.drawing.point("c") == pytest.approx((100, 100), abs=0.5)


def test_a_box_stretches_and_a_text_grows_by_a_corner(editor):
    editor.load(k4_with(BOX, CAPTION))
    editor.click((310, 120))
    editor.drag(corner := frame(editor).corners[2], plus(corner, (20, 50)))
    assert box_of_path(editor) == (260, 120, 380, 230)
    editor.click((100, 270))
    editor.drag(corner := frame(editor).corners[2], plus(corner, plus(corner, (-100, -270))))
    assert chosen(editor) == replace(CAPTION, size=pytest.approx(20, abs=0.5))


@pytest.mark.slow
def test_handles_curve_a_line_and_move_its_ends(editor):
    editor.load(k4_with(LINE))
    editor.click((280, 40))
    editor.drag((310, 40), (310, 80))
    assert point_on(chosen(editor).subpaths[0][0], 0.5) == pytest.approx((310, 80))
    editor.drag((310, 80), (311, 43))
    assert chosen(editor) == LINE
    editor.drag((360, 40), (263, 140), modifiers=SHIFT)
    assert box_of_path(editor) == pytest.approx((260, 40, 260, 140), abs=0.1)
    editor.keys("H Shift+Left")
    assert chosen(editor).subpaths[0][0][0] == (240, 40)


def test_a_path_gains_and_loses_corners_and_stays_closed(editor):
    editor.load(k4_with(BOX))
    editor.double_click((310, 120))
    editor.drag((310, 120), (310, 80))
    editor.drag((260, 120), (240, 110))
    (run,) = chosen(editor).subpaths
    assert (len(run), paths.is_closed(run), box_of_path(editor)) == (5, True, (240, 80, 360, 180))
    editor.click((240, 110))
    editor.keys("Del")
    assert (len(chosen(editor).subpaths[0]), box_of_path(editor)) == (4, (260, 80, 360, 180))


def test_a_text_snaps_into_line_with_another_and_aligns(editor):
    editor.load(k4_with(CAPTION, replace(CAPTION, point=(300.0, 230.0)), LINE))
    editor.drag((300, 230), (320, 266))
    assert chosen(editor).point == (320, 270)
    editor.click((280, 40), SHIFT)
    editor.menu("Arrange", "Align", "Align Centre")
    assert editor.drawing.annotations[1].point == pytest.approx((315, 270))
    assert box_of_path(editor, editor.drawing.annotations[2]) == (265, 40, 365, 40)


@pytest.mark.slow
def test_ordering_changes_what_is_on_top(editor):
    editor.load(k4_with(replace(BLOB, padding=60.0), KITE))
    editor.keys("Z")
    spot = 30, 100
    assert editor.colour_at(spot) == RED
    editor.keys("Ctrl+]")
    assert (editor.colour_at(spot), editor.colour_at("a") == GREEN) == (GREEN, False)
    editor.menu("Arrange", "Bring to Front")
    assert editor.colour_at("a") == GREEN
    editor.menu("Arrange", "Send to Back")
    assert (editor.colour_at(spot), chosen(editor).around) == (RED, ("a", "d"))
    editor.keys("Ctrl+Z Ctrl+Z Ctrl+Z")
    assert (editor.colour_at(spot), picked(editor)) == (RED, [0])


@pytest.mark.slow
def test_annotations_alone_are_duplicated_cut_and_pasted(editor):
    editor.load(k4_with(CAPTION, KITE))
    editor.keys("Z Ctrl+D")
    assert chosen(editor).point == (120, 290)
    editor.keys("Ctrl+X")
    assert len(editor.drawing.annotations) == 2
    editor.keys("Ctrl+V Ctrl+V")
    assert chosen(editor) == replace(CAPTION, point=plus(editor.canvas.viewport.centre, (20, 20)))
    editor.click((100, 40))
    editor.keys("Ctrl+X Ctrl+N Ctrl+V")
    assert (editor.points(), chosen(editor).fill, chosen(editor).face) == ({}, RED, ())


def test_a_copy_of_a_shaded_graph_follows_its_own_vertices(editor):
    editor.load(k4_with(KITE))
    editor.drag((-40, -40), (240, 240))
    editor.keys("Ctrl+D")
    assert editor.drawing.annotations[1].anchors == set("efgh")
    editor.keys("Del")
    assert editor.drawing.annotations == {0: KITE}


def test_an_edge_label_is_dragged_edited_and_reset(editor):
    editor.load(k4_with(ab={"label": "name", "label_at": (0.5, -14.0)}))
    editor.drag((100, -14), (50, 20))
    assert (editor.drawing.edges[0].label_at, editor.route("ab").bends) == ((0.25, 20), ())
    editor.keys("Alt+Down")
    assert editor.drawing.edges[0].label_at == (0.25, 22)
    editor.double_click((50, 22))
    editor.type("new")
    editor.keys("Return")
    editor.menu("Draw", "Reset Label Position")
    assert (editor.drawing.edges[0].label, editor.drawing.edges[0].label_at) == ("new", None)


@pytest.mark.slow
def test_annotations_survive_a_crash(editor, tmp_path):
    editor.load(k4_with(CAPTION, LINE, KITE, BLOB))
    editor.drag((280, 40), (280, 70), modifiers=ALT)
    editor.keys("Shift+E")
    editor.drag((260, 120), (360, 180))
    assert editor.workspace.recovery.flush()
    (folder,) = tmp_path.glob("home/recovery/*")
    ((_, document),) = recovery.LockedFolder(folder, None).documents(editor.canvas.preferences)
    assert saved(document.drawing) == saved(editor.drawing)
    assert [type(a) for a in document.drawing.annotations.values()].count(PathAnnotation) == 4


def test_only_the_button_that_began_a_pan_ends_it(square):
    square.hold("c", (230, 230))
    square.hold((230, 230), button=MIDDLE)
    square.release((230, 230))
    assert (square.steps, square.drawing.point("c")) == (1, (230, 230))
    before = square.canvas.viewport.centre
    square.move((260, 230))
    assert square.canvas.viewport.centre == plus(before, (-30, 0))
    square.release((230, 230), button=MIDDLE)
    square.move((300, 230))
    assert square.canvas.viewport.centre == plus(before, (-30, 0))


def test_a_failed_recovery_copy_does_not_stop_the_others(square, monkeypatch):
    square.drag("c", (230, 230))
    square.keys("Ctrl+N A")
    tried = []

    def fail(path, _):
        tried.append(path.name)
        raise OSError("disk full")

    square.workspace.recovery.failed.disconnect()
    with monkeypatch.context() as patch:
        patch.setattr(recovery, "write_atomically", fail)
        assert (square.workspace.recovery.flush(), len(set(tried))) == (False, 2)


def test_a_refused_reroute_keeps_its_reason(square, monkeypatch):
    monkeypatch.setattr(
        repairs, "reroute", lambda analysis, key, *_: placement.reshape(analysis.drawing, key, ACROSS)
    )
    square.click((100, 0))
    square.keys("K Shift+R")
    assert square.tab.remark.text().startswith("Not done, since Keep 1-planar is on")
