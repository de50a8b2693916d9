"""What gestures do to the picture, judged by the pixels of the frames before and after."""

import numpy as np
import pytest
from screens import near
from support import ink, slow
from viewing import ink_of, inked_places, job, made_by

from fractalcurves import load


class Viewing:
    """A curve on the stage, with the settings that its frames have asked the page to adopt."""

    def __init__(self, preset, **settings):
        self.preset, self.settings = preset, settings
        self.frame = job("frame", preset=preset, settings=settings)

    def move(self, scale, start, end=None, **more):
        ends = {"from": start, "to": start if end is None else end}
        motion = {"scale": scale} | {name: [place.real, place.imag] for name, place in ends.items()}
        self.frame = job(
            "frame",
            preset=self.preset,
            settings=self.settings,
            viewpoint=self.frame["viewpoint"],
            motion=motion,
            **more,
        )
        self.settings |= self.frame["changes"]

    @property
    def inked(self):
        return inked_places(ink_of(self.frame))

    def is_near_ink(self, places, pixels):
        """For those of some places that are well within the stage, whether each has ink within so many pixels."""
        is_inked = ink_of(self.frame).max(axis=2) > 15
        half = complex(*is_inked.shape[::-1]) / 2
        places = places[(abs(places.real) < half.real - 15) & (abs(places.imag) < half.imag - 15)] + half
        return near(is_inked, pixels)[places.imag.astype(int), places.real.astype(int)]


@pytest.mark.sample(4)
@pytest.mark.parametrize("preset", ["canopy", "bush", "dragon", "r4-crab", "hilbert"])
@pytest.mark.parametrize("rotate", ["0", "30"])
def test_the_first_drag_moves_the_picture_that_was_shown(preset, rotate):
    viewing = Viewing(preset, gradient="none", stroke="black", rotate=rotate)
    before = viewing.inked
    viewing.move(1, 5 + 5j, 25 - 5j)
    assert viewing.is_near_ink(before + 20 - 10j, 1).all()
    before = viewing.inked
    viewing.move(1, 0j, -30 + 7j, draft=1)
    assert viewing.is_near_ink(before - 30 + 7j, 1).all()


