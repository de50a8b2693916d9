import naive
import numpy as np
import pytest
from hypothesis import given
from support import PRESETS, define, distance_to, refusal, run

from fractalcurves import CurveError, load
from fractalcurves.definitions.lookup import read_definition
from fractalcurves.generators.family import Family
from fractalcurves.geometry import nearest_spot, point_at

PLANE_FILLING = [name for name in PRESETS if "space-filling" in read_definition(name).tags and name != "grate"]


def scattered(count, strokes, seed=0):
    """Points near the strokes and far from them."""
    random, points = np.random.default_rng(seed), np.concatenate(strokes)
    size = np.abs(points - points[0]).max() or 1
    return random.choice(points, count) + size * 10 ** random.uniform(-3, 0.5, count) * np.exp(
        7j * random.random(count)
    )


@given(naive.paths)
def test_one_descent_finds_the_point_where_the_shares_of_the_segments_put_it(case):
    tails, heads, t0, t1 = (values[:: 1 + len(values) // 9] for values in naive.timed_segments(case))
    tree, wide = define(case.text)._family.drawn(case.order), t1 - t0 > 1e-7
    found = [point_at(tree, t) for t in (t0 + 0.3 * (t1 - t0))[wide]]
    assert np.allclose(found, (tails + 0.3 * (heads - tails))[wide], atol=1e-7)


@given(naive.paths)
def test_point_is_where_the_shares_of_the_segments_put_it(case):
    tails, heads, t0, t1 = naive.timed_segments(case)
    wide = t1 - t0 > 1e-7
    for share in (0.01, 0.7):
        found = define(case.text).point((t0 + share * (t1 - t0))[wide], case.order)
        assert np.allclose(found, (tails + share * (heads - tails))[wide], atol=1e-7)


@pytest.mark.filterwarnings("ignore:some points lie far")
@given(naive.paths)
def test_locate_finds_the_nearest_point(case):
    curve, strokes = define(case.text), naive.in_curve_coordinates(case)
    for count in (20, 600):  # only the larger number is worth look-up grids
        points = scattered(count, strokes)
        found = curve.point(curve.locate(points, case.order), case.order)
        assert np.allclose(np.abs(found - points), distance_to(strokes, points), atol=1e-6)


@pytest.mark.filterwarnings("ignore:some points lie far")
@pytest.mark.parametrize(
    ("name", "order"),
    [
        ("hilbert", 6),
        ("duck", 11),
        ("gosper", 4),
        ("polya", 60),
        ("takagi", 9),
        ("sierpinski-gasket", 6),
        ("plant", 5),
        ("random-plant", 6),
    ],
)
def test_locate_finds_the_nearest_point_many_levels_down(name, order):
    curve = load(name)
    strokes = curve.strokes(order)
    points = scattered(1500, strokes)
    found = curve.point(curve.locate(points, order), order)
    assert np.allclose(np.abs(found - points), distance_to(strokes, points), atol=1e-9)


@pytest.mark.sample(8)
@pytest.mark.parametrize("name", PLANE_FILLING)
def test_a_plane_filling_curve_passes_through_every_point_of_its_region(name):
    curve = load(name)
    points = curve.point(np.random.default_rng(1).random(40))
    if "square" in read_definition(name).tags and name not in ("peano-diamond", "quintet"):
        points = np.append(points, np.random.default_rng(2).random(80).view(complex))
    assert np.abs(curve.point(curve.locate(points)) - points).max() < 1e-6


def test_hilbert_cells_have_the_index_of_the_bit_twiddling_formula():
    x, y = np.random.default_rng(0).integers(0, 2**16, (2, 5000))
    times = load("hilbert").locate((x + 0.5 + 1j * (y + 0.5)) / 2**16, 16)
    index = np.zeros(len(x), np.int64)
    for side in 2 ** np.arange(15, -1, -1):
        right, up = x & side > 0, y & side > 0
        index += side * side * ((3 * right) ^ up)
        x, y = (np.where(right & ~up, ~bits, bits) for bits in (x, y))
        x, y = np.where(up, x, y), np.where(up, y, x)
    assert np.array_equal(np.rint(times * (4**16 - 1)), index)


def test_where_the_pen_lifts_point_gives_the_next_start_and_locate_stays_on_its_stroke():
    cantor = load("cantor")
    assert cantor.point(0.5, 1) == pytest.approx(2 / 3)
    assert cantor.point(cantor.locate(0.4, 1), 1) == pytest.approx(1 / 3)


def test_arrays_keep_their_shape():
    hilbert = load("hilbert")
    assert hilbert.point(np.zeros((2, 3))).shape == hilbert.locate(np.zeros((2, 3), complex)).shape == (2, 3)
    assert hilbert.point([]).shape == hilbert.locate([]).shape == (0,)
    assert isinstance(hilbert.point(0.5), complex)


@pytest.mark.parametrize("t", [-0.1, 1.1, float("nan"), "half", 1j, [0, [1]]])
def test_a_t_that_is_not_from_0_to_1_is_refused(t):
    with pytest.raises(CurveError):
        load("koch").point(t)


def test_the_commands_take_arguments_or_lines_and_print_no_header():
    assert run("point hilbert -n 1 0 1/2 1").stdout == "0.25,0.25\n0.5,0.75\n0.75,0.25\n"
    assert run("point hilbert -n 1", "\ufeff0\r\n\r\n1/2\r\n").stdout == "0.25,0.25\n0.5,0.75\n"
    assert run("locate hilbert -1,-1 -n 1 0.5,2").stdout == "0\n0.5\n"
    assert run("locate hilbert -n 1", "-1 -1\n0.5 2\n").stdout == "0\n0.5\n"
    assert run("locate hilbert", "").stdout == ""


def test_the_commands_name_what_is_wrong():
    assert "<stdin>:2: " in refusal("locate hilbert", 1, "0,0\n0,1,2\n")
    assert "<stdin>:1: " in refusal("point hilbert", 1, "nan\n")
    assert "X,Y" in refusal("locate hilbert 0.5")
    assert "--bogus" in refusal("point hilbert --bogus")
    assert "chaos game" in refusal("point barnsley-fern 0.5")


@pytest.mark.parametrize(("name", "order"), [("hilbert", 6), ("dragon", 13), ("gosper", 4), ("cantor", 5)])
def test_very_many_points_at_once_lie_as_far_along_the_polyline_as_their_t(name, order):
    strokes, times = load(name).strokes(order), np.random.default_rng(0).random(90_000)
    tails, steps = np.concatenate([line[:-1] for line in strokes]), np.concatenate([np.diff(line) for line in strokes])
    index, share = np.divmod(times * len(steps), 1)
    expected = tails[index.astype(int)] + share * steps[index.astype(int)]
    assert np.abs(load(name).point(times, order) - expected).max() < 1e-9


@pytest.mark.parametrize(("name", "order"), [("gosper", 2), ("plant", 3), ("random-plant", 3), ("takagi", 4)])
def test_the_nearest_spot_is_on_the_line_at_its_t_and_nearly_as_near_as_any(name, order):
    strokes, tree = load(name).strokes(order), Family(read_definition(name)).drawn(order)
    points = scattered(60, strokes)
    spots = [nearest_spot(tree, point, 1e-9) for point in points.tolist()]
    found = np.array([spot.point for spot in spots])
    assert distance_to(strokes, found).max() < 1e-12
    assert (abs(found - points) <= 1.02 * distance_to(strokes, points) + 2e-9).all()
    # At a jump of the pen, one t is two places.
    sides = [load(name).point(np.clip([spot.t + side for spot in spots], 0, 1), order) for side in (-1e-11, 1e-11)]
    assert abs(sides - found).min(axis=0).max() < 1e-7
