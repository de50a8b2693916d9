"""Numbers that move: the values that `A..B` gives to overlays, panels and frames."""

import io
from pathlib import Path

import numpy as np
import pytest
from support import SVG, assert_same_strokes, csv_strokes, define, film_inks, misfit, png_ink, refusal, run, svg_root
from support import svg_strokes as strokes_of

from fractalcurves import CurveError, load

HINGE = "--axiom F+F --stroke black"
ARM = "{axiom: F F(reach), angle: 90, params: {reach: 1}}"


def layers(arguments):
    """The strokes of each layer of an SVG, by its label. Their y points up."""
    root, label = svg_root(arguments), "{http://www.inkscape.org/namespaces/inkscape}label"
    return {
        group.get(label).partition(" ")[2]: [stroke.conj() for stroke in strokes_of(root, group.iter(f"{SVG}path"))]
        for group in root.findall(f".//{SVG}g[@{label}]")
    }


def inked_box(picture):
    """The first and last rows, and the first and last columns, that have ink."""
    rows, columns = np.nonzero(picture.max(axis=2) > 128)
    return np.array([rows.min(), rows.max(), columns.min(), columns.max()])


@pytest.mark.parametrize("layout", ["overlay", "row", "column", "grid"])
def test_an_angle_moves_by_equal_steps(layout):
    steps = [np.diff(stroke) for (stroke,) in layers(f"{HINGE} --angle 30..120 --frames 4 --layout {layout}").values()]
    assert [np.angle(second / first, deg=True) for first, second in steps] == pytest.approx([30, 60, 90, 120], abs=0.02)
    assert np.ptp(np.abs(steps)) < 0.03


def test_the_ends_of_a_range_of_angles_are_read_as_any_angle_is():
    assert list(layers(f"{HINGE} --angle pi/2..pi/4 --frames 2")) == ["angle 90", "angle 45"]


def test_a_zoom_moves_by_equal_factors():
    frames = film_inks(
        "koch -n 0 --zoom 1/16..1/2 --frames 4 --size 161x161 --margin 0 --stroke black --stroke-width 1"
    )
    assert [frame[..., 0].sum() / 255 - np.pi / 4 for frame in frames] == pytest.approx([10, 20, 40, 80], abs=0.2)


def test_a_turn_moves_by_equal_steps_about_one_point():
    lines = [stroke for (stroke,) in layers("koch -n 0 --rotate 0..90 --frames 4").values()]
    assert [np.angle(head - tail, deg=True) for tail, head in lines] == pytest.approx([0, 30, 60, 90], abs=0.01)
    assert [line.mean() for line in lines] == pytest.approx([lines[0].mean()] * 4, abs=0.02)


def test_rounding_moves_by_equal_steps():
    _, *rounded = (stroke for (stroke,) in layers("--axiom F+F+F --angle 90 --round 0..1 --frames 3").values())
    # The first arc ends on the upright segment, which with --round 1 is half way up.
    assert [(line[2] - line[0]).imag / (line[-1] - line[0]).imag for line in rounded] == pytest.approx(
        [0.25, 0.5], abs=1e-3
    )


def test_each_panel_of_a_range_of_seeds_is_the_plant_of_its_seed():
    panels = layers("random-plant -n 2 --seed 7..4 --layout grid")
    assert list(panels) == ["seed 7", "seed 6", "seed 5", "seed 4"]
    for label, strokes in panels.items():
        alone = strokes_of(svg_root(f"random-plant -n 2 --{label}"))
        assert misfit(np.concatenate(strokes), np.concatenate(alone).conj(), mirror=False) < 1e-3


@pytest.mark.parametrize(
    ("arguments", "labels"),
    [
        ("--set reach=1..2", ["reach 1", "reach 1.25", "reach 1.5", "reach 1.75", "reach 2"]),
        ("--set reach=2..4", ["reach 2", "reach 3", "reach 4"]),
        ("--set reach=2..4 --frames 2", ["reach 2", "reach 4"]),
        ("--set reach=1..2 -n 1..3", ["order 1, reach 1", "order 2, reach 1.5", "order 3, reach 2"]),
        ("--rotate 0..2 -n 1..2 --frames 3", ["order 1, rotate 0", "order 1, rotate 1", "order 2, rotate 2"]),
        ("--rotate 0..1 -n 1..5 --frames 2", ["order 1, rotate 0", "order 5, rotate 1"]),
        ("--set reach=3..3 -n 1..2", ["order 1", "order 2"]),
    ],
)
def test_the_numbers_of_a_call_move_together(arguments, labels):
    define(ARM)
    assert list(layers(f"test.yaml {arguments}")) == labels


def test_a_param_that_sets_the_order_takes_whole_numbers():
    define("{axiom: F, rules: {F: F+F-F}, angle: 120, params: {half: 1, depth: 2*half}, order: depth}")
    assert [len(stroke) for (stroke,) in layers("test.yaml --set half=1..2").values()] == [3**2 + 1, 3**4 + 1]
    assert "must be whole" in refusal("draw test.yaml --set half=1..2.5")


def test_the_camera_holds_still_while_a_param_moves():
    define(ARM)
    frames = film_inks("test.yaml --set reach=4..1 --frames 4 --size 102x10 --margin 0 --stroke black --stroke-width 2")
    assert [inked_box(frame)[2:].tolist() for frame in frames] == [[0, 101], [0, 81], [0, 61], [0, 41]]


def test_one_page_fits_a_frame_in_the_middle_that_is_larger_than_both_ends():
    frames = film_inks("koch -n 0 --rotate 0..180 --frames 3 --size 100x50 --margin 5 --stroke black --stroke-width 2")
    assert [inked_box(frame).tolist() for frame in frames] == [[24, 25, 30, 69], [5, 44, 49, 50], [24, 25, 30, 69]]


