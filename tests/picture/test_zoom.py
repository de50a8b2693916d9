"""What a zoom shows at its edge, and the order that it chooses."""

import json

import numpy as np
import pytest
from likeness import assert_alike
from screens import in_librsvg
from support import CASES, csv_strokes, define, ink, png_ink, refusal, run, svg_root, svg_strokes

from fractalcurves import load

BLACK_ON_WHITE = "--stroke black --fill black --size 100x100 --margin 10"


def test_a_fill_whose_windings_cancel_is_still_drawn():
    page = "--size 200 --margin 0 --stroke gold --stroke-width 0.01"
    picture = png_ink(f"{CASES}/pictures/bow-tie.yaml -n 0 --fill gold --zoom 0.5 --at 0.5,0.5 {page}")
    assert picture[..., 2].sum() / 255 == pytest.approx(2 * 100 * 50 / 2, rel=0.002)
    assert picture[100, 60].tolist() == picture[100, 140].tolist() == [0, 40, 255]


def test_a_window_within_a_fill_is_filled_and_one_in_its_hole_is_refused():
    ring = [[[0, 0], [3, 0], [3, 3], [0, 3], [0, 0]], [[1, 1], [1, 2], [2, 2], [2, 1], [1, 1]]]
    define(json.dumps({"shape": ring, "maps": [{"scale": 0.5}], "order": 0}))
    assert png_ink(f"test.yaml -n 0 --zoom 9 --at 0.5,0.5 {BLACK_ON_WHITE}")[10:90, 10:90].min() == 255
    assert "nothing of the curve" in refusal(f"draw test.yaml -n 0 --zoom 9 --at 1.5,1.5 {BLACK_ON_WHITE}")


@pytest.mark.parametrize(
    "curve",
    ["t-square -n 15 --zoom 1000 --at 0.37", "hat --zoom 9 -n 3 --at 0.45,0.65", "chair -n 2..3 --zoom 9 --at 0.6,0.6"],
)
@pytest.mark.parametrize("width", [1, 8])
def test_a_cut_fill_and_its_lines_end_at_one_straight_edge(curve, width):
    run(f"draw {curve} {BLACK_ON_WHITE} --stroke-width {width} -o a.png -o a.svg")
    for picture in (ink("a.png"), in_librsvg("a.svg")):
        assert picture[10:90, 10:90].min() > 60
        picture[10:90, 10:90] = 0
        assert picture.max() < 3


@pytest.mark.parametrize("margin", [0, 10])
def test_the_land_of_a_zoomed_trail_runs_off_the_page(margin):
    arguments = f"duck --style trail --stroke white --background black --zoom 6 --size 160x120 --margin {margin}"
    brightness = 255 - png_ink(arguments)[..., 0]
    land = brightness[margin : 120 - margin, margin : 160 - margin]
    assert land.min() > 50
    assert brightness.sum() == land.sum()
    # A wall is at most 0.74 as bright as lit ground.
    assert all((edge > 200).mean() > 0.4 for edge in (land[0], land[-1], land[:, 0], land[:, -1]))


def test_a_trail_that_lies_just_outside_the_window_is_refused():
    assert "nothing of the curve" in refusal("draw hilbert --style trail --zoom 4 --at=-0.15,0.5 --size 80 -o a.png")


@pytest.mark.parametrize("name", ["r4-crab", "hilbert", "koch"])
@pytest.mark.parametrize("zoom", [8, 100, 1000])
def test_a_zoom_has_steps_about_as_long_as_usual(name, zoom):
    usual = load(name).info()
    steps = np.concatenate([np.abs(np.diff(stroke)) for stroke in csv_strokes(f"{name} --zoom {zoom} --at 0.37")])
    assert 0.5 < np.median(steps) * zoom / (usual.length / usual.segments) < 2


