from pathlib import Path

import naive
import numpy as np
import pytest
from hypothesis import given
from support import assert_same_strokes, csv_strokes, define, png_ink

from fractalcurves import CurveError, load


@given(naive.substitutions())
def test_substitution_draws_what_replacing_each_segment_draws(case):
    assert_same_strokes(define(case.text).strokes(case.order), case.strokes)


@given(naive.function_systems())
def test_an_ifs_draws_every_image_of_its_shape(case):
    assert_same_strokes(define(case.text).strokes(case.order), case.strokes)


def test_reversed_pieces_are_the_same_across_blocks():
    substituted = define("generator: [[0, 0], [1, 1], {to: [2, 0], reverse: true}]").strokes(17)[0]
    # Turn k of the paper-folding sequence goes by the bit above k's lowest one.
    k = np.arange(1, 2**17)
    turns = np.where((k // (k & -k)) % 4 == 1, 1j, -1j)
    steps = np.diff(substituted)
    assert np.allclose(steps[1:] / steps[:-1], turns) or np.allclose(steps[1:] / steps[:-1], -turns)


def test_a_map_mirrors_then_turns_about_its_point_then_shifts():
    curve = define("shape: [[2, 2]]\nmaps: [{scale: 2, rotate: 90, mirror: true, about: [1, 0], offset: [0, 5]}]")
    assert curve.strokes(1)[0].tolist() == [5 + 7j]


def test_refine_longest_replaces_only_the_largest_copies_of_a_shape():
    curve = define("refine: longest\nshape: [[0, 0], [1, 0]]\nmaps: [{scale: 1/2}, {scale: 1/4, about: [1, 0]}]")
    assert [curve.info(order).strokes for order in range(7)] == [1, 2, 3, 5, 8, 13, 21]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("generator: [[0, 0], [1, 1], [0, 0]]", "must end elsewhere"),
        ("refine: longest\ngenerator: [[0, 0], [2, 0], [1, 0]]", "shorter than the whole"),
        ("maps: [{scale: 1/2, weight: -1}]", "negative weight"),
        ("maps: [{scale: 1/2, weight: 0}]", "positive number"),
    ],
)
def test_impossible_geometry_names_its_line(text, message):
    with pytest.raises(CurveError, match=rf"test.yaml:\d: .*{message}"):
        define(text).strokes(1)


def test_the_chaos_game_stays_on_the_attractor_and_follows_the_weights():
    text = "points: 30001\nmaps: [{scale: 1/3, weight: 1}, {scale: 1/3, about: [1, 0], weight: 3}]"
    dots = np.concatenate(define(text).strokes()).real
    assert len(dots) == 30_001
    for level in range(8):
        assert (np.abs(dots * 3**level % 1 - 0.5) > 1 / 6 - 1e-9).all()
    assert (dots < 0.5).mean() == pytest.approx(0.25, abs=0.01)


def test_a_chaos_game_gives_the_same_dots_whatever_was_drawn_from_it_before():
    text = "points: 100\nmaps: [{scale: 1/(n + 2)}, {scale: 1/3, about: [1, 1]}]"
    used = define(text)
    for order in (1, 2, 2, 1):
        for name, curve in (("used.csv", used), ("fresh.csv", define(text))):
            curve.save(name, order, zoom=2, at=0.1)
        assert Path("used.csv").read_text() == Path("fresh.csv").read_text()


def test_a_chaos_game_is_played_with_the_maps_of_its_order():
    curve = define("points: 3000\nmaps: [{scale: 1/(n + 2)}, {scale: 1/3, about: [1, 0]}]")
    for order in (1, 2):
        dots = np.concatenate(curve.strokes(order)).real
        assert dots[dots < 0.5].max() == pytest.approx(1 / (order + 2), abs=1e-3)  # the end of the first copy


def test_the_fern_is_leafy_up_to_its_tip():
    dots = np.concatenate(load("barnsley-fern").strokes())
    tip = complex(*np.linalg.solve([[0.15, -0.04], [0.04, 0.15]], [0, 1.6]))
    assert np.abs(dots - tip).min() < 0.01
    assert (np.histogram(dots.imag, 20)[0] > 100).all()


def test_points_turns_any_ifs_into_the_chaos_game():
    assert [len(stroke) for stroke in csv_strokes("sierpinski-gasket --points 50")] == [1] * 50


@pytest.mark.parametrize("scales", [(0.5, 0.5, 1.5), (0.6, 0.6, 3), (1, 1, 1), (2, 2, 2)])
def test_a_map_that_does_not_contract_leaves_a_picture(scales, tmp_path):
    maps = "".join(
        f"  - {{scale: {scale}, rotate: 40, offset: [{k}, {k % 2}], weight: {3 - k}}}\n"
        for k, scale in enumerate(scales)
    )
    (tmp_path / "wild.yaml").write_text(f"points: 20000\nmaps:\n{maps}")
    assert png_ink("wild.yaml --size 300").any(axis=2).mean() > 0.002


def test_a_map_that_expands_throws_no_dot_far_from_the_rest():
    maps = "[{scale: 0.4, weight: 4}, {scale: 0.4, offset: [1, 1], weight: 4}, {scale: 3, rotate: 90, weight: 1}]"
    dots = np.concatenate(define(f"maps: {maps}\npoints: 20000").strokes())
    # The other maps keep a dot within 2.4 of the origin, and only one dot in 729 is tripled three times running.
    assert np.abs(dots).max() < 2.4 * 3**3