@pytest.mark.parametrize(
    ("curve", "option", "first", "last"),
    [
        ("koch --at 0.3", "--zoom", 1, 1e6),
        ("hat --at 0.37", "--zoom", 500, 2),
        ("barnsley-fern --at 0.37", "--zoom", 3, 1e4),
        ("gosper --gradient ember --at 0.4 --round 1", "--zoom", 2, 1e12),
        ("hilbert -n 3", "--round", 0, 1),
        ("hilbert -n 2 --gradient trail", "--rotate", -90, 90),
    ],
)
def test_the_first_and_last_frames_are_the_stills(curve, option, first, last):
    frames = film_inks(f"{curve} --size 90x90 {option} {first}..{last} --frames 3")
    assert np.array_equal(frames[0], png_ink(f"{curve} --size 90x90 {option} {first}"))
    assert np.array_equal(frames[-1], png_ink(f"{curve} --size 90x90 {option} {last}"))
    assert not np.array_equal(frames[0], frames[1])


@pytest.mark.parametrize(
    ("keywords", "arguments"),
    [
        ({"seed": range(1, 4)}, "--seed 1..3"),
        ({"seed": "1..3", "layout": "row"}, "--seed 1..3 --layout row"),
        ({"seed": np.int64(5)}, "--seed 5"),
        ({"angle": (10, 40), "frames": 3}, "--angle 10..40 --frames 3"),
        ({"angle": 50}, "--angle 50"),
        ({"params": {"reach": "1..2"}}, "--set reach=1..2"),
        ({"params": {"reach": 3}, "rotate": [0, 30]}, "--set reach=3 --rotate 0..30"),
        ({"zoom": np.array([1, 2]), "round": "0..1/2"}, "--zoom 1..2 --round 0..0.5"),
    ],
)
def test_save_takes_the_same_ranges_as_the_command(keywords, arguments):
    curve = define("{axiom: A, rules: {A: [F+A, F(reach)-A]}, angle: 60, params: {reach: 2}, order: 9}")
    stream = io.BytesIO()
    curve.save(stream, format="svg", **keywords)
    assert stream.getvalue() == run(f"draw test.yaml {arguments}").stdout_bytes != run("draw test.yaml").stdout_bytes


def test_a_python_range_keeps_its_step_and_leaves_the_curve_as_it_was():
    curve = load("random-plant")
    curve.save("a.svg", 2, seed=range(10, 40, 10), angle=40)
    assert [f"seed {seed}" in Path("a.svg").read_text() for seed in (10, 11, 20, 30, 40)] == [1, 0, 1, 1, 0]
    assert_same_strokes(curve.strokes(2), csv_strokes("random-plant -n 2"))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("draw koch --zoom 1..", "not a range of the form A..B"),
        ("draw koch --rotate 1...3", "not a range of the form A..B"),
        ("draw koch --rotate 1..2..3", "not a range of the form A..B"),
        ("draw koch --round 0..2", "--round"),
        ("draw koch --zoom 0..2", "--zoom"),
        ("draw random-plant --seed 1..2.5", "a seed is a whole number"),
        ("draw random-plant --seed -1..2", "a seed is a whole number"),
        ("draw random-plant --seed 1..3 --frames 9 -f apng", "cannot take --frames"),
        ("draw random-plant --seed 0..64", "65 figures are over the limit of 64"),
        ("draw random-plant --seed 0..20000 -f apng", "20,001 frames are over the limit"),
        (f"draw random-plant --seed 0..{10**30}", "too many whole numbers"),
        ("draw koch --set wrong=1..2", "wrong"),
        ("draw koch --rotate 0..9 --frames 1", "at least 2 --frames"),
        ("draw koch --rotate 0..9 -f csv", "the csv format shows one rotate, not a range"),
        ("draw koch --zoom 1..9 --style trail -f png", "--style trail shows one zoom"),
        ("draw koch --zoom 1..9 --frames 1001 -f gif", "a GIF has at most 1,000 frames"),
        ("draw koch --zoom 20..90 --at 9,9 --size 30 --frames 2 -f apng", "nothing of the curve"),
        ("info random-plant --seed 1..3", "--seed: only 'curves draw' can take a range"),
        ("show plant --angle 1..3", "--angle: only 'curves draw' can take a range"),
    ],
)
def test_a_wrong_range_is_refused(arguments, cause):
    assert cause in refusal(arguments)


@pytest.mark.parametrize("value", [(1, 2, 3), (), range(0)])
def test_a_wrong_range_is_refused_in_python(value):
    with pytest.raises(CurveError, match="is not a range"):
        load("koch").save("a.svg", rotate=value)


def test_a_halftone_refuses_a_range():
    with pytest.raises(CurveError, match="one --round"):
        load("hilbert").halftone(np.eye(2), "a.svg", round="0..1")


def test_seeds_that_change_nothing_get_a_note():
    assert "every --seed draws the same picture" in run("draw koch --seed 1..2").stderr
    assert (
        run("draw random-plant -n 2 --seed 1..2").stderr
        == run("draw barnsley-fern --points 9 --seed 1..2").stderr
        == ""
    )


def test_frames_that_have_left_the_curve_are_blank_and_get_a_note():
    arguments = "koch -n 0 --zoom 1..64 --frames 4 --at 0.5,0.1 --size 40x40"
    assert [frame.any() for frame in film_inks(arguments)] == [True, True, False, False]
    assert "outside the window in 2 of the 4 frames" in run(f"draw {arguments} -f apng").stderr
