"""The facts about the core curves."""

import math
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from facts.table import fact, fact_of_each
from support import csv_strokes, edges, misfit, place

from fractalcurves import load

PRINTED_BY_UCBLOGO = sorted((Path(__file__).parents[1] / "data" / "ucblogo").glob("*.csv"))
TIMES = np.random.default_rng(0).random(200)
ROOT7 = math.sqrt(7)


def line(name, order, raw=False, **params):
    (stroke,) = load(name, params=params).strokes(order, raw=raw)
    return stroke


def is_unit_walk(points):
    return set(np.diff(points).tolist()) <= {1, 1j, -1, -1j} and len(set(points.tolist())) == len(points)


def draws_no_edge_twice(points):
    return set(edges([points]).values()) == {1}


def part(name, start=0, stop=1):
    return load(name).point(start + (stop - start) * TIMES)


@fact_of_each(*((*path.stem.rsplit("-", 1), path) for path in PRINTED_BY_UCBLOGO))
def vertices_are_those_of_the_published_logo_programs(name, order, path):
    theirs = np.loadtxt(path, delimiter=",", skiprows=1).view(complex).ravel()
    assert misfit(line(name, int(order)), theirs) < 1e-6


@fact("hilbert", order=range(1, 9))
def hilbert_visits_every_cell_once_from_lower_left_to_lower_right(order):
    points, last = line("hilbert", order, raw=True), 2**order - 1
    assert is_unit_walk(points)
    assert len(points) == 4**order
    assert (points.view(float).min(), points.view(float).max(), points[0], points[-1]) == (0, last, 0, last)


