from pathlib import Path

import naive
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import (
    assert_same_strokes,
    csv_strokes,
    define,
    distance_to,
    png_ink,
    refusal,
    run,
    svg_root,
    svg_strokes,
    total_length,
)

from fractalcurves import load
from fractalcurves.geometry.blocks import from_strokes, to_strokes
from fractalcurves.geometry.edits.crop import crop
from fractalcurves.geometry.measures.loops import end_strokes
from fractalcurves.geometry.plane import Box
from fractalcurves.geometry.tree.parts import Part
from fractalcurves.geometry.tree.walk import walk


def assert_draws(strokes, tails, heads):
    """The strokes are those segments, no more and no less."""
    assert total_length(strokes) == pytest.approx(np.abs(heads - tails).sum(), abs=1e-7)
    assert distance_to(strokes, np.concatenate([tails, heads, (tails + heads) / 2])).max() < 1e-7


@given(naive.paths, st.integers(0, 96), st.integers(1, 97))
def test_a_range_is_the_segments_between_its_two_values_of_t(case, first, span):
    start, stop = max(first / 97 - 1e-3, 0), min((first + span) / 97 + 1e-3, 1)
    Path("case.yaml").write_text(case.text)
    tails, heads, t0, t1 = naive.timed_segments(case)
    assume((t1 - t0).min() > 1e-9)
    low, high = (((t - t0) / (t1 - t0)).clip(0, 1) for t in (start, stop))
    kept = high > low
    strokes = csv_strokes(f"case.yaml -n {case.order} --range {start}:{stop}")
    assert_draws(strokes, *((tails + share * (heads - tails))[kept] for share in (low, high)))


@given(naive.anything, st.sampled_from([1.7, 4.3, 31]), st.integers(0, 1000))
def test_a_zoom_is_the_segments_cut_at_the_window(case, zoom, pick):
    Path("case.yaml").write_text(case.text)
    whole = naive.in_curve_coordinates(case)
    points = np.concatenate(whole)
    side = max(np.ptp(points.real), np.ptp(points.imag))
    tails, heads = np.concatenate([s[:-1] for s in whole]), np.concatenate([s[1:] for s in whole])
    assume(side > 1e-6 and np.abs(heads - tails).min() > 1e-6 and all(len(stroke) > 1 for stroke in whole))
    centre = complex(points[pick % len(points)])
    page = "--size 100x100 --margin 0 --stroke-width 1"
    root = svg_root(f"case.yaml -n {case.order} --zoom {zoom} --at={centre.real},{centre.imag} {page} --precision 9")
    strokes = [centre + (stroke - 50 - 50j).conj() * side / zoom / 99 for stroke in svg_strokes(root)]
    kept = []
    for tail, head in zip(tails - centre, heads - centre, strict=True):
        for _ in range(4):
            tail, head = tail * 1j, head * 1j
            beyond = np.array([tail.real, head.real]) - side / zoom / 2 * 101 / 99  # the line runs off the page
            if (beyond > 0).all():
                break
            cut = tail + (head - tail) * beyond[0] / (beyond[0] - beyond[1]) if (beyond > 0).any() else 0
            tail, head = (cut if out > 0 else end for end, out in zip((tail, head), beyond, strict=True))
        else:
            kept.append((tail + centre, head + centre))
    assert_draws(strokes, *np.array(kept).T)


def test_a_range_that_ends_at_vertices_has_no_slivers():
    assert_same_strokes(csv_strokes("duck -n 6 --range 1/4:3/4"), [load("duck").strokes(6)[0][21:65]])
    assert_same_strokes(csv_strokes("cantor -n 1 --range 0:1/2"), [np.array([0, 1 / 3])])


def test_a_narrow_range_of_a_huge_order_is_written_exactly():
    (stroke,) = csv_strokes("hilbert -n 20 --raw --range 0:15/(4^20-1)")
    assert stroke.tolist() == load("hilbert").strokes(2, raw=True)[0].tolist()


def test_data_is_cut_at_the_same_window_in_curve_coordinates():
    points = np.concatenate(csv_strokes("hilbert -n 30 --zoom 2^26 --at 0.5,0.25"))
    assert np.abs((points - 0.5 - 0.25j).view(float)).max() == pytest.approx(2**-27, rel=1e-6)


def test_the_limit_counts_what_is_written():
    count = sum(len(stroke) - 1 for stroke in csv_strokes("hilbert -n 30 --zoom 1e7 --at 0.3"))
    run(f"draw hilbert -n 30 --zoom 1e7 --at 0.3 --max-segments {count} -f csv")
    assert "limit" in refusal(f"draw hilbert -n 30 --zoom 1e7 --at 0.3 --max-segments {count - 1} -f csv", 1)
    assert "limit" in refusal("draw hilbert -n 30 --zoom 10 -f svg", 1)


def test_an_empty_window_is_an_error():
    assert "window" in refusal("draw koch --zoom 100 --at 0.5,-3")


def test_an_order_that_misses_the_window_is_left_out_of_an_overlay():
    assert len(svg_root("hilbert -n 1..4 --zoom 5 --at 0.1,0.1").findall("{*}g")) == 3


def test_with_detail_the_default_width_suits_what_is_drawn():
    deep, plain = (
        svg_root(f"koch {options}").find("{*}g").get("stroke-width") for options in ("-n 50 --detail 20", "-n 4")
    )
    assert deep == plain


def test_detail_stops_at_the_size_it_is_given_and_without_it_vectors_are_exact():
    # The page is 736 px across the curve, so parts of order 3 are 27 px and those of order 4 are 9 px.
    assert_same_strokes(csv_strokes("koch -n 50 --detail 20"), load("koch").strokes(4))
    assert_same_strokes(csv_strokes("sierpinski-gasket -n 50 --detail 30"), load("sierpinski-gasket").strokes(5))
    assert len(csv_strokes("koch -n 9")[0]) == 4**9 + 1


def test_a_deep_zoom_is_as_sharp_as_the_whole():
    # The Koch curve's start looks the same at every power of 3.
    deep, shallow = (png_ink(f"koch -n {n + 5} --zoom 3^{n} --at 0 --stroke-width 2") for n in (22, 1))
    assert np.abs(deep - shallow).sum() < 0.02 * shallow.sum()


def test_a_raster_of_any_order_is_the_limit_picture():
    deep, shallow = (png_ink(f"koch -n {order} --stroke-width 2") for order in (1000, 8))
    assert np.abs(deep - shallow).sum() < 0.05 * shallow.sum()
    assert set(run("draw hilbert -n 100 -f text --size 20x20 --margin 0").stdout) == {"⣿", "\n"}


def test_a_closed_stroke_that_starts_outside_a_window_stays_closed_for_its_fill():
    tree = define("{angle: 90, axiom: 'S f(3) X+X+X+X', rules: {X: FXX, S: F+F+F+F+}}")._family.drawn(3)
    square = to_strokes(walk(crop(tree, Box(0.5, 0.6, 0.9, 0.8), with_chords=True)))[-1]
    assert len(square) > 4 and square[0] == pytest.approx(square[-1])


def test_the_end_strokes_of_a_part_are_the_chords_of_its_first_and_its_last():
    part = Part.leaf(from_strokes([[0, 1j, 1], [5, 6], [2, 2 + 1j, 3 + 1j]]))
    assert end_strokes(part) == ([0, 1], [2, 3 + 1j])
