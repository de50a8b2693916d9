from itertools import groupby, pairwise
from pathlib import Path

import naive
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import (
    box_of,
    csv_strokes,
    distance_to,
    edges,
    place,
    png_ink,
    refusal,
    svg_root,
    svg_strokes,
    total_length,
)

from fractalcurves import limits, load
from fractalcurves.geometry.blocks import from_strokes, joined, to_strokes
from fractalcurves.picture.shaping.bands import cut_into_bands
from fractalcurves.picture.shaping.merge import merge_straight_runs
from fractalcurves.picture.shaping.retrace import without_retracing
from fractalcurves.picture.shaping.rounding import extreme_points, round_corners

SQUARE = [0, 2, 2 + 2j, 2j, 0]
grid_strokes = st.lists(
    st.lists(st.builds(complex, st.integers(0, 3), st.integers(0, 3)), min_size=1, max_size=7), min_size=1, max_size=6
)


def listed(blocks):
    return [stroke.tolist() for stroke in to_strokes(blocks)]


def in_blocks(strokes, size):
    """Cut as the walk may cut: anywhere but within a stroke's first segment."""
    whole = from_strokes(strokes)
    whole.t = np.linspace(0, 1, len(whole))
    cuts = [cut for cut in range(size, len(whole), size) if whole.starts[cut] or not whole.starts[cut - 1]]
    return [whole[start:stop] for start, stop in zip([0, *cuts], [*cuts, len(whole)], strict=True)]


@pytest.mark.parametrize(
    ("strokes", "expected"),
    [
        ([[0]], [[0]]),
        ([[0, 1]], [[0, 1]]),
        ([[0, 1, 3]], [[0, 3]]),
        ([[0, 2, 1]], [[0, 2, 1]]),
        ([[0, 1], [2, 3]], [[0, 1], [2, 3]]),
        ([[0, 1, 2, 2 + 1j, 2 + 2j]], [[0, 2, 2 + 2j]]),
    ],
)
def test_merging_drops_only_the_vertices_within_a_straight_run(strokes, expected):
    assert listed(merge_straight_runs([from_strokes(strokes)])) == expected


@pytest.mark.parametrize(
    ("stroke", "amount", "expected"),
    [
        ([0], 1, [0]),
        ([0, 1], 1, [0, 1]),
        ([0, 2, 2 + 2j], 0.5, [0, 1, 2, 2 + 1j, 2 + 2j]),
        ([0, 4, 4 + 2j, 8 + 2j], 1, [0, 3, 4, 4 + 1j, 4 + 2j, 5 + 2j, 8 + 2j]),
        (SQUARE, 0.5, [1, 1.5, 2, 2 + 0.5j, 2 + 1.5j, 2 + 2j, 1.5 + 2j, 0.5 + 2j, 2j, 1.5j, 0.5j, 0, 0.5, 1]),
    ],
)
def test_rounding_makes_each_corner_the_control_point_of_a_curve(stroke, amount, expected):
    (points,) = listed(round_corners(lambda: [from_strokes([stroke])], amount))
    assert [point for point, _ in groupby(points)] == expected


@given(grid_strokes, st.integers(1, 5))
def test_no_stage_depends_on_where_the_blocks_are_cut(strokes, size):
    strokes = [SQUARE, *strokes, SQUARE]
    for stage in (merge_straight_runs, lambda blocks: round_corners(lambda: blocks, 0.5)):
        whole, cut = (joined(list(stage(in_blocks(strokes, count)))) for count in (1000, size))
        assert listed([cut]) == listed([whole])
        assert np.allclose(cut.t, whole.t)


@given(grid_strokes, st.integers(1, 5), st.integers(2, 9))
def test_bands_together_draw_the_whole_and_no_more(strokes, size, count):
    bands = [list(blocks) for _, blocks in cut_into_bands(in_blocks(strokes, size), count)]
    assert all(blocks[0].starts[0] for blocks in bands)
    drawn = [stroke for blocks in bands for stroke in to_strokes(blocks)]
    assert total_length(drawn) == pytest.approx(total_length([np.array(stroke) for stroke in strokes]))
    assert distance_to(drawn, np.concatenate(strokes)).max() < 1e-9


def test_a_band_cuts_a_curve_on_the_curve():
    (_, first), (_, second) = (
        (band, listed(blocks))
        for band, blocks in cut_into_bands(round_corners(lambda: in_blocks([[0, 2, 2 + 2j]], 9), 0.5), 2)
    )
    assert first == [[0, 1, 1.5, 1.75 + 0.25j]]
    assert second == [[1.75 + 0.25j, 2 + 0.5j, 2 + 1j, 2 + 2j]]