@fact("peano-half", order=range(1, 7))
def each_order_of_peano_half_triples_one_side(order):
    points = line("peano-half", order, raw=True)
    assert is_unit_walk(points)
    assert len(points) == 3**order
    assert sorted([np.ptp(points.real) + 1, np.ptp(points.imag) + 1]) == [3 ** (order // 2), 3 ** (order - order // 2)]


@fact("peano", "peano-half", "sierpinski-half", "sierpinski", order=[1, 2, 3])
def two_half_orders_make_one(order):
    assert misfit(line("peano", order), line("peano-half", 2 * order)) < 1e-12
    # The two Sierpiński curves have steps of different lengths, but make the same turns.
    half, whole = (np.diff(points) for points in (line("sierpinski-half", 2 * order - 1), line("sierpinski", order)))
    half, whole = ("".join(str(round(4 * np.angle(t) / np.pi) % 8) for t in np.roll(s, -1) / s) for s in (half, whole))
    assert len(half) == len(whole)
    assert half in whole * 2


@fact("sierpinski", "sierpinski-half", "sierpinski-square", "wirth", "antenna", order=range(1, 6))
def closed_curves_are_closed(name, order):
    points = line(name, order)
    assert abs(points[0] - points[-1]) < 1e-12
    assert load(name).info(order).closed


@fact_of_each(
    ("sierpinski-half", lambda n: 2 ** (n + 3)),
    ("dragon", lambda n: 2**n),
    ("knuth", lambda n: 2 ** (n + 1) - 1),
    ("antenna", lambda n: 3 * (2**n - 1)),
    ("sierpinski-arrowhead", lambda n: 3**n),
    ("peano-diamond", lambda n: 9**n),
    ("peano-diamond-open", lambda n: 9**n),
    ("duck", lambda n: (2 ** (n + 2) - (-1) ** n) // 3),
)
def segment_counts(name, count):
    assert [len(line(name, order)) - 1 for order in range(1, 6)] == [count(order) for order in range(1, 6)]
    assert load(name).info(60).segments == count(60)


@fact_of_each(("grate", 1, 320), ("grate", 4, 320), ("grate", 5, 1280))
def the_grate_is_hatched_at_pitch_one(name, order, size):
    points = line(name, order, raw=True, size=size)
    assert max(np.ptp(points.real), np.ptp(points.imag)) == size
    assert Counter(np.abs(np.diff(points)).tolist())[1] >= len(points) / 3


@fact("grate")
def the_grate_needs_a_larger_size_above_order_four():
    # The last panels are a whole number of lines wide only if there is room for that.
    for size, is_whole in ((320, False), (5120, True)):
        points = line("grate", 7, raw=True, size=size)
        assert (points == points.round()).all() == is_whole


@fact_of_each(("dragon", 12), ("duck", 11), ("peano-diamond", 3))
def no_edge_is_drawn_twice(name, order):
    assert draws_no_edge_twice(line(name, order))


@fact("knuth")
def knuth_fills_a_triangle():
    points = line("knuth", 9, raw=True)
    assert is_unit_walk(points)
    rows = Counter(points.imag.tolist())
    assert [rows[y] for y in sorted(rows, reverse=True)] == list(range(1, 64, 2))


@fact("antenna")
def the_antenna_draws_every_edge_twice():
    points = line("antenna", 6)
    middles = (3 * points[:-1] + points[1:]) / 4
    offsets, steps = middles[:, None] - points[:-1], np.diff(points)
    assert ((np.abs(offsets) + np.abs(offsets - steps) - np.abs(steps) < 1e-12).sum(axis=1) == 2).all()


@fact("sierpinski", order=[0, 1, 2, 6, 25])
def sierpinski_lies_in_the_unit_square_and_has_its_length(order):
    info = load("sierpinski").info(order)
    assert info.length == pytest.approx(2 / 3 * (1 + 2**0.5) * 2**order - (2 - 2**0.5) / 3 / 2**order, rel=1e-13)
    assert 0 < min(info.bounds) < max(info.bounds) < 1


@fact("sierpinski")
def sierpinski_encloses_five_twelfths_and_passes_the_corners_at_the_quarters():
    assert load("sierpinski").info(25).area == pytest.approx(5 / 12, abs=1e-12)
    assert load("sierpinski").point([0, 1 / 4, 1 / 2, 3 / 4]) == pytest.approx([0, 1j, 1 + 1j, 1], abs=1e-12)


@fact("sierpinski", count=[50, 2000])
def locate_on_sierpinski_is_the_pseudo_inverse(count):
    points = np.random.default_rng(3).random(2 * count).view(complex)
    later = points.imag < points.real
    start, corner, end = np.where(later, 1 + 1j, 0), np.where(later, 1, 1j), np.where(later, 0, 1 + 1j)
    times = later / 2
    for digit in range(2, 45):
        later, middle = np.abs(points - end) < np.abs(points - start), (start + end) / 2
        start, corner, end = np.where(later, corner, start), middle, np.where(later, end, corner)
        times += later / 2**digit
    assert np.abs(load("sierpinski").locate(points) - times).max() < 1e-8


@fact("sierpinski-arrowhead", order=range(8))
def the_arrowhead_runs_from_0_to_1(order):
    assert line("sierpinski-arrowhead", order)[[0, -1]] == pytest.approx([0, 1])


@fact("sierpinski-gasket")
def the_gasket_is_closed_triangles_on_any_corners():
    triangles = np.array(csv_strokes("sierpinski-gasket -n 4 --set bx=-3 --set by=5 --set cy=1"))
    assert triangles.shape == (3**4, 4)
    assert np.allclose(triangles - triangles[:, :1], np.array([0, -3 + 5j, 2 + 1j, 0]) / 2**4)
    assert {place(0j), place(-3 + 5j), place(2 + 1j)} <= set(map(place, triangles.ravel()))


@fact("sierpinski-gasket")
def three_more_orders_of_the_gasket_on_order_three_give_order_six():
    third, sixth = (np.array(load("sierpinski-gasket").strokes(order)) for order in (3, 6))
    assert np.allclose(np.concatenate([triangle[0] + third / 8 for triangle in third]), sixth)


@fact("peano-diamond")
def peano_diamond_fills_a_diamond_or_the_unit_square():
    points = line("peano-diamond", 3)
    assert (np.abs(points.real - 0.5) + np.abs(points.imag)).max() == pytest.approx(0.5)
    (points,) = csv_strokes("peano-diamond -n 3 --initiator '0,0 1,1'")
    cells = (27 * (points[1:] + points[:-1]) / 2).view(float).astype(int).reshape(-1, 2)
    assert sorted(map(tuple, cells.tolist())) == [(x, y) for x in range(27) for y in range(27)]


@fact("peano-diamond", "peano-diamond-open")
def peano_diamond_open_parts_its_loops_and_skews_its_outline():
    assert len(set(map(place, line("peano-diamond", 1)))) == 8
    assert len(set(map(place, line("peano-diamond-open", 1)))) == 10
    points = line("peano-diamond-open", 3)
    assert points[points.imag.argmax()].real > points[points.imag.argmin()].real + 0.05


@fact("duck", order=range(1, 12))
def the_duck_has_two_lengths_and_two_directions_and_stays_in_its_ellipse(order):
    points = line("duck", order)
    steps = np.diff(points)
    assert set((np.abs(steps) / np.abs(steps).min()).round(9).tolist()) == {1, round(math.sqrt(2), 9)}
    assert set(np.abs(np.cos(np.angle(steps / steps[0]))).round(9).tolist()) == {
        1,
        round(math.cos(math.atan(ROOT7)), 9),
    }
    assert (np.abs(points) + np.abs(points - 1)).max() <= math.sqrt(2) + 1e-12


@fact("duck")
def at_order_five_four_cells_of_the_duck_have_all_twelve_edges():
    points = line("duck", 5)
    steps = np.diff(points)
    across, along = steps[np.abs(steps).argmin()], steps[np.abs(steps).argmax()]
    degrees = Counter(end for edge in edges([points]) for end in edge)
    full = {
        place(z) for z in points if all(degrees[place(z + side)] == 4 for side in (0, across, along, across + along))
    }
    assert len(full) == 4


@fact("duck")
def the_ducks_pieces_take_a_quarter_a_half_and_a_quarter():
    expected = [complex(3, ROOT7) / 8, 0.5, complex(5, -ROOT7) / 8]
    assert load("duck").point([1 / 4, 1 / 2, 3 / 4]) == pytest.approx(expected, abs=1e-7)


@fact_of_each(
    ("duck-1", (0, 3 / 4), (1 / 3, 1)), ("duck-2", (0, 1 / 2), (0, 1 / 2)), ("duck-3", (1 / 8, 1 / 2), (1 / 3, 2 / 3))
)
def each_duck_variant_is_part_of_the_duck_and_has_the_duck_as_a_part(name, in_duck, duck_in):
    assert misfit(part(name), part("duck", *in_duck)) < 1e-6
    assert misfit(part("duck"), part(name, *duck_in)) < 1e-6


@fact("duck", "duck-twisted")
def the_twisted_ducks_middle_half_fills_the_ducks_shape_by_another_path():
    def inertia(name, start, stop):
        """The points, centred, scaled and turned so that their second moments are the same for similar shapes."""
        points = load(name).point(start + (stop - start) * (np.arange(2**14) + 0.5) / 2**14)
        points = (points - points.mean()) / points.std()
        return points * np.exp(-0.5j * np.angle((points**2).mean()))

    duck, twisted = inertia("duck", 0, 1), inertia("duck-twisted", 1 / 4, 3 / 4)
    gaps = [np.abs(form[::37, None] - duck).min(axis=1).max() for form in (twisted, twisted.conj())]
    back = [np.abs(duck[::37, None] - form).min(axis=1).max() for form in (twisted, twisted.conj())]
    assert min(map(max, gaps, back)) < 0.04  # the samples are 0.02 apart, in a shape 4 across
    assert min(misfit(duck, twisted), misfit(duck[::-1], twisted)) > 0.1


@fact("titanic", k=range(1, 6))
def titanic_has_4k_minus_1_pieces_of_two_sizes_and_draws_no_edge_twice(k):
    lengths = np.abs(np.diff(line("titanic", 1, k=k)))
    assert len(lengths) == 4 * k - 1
    assert set((lengths / lengths.min()).round(9).tolist()) == {1, round(math.sqrt(2 * k), 9)}
    assert draws_no_edge_twice(line("titanic", 4, k=k))


@fact("titanic", "duck")
def titanic_with_k_1_is_the_duck():
    assert misfit(line("titanic", 7, k=1), line("duck", 7)) < 1e-9


@fact("rauzy-triangle")
def the_squares_of_the_rauzy_triangles_scales_add_up_to_one():
    assert (np.abs(np.diff(line("rauzy-triangle", 1))) ** 2).sum() == pytest.approx(1)
