"""`--unbroken`."""

import json
import re
import zlib
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse.csgraph import minimum_spanning_tree
from support import (
    SVG,
    csv_strokes,
    distance_to,
    edges,
    read_by_vpype,
    refusal,
    run,
    svg_layers,
    svg_root,
    svg_strokes,
    svg_widths,
    total_length,
)

from fractalcurves import limits
from fractalcurves.geometry import from_strokes
from fractalcurves.picture.routing.route import route_over

BRIDGES = "Note: the drawing is in separate pieces, so --unbroken adds short lines to bridge them\n"


def along(strokes):
    """The vertices of some strokes, and two points within each segment."""
    within = [stroke[:-1] + share * np.diff(stroke) for stroke in strokes for share in (0.3, 0.8)]
    return np.concatenate([*strokes, *within])


def route(*strokes):
    points, longest_bridge = route_over(from_strokes(strokes))
    assert distance_to([points], along([np.array(stroke, complex) for stroke in strokes])).max() < 1e-9
    return total_length([points]), longest_bridge


@pytest.mark.sample(1)
@pytest.mark.parametrize("curve", ["plant -n 4", "sierpinski-gasket -n 4", "penrose -n 4"])
def test_vpype_finds_one_path_that_has_every_edge_and_no_other(curve):
    plain = f"{curve} --size 600 --stroke-width 1 --fill none"
    [[line]] = read_by_vpype(f"{plain} --unbroken")[1]
    strokes = svg_strokes(svg_root(plain))
    assert distance_to([line], along(strokes)).max() < 0.02
    assert distance_to(strokes, along([line])).max() < 0.02


@pytest.mark.parametrize("curve", ["plant", "sierpinski-gasket", "penrose", "hat", "cherry-tree", "levy-c"])
def test_a_presets_fills_pens_widths_and_gradient_give_way(curve):
    assert run(f"draw {curve} --unbroken -f svg").stderr == ""
    ((_, [_]),) = svg_layers(f"{curve} --unbroken").values()
    assert svg_widths(f"{curve} --unbroken --stroke-width 2") == [2]


def test_a_tree_is_drawn_twice_but_for_its_longest_way():
    rule = "--axiom A --rule 'A=F[+(40)@(0.5)A][-(40)@(0.5)A]' -n 6 --raw"
    (line,) = csv_strokes(f"{rule} --unbroken")
    # Each of six levels has a length of 1. From the root to a tip is a little further than from tip to tip.
    assert total_length([line]) == pytest.approx(2 * 6 - (2 - 1 / 32))
    assert line[0] == 0


def test_what_can_be_drawn_without_going_back_is():
    (line,) = csv_strokes("sierpinski-gasket -n 5 --unbroken")
    assert edges([line]) == edges(csv_strokes("sierpinski-gasket -n 5"))
    assert line[-1] == line[0] == csv_strokes("sierpinski-gasket -n 5")[0][0]


@pytest.mark.parametrize("side", [3, 9, 31])
def test_a_grid_goes_back_only_along_its_border(side):
    rows = [[complex(x, y) for x in range(side + 1)] for y in range(side + 1)]
    length, _ = route(*rows, *([1j * z.conjugate() for z in row] for row in rows))
    # The odd places are the 4(side - 1) along the border. All but two are paired off, at a step each at best.
    least = 2 * side * (side + 1) + 2 * (side - 1) - 1
    assert least <= length <= least + 2 * side


def test_the_shortest_ways_are_repeated():
    # Two places are joined by a way of length 1 and by a long one, and each has a tail.
    assert route([-3, 0, 1, 4], [0, 5j, 1 + 5j, 1]) == (pytest.approx(18 + 1), 0)


@pytest.mark.parametrize("curve", ["dragon -n 8", "levy-c -n 8", "koch-snowflake -n 2"])
def test_one_stroke_stays_as_it_is(curve):
    assert np.array_equal(csv_strokes(f"{curve} --unbroken"), csv_strokes(curve))


def test_with_no_retrace_even_one_stroke_goes_back_no_more_than_it_must():
    assert total_length(csv_strokes("--axiom 'FF|FF|F' -n 0 --raw --no-retrace --unbroken")) == 2


