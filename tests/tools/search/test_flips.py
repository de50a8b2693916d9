"""Generators whose pieces may be reversed or mirrored."""

import cmath
import warnings
from functools import cache
from itertools import accumulate, islice, product

import numpy as np
import pytest
from support import misfit, run, slow, soak

from fractalcurves import CurveWarning, limits, load, parse, search
from fractalcurves.tools.analysis.clans import clans_of, fills_plane
from fractalcurves.tools.analysis.repeats import find_motifs
from fractalcurves.tools.search import filling
from fractalcurves.tools.search.flips import _specimens
from fractalcurves.tools.search.grids import SQUARE

pytestmark = pytest.mark.filterwarnings("ignore:the analysis could not decide", "ignore:past 10 pieces")


@cache
def flipped(grid, pieces, every=False):
    return list(search(grid, pieces, flips=True, all=every))


def vertices(curve, order):
    """The vertices of an order, on the chord from 0 to 1."""
    (stroke,) = curve.strokes(order)
    return (stroke - stroke[0]) / (stroke[-1] - stroke[0])


def key(points):
    return tuple(np.round(points + 0.123456789e-6 * (1 + 1j), 6).tolist())


def symmetric_keys(points):
    """The keys of a curve, its mirror image, and each of those run backwards."""
    return frozenset(key(form) for way in (points, 1 - points[::-1]) for form in (way, way.conj()))


def fills(curve):
    return fills_plane(clans_of(find_motifs(curve._family, 1)))


def all_generators(sides, pieces):
    """Every substitution of unit steps that starts east and has the dimension 2."""
    for headings in product(range(sides), repeat=pieces - 1):
        points = list(accumulate(cmath.rect(1, cmath.tau * heading / sides) for heading in (0, *headings)))
        if abs(abs(points[-1]) ** 2 - pieces) < 1e-9:
            for flags in product(product((False, True), repeat=2), repeat=pieces):
                steps = [{"to": to, "reverse": r, "mirror": m} for to, (r, m) in zip(points, flags, strict=True)]
                with warnings.catch_warnings(action="ignore", category=CurveWarning):
                    curve = parse({"generator": [0j, *steps]})
                yield curve


@pytest.mark.sample(1)
@pytest.mark.parametrize(
    ("grid", "pieces", "preset", "params", "order"),
    [
        ("square", 2, "dragon", {}, 6),
        ("square", 2, "polya", {"angle": 45}, 6),
        ("triangle", 3, "terdragon", {}, 4),
        ("triangle", 3, "tri-polya", {}, 4),
        ("square", 5, "bmtv-triangle", {}, 3),
        ("square", 5, "bmtv-triangle-2", {}, 3),
        ("square", 5, "quintet", {}, 3),
    ],
)
def test_a_known_curve_is_found_just_once(grid, pieces, preset, params, order):
    known = symmetric_keys(vertices(load(preset, params=params), order))
    assert sum(key(vertices(found.curve, order)) in known for found in flipped(grid, pieces)) == 1


@pytest.mark.slow
def test_gospers_curve_is_among_the_first_with_seven_pieces():
    gosper = symmetric_keys(vertices(load("gosper"), 2))
    sample = search("triangle", 7, flips=True, limit=40)
    assert [found.name for found in sample if key(vertices(found.curve, 2)) in gosper] == ["triangle-flips-7-31"]


@pytest.mark.parametrize(("grid", "sides", "pieces"), [("square", 4, 2), slow("triangle", 6, 3), soak("square", 4, 4)])
def test_the_list_is_what_the_analysis_makes_of_every_generator_with_each_curve_once(grid, sides, pieces):
    curves = {symmetric_keys(vertices(curve, 4)): curve for curve in all_generators(sides, pieces)}
    expected = {keys for keys, curve in curves.items() if fills(curve)}
    listed = [symmetric_keys(vertices(found.curve, 4)) for found in flipped(grid, pieces)]
    assert (set(listed), len(listed)) == (expected, len(expected))
    every = [key(vertices(found.curve, 4)) for found in flipped(grid, pieces, every=True)]
    assert (set(every), len(every)) == (set().union(*expected), sum(map(len, expected)))


@pytest.mark.slow
def test_only_the_two_bmtv_curves_have_five_pieces_and_keep_to_no_grid():
    def directions(curve):
        return len(set(key(np.exp(4j * np.angle(np.diff(vertices(curve, 3)))))))

    off_grid = [symmetric_keys(vertices(f.curve, 3)) for f in flipped("square", 5) if directions(f.curve) > 1]
    assert off_grid == [symmetric_keys(vertices(load(name), 3)) for name in ("bmtv-triangle", "bmtv-triangle-2")]


