"""Numbers that move: the values that `A..B` gives to overlays, panels and frames."""

import io
import json
from pathlib import Path

import numpy as np
import pytest
from support import (
    SVG,
    assert_same_strokes,
    csv_strokes,
    define,
    film_inks,
    misfit,
    png_ink,
    refusal,
    run,
    svg_root,
    svg_widths,
)
from support import svg_strokes as strokes_of

from fractalcurves import CurveError, load
from fractalcurves.options.moving import Ramp

HINGE = "--axiom F+F --stroke black"
ARM = "{axiom: F F(reach) X, rules: {X: X}, angle: 90, params: {reach: 1}}"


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
        ("--rotate 0..3 -n 1..6 --frames 4", [f"order {n}, rotate {turn}" for turn, n in enumerate([1, 3, 4, 6])]),
        ("--rotate 100..100.0001 --frames 3", ["rotate 100", "rotate 100.00005", "rotate 100.0001"]),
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


@pytest.mark.parametrize(("angles", "spans"), [("0..60", [1, (3 / 4) ** 3]), ("0..90", [1, 1])])
def test_curves_share_a_length_of_step_unless_that_would_make_a_speck_of_one(angles, spans):
    lines = layers(f"--axiom F --rule F=F+F--F+F -n 3 --angle {angles} --frames 2").values()
    found = np.array([(line[-1] - line[0]).real for (line,) in lines])
    assert found / found[0] == pytest.approx(spans, abs=1e-3)


@pytest.mark.parametrize("arguments", ["koch --zoom 1..9 --at 0.3", "salem --set p=0.1..0.9 --frames 9"])
def test_an_overlay_of_anything_but_orders_has_one_width(arguments):
    assert len(set(svg_widths(arguments))) == 1


@pytest.mark.slow
def test_a_zoom_that_stays_still_keeps_one_order_while_the_curve_varies():
    order = json.loads(run("draw dragon --zoom 4 --angle 95 -f json").stdout)["order"]
    film = "dragon --zoom 4 --angle 90..95 --frames 6 --size 60x60"
    assert np.array_equal(film_inks(film), film_inks(f"{film} -n {order}"))


def test_one_page_fits_a_frame_in_the_middle_that_is_larger_than_both_ends():
    frames = film_inks("koch -n 0 --rotate 0..180 --frames 3 --size 100x50 --margin 5 --stroke black --stroke-width 2")
    assert [inked_box(frame).tolist() for frame in frames] == [[24, 25, 30, 69], [5, 44, 49, 50], [24, 25, 30, 69]]


@pytest.mark.sample(2)
@pytest.mark.parametrize(
    ("curve", "option", "first", "last"),
    [
        ("koch --at 0.3", "--zoom", 1, 1e6),
        ("hat --at 0.37", "--zoom", 500, 2),
        ("barnsley-fern --at 0.37", "--zoom", 3, 1e4),
        ("tame-twindragon --at 0.37", "--zoom", 1, 50),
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


def test_where_a_param_leaves_the_bounds_alone_the_ends_of_its_film_are_the_stills():
    frames = film_inks("salem --set p=0.2..0.7 --frames 3 --size 90 --stroke-width 2")
    assert np.array_equal(frames[::2], [png_ink(f"salem --set p={p} --size 90 --stroke-width 2") for p in (0.2, 0.7)])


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
        (f"draw random-plant --seed 0..{10**30}", "less than 10^15 apart"),
        ("draw koch --rotate -1e308..1e308", "less than 10^15 apart"),
        ("draw koch --zoom 2 --at 0..1", "--at cannot be a range"),
        ("draw random-plant --seed 1..3 --frames 2 -f png", "a range that need not be whole"),
        ("draw koch --set wrong=1..2", "wrong"),
        ("draw koch --rotate 0..9 --frames 1", "at least 2 --frames"),
        ("draw koch --rotate 0..9 -f csv", "the csv format shows one value of --rotate, not a range"),
        ("draw koch --zoom 1..9 --style trail -f png", "--style trail shows one value of --zoom"),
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


@pytest.mark.parametrize("output", ["-f svg", "-f apng --size 20 --frames 3"])
def test_a_value_that_fails_is_named(output):
    assert "(at angle 180)" in refusal(f"draw cesaro --set angle=0..180 {output}", 1)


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


@pytest.mark.parametrize("options", ["--frames 10 -f gif", "--layout row -f svg", "-f png"])
def test_a_range_in_which_only_one_order_draws_is_that_order(options):
    alone = options.replace("--layout row", "")
    page = "--size 50 --stroke red"
    assert (
        run(f"draw hilbert -n 0..1 {page} {options}").stdout_bytes
        == run(f"draw hilbert -n 1 {page} {alone}").stdout_bytes
    )


def test_a_seed_stays_while_an_angle_moves():
    first, _ = layers("random-plant -n 3 --seed 5 --angle 20..30 --frames 2").values()
    alone = strokes_of(svg_root("random-plant -n 3 --seed 5 --angle 20"))
    assert misfit(np.concatenate(first), np.concatenate(alone).conj(), mirror=False) < 1e-3


def test_a_zoom_about_a_t_follows_a_curve_that_varies():
    frames = film_inks("--axiom F+F --angle 20..120 --zoom 50 --at 0.8 --frames 4 --size 41x41 --stroke-width 3")
    assert all(frame[20, 20].max() > 100 for frame in frames)


def test_a_default_fill_gives_way_if_the_curve_is_open_between_the_ends_of_a_range():
    define("{axiom: F+F+F+F+F+F, angle: 60, style: {fill: red, stroke: black}}")
    frames = film_inks("test.yaml --angle 60..120 --frames 3 --size 40")
    assert np.ptp(frames, axis=3).max() == 0


def test_an_order_that_is_chosen_for_us_stays_while_an_angle_moves():
    koch = "--axiom F --rule F=F+F--F+F"
    assert len({load_order(f"{koch} --angle {angle}") for angle in (40, 88)}) == 2
    film = f"{koch} --angle 40..88 --frames 3 --size 50"
    assert np.array_equal(film_inks(film), film_inks(f"{film} -n {load_order(f'{koch} --angle 88')}"))


def load_order(arguments):
    return json.loads(run(f"info {arguments} --json").stdout)["order"]


def test_the_number_of_dots_must_be_whole():
    define("{maps: [{scale: 1/2}, {scale: 1/2, offset: [1, 1]}], params: {dots: 10}, points: dots}")
    assert "must be whole" in refusal("draw test.yaml --set dots=10..20.5")


def test_the_page_has_room_for_the_widest_line_of_a_film():
    inked = np.any(film_inks("koch -n 0..6 --size 500x200 --margin 4"), axis=(0, 1, 3))
    assert np.flatnonzero(inked).tolist() == list(range(4, 496))


def test_the_ends_of_a_ramp_are_exact():
    assert [Ramp(0.7, 0.1).at(3, 4), Ramp(49, 1, by_factors=True).at(3, 4)] == [0.1, 1]


def test_set_is_another_name_for_params():
    curve = load("canopy")
    curve.save("a.svg", 2, set={"fork": np.array([5, 90])})
    assert Path("a.svg").read_bytes() == run("draw canopy -n 2 --set fork=5..90").stdout_bytes
    with pytest.raises(CurveError, match="give one"):
        curve.save("a.svg", set={}, params={})
