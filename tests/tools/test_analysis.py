"""The figures are from OEIS, Math::PlanePath, Haverkort and van Walderveen, and Malykhin and Shchepin, or exact."""

import json
import math
import re
import tracemalloc
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise

import numpy as np
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from support import CASES, PRESETS, csv_strokes, define, run, slow, total_length

from fractalcurves import limits, load
from fractalcurves.geometry import Affine
from fractalcurves.tools.analysis import outer_edge
from fractalcurves.tools.analysis.area import areas
from fractalcurves.tools.analysis.clans import clans_of
from fractalcurves.tools.analysis.contact import contact
from fractalcurves.tools.analysis.motifs import MotifCopy, Motifs

DRAGON = "[[0, 0], [1, 1], {to: [2, 0], reverse: true}]"
TWIN_DRAGONS = f"generator: {DRAGON}\ninitiator: [[0, 0], [1, 0], [0, 0]]"
TAME = 1.2107605333
BMTV = math.log(1 + math.sqrt(2)) / math.log(math.sqrt(5))
BOUNDARIES = {
    "dragon": 1.5236270862,
    "twindragon": 1.5236270862,
    "levy-c": 1.9340071830,
    "tame-twindragon": TAME,
    "gosper": math.log(9, 7),
    "rauzy-triangle": 1.0933641643,
    "terdragon": math.log(4, 3),
    "r5-dragon": math.log(9, 5),
    **dict.fromkeys(["duck", "duck-1", "duck-2", "duck-3", "duck-twisted"], TAME),
    **dict.fromkeys(["bmtv-triangle", "bmtv-triangle-2"], BMTV),
    "hilbert": 1,
}
DILATIONS = {
    "sierpinski": (4, 4, 8),
    "hilbert": (6, 6, 9),
    "beta-omega": (5, 5, 9),
    "peano": (8, 8, 32 / 3),
    "meurthe": (16 / 3, 17 / 3, 32 / 3),
    "coil": (20 / 3, 20 / 3, 32 / 3),
    "wunderlich-meander": (20 / 3, 20 / 3, 32 / 3),
    "ar2w2": (27 / 5, 260 / 43, 12),
    "z-order": (math.inf,) * 3,
}


@cache
def analysed(name):
    return load(name).analyse(2)


@pytest.mark.sample(3)
@pytest.mark.parametrize("name", BOUNDARIES)
def test_a_plane_filler_has_its_published_boundary(name):
    found = analysed(name)
    assert (found.fills_plane, found.overlaps) == (True, False)
    assert found.boundary_dimension == pytest.approx(BOUNDARIES[name], abs=1e-5)


@pytest.mark.sample(3)
@pytest.mark.parametrize("name", DILATIONS)
def test_a_dilation_is_the_published_one(name):
    found = analysed(name)
    for metric, published in zip(("linf", "l2", "l1"), DILATIONS[name], strict=True):
        low, high = found.dilation_bounds[metric]
        assert low <= published <= high <= 1.003 * low
        assert found.dilation[metric] == pytest.approx(published, rel=0.004)  # three digits


def test_a_dilation_is_told_by_digits_that_are_right_or_by_a_bracket(monkeypatch):
    assert "dilation is 4.00 in L2, 8.00 in L1 and 4.00 in L∞." in run("analyse sierpinski -n 1").stdout
    monkeypatch.setattr("fractalcurves.tools.analysis.dilation._NARROWING_PAIRS", 0)
    low, high = re.search(r"between (\S+) and (\S+) in L2", run("analyse hilbert -n 1").stdout).groups()
    assert 5.9 < float(low) < 6 < float(high) < 6.1


def test_a_dilation_that_takes_too_long_is_open(monkeypatch):
    monkeypatch.setattr(limits, "DILATION_PAIRS", 100)
    assert "dilation is not known: the search for its worst pair" in run("analyse dragon -n 1").stdout


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("dragon-and-sausage", (True, False, pytest.approx(BOUNDARIES["dragon"]), math.inf)),
        ("tail", (True, False, 1, math.inf)),
        ("two-halves", (True, False, None, math.inf)),
        ("tiny", (False, False, None, None)),
    ],
)
def test_a_figure_of_unlike_parts(name, expected):
    found = load(CASES / "analysis" / f"{name}.yaml").analyse(1)
    assert (found.fills_plane, found.overlaps, found.boundary_dimension, (found.dilation or {}).get("l2")) == expected


