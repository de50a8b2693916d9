"""`analyse` agrees with what is measured on the vertices of a high order, or says that it does not know."""

import json
import math
from functools import cache

import numpy as np
import pytest
from support import CASES, define

from fractalcurves import load

# Each figure is rules for a symbol that spans s steps, with a cycle of orders that keeps its size.
FIGURES = {
    "dragon": {
        "A(s)": "+(45) A(s/sqrt(2)) - B(s/sqrt(2)) +(45)",
        "B(s)": "-(45) A(s/sqrt(2)) + B(s/sqrt(2)) -(45)",
    },
    "triangle": {"P(s)": "+(45) ! P(s/sqrt(2)) + P(s/sqrt(2)) ! +(45)"},
    "cesaro": {"C(s)": "+(30) ! C(s/sqrt(3)) +(60) C(s/sqrt(3)) ! +(30)"},
    "dust": {"D(s)": "D(s/3) f(s/3) D(s/3)"},
    "line": {"L(s)": "L(s)"},
}
UNIONS = [["dragon"], ["triangle"], ["cesaro"], ["dust"], ["triangle", "triangle"], ["dragon", "triangle"]]
UNIONS += [["cesaro", "dragon"], ["line", "triangle"], ["dust", "dragon"], ["cesaro", "line"], ["dust", "cesaro"]]
DRAGON = [[0, 0], [1, 1], {"to": [2, 0], "reverse": True}]
SUBSTITUTIONS = {
    "a dragon with a fixed tail": {"generator": DRAGON, "initiator": [[0, 0], [1, 0], {"to": [2, 0], "fixed": True}]},
    "a dragon that is never laid": {"generator": DRAGON, "initiator": [[0, 0], {"to": [1, 0], "fixed": True}]},
    "a dragon with one half fixed": {"generator": [[0, 0], [1, 1], {"to": [2, 0], "fixed": True}]},
    "two dragons back to back": {"generator": DRAGON, "initiator": [[0, 0], [1, 0], [0, 0]]},
}
COARSE, FINE = 40, 160  # boxes across the figure
EDGE_ERROR = 0.03  # of a dimension from those boxes; the most that was measured is 0.014


def union(names):
    rules = {head: body for name in names for head, body in FIGURES[name].items()}
    axiom = " f(0.5) ".join(f"{next(iter(FIGURES[name]))[0]}(1)" for name in names)
    return define(json.dumps({"angle": 90, "order": 2, "draw": "A B P C D L", "axiom": axiom, "rules": rules}))


def box_counts(curve, order, across):
    """Of the boxes that the curve enters: the number on its edge, and the area of those with all eight neighbours."""
    (x0, y0, x1, y1), blocks = curve.info(order).bounds, list(curve.blocks(order))
    points, starts = np.concatenate(blocks), np.concatenate([block.starts for block in blocks])
    steps = np.where(starts[1:], 0, np.diff(points))
    box = max(x1 - x0, y1 - y0) / across
    is_long = np.abs(steps) > box
    along = points[:-1][is_long, None] + steps[is_long, None] * np.linspace(0, 1, 2 * across)
    places = (np.append(points, along) - complex(x0, y0)) / box + 2.37 + 2.37j
    is_entered = np.zeros((across + 6,) * 2, bool)
    is_entered[places.real.astype(int), places.imag.astype(int)] = True
    is_inner = np.all([np.roll(is_entered, (x, y), (0, 1)) for x in (-1, 0, 1) for y in (-1, 0, 1)], axis=0)
    return (is_entered & ~is_inner).sum(), is_inner.sum() / across**2


def measured(curve, order):
    """Whether the figure has an area, and the dimension of its edge, from boxes of two sizes."""
    (coarse_edge, coarse_area), (fine_edge, fine_area) = (box_counts(curve, order, n) for n in (COARSE, FINE))
    # The inner boxes of a region tend to its area. Those of a thin figure dwindle, if it has any.
    return fine_area > max(coarse_area / 2, 0.01), math.log(fine_edge / coarse_edge, FINE / COARSE)


@cache
def measured_alone(name):
    return measured(union([name]), 17)


@pytest.mark.sample(3)
@pytest.mark.parametrize("names", UNIONS, ids="+".join)
def test_a_union_fills_if_any_part_does_and_has_the_edge_of_the_roughest_that_does(names):
    found, parts = union(names).analyse(0), list(map(measured_alone, names))
    edges = [edge for has_area, edge in parts if has_area]
    assert (found.fills_plane, found.overlaps) == (bool(edges), False)
    assert found.boundary_dimension == (pytest.approx(max(edges), abs=EDGE_ERROR) if edges else None)
    if 0 < len(edges) < len(parts):
        assert found.dilation["l2"] == math.inf


@pytest.mark.parametrize("name", SUBSTITUTIONS)
def test_a_substitution_with_fixed_pieces_or_several_sides(name):
    curve, has_fixed_pieces = define(json.dumps(SUBSTITUTIONS[name])), "fixed" in json.dumps(SUBSTITUTIONS[name])
    found, (has_area, edge) = curve.analyse(0), measured(curve, 17)
    assert found.fills_plane == has_area
    if has_area and has_fixed_pieces:
        assert found.dilation["l2"] == math.inf
    elif has_area:
        assert found.boundary_dimension == pytest.approx(edge, abs=EDGE_ERROR)


def test_an_inner_seam_is_not_the_boundary():
    curve = load(CASES / "analysis" / "two-halves.yaml")
    found, (has_area, edge) = curve.analyse(0), measured(curve, 5)
    assert (found.fills_plane, has_area, edge) == (True, True, pytest.approx(1, abs=EDGE_ERROR))
    assert found.boundary_dimension in (None, 1)


def test_two_figures_in_one_place_overlap():
    rules = FIGURES["dragon"] | FIGURES["cesaro"]
    for axiom in ("[A(1)] A(1)", "[C(1)] C(1)"):
        stated = {"angle": 90, "order": 2, "draw": "A B C", "axiom": axiom, "rules": rules}
        assert define(json.dumps(stated)).analyse().overlaps is True
    assert (
        define("generator: [[0, 0], {to: [2, 0], fixed: true}, {to: [1, 0], fixed: true}, [3, 0]]").analyse(1).overlaps
    )


@pytest.mark.parametrize(("name", "area"), [("dragon", 1 / 2), ("triangle", 1 / 4)])
def test_no_two_vertices_beat_the_dilation_and_some_come_near_it(name, area):
    curve = union([name])
    (points,) = curve.strokes(10, raw=True)
    ranks = np.arange(len(points))
    filled = np.abs(ranks - ranks[:, None]) * area / ranks[-1]
    worst = (np.abs(points - points[:, None]) ** 2 / np.where(filled, filled, 1)).max()
    low, high = curve.analyse(0).dilation_bounds["l2"]
    assert 0.9 * low < worst <= high
