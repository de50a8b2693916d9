"""Areas, dimensions and other formulas that presets obey."""

import math
from collections import Counter

import numpy as np
import pytest
from facts.table import fact, fact_of_each
from support import distance_to, edges, place

from fractalcurves import load

PHI = (1 + math.sqrt(5)) / 2
TRIANGLE = math.sqrt(3) / 4


@fact_of_each(
    ("koch-snowflake", lambda n: TRIANGLE * (8 - 3 * (4 / 9) ** n) / 5),
    ("koch-antisnowflake", lambda n: TRIANGLE * (2 + 3 * (4 / 9) ** n) / 5),
    ("minkowski-island", lambda n: 1),
    ("gosper-island", lambda n: 6 * TRIANGLE),
    ("cross-stitch", lambda n: 2 - (5 / 9) ** n),
    ("fudgeflake", lambda n: 6 * TRIANGLE),
    ("mcmullen-carpet", lambda n: 2.0**-n),
    ("sierpinski-hexagon", lambda n: 6 * TRIANGLE * (6 / 9) ** n),
    ("sierpinski-pentagon", lambda n: 2.5 * math.sin(2 * math.pi / 5) * (5 / PHI**4) ** n),
    ("cantor-dust", lambda n: (4 / 9) ** n),
    ("sierpinski-carpet", lambda n: (8 / 9) ** n),
    ("vicsek", lambda n: (5 / 9) ** n),
    ("hexaflake", lambda n: 6 * TRIANGLE * (7 / 9) ** n),
    ("pentaflake", lambda n: 2.5 * math.sin(2 * math.pi / 5) * (6 / PHI**4) ** n),
)
def areas(name, area):
    for order in (0, 1, 2, 20):
        assert load(name).info(order).area == pytest.approx(area(order), rel=1e-9)


@fact_of_each(
    ("koch-quadratic", math.log(5, 3)),
    ("cesaro", math.log(4, 2 + 2 * math.cos(math.radians(85)))),
    ("golden-dragon", PHI),
    ("pentigree", math.log(6, PHI**2)),
    ("snowflake-sweep", 2),
    ("polya", 2),
    ("tri-polya", 2),
    ("rauzy", 2),
    ("tame-twindragon", 2),
    ("koch-island-32", 5 / 3),
    ("koch-board", math.log(7, 3)),
    ("twindragon-skin", 1.5236270862),
)
def dimensions(name, dimension):
    assert load(name).info().dimension == pytest.approx(dimension, abs=1e-9)


@fact("cantor")
def cantor_keeps_the_numbers_with_no_1_in_base_three():
    starts = [round(stroke[0].real * 3**5) for stroke in load("cantor").strokes(5)]
    assert starts == [number for number in range(3**5) if "1" not in np.base_repr(number, 3)]


@fact("devils-staircase")
def the_devils_staircase_reads_those_digits_in_base_two():
    (points,) = load("devils-staircase").strokes(5)
    digits = [np.base_repr(round(x * 3**5), 3).replace("2", "1") for x in points.real[::2]]
    assert points.imag[::2] == pytest.approx([int(bits, 2) / 2**5 for bits in digits])


@fact("takagi")
def takagi_is_the_sum_of_triangle_waves():
    points = np.concatenate(load("takagi").strokes(8))
    assert points.imag == pytest.approx(
        sum(np.abs(2**k * points.real - np.rint(2**k * points.real)) / 2**k for k in range(8))
    )


@fact("moore")
def moore_is_a_loop_through_every_cell():
    (points,) = load("moore").strokes(3, raw=True)
    assert (len(set(points.tolist())), len(points), points[-1]) == (256, 257, 0)
    assert (np.ptp(points.real), np.ptp(points.imag)) == (15, 15)