@pytest.mark.sample(1)
@pytest.mark.parametrize(
    ("rule", "reason"),
    [
        ("S(s): P(s) S(s/2)", "at every scale within"),  # a row of ever smaller triangles
        slow("S(s): '[P(s)] +(45) S(s/sqrt(2)) - S(s/sqrt(2)) +(45)'", "at every scale within"),  # on a Levy curve
        ("S(s): +(50) ! S(s/2/cos(50)) +(100) S(s/2/cos(50)) ! +(50)", "plane-filling copies alone"),  # too large
    ],
)
def test_the_edge_and_the_dilation_are_open_where_a_filler_is_joined_by_a_part_of_unknown_area(rule, reason):
    triangle = "P(s): +(45) ! P(s/sqrt(2)) + P(s/sqrt(2)) ! +(45)"
    found = define(f"angle: 90\norder: 2\ndraw: P S\naxiom: P(1) S(1)\nrules:\n  {triangle}\n  {rule}").analyse()
    assert (found.fills_plane, found.boundary_dimension, found.dilation) == (True, None, None)
    assert reason in found.reasons["boundary_dimension"]


def test_a_single_motif_has_all_of_its_edge_with_no_search(monkeypatch):
    monkeypatch.setattr(outer_edge, "_TRIES", 0)
    assert define(f"generator: {DRAGON}").analyse(1).boundary_dimension == pytest.approx(BOUNDARIES["dragon"])
    assert "outer edge may be smoother" in define(TWIN_DRAGONS).analyse(1).reasons["boundary_dimension"]


@pytest.mark.parametrize("meeting", [1, 2])
def test_a_further_copy_that_meets_the_whole_in_a_line_or_an_area_shows_no_rough_edge(meeting, monkeypatch):
    assert define(TWIN_DRAGONS).analyse(1).boundary_dimension == pytest.approx(BOUNDARIES["dragon"])
    monkeypatch.setattr(outer_edge, "meeting_dimension", lambda beside: meeting)
    assert define(TWIN_DRAGONS).analyse(1).boundary_dimension is None


def test_a_filler_that_is_laid_twice_has_no_dilation():
    found = define(f"generator: {DRAGON}\ninitiator: [[0, 0], [1, 0], {{to: [0, 0], reverse: true}}]").analyse(1)
    assert (found.fills_plane, found.overlaps, found.dilation) == (True, True, None)


def test_a_figure_of_dimension_two_with_too_many_neighbours_may_or_may_not_fill_the_plane(monkeypatch):
    monkeypatch.setattr(limits, "NEIGHBOUR_MAPS", 3)
    found = define(f"generator: {DRAGON}").analyse(1)
    assert (found.fills_plane, found.overlaps) == (None, None)


def test_a_generator_with_too_many_pieces_to_pair_may_or_may_not_overlap():
    found = define(f"generator: {[[k, k % 2] for k in range(limits.MOTIF_COPIES + 3)]}\norder: 1").analyse(1)
    assert (found.fills_plane, found.overlaps) == (False, None)
    assert "too many to compare" in found.reasons["overlaps"]


def test_the_pairs_of_many_pieces_take_little_memory():
    dust = Motifs([[MotifCopy(0, Affine(1e-3, 0, k / 400)) for k in range(400)]])
    tracemalloc.start()
    try:
        assert clans_of(dust)[0].overlaps is False
        assert tracemalloc.get_traced_memory()[1] < 1000 * 400**2 / 2  # bytes for each pair
    finally:
        tracemalloc.stop()


def test_unlike_parts_that_share_an_edge_may_or_may_not_overlap():
    assert "an overlap or only a shared edge" in load("t-square").analyse(1).reasons["overlaps"]


def test_the_bounds_of_a_dilation_allow_for_the_error_in_the_area(monkeypatch):
    def too_large(*given):
        return areas(*given)[0] * 1.02, 0.025

    monkeypatch.setattr("fractalcurves.tools.analysis.dilation.areas", too_large)
    low, high = load("sierpinski").analyse(1).dilation_bounds["l2"]
    assert 3.8 < low < 4 / 1.02 - 0.05 < 4 < high