@pytest.mark.sample(2)
@pytest.mark.parametrize("curve", ["r4-crab", "--axiom F --rule F=F+F+F-F-F --angle 90"])
@pytest.mark.parametrize("zoom", [4, 8, 30, 1e6])
def test_a_curve_that_turns_at_each_order_stands_in_a_zoom_as_it_does_at_its_default_order(curve, zoom):
    start, place, end = np.array(run(f"point {curve} 0 0.37 1").stdout.replace(",", " ").split(), float).view(complex)
    (whole,) = csv_strokes(curve)
    assert np.angle((end - start) / (whole[-1] - whole[0])) == pytest.approx(0, abs=1e-9)
    # The zoom is about the point at t, so the middle of its window is where that order has that point.
    seen = np.concatenate(csv_strokes(f"{curve} --zoom {zoom} --at 0.37"))
    assert abs(seen.mean() - place) < 0.3 / zoom


def test_a_zoom_that_stops_where_the_lines_would_merge_gives_no_note():
    assert run("draw bush --zoom 1000 --at 0.37 -f csv").stderr == ""


def test_the_middle_of_a_zoomed_trail_at_half_its_height_is_the_middle_of_the_page():
    land = png_ink("--axiom F --style trail --zoom 2 --stroke-width 4 --size 100x100 --background white --stroke red")
    assert np.flatnonzero(land[:, 50, 1] == 255)[0] == pytest.approx(50 - 2, abs=1.5)


@pytest.mark.parametrize("name", ["theodorus", "random-plant"])
def test_a_zoom_that_cannot_be_refined_says_so_unless_an_order_is_given(name):
    assert "coarse for this zoom" in run(f"draw {name} --zoom 1000 --at 0.37").stderr
    assert run(f"draw {name} --zoom 1000 --at 0.37 -n 5").stderr == run(f"draw {name} --zoom 2").stderr == ""


def test_a_line_that_passes_the_corner_of_the_window_is_refused():
    assert "nothing of the curve" in refusal("draw --axiom F --heading 45 --zoom 4 --at 0.8,0.2")


@pytest.mark.parametrize("zoom", [1, 1e3, 1e9])
def test_the_dots_of_a_zoom_have_the_pen_of_the_quarter_in_which_they_lie(zoom):
    maps = [{"scale": 0.5, "offset": [number % 2 / 2, number // 2 / 2], "pen": number + 1} for number in range(4)]
    define(json.dumps({"maps": maps, "pens": ["red", "blue", "lime", "black"]}))
    options = f"--zoom {zoom} --at 0.5,0.5 --size 60x60 --margin 0 --points 20000 --stroke-width 4"
    picture = 255 - png_ink(f"test.yaml {options}")
    low, high, left, right = np.s_[34:56], np.s_[4:26], np.s_[4:26], np.s_[34:56]
    assert (picture[low, left] == (255, 0, 0)).all() and (picture[low, right] == (0, 0, 255)).all()
    assert (picture[high, left] == (0, 255, 0)).all() and (picture[high, right] == 0).all()


@pytest.mark.parametrize("zoom", [1.5, 4])
def test_a_raw_zoom_of_a_curve_that_turns_at_each_order_stays_on_the_turtles_grid(zoom):
    strokes = csv_strokes(f"--axiom FX --rule X=X+YF+ --rule Y=-FX-Y --angle 90 --zoom {zoom} --at 0.37 --raw")
    uncut = np.concatenate([stroke[1:-1] for stroke in strokes])
    assert len(uncut) > 100 and (uncut == uncut.round()).all()


@pytest.mark.parametrize("curve", ["gosper -n 4", "hat -n 2 --stroke black", "hilbert -n 4 --round 1"])
@pytest.mark.parametrize("extension", ["png", "svg"])
def test_with_no_margin_a_zoom_is_a_piece_of_a_larger_picture_right_to_its_edges(curve, extension):
    def picture(side, zoom):
        page = f"--margin 0 --size {side}x{side} --stroke-width 14"
        run(f"draw {curve} --gradient none --zoom {zoom} {page} -o a.{extension}")
        return ink("a.png") if extension == "png" else in_librsvg("a.svg")

    # Each figure is fitted to its page less the width of the line, and then enlarged.
    assert_alike(picture(214, 6), picture(314, 4)[50:-50, 50:-50], "PNG against librsvg")


def test_with_no_margin_dots_run_off_the_page_too():
    dots = np.concatenate(
        svg_strokes(svg_root("rauzy --zoom 99 --points 999 --margin 0 --size 99x99 --stroke-width 8"))
    )
    assert (dots.real.min(), dots.real.max()) == pytest.approx((-4, 103), abs=1)