@pytest.mark.parametrize(
    ("strokes", "length", "bridge"),
    [
        ([[-2, 2], [0, 1j]], 6, 0),
        ([[-2, 2], [-1j, 1j]], 8, 0),
        ([[-2, 2], [0.5j, 1j]], 6, 0.5),
        ([[0, 1], [3, 4]], 4, 2),
        ([[0, 9, 9 + 9j, 9j, 0], [1 + 4j, 3 + 3j, 3 + 5j, 1 + 4j]], 36 + 2 + 2 * 5**0.5 + 2, 1),
        ([[0, 4], [1 + 1j]], 6, 1),
        ([[2]], 0, 0),
    ],
    ids=["touching", "crossing", "near", "in line", "within", "a dot", "only a dot"],
)
def test_pieces_are_linked_where_they_are_nearest(strokes, length, bridge):
    found, longest_bridge = route(*strokes)
    assert longest_bridge == pytest.approx(bridge)
    assert found <= length + 1e-9 if len(strokes[0]) > 2 else found == pytest.approx(length)


def test_of_equal_bridges_one_between_loose_ends_is_taken():
    assert route([0, 1, 2, 3, 4], [-1j, 1 - 1j, 2 - 1j, 3 - 1j, 5 - 1j]) == pytest.approx((10, 1))
    assert route([0, 1, 2, 3, 4], [-1 - 1j, 1 - 1j, 2 - 1j, 3 - 1j, 4 - 1j]) == pytest.approx((10, 1))


def test_the_bridges_between_dots_are_a_shortest_tree():
    dots = np.concatenate(csv_strokes("barnsley-fern --points 400"))
    (line,) = csv_strokes("barnsley-fern --points 400 --unbroken")
    bridges = {frozenset(pair) for pair in pairwise(line.round(9))}
    shortest = minimum_spanning_tree(np.abs(dots - dots[:, None])).sum()
    assert sum(abs(one - other) for one, other in bridges) == pytest.approx(shortest, rel=1e-4)


def test_bridges_get_a_note_and_pieces_that_touch_do_not():
    assert run("draw cantor --unbroken -f csv").stderr == BRIDGES
    assert run("draw t-square --unbroken -f csv").stderr == ""
    assert run("draw --axiom 'F(2)[+(90)f(5)F]|f+(90)F' -n 0 --unbroken -f csv").stderr == BRIDGES
    assert total_length(csv_strokes("cantor -n 9 --unbroken")) == pytest.approx(1)


STEPS = st.lists(st.sampled_from([1, 1j, -1, -1j]), max_size=12)


@given(st.lists(st.tuples(st.integers(0, 30), STEPS), min_size=1, max_size=8))
def test_any_walks_that_meet_are_drawn_whole_and_no_edge_more_than_twice(walks):
    strokes = [np.zeros(1, complex)]
    for start, steps in walks:
        drawn = np.concatenate(strokes)
        strokes.append(drawn[start % len(drawn)] + np.cumsum([0, *steps]))
    points, longest_bridge = route_over(from_strokes(strokes))
    assert edges([points]).keys() == edges(strokes).keys() and longest_bridge == 0
    assert max(edges([points]).values(), default=0) <= 2


@pytest.mark.parametrize("more", ["", "--round 1", "--gradient none --rotate 17"])
def test_a_zoom_is_one_path_within_its_window(more):
    ((_, [line]),) = svg_layers(f"hilbert -n 5 --zoom 3 --unbroken --size 300 --margin 20 --stroke red {more}").values()
    assert 20 < line.view(float).min() < 25 and 275 < line.view(float).max() < 280


def test_a_corner_that_the_window_cuts_is_rounded_as_it_is_without_unbroken():
    plain = "koch -n 1 --zoom 4 --at 0.5 --round 0.4"
    # --detail has the page fitted to the sharp corners, as --unbroken does.
    (line,), (expected,) = csv_strokes(f"{plain} --unbroken"), csv_strokes(f"{plain} --detail 0.01")
    assert np.array_equal(line, expected)


def test_the_paths_own_corners_are_rounded():
    (line,) = csv_strokes("--axiom 'F[+F]' --angle 90 -n 0 --raw --unbroken --round 1")
    (corners,) = csv_strokes("sierpinski-gasket -n 1 --unbroken --round 1")
    assert np.abs(line - 1).min() == pytest.approx(2**0.5 / 4) and len(corners) > 50


def test_the_route_touches_itself_but_does_not_cross():
    points, _ = route_over(from_strokes([[-1, 0, 1, 1j], [1j, 0, -1j], [-1j, -1]]))
    turns = [(points[at + 1] - points[at]) / (points[at] - points[at - 1]) for at in np.flatnonzero(points == 0)]
    assert len(points) == 7 and np.real(turns).tolist() == [0, 0]