@pytest.mark.sample(2)
@pytest.mark.parametrize(
    ("grid", "pieces", "limit"),
    [("square", 2, None), ("triangle", 3, None), ("square", 5, None), ("square", 13, 8), ("triangle", 13, 8)],
)
def test_a_rule_draws_what_its_definition_does(grid, pieces, limit):
    for found in search(grid, pieces, flips=True, limit=limit) if limit else flipped(grid, pieces):
        pasted = run(f"draw --axiom F --angle {found.angle} --rule '{found.rule}' -n 3 -f csv")
        _, x, y = np.loadtxt(pasted.stdout.splitlines()[1:], delimiter=",").T
        assert misfit(x + 1j * y, found.curve.strokes(3)[0], mirror=False) < 1e-9, found.name
        assert pasted.stderr == ""
        if "!" in found.rule:  # a mirror needs the chord to lie along the turtle's heading
            assert abs(y[-1] - y[0]) < 1e-9 < x[-1] - x[0], found.name


@pytest.mark.sample(1)
@pytest.mark.parametrize(("grid", "pieces"), [("square", 16), ("square", 18), ("square", 25), ("triangle", 19)])
def test_a_sample_has_different_curves_that_fill_the_plane_and_never_cross(grid, pieces):
    sample = list(search(grid, pieces, flips=True, limit=8))
    assert len({symmetric_keys(vertices(found.curve, 2)) for found in sample}) == 8
    assert list(search(grid, pieces, flips=True, limit=3)) == sample[:3]
    assert all(fills(found.curve) and found.curve.info(1).segments == pieces for found in sample)
    assert sample[-1].curve.analyse(2).contact == "touches"


def test_a_sample_has_every_flip_on_every_chord():
    """65 is 64 + 1 and 49 + 16, so its chords have two slants. The first piece has just the further flip."""

    def slant(generator):
        chord = sum(1j**heading for heading in generator.headings)
        return round(max(abs(chord.real), abs(chord.imag)))

    met = {(slant(generator), generator.flips[0]) for generator in islice(_specimens(SQUARE, 65), 60)}
    assert met == set(product((7, 8), range(4)))


@pytest.mark.slow
def test_a_sample_that_runs_dry_says_that_other_curves_exist():
    with pytest.warns(CurveWarning, match="one family; others exist"):
        assert 20 < len(list(search("triangle", 12, flips=True, limit=1000))) < 1000


@pytest.mark.slow
def test_one_curve_of_each_path_comes_first_and_those_with_a_mirror_come_last():
    paths = [symmetric_keys(vertices(found.curve, 1)) for found in search("square", 9, flips=True, limit=10)]
    assert len(set(paths)) == 10
    has_mirror = ["mirror: true" in found.definition for found in flipped("triangle", 3)]
    assert has_mirror == sorted(has_mirror)
    assert has_mirror[0] != has_mirror[-1]


def test_what_the_analysis_cannot_decide_is_counted_and_not_listed(monkeypatch):
    rules = [found.rule for found in flipped("square", 2)]
    monkeypatch.setattr(limits, "NEIGHBOUR_MAPS", 60)
    with pytest.warns(CurveWarning, match="could not decide") as notes:
        decided = [found.rule for found in search("square", 2, flips=True)]
    assert set() < set(decided) < set(rules)
    assert f"whether {len(rules) - len(decided)} other generators fill" in str(notes[0].message)


def test_the_sieve_tells_a_repeated_point_from_points_that_are_only_near():
    points = np.array([[0.3 + 0.1j, 0.7, 0.3 + 0.1j + gap, -0.2j] for gap in (0, 1e-15, 1e-11, 1e-11j, 0.1)])
    assert filling._has_repeat(points).tolist() == [True, True, False, False, False]


def test_the_forms_of_a_curve_have_its_number_and_a_letter_each():
    names = [found.name.removeprefix("square-flips-2-") for found in flipped("square", 2, every=True)]
    assert names[:6] == ["1", "1b", "2", "2b", "2c", "2d"]  # Lévy's curve is its own reversal, and the dragon is not
    assert len(set(names)) == len(names)


def test_a_description_counts_the_flips():
    assert "2 pieces on the square grid, with 1 reversed and 0 mirrored." in flipped("square", 2)[1].definition


@pytest.mark.slow
def test_of_paths_that_repeat_no_edge_the_more_compact_comes_first():
    paths = [found.curve.strokes(1, raw=True)[0] for found in search("square", 9, flips=True, limit=10)]
    spreads = [round(np.var(path), 9) for path in paths]
    assert spreads == sorted(spreads)
    assert spreads[0] < spreads[-1]
