"""Whatever `analyse` finds to fill the plane along a path serves `halftone`, `point`, `locate` and `sort` too."""

import io
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from scipy import ndimage
from support import PRESETS, ink, run

from fractalcurves import load, parse, search

SEARCHES = [("triangle", 7), ("triangle", 13), ("square", 13), ("square", 17), ("trihex", 13), ("trihex", 19)]
FINDS = {found.name: found for grid, pieces in SEARCHES for found in search(grid, pieces, limit=7)}
GOSPER = {"axiom": "A", "angle": 60, "draw": "AB", "rules": {"A": "A-B--B+A++AA+B-", "B": "+A-BB--B-A++A+B"}}


def curve_of(name):
    if "flips" in name:
        return next(found.curve for found in search("triangle", 3, flips=True) if found.name == name)
    return FINDS[name].curve if name in FINDS else load(name)


def assert_serves_every_command(source):
    curve, picture = load(source), io.BytesIO()
    curve.halftone(np.full((9, 9), 0.5), picture, format="png", size=240, margin=0, stroke_width=2, stroke="black")
    assert ink(picture).mean() / 255 == pytest.approx(0.5, abs=0.08)
    points = curve.point(np.arange(1, 9) * (5**0.5 - 1) / 2 % 1)
    assert curve.point(curve.locate(points)) == pytest.approx(points, abs=1e-5)
    rows = [f"{x},{y}" for x in range(3) for y in range(3)]
    assert sorted(run(["sort", source], "\n".join(rows)).stdout.split()) == rows


@pytest.mark.sample(6)
@pytest.mark.parametrize("name", PRESETS)
def test_a_preset_that_fills_the_plane(name):
    curve = load(name)
    if curve._family.is_chaos or not curve.analyse(min(curve.order, 1)).fills_plane:
        assert name not in ("hilbert", "gosper", "hat", "penrose", "chair")
    else:
        assert_serves_every_command(name)


@pytest.mark.sample(2)
@pytest.mark.parametrize("name", FINDS)
def test_a_find_of_the_search(name):
    assert (len(FINDS), FINDS[name].curve.info().dimension) == (30, 2)
    Path("found.yaml").write_text(FINDS[name].definition, "utf-8")
    assert_serves_every_command("found.yaml")


@pytest.mark.slow
@pytest.mark.parametrize("name", ["triangle-13-6", "levy-c", "triangle-flips-3-6", "triangle-flips-3-44"])
def test_a_ragged_or_lacy_curve_leaves_no_hole_in_black(name):
    picture = io.BytesIO()
    curve_of(name).halftone(np.zeros((9, 9)), picture, format="png", size=800, margin=0, stroke="black", stroke_width=2)
    assert ndimage.distance_transform_edt(ink(picture) < 128).max() < 5


def test_gospers_rules_as_books_print_them_fill_as_the_preset_does():
    curve, preset, image = parse(GOSPER), load("gosper"), np.zeros((4, 4))
    assert curve.info().dimension == 2
    ours, theirs = (each.halftone(image, io.BytesIO(), format="svg", size=200) for each in (curve, preset))
    assert ours == pytest.approx(theirs, rel=0.03)


def test_a_closed_curve_that_turns_at_each_order_has_its_dimension():
    assert parse({"axiom": "F+F+F", "angle": 120, "rules": {"F": "F+F-F-F+F+F-F"}}).info().dimension == 2


@pytest.mark.sample(2)
@pytest.mark.parametrize(
    ("name", "darkness", "size"),
    [
        *product(["square-17-6", "trihex-19-1", "cinco", "hat", "gosper"], [0.1, 0.2], [400]),
        *product(["peano-half"], [0.9], [400, 700]),
    ],
)
def test_the_ends_of_the_tones_are_true_whatever_the_number_and_shape_of_the_cells(name, darkness, size):
    curve, picture = curve_of(name), io.BytesIO()
    curve.halftone(
        np.full((9, 9), 1 - darkness), picture, format="png", size=size, margin=0, stroke_width=2, stroke="black"
    )
    assert ink(picture).mean() / 255 == pytest.approx(darkness, abs=0.03)


@pytest.mark.slow
@pytest.mark.parametrize(("grid", "pieces"), [("triangle", 3), ("triangle", 4), ("square", 4), ("triangle", 7)])
def test_the_rule_that_is_printed_for_a_find_with_flips_has_the_limit_of_its_definition(grid, pieces):
    t = np.linspace(0, 1, 12)
    for found in search(grid, pieces, flips=True, limit=32):
        rules = dict(rule.split("=") for rule in found.rule.split(";"))
        curve = parse({"axiom": "F", "angle": found.angle, "rules": rules})
        ours, wanted = (
            (points - points[0]) / (points[-1] - points[0]) for points in (curve.point(t), found.curve.point(t))
        )
        assert ours == pytest.approx(wanted, abs=1e-5)
        assert curve.info().dimension == 2