@pytest.mark.parametrize(("name", "order"), [("dragon", 8), ("peano-diamond", 2)])
def test_rounding_pulls_touching_corners_apart_and_leaves_the_ends(name, order):
    (sharp,), (smooth,) = (csv_strokes(f"{name} -n {order} --round {amount}") for amount in (0, 0.8))
    assert len(set(map(place, sharp))) < len(sharp)
    assert (smooth[0], smooth[-1]) == (sharp[0], sharp[-1])
    step = abs(sharp[1] - sharp[0])
    along = np.append(0, np.cumsum(np.abs(np.diff(smooth))))
    apart = np.abs(along[:, None] - along) > 2 * step
    assert np.abs(smooth[:, None] - smooth)[apart].min() > 0.25 * step


@pytest.mark.parametrize("order", [1, 7])
def test_a_rounded_closed_curve_is_closed_and_smooth_at_its_start(order):
    (stroke,) = csv_strokes(f"sierpinski -n {order} --round 0.5")
    assert stroke[0] == pytest.approx(stroke[-1])
    assert np.angle((stroke[1] - stroke[0]) / (stroke[-1] - stroke[-2])) == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("option", ["", "--zoom 3", "--gradient trail"])
def test_rounded_corners_are_curves_in_svg(option):
    paths = svg_root(f"hilbert -n 4 --round 0.5 {option}").iterfind(".//{*}path")
    assert sum(path.get("d").count("q") for path in paths) > 5


@given(grid_strokes)
def test_without_retracing_every_unit_of_line_is_drawn_once_and_no_two_strokes_meet_end_to_end(strokes):
    def units(strokes):
        lines = [(a, b, np.gcd(round((b - a).real), round((b - a).imag))) for s in strokes for a, b in pairwise(s)]
        return edges([np.linspace(a, b, count + 1) for a, b, count in lines if count])

    result = to_strokes([without_retracing(from_strokes(strokes))])
    assert units(result) == dict.fromkeys(units(strokes), 1)
    open_ends = [end for s in result if s[0] != s[-1] for end in (s[0], s[-1])]
    assert len(set(open_ends)) == len(open_ends)


@given(naive.paths)
def test_without_retracing_nothing_is_lost(case):
    Path("case.yaml").write_text(case.text)
    before, after = naive.in_curve_coordinates(case), csv_strokes(f"case.yaml -n {case.order} --no-retrace")
    for one, other in ((before, after), (after, before)):
        assert distance_to(one, np.concatenate([(s[:-1] + 2 * s[1:]) / 3 for s in other])).max() < 1e-6


def test_the_antenna_is_half_as_long_without_retracing():
    assert total_length(csv_strokes("antenna --no-retrace")) == pytest.approx(load("antenna").info().length / 2)


def test_a_curve_that_never_retraces_keeps_its_path():
    assert np.allclose(csv_strokes("dragon --no-retrace")[0], load("dragon").strokes()[0])


def test_strokes_that_meet_are_joined():
    assert len(svg_strokes(svg_root("takagi --no-retrace"))) == 1


def test_no_retrace_states_its_limit():
    assert "2,000,000" in refusal("draw hilbert -n 11 --no-retrace", 1)


def test_pixels_need_no_limit_on_retracing_if_they_are_of_one_colour(monkeypatch):
    monkeypatch.setattr(limits, "RETRACE_SEGMENTS", 100)
    arguments = "hilbert -n 4 --size 100 --stroke black"
    assert np.array_equal(png_ink(f"{arguments} --no-retrace"), png_ink(arguments))


def test_two_rounded_corners_that_meet_share_one_point():
    (points,) = listed(round_corners(lambda: [from_strokes([[0, 2, 2 + 2j, 4 + 2j, 4 + 4j, 6 + 4j]])], 1))
    assert points[:6] == [0, 1, 2, 2 + 1j, 2 + 2j, 3 + 2j]


def test_a_rounded_corner_that_never_turns_back_stays_within_the_box_of_its_ends():
    extremes = extreme_points(round_corners(lambda: [from_strokes([[0, 3 + 1j, 4 + 3j]])], 1))
    assert box_of([extremes]) == pytest.approx((0, 0, 4, 3))