def test_the_route_ends_where_that_saves_most():
    # The two odd places furthest apart are joined by a short rung. It is the long rung that is not worth repeating.
    ladder = [[0, 9j], [20 + 4j, 20 + 5j], [-20 + 4j, -20 + 5j]]
    rails = [[-21 + 4.5j, -20 + 4j, 0, 20 + 4j, 21 + 4.5j, 20 + 5j, 9j, -20 + 5j, -21 + 4.5j]]
    assert route(*ladder, *rails)[0] == pytest.approx(total_length(map(np.array, ladder + rails)) + 2)


def test_a_wide_pen_leaves_the_margin_blank_though_the_rules_taper():
    *_, (_, [line]) = svg_layers(
        "cherry-tree --unbroken --fill red --stroke-width 20 --margin 5 --size 300x300"
    ).values()
    assert 14.99 < line.view(float).min() < 15.01 and line.view(float).max() < 285.01


def test_a_fill_that_is_asked_for_lies_under_the_path():
    layers = svg_layers("sierpinski-gasket -n 2 --unbroken --fill gold")
    assert [(label, len(strokes)) for label, (_, strokes) in layers.items()] == [("1 fill", 9), ("2 order 2", 1)]


def test_pens_take_turns_along_the_path():
    lines = [line for _, (line,) in svg_layers("plant -n 3 --unbroken --pens 3").values()]
    assert [before[-1] - after[0] for before, after in pairwise(lines)] == [0, 0]


def test_each_panel_is_a_path_with_a_note():
    result = run("draw plant -n 1..3 --layout row --unbroken -f svg")
    assert "one path of each figure" in result.stderr
    assert [len(strokes) for _, strokes in svg_layers("plant -n 1..3 --layout row --unbroken").values()] == [1, 1, 1]


def test_a_pdf_has_one_path_however_long():
    content = re.search(rb"(?s)stream\n(.*)\nendstream", run("draw hilbert -n 8 --unbroken -f pdf").stdout_bytes)[1]
    assert zlib.decompress(content).count(b" m\n") == 1


def test_a_path_that_svg_cannot_hold_whole_gets_a_note(monkeypatch):
    monkeypatch.setattr(limits, "SVG_PATH_BYTES", 600_000)
    assert "several that meet" in run("draw dragon -n 18 --stroke red --unbroken -f svg").stderr
    assert len(list(svg_root("dragon -n 18 --stroke red --unbroken").iter(f"{SVG}path"))) > 1
    assert run("draw dragon -n 18 --stroke red -f svg").stderr == ""


def test_past_the_limit_it_is_refused_unless_the_detail_is_left_out():
    assert "limit of 1,000,000" in refusal("draw sierpinski-gasket -n 30 --unbroken -f png", 1)
    assert len(json.loads(run("draw sierpinski-gasket -n 30 --unbroken --detail 9 -f json").stdout)["strokes"]) == 1


@pytest.mark.parametrize("turn", [1, 1j, -1, np.exp(2j)])
def test_the_route_goes_round_a_trees_outline_and_so_takes_its_tips_in_turn(turn):
    # Four branches fork into three twigs each. The first and last twigs are long, so the route runs between those.
    forks = turn * np.exp(1j * np.arange(4)).repeat(3)
    tips = forks * np.exp(0.3j * np.tile([-1, 0, 1], 4)) * [5, *[2] * 10, 5]
    points, _ = route_over(from_strokes([[0, fork, tip] for fork, tip in zip(forks, tips, strict=True)]))
    visited = np.abs(points[np.abs(points) > 1.5, None] - tips).argmin(axis=1)
    assert visited.tolist() in ([*range(12)], [*range(12)][::-1])


@pytest.mark.parametrize("option", ["--unbroken", "--no-retrace"])
@pytest.mark.parametrize("axiom", ["F(0)fF(0)+fF(0)fF", "F(0)fF(0)+fF(0)F(0)"])
def test_a_stroke_of_no_length_is_visited_as_a_dot_is(axiom, option):
    call = f"--axiom '{axiom}' --angle 90 --raw"
    assert set(np.concatenate(csv_strokes(f"{call} {option}")).tolist()) >= set(
        np.concatenate(csv_strokes(call)).tolist()
    )
