import math

import naive
import numpy as np
import pytest
from hypothesis import given
from support import assert_same_strokes, define, run

from fractalcurves import CurveError, limits, load


def raw(text, order):
    return [stroke.tolist() for stroke in define(text).strokes(order, raw=True)]


@given(naive.lsystems())
def test_shared_parts_draw_what_a_string_rewriter_draws(case):
    assert_same_strokes(define(case.text).strokes(case.order, raw=True), case.strokes)


@given(naive.lsystems(shared=False))
def test_whole_words_draw_what_a_string_rewriter_draws(case):
    assert_same_strokes(define(case.text).strokes(case.order, raw=True), case.strokes)


def test_a_long_branched_word_is_the_same_across_blocks():
    word = "X"
    for _ in range(8):
        word = "".join({"X": "F[+X]!F[-X]f+X", "F": "FF"}.get(symbol, symbol) for symbol in word)
    for rule in ("F[+X]!F[-X]f+X", "[{to: 'F[+X]!F[-X]f+X'}, {to: 'F[+X]!F[-X]f+X'}]"):
        curve = define(f"angle: 20\naxiom: XF(1)XX\nrules:\n  X: {rule}\n  F: FF")
        assert_same_strokes(curve.strokes(8, raw=True), naive.turtle(word + "F" + word * 2, 20))


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("", [[0, 1, 2]]),
        ("draw: F G", [[0, 1, 2, 3]]),
        ("move: G", [[0, 1], [2, 3]]),
        ("draw: G", [[0, 1]]),
        ("actions: {G: around}", [[0, 1, 0]]),
    ],
)
@pytest.mark.filterwarnings("ignore:.*does nothing")
def test_g_does_what_the_definition_says(keys, expected):
    assert raw(f"axiom: FGF\n{keys}", 0) == expected


def test_a_definition_that_draws_nothing_hints_at_draw():
    with pytest.raises(CurveError, match="draws nothing.*'draw: A B'"):
        define("axiom: A\nrules: {A: AB}")


@pytest.mark.parametrize("route", ["", "  Z: [{to: Z}, {to: Z}]"])
class TestOnBothRoutes:
    def test_the_first_rule_whose_condition_holds_wins(self, route):
        text = f"axiom: A(3)\nrules:\n  A(x) if x > 2: F(10) A(x - 1)\n  A(x) if x > 0: F(x) A(x - 1)\n{route}"
        assert raw(text, 9) == [[0, 10, 12, 13]]

    def test_macros_use_up_no_order_and_finally_is_applied_once(self, route):
        text = (
            "axiom: M(2)\nmacros:\n  M(k) if k > 0: A M(k - 1)\n"
            f"finally:\n  A: F(5) B M(1)\n  B: F(100)\nrules:\n  A: FA\n{route}"
        )
        assert raw(text, 1) == [[0, 1, 6, 7, 12]]

    def test_rules_may_use_the_order_and_params(self, route):
        curve = define(f"params: {{k: 2, m: k * n}}\naxiom: A\nrules:\n  A: F(m) A\n{route}")
        assert [curve.strokes(order, raw=True)[0].tolist() for order in (1, 2)] == [[0, 2], [0, 4, 8]]

    def test_a_step_of_zero_is_a_segment_and_a_move_of_zero_lifts_no_pen(self, route):
        assert raw(f"axiom: F F(0) f(0) F @(0) F\nrules:\n{route}", 0) == [[0, 1, 1, 2, 2]]


def test_raw_coordinates_on_a_square_grid_are_exact_integers():
    for name, order in (("knuth", 11), ("dragon", 16), ("hilbert", 8), ("wirth", 3)):
        points = load(name).strokes(order, raw=True)[0]
        assert (points == points.round()).all()
    assert run("draw hilbert -n 1 --raw -f csv").stdout == "stroke,x,y\n0,0,0\n0,0,1\n0,1,1\n0,1,0\n"


@pytest.mark.parametrize("turns", ["+F--F+", "+(a)F-(2*a)F+(90)-(90-a)"])
def test_turns_that_cancel_do_so_exactly_at_any_order(turns):
    # The least error in the net turn would be 4^40 times larger here.
    curve = define(f"params: {{a: 360/7 + 0.1}}\nangle: a\naxiom: F\nrules:\n  F: F{turns}F")
    start, end = curve.point([0, 1], 40)
    assert end - start == pytest.approx(1, abs=1e-12)


def test_an_order_at_which_cancelling_moves_would_lose_the_position_is_refused():
    assert load("z-order").point(1, 50) == pytest.approx(1 + 1j, abs=1e-9)
    with pytest.raises(CurveError, match=r"loses the turtle's position; try -n \d+"):
        load("z-order").info(200)


@pytest.mark.slow
def test_order_ten_thousand_needs_no_call_stack():
    curve = define("angle: 90\naxiom: A\nrules: {A: F+F-A}")
    assert curve.strokes(10_000, raw=True)[0][-1] == 10_000 + 10_000j
    assert curve.info(10_000).length == pytest.approx(2)
    assert curve.point(0.5, 10_000) == pytest.approx(0.5 + 0.5j)


def test_parts_are_shared_whatever_order_their_arguments_were_multiplied_in():
    curve = define("angle: 90\naxiom: A(1)\nrules:\n  A(s): F(s) [+A(s*0.7)] [-A(s*0.31)]")
    info = curve.info(100)
    assert info.segments == 2**100 - 1
    assert math.isfinite(info.length)


def test_the_frame_becomes_the_unit_square():
    assert np.allclose(define("axiom: F\nframe: [-1, -1, 3, 1]").strokes(0)[0], [0.25 + 0.25j, 0.5 + 0.25j])


@pytest.mark.parametrize("axiom", ["A(1)", "B A(1)"])
def test_the_order_that_a_refusal_advises_is_not_refused(axiom, monkeypatch):
    monkeypatch.setattr(limits, "PARTS", 300)
    curve = define(f"axiom: {axiom}\nrules:\n  A(x): F A(2*x) A(2*x + 1)\n  B: F B")
    with pytest.raises(CurveError, match="distinct parts") as refused:
        curve.info(40)
    advised = int(str(refused.value).rpartition("try -n ")[2])
    assert advised > 3 and len(curve.strokes(advised)[0]) >= 2**advised


def test_a_refusal_advises_no_order_where_conditions_end_the_rewriting(monkeypatch):
    monkeypatch.setattr(limits, "PARTS", 3000)
    with pytest.raises(CurveError, match="try a lower order"):
        load("ford-circles").info(200)
