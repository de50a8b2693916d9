"""Every part of the product has one idea of which strokes are closed."""

import json

import numpy as np
import pytest
from support import define, run

from fractalcurves.geometry import Block, Part, StrokeEnds, closes, from_strokes, split_at, with_stroke_ends
from fractalcurves.geometry.measures.loops import has_loops


@pytest.mark.parametrize(("gap", "is_closed"), [(1e-7, True), (1e-5, False)])
def test_measuring_filling_rounding_and_both_engines_polygons_agree_on_what_is_closed(gap, is_closed):
    square = f"F+F+F+F({1 - gap})"
    assert define(f"angle: 90\naxiom: {square}").info(0).closed == is_closed
    run("draw test.yaml --fill red -f svg", status=0 if is_closed else 2)
    # The start of a closed stroke is a corner like any other, so rounding cuts it off.
    (rounded,) = json.loads(run("draw test.yaml --round 1 --raw -f json").stdout)["strokes"]
    assert ([0, 0] not in rounded) == is_closed
    # A polygon that is not closed gets one more edge.
    for head in ("X", "X < X"):
        polygon = define(
            json.dumps({"dialect": "book", "angle": 90, "axiom": f"{{{square.lower()}}}", "rules": {head: "F"}})
        )
        assert polygon.info(0).segments == (4 if is_closed else 5)


def test_a_gap_that_is_only_the_rounding_of_large_coordinates_is_closed():
    assert closes(gap=1e-15, step=1e-20, extent=1.0)
    assert not closes(gap=1e-12, step=1e-20, extent=1.0)


def test_dots_between_two_strokes_are_no_loops():
    assert not has_loops(Part.leaf(from_strokes([[0, 1], [2], [3j], [4, 5]])))
    assert has_loops(Part.leaf(from_strokes([[0, 1], [2, 3, 3j, 2], [4, 5]])))


@pytest.mark.parametrize("size", range(1, 12))
def test_the_ends_of_strokes_are_found_wherever_the_blocks_are_cut(size):
    whole = from_strokes([[0, 1, 1j, 0], [5], [6, 7], [2, 3, 3j, 4j, 2]])
    found = with_stroke_ends(lambda: (whole[start : start + size] for start in range(0, len(whole), size)))
    rows = [row for _, ends in found for row in zip(*ends, ends.are_closed, strict=True)]
    assert rows == [(4, 0, 1, 0, True), (1, 5, 5, 5, False), (2, 6, 7, 7, False), (5, 2, 3, 2, True)]


def test_a_curve_is_cut_where_its_quadratic_t_has_the_value():
    # With these control values, x and t are both the square of the parameter.
    curve = Block(
        np.array([0, 1j, 1]), np.array([True, False, False]), np.array([0, 0, 1.0]), np.array([False, True, False])
    )
    before, after = split_at(curve, 0.25)
    assert before.points[-1] == pytest.approx(0.25 + 0.5j)
    assert split_at(after, 0.81)[0].points[-1] == pytest.approx(0.81 + 0.18j)


def test_a_tiny_stroke_far_from_the_origin_is_closed_though_rounding_has_opened_it():
    loop = 1e6 + 1e-6 * np.array([0, 1, 1j, 0])
    loop[-1] = np.nextafter(1e6, 2e6)
    assert StrokeEnds.within(from_strokes([loop])).are_closed.all()
