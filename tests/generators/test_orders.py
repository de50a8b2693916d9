import math

import pytest
from support import csv_strokes, define, refusal, run

from fractalcurves import load


@pytest.mark.parametrize(
    ("name", "dimension"),
    [
        *((name, 2) for name in ("hilbert", "peano", "dragon", "sierpinski", "duck", "titanic", "knuth", "gosper")),
        ("koch", math.log(4, 3)),
        ("minkowski", 1.5),
        ("cantor", math.log(2, 3)),
        ("sierpinski-arrowhead", math.log2(3)),
        ("sierpinski-gasket", math.log2(3)),
        ("fibonacci-word", 3 * math.log((1 + 5**0.5) / 2) / math.log(1 + 2**0.5)),
        *((name, None) for name in ("plant", "grate", "random-plant", "barnsley-fern", "takagi", "devils-staircase")),
    ],
)
def test_the_dimension_is_the_known_one_or_none(name, dimension):
    assert load(name).info().dimension == pytest.approx(dimension, abs=1e-9)


@pytest.mark.parametrize(
    ("name", "reason"), [("plant", "branches"), ("grate", "do not settle"), ("random-plant", "chance")]
)
def test_a_curve_with_no_limit_asks_for_an_order(name, reason):
    message = refusal(f"point {name} 0.5")
    assert reason in message
    assert "-n" in message
    assert run(f"point {name} -n 2 0.5").stdout.count(",") == 1


def test_with_no_stated_order_the_picture_is_detailed_but_not_solid():
    assert 1000 < define("angle: 90\naxiom: A\nrules: {A: +BF-AFA-FB+, B: -AF+BFB+FA-}").info().segments < 20_000
    assert define("angle: 90\naxiom: F+F").order == 0


@pytest.mark.parametrize("name", ["hilbert", "koch", "duck", "peano-half"])
def test_a_zoom_raises_the_order_to_keep_the_size_of_a_step(name):
    whole, zoomed = (csv_strokes(f"{name} {option}") for option in ("", "--zoom 1e6 --at 0.3"))
    whole_step, zoomed_step = (max(abs(s[1:] - s[:-1]).max() for s in lines if len(s) > 1) for lines in (whole, zoomed))
    assert 0.4 < 1e6 * zoomed_step / whole_step < 2.5


def test_with_no_stated_order_the_steps_of_a_thin_curve_are_a_few_pixels_long():
    assert 2 < 800 / 3 ** define("{angle: 60, axiom: F, rules: {F: F+F--F+F}}").order < 6


def test_the_order_that_is_chosen_does_not_depend_on_the_size_of_the_figure():
    cross = "generator: [[0, 0], [1, 0], [1, 1], [1, 0], [1, -1], [1, 0], [2, 0]]"
    assert len({define(f"{cross}\ninitiator: [[0, 0], [{size}, 0]]").order for size in (0.01, 1, 100)}) == 1


def test_a_curve_that_draws_nothing_at_every_other_order_can_be_zoomed():
    define("{axiom: A, rules: {A: B, B: A}, finally: {A: F}}")
    assert csv_strokes("test.yaml --zoom 2")[0] == pytest.approx([0.25, 0.75], abs=0.01)