@pytest.mark.slow
@pytest.mark.parametrize("preset", ["koch", "dragon", "hat", "barnsley-fern", "cantor", "polya", slow("bush")])
def test_a_zoom_about_the_line_keeps_ink_near_the_pointer_all_the_way(preset):
    viewing = Viewing(preset)
    pointer = viewing.inked[3 * len(viewing.inked) // 7]
    for _ in range(13):
        viewing.move(10, pointer)
        assert abs(viewing.inked - pointer).min() < 40
    assert viewing.settings["zoom"] == "1e12"
    assert np.array_equal(ink(made_by(viewing.frame["panel"]["command"])), ink_of(viewing.frame))


def test_a_zoom_beside_the_line_holds_on_to_the_nearest_ink_which_stays_where_it_is():
    viewing, pointer = Viewing("koch"), -100j
    tip = viewing.inked[abs(viewing.inked - pointer).argmin()]
    viewing.move(1e6, pointer)
    assert abs(complex(*viewing.frame["held"]) - tip) < 3 and abs(viewing.inked - tip).min() < 3
    assert abs(complex(*map(float, viewing.settings["at"].split(","))) - (0.5 + 3**0.5 / 6 * 1j)) < 0.01


def test_a_zoom_out_is_about_the_pointer_itself():
    viewing, pointer = Viewing("koch", order="2"), 80 - 100j
    before = viewing.inked
    viewing.move(0.5, pointer)
    assert viewing.is_near_ink(pointer + (before - pointer) / 2, 2).all() and viewing.frame["held"] is None
    viewing.move(1e-9, 0j)
    assert viewing.settings["zoom"] == "0.05"


@pytest.mark.sample(1)
@pytest.mark.parametrize("preset", ["spectre", "koch-rings", slow("campion"), "pentadendrite"])
def test_the_figure_stays_where_it_is_when_the_order_rises(preset):
    viewing = Viewing(preset)
    usual, pointer = viewing.frame["viewpoint"]["order"], viewing.inked[0]
    while viewing.frame["viewpoint"]["order"] == usual:
        before = viewing.inked
        viewing.move(1.2, pointer)
        pointer = complex(*viewing.frame["held"])
    assert viewing.is_near_ink(pointer + 1.2 * (before - pointer), 10).mean() > 0.95


def test_a_figure_whose_orders_differ_in_their_proportions_is_only_enlarged():
    viewing = Viewing("grate")
    pointer = viewing.inked[0]
    for _ in range(8):
        before = viewing.inked
        viewing.move(1.5, pointer)
        pointer = complex(*viewing.frame["held"])
        assert viewing.is_near_ink(pointer + 1.5 * (before - pointer), 2).all()


def test_a_drag_cannot_leave_the_curve_behind():
    viewing = Viewing("koch", zoom="50", at="0.5")
    viewing.move(1, 0j, 5000j)
    assert viewing.inked.imag.min() == pytest.approx(150 - 0.08 * 300, abs=5)  # the tip, at the foot of the stage


def test_a_window_that_an_edit_has_emptied_gives_way_to_the_whole_curve():
    frame = job("frame", preset="koch", settings={"zoom": "100", "at": "0.5,0.9"})
    assert frame["changes"] == {"zoom": None, "at": None} and "shown whole" in frame["notes"][0]["text"]
    assert frame["data"] == job("frame", preset="koch")["data"]


def test_on_paper_the_picture_moves_as_far_as_the_pointer():
    viewing = Viewing("gosper", size="a3", order="2", stroke_width="4mm")
    before = viewing.inked
    viewing.move(1, 0j, 10 + 20j)
    assert viewing.is_near_ink(before + 10 + 20j, 1).all()


def test_a_held_camera_stays_put_while_the_curve_grows():
    text = "order: 1\ngenerator: [[0, 0], [1, {}], [2, 0]]"
    before = job("frame", text=text.format(0.2))
    held = inked_places(ink_of(job("frame", text=text.format(-2), hold=before["viewpoint"], draft=1)))
    start = inked_places(ink_of(before)).real.min()
    assert held.real.min() == pytest.approx(start, abs=1) and held.imag.max() > 148  # it runs off the stage


@pytest.mark.parametrize("preset", ["apollonian", "rauzy", "hat"])
def test_a_draft_is_a_small_likeness(preset):
    sharp, draft = (job("frame", preset=preset, draft=draft) for draft in (None, 0.5))
    assert "panel" not in draft
    small = ink_of(sharp).reshape(15, 20, 20, 20, 3).mean(axis=(1, 3))
    assert abs(ink_of(draft).reshape(15, 10, 20, 10, 3).mean(axis=(1, 3)) - small).mean() < 0.15 * small.mean()


@pytest.mark.parametrize("gradient", ["none", "ember"])
def test_a_draft_puts_the_edges_of_a_line_within_an_eighth_of_a_pixel(gradient):
    settings = {"order": "3", "stroke_width": "1.3", "gradient": gradient}
    sharp, draft = (ink_of(job("frame", preset="hilbert", settings=settings, draft=draft)) for draft in (None, 1))
    assert 0 < abs(draft - sharp).max() <= 255 * (1 / 8 + 1 / 32)  # half a thin row of each


@pytest.mark.parametrize("width", ["0.2", "0.5"])
def test_a_thin_level_line_is_in_the_roughest_draft(width):
    draft = job("frame", preset="koch", settings={"order": "0", "stroke_width": width}, draft=0.35)
    assert ink_of(draft).any()


@pytest.mark.parametrize("settings", [{}, {"range": "1/4:3/4"}, {"zoom": "1e4", "at": "0.4"}, {"rotate": "70"}])
def test_the_probe_gives_the_place_on_the_line_and_its_t(settings):
    viewing = Viewing("terdragon", round="0", **settings)
    viewpoint, pointer = viewing.frame["viewpoint"], viewing.inked[len(viewing.inked) // 3]
    found = job(
        "probe", preset="terdragon", settings=settings, viewpoint=viewpoint, pointer=[pointer.real, pointer.imag]
    )
    assert abs(complex(*found["spot"]) - pointer) < 2
    on_curve = load("terdragon").point(float(found["t"]), viewpoint["order"])
    assert abs(on_curve - complex(*map(float, found["point"]))) < 2 / abs(complex(*viewpoint["turn"]))


def test_beside_the_line_and_in_the_chaos_game_the_probe_gives_only_coordinates():
    frame = job("frame", preset="koch", settings={"zoom": "0.2", "at": "0.5,0.9"})
    found = job("probe", preset="koch", settings={"zoom": "0.2"}, viewpoint=frame["viewpoint"], pointer=[0, 0])
    assert found["point"] == ["0.5", "0.9"] and "t" not in found
    viewpoint = job("frame", preset="barnsley-fern")["viewpoint"]
    assert "t" not in job("probe", preset="barnsley-fern", viewpoint=viewpoint, pointer=[0, 0])