@fact("polya", "koch-snowflake", "snowflake-sweep")
def polya_fills_its_right_triangle_and_the_sweep_its_snowflake():
    random = np.random.default_rng(0)
    apex = math.cos(math.radians(35)) * np.exp(1j * math.radians(35))
    inside = random.dirichlet([1, 1, 1], 30) @ [0, 1, apex]
    assert np.abs(load("polya").point(load("polya").locate(inside)) - inside).max() < 1e-6
    outline = load("koch-snowflake").strokes(2)[0]
    assert np.abs(load("snowflake-sweep").point(load("snowflake-sweep").locate(outline)) - outline).max() < 1e-6
    assert load("snowflake-sweep").info(40).bounds == pytest.approx(load("koch-snowflake").info(40).bounds, abs=1e-6)


@fact_of_each(
    ("pinwheel", 1),
    ("chair", 3),
    ("sphinx", 6 * TRIANGLE),
    ("half-hex", 3 * TRIANGLE),
    ("domino-tiling", 2),
    ("golden-bee", PHI**-1.5 * (1 + PHI**-2)),
)
def a_rep_tile_covers_its_shape_exactly_once(name, area):
    spots = np.random.default_rng(0).uniform(0, 2, 1000).view(complex)

    def windings(strokes):
        return sum(np.abs(np.angle((s[1:] - spots[:, None]) / (s[:-1] - spots[:, None])).sum(axis=1)) for s in strokes)

    assert windings(load(name).strokes(3)) == pytest.approx(windings(load(name).strokes(0)), abs=1e-9)
    assert load(name).info(12).area == pytest.approx(area)


@fact("penrose")
def penrose_is_rhombs_edge_to_edge_with_thick_and_thin_in_the_golden_ratio():
    halves = np.array(load("penrose").strokes(6, raw=True))
    assert np.allclose(np.abs(np.diff(halves)), PHI**-6)
    assert set(edges(halves).values()) <= {1, 2}
    bases = Counter((np.abs(halves[:, 2] - halves[:, 0]) * PHI**6).round(6).tolist())
    assert bases == {round(1 / PHI, 6): 10 * 89, round(PHI, 6): 10 * 144}
    inner = halves[np.abs(halves[:, 1]) < 0.8][:, [0, 2]]
    assert all(edges(halves[:, [0, 2]])[edge] == 2 for edge in edges(inner[:40]))


@fact("pythagoras-tree")
def every_generation_of_the_pythagoras_tree_has_the_area_of_the_trunk():
    curve = load("pythagoras-tree")
    squares = np.array(curve.strokes(7, raw=True))
    assert len(squares) == 2**8 - 1
    assert (np.abs(squares[:, 1] - squares[:, 0]) ** 2).sum() == pytest.approx(8)


@fact("canopy")
def the_canopy_has_the_length_of_a_geometric_series():
    length = sum(np.abs(np.diff(stroke)).sum() for stroke in load("canopy").strokes(9, raw=True))
    assert length == pytest.approx((1.48**9 - 1) / 0.48)


@fact("kolam")
def the_kolam_is_one_loop_that_draws_no_edge_twice():
    (points,) = load("kolam").strokes(4)
    assert place(points[0]) == place(points[-1])
    assert list(edges([points]).values()) == [1] * (4 * (4**4 - 1) // 3)


@fact("plant", "bush", "random-plant")
def plants_grow_by_their_recurrences():
    assert load("plant").info(30).segments == 3 * (4**30 - 2**30) // 2
    assert load("bush").info(30).segments == 8**30
    # Every choice leaves two or three stems on the trunk.
    assert 2**5 <= max(stroke.imag.max() for stroke in load("random-plant").strokes(5, raw=True)) <= 3**5


@fact("context-plant")
def the_context_plant_starts_as_in_the_book():
    # F1F1F1 -> F1F0F1 -> F1F1F1F1 -> F1F0F0F1 -> F1F0F1[+F1F1]F1
    assert [load("context-plant").info(order).segments for order in range(5)] == [3, 3, 4, 4, 6]


@fact("spiral-of-spirals", "barnsley-fern")
def the_attractors_of_the_chaos_games_hold_their_own_images():
    for name, image in (
        ("spiral-of-spirals", lambda z: 0.19 * z + 1),
        ("barnsley-fern", lambda z: (0.85 - 0.04j) * z + 1.6j),
    ):
        dots = load(name).strokes()
        assert np.median(distance_to(dots, image(np.concatenate(dots[::3000])))) < 0.005
