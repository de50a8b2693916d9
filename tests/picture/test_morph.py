"""--morph: orders that bend into each other."""

from itertools import groupby

import numpy as np
import pytest
from screens import blurred
from support import define, distance_to, film_inks, refusal, run

from fractalcurves import load

LINE = "--stroke black --stroke-width 2 --margin 0"


@pytest.mark.parametrize("curve", ["hilbert", "dragon", "koch-snowflake", "plant", "cantor", "hilbert --round 1"])
def test_the_frames_at_rest_are_the_plain_orders_and_the_others_move(curve):
    plain = film_inks(f"{curve} -n 1..3 --size 80")
    frames = film_inks(f"{curve} -n 1..3 --size 80 --morph --frames 21")
    shown = [next((n for n, still in enumerate(plain, 1) if np.array_equal(frame, still)), None) for frame in frames]
    runs = [(order, len(list(run))) for order, run in groupby(shown)]
    assert [order for order, _ in runs] == [1, None, 2, None, 3]
    assert min(length for _, length in runs) >= 3
    assert len({frame.tobytes() for frame in frames}) == 3 + shown.count(None)


@pytest.mark.parametrize(("name", "order"), [("koch", 0), ("koch", 2), ("hilbert", 1), ("levy-c", 3)])
def test_half_way_each_point_is_between_the_two_that_have_its_t(name, order):
    curve, times = load(name), np.linspace(0, 1, 3 * 5 * 256 + 1)
    coarse, fine = curve.point(times, order), curve.point(times, order + 1)
    both = np.append(coarse, fine)
    _, middle, _ = film_inks(f"{name} -n {order}..{order + 1} --morph --frames 3 --size 202x202 {LINE}")
    centre = complex(both.real.min() + both.real.max(), both.imag.min() + both.imag.max()) / 2
    line = ((coarse + fine) / 2 - centre).conj() * 200 / max(np.ptp(both.real), np.ptp(both.imag)) + 101 + 101j
    rows, columns = np.nonzero(middle[..., 0] > 128)
    assert distance_to([line], columns + 0.5 + 1j * (rows + 0.5)).max() < 1.1
    assert middle[line.imag.astype(int), line.real.astype(int), 0].min() > 128


def test_a_bend_starts_and_stops_gently():
    frames = film_inks(f"koch -n 0..1 --morph --frames 18 --size 400x400 {LINE}")
    tips = [np.flatnonzero(frame[:, 200, 0] > 60)[0] for frame in frames]
    rises = np.trim_zeros(-np.diff(tips))
    assert rises.min() > 0 and max(rises[0], rises[-1]) < rises.max() / 3


def test_detail_is_left_out_of_a_bend_as_it_is_of_the_orders_at_rest():
    first, middle, last = film_inks(f"hilbert -n 6..7 --morph --detail 20 --frames 3 --size 102 {LINE}")
    assert np.abs(blurred(middle - (first + last) / 2, 2)).max() < 30


def test_a_gap_opens_with_no_line_across_it():
    _, middle, _ = film_inks(f"cantor -n 0..1 --morph --frames 3 --size 122x10 {LINE}")
    assert np.flatnonzero(middle[5, :, 0] < 128).tolist() == list(range(52, 70))


@pytest.mark.parametrize("rounding", [0, 0.4, 1])
def test_one_closed_line_keeps_its_fill_as_it_bends(rounding):
    arguments = f"koch-snowflake -n 0..1 --morph --frames 3 --size 60x60 --fill red --round {rounding}"
    _, middle, _ = film_inks(arguments)
    assert (middle[25:35, 25:35] == (0, 255, 255)).all() and run(f"draw {arguments} -f apng").stderr == ""


def test_the_page_fits_a_figure_that_turns_while_it_bends():
    define("{generator: [[0, 0], [0.5, 4], [1, 0]], order: 1}")
    _, middle, _ = film_inks("test.yaml -n 0..1 --morph --rotate 0..180 --frames 3 --size 50x200 --margin 5")
    assert middle[:, 5:45].any() and not (middle[:, :4].any() or middle[:, 46:].any())