def test_a_part_that_slowly_falls_behind_is_not_taken_for_part_of_the_limit():
    rules = "rules: {A: +BF-AFA-FB+, B: -AF+BFB+FA-, G(s): G(2.1 * s)}"
    found = define(f"angle: 90\ndraw: F G\norder: 3\naxiom: A G(1)\n{rules}").analyse()
    assert (found.fills_plane, "different rates" in found.reasons["fills_plane"]) == (None, True)


@pytest.mark.parametrize(
    ("scale", "is_noted"), [("0.7071", True), ("0.7072", True), ("0.707", True), ("0.707106781", True), ("0.7", False)]
)
def test_a_dimension_that_misses_two_by_rounding_is_a_note(scale, is_noted, monkeypatch):
    monkeypatch.setattr(limits, "NEIGHBOUR_MAPS", 500)
    define(f"maps: [{{scale: {scale}, rotate: 45}}, {{scale: {scale}, rotate: 135, offset: [1, 0]}}]\npoints: 9")
    assert ("misses 2 by what looks like rounding" in run("analyse test.yaml").stderr) == is_noted


@pytest.mark.parametrize(
    "maps", ["{scale: 1e-200}, {scale: 1e-200, offset: [1, 0]}", "{scale: 1/2}, {scale: 1/3}", "{scale: 1/2}"]
)
def test_a_figure_that_is_all_but_a_point_fills_no_area(maps):
    assert define(f"maps: [{maps}]\npoints: 9").analyse().fills_plane is False


@pytest.mark.sample(1)
@pytest.mark.parametrize("k", [1, 2, 3, 4])
def test_every_titanic_curve_fills_the_plane(k):
    found = load("titanic", params={"k": k}).analyse(2)
    assert (found.fills_plane, found.overlaps) == (True, False)
    assert 1 < found.boundary_dimension < 1.22


@pytest.mark.parametrize("name", ["koch", "sierpinski-gasket"])
def test_a_thin_curve_fills_nothing(name):
    found = load(name).analyse(2)
    assert (found.fills_plane, found.overlaps, found.boundary_dimension, found.dilation) == (False, False, None, None)


def test_coinciding_pieces_overlap_though_the_dimension_is_two():
    found = define("generator: [[0, 0], [0.5, 0], [0, 0], [0.5, 0], [1, 0]]").analyse(2)
    assert (found.contact, found.overlaps, found.fills_plane) == ("retraces", True, False)


def test_an_overlap_that_shows_only_in_later_orders_is_found():
    # The first map and then the third give the same as the second and then the first.
    maps = [{"scale": "1/3", "offset": [x, 0]} for x in (0, 1, 3)]
    assert define(json.dumps({"maps": maps})).analyse().overlaps is True


@pytest.mark.parametrize("name", PRESETS)
@pytest.mark.slow
def test_every_preset_has_answers_or_reasons(name):
    facts = json.loads(run(f"analyse {name} --json").stdout, parse_constant=pytest.fail)
    unanswered = {key for key, value in facts.items() if value is None}
    assert unanswered - {"contact_at", "dilation_bounds"} == facts["reasons"].keys()
    assert (facts["dilation_bounds"] is None) == (facts["dilation"] is None)
    assert (facts["contact_at"] is None) == (facts["contact"] in ("none", None))
    if "space-filling" in yaml.safe_load(run(f"show {name}").stdout)["tags"]:
        assert facts["fills_plane"] is not False


def test_the_sentences_and_the_other_spelling():
    assert run("analyze hilbert -n 6").stdout.splitlines()[:3] == [
        "At order 6 it never meets itself.",
        "Its limit does not overlap itself.",
        "It fills a region of the plane.",
    ]
    assert "unbounded" in run("analyse z-order").stdout
    assert "not known: its maps are not all similarities" in run("analyse barnsley-fern").stdout


def test_the_printed_options_show_the_place_of_contact_at_the_order_that_was_analysed():
    curve = "--axiom F --rule F=FF+F+F+FF --angle 90"  # a loop, whose last two steps cross its first two
    options = run(f"analyse {curve} -n 1").stdout.splitlines()[0].partition("crosses itself. See ")[2]
    one, other = csv_strokes(f"{curve} {options}")
    assert one.mean() == pytest.approx(other.mean())


