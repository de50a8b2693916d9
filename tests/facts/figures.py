"""A fact about each tiling, function, gasket and plant."""

import math
from collections import Counter
from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pytest
from facts.table import fact, fact_of_each
from support import SVG, distance_to, edges, misfit, place, run, total_length

from fractalcurves import load

PHI = (1 + math.sqrt(5)) / 2


def area(stroke):
    return abs((np.vdot(stroke[:-1], stroke[1:]) + stroke[-1].conjugate() * stroke[0]).imag) / 2


def most_covered(polygons):
    """The most polygons over any of many random points in them."""
    chance = np.random.default_rng(0)
    spots = np.array([chance.dirichlet(np.ones(len(shape))) @ shape for shape in polygons[:: 1 + len(polygons) // 300]])
    turns = (
        np.angle((np.roll(shape, -1) - spots[:, None]) / (shape - spots[:, None])).sum(axis=1) for shape in polygons
    )
    return round(sum(np.abs(angles) for angles in turns).max() / (2 * np.pi))


@fact_of_each(("hat", [1, 8, 55, 377], 14), ("spectre", [1, 9, 71, 559], 14))
def a_monotile_has_its_counts_is_one_shape_and_never_overlaps(name, counts, sides):
    assert [load(name).info(order).strokes for order in range(4)] == counts
    tiles = load(name).strokes(3, raw=True)
    assert {len(tile) - 1 for tile in tiles} == {sides}
    assert np.ptp([area(tile) for tile in tiles]) < 1e-9
    assert most_covered(tiles) == 1


@fact_of_each(("ammann-beenker", 1 + 2**0.5, 2**0.5), ("penrose-kite-dart", PHI, PHI))
def an_inflation_keeps_its_area_and_tends_to_its_ratio_of_tiles(name, growth, ratio):
    tiles = load(name).strokes(5, raw=True)
    assert sum(map(area, tiles)) == pytest.approx(sum(map(area, load(name).strokes(0, raw=True))))
    assert np.abs(np.diff(tiles[0])).max() * growth**5 == pytest.approx(growth)
    kinds = sorted(Counter(round(area(tile) * growth**10, 6) for tile in tiles).values())
    assert kinds[1] / kinds[0] == pytest.approx(ratio, rel=0.01)
    assert most_covered(load(name).strokes(3)) == 1


@fact_of_each(("meurthe", 27), ("ye", 125))
def a_curve_of_cells_visits_each_once(name, side):
    (points,) = load(name).strokes(3, raw=True)
    assert (len(set(points.tolist())), np.ptp(points.real), np.ptp(points.imag)) == (side**2, side - 1, side - 1)


@fact_of_each(
    ("gilbert", 1, 1),
    ("gilbert", 1, 7),
    ("gilbert", 8, 8),
    ("gilbert", 55, 31),
    ("gilbert", 12, 29),
    ("gilbert", 15, 12),
    ("gilbert", 200, 3),
)
def gilbert_visits_each_cell_of_any_rectangle(name, width, height):
    strokes = load(name, params={"w": width, "h": height}).strokes(raw=True) or [np.zeros(1, complex)]
    assert [sorted(map(place, stroke)) for stroke in strokes] == [
        [place(x + 1j * y) for x in range(width) for y in range(height)]
    ]
    assert (np.abs(np.diff(strokes[0])) > 1.1).sum() <= 1
    if width == height == 8:
        assert misfit(strokes[0], load("hilbert").strokes(3)[0]) < 1e-9


@fact("bmtv-triangle", "bmtv-triangle-2")
def a_bmtv_curve_takes_one_more_direction_at_each_order(name):
    for order in range(1, 7):
        (points,) = load(name).strokes(order)
        assert len({place(power) for power in (np.diff(points) * 5 ** (order / 2)) ** 4}) == order


@fact_of_each(("r4-crab", 4), ("r7-dragon", 7))
def a_curve_on_the_triangular_grid_uses_no_edge_twice(name, pieces):
    assert list(edges(load(name).strokes(4)).values()) == [1] * pieces**4


def circles(name, order):
    strokes = load(name).strokes(order, raw=True)
    return np.array([ring[:-1].mean() for ring in strokes]), np.array(
        [abs(ring[0] - ring[:-1].mean()) for ring in strokes]
    )


@fact("apollonian")
def the_apollonian_circles_have_whole_curvatures_and_only_touch():
    centres, radii = circles("apollonian", 16)
    assert np.allclose(1 / radii, np.rint(1 / radii))
    assert sorted(set(np.rint(1 / radii)))[:9] == [1, 2, 3, 6, 11, 14, 15, 18, 23]
    gaps = np.abs(centres[1:, None] - centres[1:]) - radii[1:, None] - radii[1:] + 9 * np.eye(len(radii) - 1)
    assert np.abs(gaps.min(axis=1)).max() < 1e-9


@fact("ford-circles")
def there_is_a_ford_circle_on_each_farey_fraction():
    centres, _ = circles("ford-circles", 9)
    farey = sorted({Fraction(p, q) for q in range(1, 10) for p in range(q + 1)})
    assert np.sort(centres) == pytest.approx([complex(ratio, 1 / (2 * ratio.denominator**2)) for ratio in farey])


@fact_of_each(
    ("bolzano", [3 / 8 + 5j / 8, 1 / 2 + 1j / 2, 7 / 8 + 9j / 8]),
    ("salem", [1 / 2 + 1j / 4, 1 / 4 + 1j / 16, 3 / 4 + 7j / 16]),
    ("question-mark", [1 / 3 + 1j / 4, 2 / 5 + 3j / 8, 5 / 8 + 11j / 16]),
)
def a_function_has_its_known_values(name, points):
    assert distance_to(load(name).strokes(6), points).max() < 1e-9


@fact("de-rham", "koch", "levy-tapestry", "levy-c")
def de_rham_holds_koch_and_the_tapestry_holds_levy():
    koch = load("de-rham", params={"x": 0.5, "y": 3**0.5 / 6}).strokes(6)[0]
    assert misfit(koch, load("koch").strokes(3)[0]) < 1e-9
    assert misfit(load("levy-tapestry").strokes(6)[0][:65], load("levy-c").strokes(6)[0]) < 1e-9


@fact("thue-morse")
def thue_morse_steps_and_turns_by_the_parity_of_ones():
    turns = np.array([number.bit_count() % 2 for number in range(256)])
    steps = np.exp(1j * np.pi / 3 * np.cumsum(turns))[turns == 0]
    assert load("thue-morse").strokes(8, raw=True)[0][1:] == pytest.approx(np.cumsum(steps))


@fact("fibonacci-snowflake", "fat-cantor", "jerusalem-cross", "t-square", "golden-spiral", "hata-tree")
def areas_and_lengths():
    assert [round(area(load("fibonacci-snowflake").strokes(n, raw=True)[0])) for n in range(5)] == [1, 5, 29, 169, 985]
    assert load("fat-cantor").info(8).length == pytest.approx(1 / 2 + 2**-9)
    k = 2**0.5 - 1
    assert load("jerusalem-cross").info(1).area == pytest.approx(4 * k**2 + 4 * k**4)
    assert sum(map(area, load("t-square").strokes(3, raw=True))) == pytest.approx(1 + 1 + 3 / 4 + 9 / 16)
    assert total_length(load("golden-spiral").strokes(40, raw=True)) == pytest.approx(
        (4 + np.pi / 2) * PHI**2, rel=1e-4
    )
    assert total_length(load("hata-tree").strokes(5)) == pytest.approx((1 + 3**-0.5) * (3**-0.5 + 2 / 3) ** 5)


@fact("islands-and-lakes", "koch-rings", "pentadendrite", "weed")
def counts():
    assert load("islands-and-lakes").info(3).segments == 4 * 18**3
    rings, dendrite = load("koch-rings").info(5), load("pentadendrite").info(5)
    assert (rings.segments, rings.closed) == (4 * 8**5, True)
    assert (dendrite.segments, dendrite.closed) == (5 * 6**5, True)
    assert load("weed").info(20).segments == 2 * (3**20 - 2**20)


@fact("maple-leaf")
def the_maple_leaf_holds_its_top_lobe():
    dots = load("maple-leaf").strokes()
    chosen = np.concatenate(dots[::5000])
    assert np.median(distance_to(dots, 0.49 * chosen.real + 0.02 + 1j * (0.51 * chosen.imag + 1.62))) < 0.01


def polygons(name, order=None):
    return [line for line in load(name).strokes(order) if len(line) > 3 and abs(line[0] - line[-1]) < 1e-12]


@fact("cherry-tree", "campion", "leafy-frond")
def plants_bear_what_their_rules_count():
    assert len(polygons("cherry-tree", 5)) == 2**5 * (1 + 5)
    assert len(polygons("campion", 3)) == (2**4 - 1) * (5 + 1) + (2**3 - 1) * 2
    assert len(polygons("leafy-frond", 2)) == 3**2


@fact("cherry-tree", "campion", "leafy-frond", "random-shrub")
def a_plant_has_tapering_stems_and_filled_leaves(name):
    groups = list(ElementTree.fromstring(run(f"draw {name}").stdout_bytes).iter(f"{SVG}g"))
    widths = {float(group.get("stroke-width")) for group in groups if group.get("stroke")}
    assert len(widths) > 3
    assert max(widths) > 3 * min(widths)
    assert {group.get("fill") for group in groups} - {"none", None}