def test_filled_shapes_fade_with_a_note_and_their_outlines_bend():
    arguments = "sierpinski-carpet -n 1..2 --morph --frames 6 --size 60 --stroke-width 1"
    first, _, early, _, _, last = film_inks(arguments)
    assert np.abs(early - (0.75 * first + 0.25 * last)).max() <= 1
    assert "--fill none" in run(f"draw {arguments} -f apng").stderr
    assert run(f"draw {arguments} --fill none -f apng").stderr == ""


def test_a_line_changes_its_pens_gradually_and_stays_one_line():
    define("{dialect: book, axiom: F, rules: {F: ;(2)F+F--F+F}, angle: 60, pens: [red, blue]}")
    arguments = "test.yaml -n 0..1 --morph --frames 6 --size 100 --stroke-width 4"
    early, plain = film_inks(arguments)[2], film_inks(f"{arguments} --stroke black")[2]
    # Two frames move, so the first is (1 - cos 60°) / 2 of the way.
    assert np.abs(early - plain * (0.25, 1, 0.75)).max() <= 2


def test_a_line_of_several_pens_bends_as_a_line_of_one_does():
    arguments = "test.yaml -n 1..2 --morph --frames 3 --size 100 --stroke-width 2"
    rules = "{dialect: book, axiom: F, rules: {F: 'F+;(2)F--;(1)F+;(2)F'}, angle: 60, pens: [black, '#000001']}"
    define(rules)
    several = film_inks(arguments)[1]
    define("{axiom: F, rules: {F: F+F--F+F}, angle: 60, style: {stroke: black}}")
    assert np.abs(blurred(several - film_inks(arguments)[1], 1.5)).max() < 25


def test_a_rounded_line_leaves_its_rest_gently_and_thins_steadily():
    frames = film_inks("hilbert -n 1..2 --morph --round 1 --frames 60 --size 150 --stroke black --stroke-width 3")
    first = next(frame for frame in frames if not np.array_equal(frame, frames[0]))
    assert np.abs(first - frames[0]).max() < 60
    frames = film_inks("--axiom F --rule F=FF --angle 90 -n 1..9 --morph --frames 65 --size 500x12 --stroke black")
    widths = np.array([frame[:, 250, 0].sum() for frame in frames])
    assert widths[0] > 2 * widths[-1] and (widths[:-1] / widths[1:]).max() < 1.25


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        ("-n 3 -f apng", 2, "needs a range of orders"),
        ("--rotate 0..9 -f apng", 2, "needs a range of orders"),
        ("-n 1..3 --layout row -f apng", 2, "no --layout"),
        ("-n 5..6 --round 1 --zoom 1e6 --at 0 -f apng", 1, "lower -n or --zoom"),
        ("-n 1..3 -f png", 2, "cannot honour --morph"),
        ("-n 1..3 --frames 4 -f apng", 2, "at least 5 frames"),
        ("-n 9..10 --frames 3 --size 20 -f apng", 1, "over its limit of 1,000,000"),
    ],
)
def test_a_morph_that_cannot_be_made_is_refused(arguments, status, cause):
    assert cause in refusal(f"draw koch --morph {arguments}", status)


def test_an_order_that_draws_nothing_cannot_be_bent():
    assert "at least two draw something" in refusal("draw hilbert -n 0..1 --morph -f apng")


@pytest.mark.parametrize("curve", ["plant", "random-plant", "canopy"])
def test_the_orders_of_a_curve_that_branches_fade_so_that_no_branch_floats_loose(curve):
    arguments = f"{curve} -n 2..3 --morph --frames 3 --size 80"
    first, middle, last = film_inks(arguments)
    assert np.abs(middle - (first + last) / 2).max() <= 1
    assert run(f"draw {arguments} -f apng").stderr == ""