def test_contact_beyond_its_limit_is_open_and_the_limit_is_still_analysed():
    found = load("dragon").analyse(40)
    assert (found.contact, found.fills_plane) == (None, True)
    assert f"{limits.CONTACT_SEGMENTS:,}" in found.reasons["contact"]


@pytest.mark.parametrize(
    ("word", "kind", "at"),
    [
        ("F+F+F+F", "none", None),
        ("FF+F+F+F", "touches", (1, 0)),
        ("FF+F+F+FF", "crosses", (1, 0)),
        ("FFF+FFF+FF+(135)FFFFF", "crosses", (3, 1)),
        ("F(3)+F(2)+F+F(4)", "crosses", (2, 0)),
        ("F+F-F-F-F+F", "touches", (1, 0)),
        ("FF++F", "retraces", (1.5, 0)),
    ],
)
def test_each_kind_of_contact_and_its_place(word, kind, at):
    curve = define(f"angle: 90\naxiom: {word}")
    found, start = curve.analyse(0), curve.strokes(0)[0][0]
    assert found.contact == kind
    unit = curve.info(0).length / total_length(curve.strokes(0, raw=True))
    assert found.contact_at == (at and pytest.approx(tuple(np.array([start + unit * complex(*at)]).view(float))))


def test_dots_that_all_fall_in_one_place_touch():
    found = define("maps: [{scale: 0, offset: [1, 2]}]").analyse()
    assert (found.contact, found.contact_at) == ("touches", (1, 2))


def cross(u, v):
    return u[0] * v[1] - u[1] * v[0]


def minus(p, q):
    return p[0] - q[0], p[1] - q[1]


def common_points(p, q, r, s):
    """Of two segments, in exact arithmetic: none, one, or the two ends of what they share."""
    u, v, w = minus(q, p), minus(s, r), minus(r, p)
    if cross(u, v):
        along, other = Fraction(cross(w, v), cross(u, v)), Fraction(cross(w, u), cross(u, v))
        return {(p[0] + along * u[0], p[1] + along * u[1])} if 0 <= along <= 1 and 0 <= other <= 1 else set()
    low, high = max(min(p, q), min(r, s)), min(max(p, q), max(r, s))
    return {low, high} if not cross(w, u) and low <= high else set()


def contact_by_brute_force(points):
    segments, is_closed = list(pairwise(points)), points[0] == points[-1]
    passes, kind = {}, 0
    for (i, one), (j, other) in combinations(enumerate(segments), 2):
        common = common_points(*one, *other)
        if len(common) > 1:
            return "retraces"
        for point in common:
            # A pass is numbered by its vertex, or by a half if it is within a segment.
            for k, (tail, head) in ((i, one), (j, other)):
                number = k + (0 if point == tail else 1 if point == head else 0.5)
                passes.setdefault(point, set()).add(number % len(segments) if is_closed else number)
    for point, numbers in passes.items():
        kind = max(kind, int(len(numbers) > 1))
        through = [n for n in numbers if is_closed or 0 < n < len(segments)]
        ways = [(points[math.ceil(n) - 1 - (n == 0)], points[math.floor(n) + 1]) for n in through]
        angles = [sorted(math.atan2(*minus(end, point)) for end in way) for way in ways]
        if any((a < c < b) != (a < d < b) for (a, b), (c, d) in combinations(angles, 2)):
            kind = 2
    return ("none", "touches", "crosses")[kind]


@given(data=st.data(), reach=st.sampled_from([1, 1, 2, 1000]), order=st.integers(1, 3))
def test_contact_is_what_exact_brute_force_finds(data, reach, order):
    """Whole steps of up to 1 or 2 stay on a grid, and those of up to 1000 are off any."""
    step = st.builds(complex, *[st.integers(-reach, reach)] * 2).filter(bool)
    steps = data.draw(st.lists(step, min_size=2, max_size=(12, 5, 3)[order - 1]).filter(sum))
    corners = np.cumsum([0, *steps])
    exact = [1]
    for _ in range(order):
        exact = [outer * inner for outer in exact for inner in steps]
    points = [(int(z.real), int(z.imag)) for z in np.cumsum([0, *exact])]
    curve = define(json.dumps({"generator": [[z.real, z.imag] for z in corners]}))
    assert contact(curve._family.drawn(order))[0] == contact_by_brute_force(points)
