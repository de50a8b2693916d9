"""The places on a figure's line that are to be marked: its vertices and its segments."""

from typing import NamedTuple

import numpy as np

from fractalcurves.geometry import Block, Box, Floats, Indices, Mask, Points, StrokeEnds, firsts_and_lasts, firsts_of
from fractalcurves.picture.shaping.retrace import place_numbers
from fractalcurves.picture.shaping.rounding import room_for_a_corner

_NO_LENGTH = 1e-6  # of a pixel, or of a unit vector: what is shorter has no direction


class Anchors(NamedTuple):
    """The vertices and the segments of a figure that are in sight, on the page."""

    numbers: Indices  # of the vertices
    points: Points
    sides: Points  # a unit vector from each vertex, towards where its number is best put
    times: Floats  # which rise along the curve
    tails: Points  # of the segments
    steps: Points
    step_times: Floats


def anchors_of(block: Block, rounding: float, window: Box | None) -> Anchors:
    """Number the vertices of a block, and find where they lie once its corners are rounded.

    One stroke has a number for each time that it comes to a vertex, but not for closing. Where there are several
    strokes, as in a plant or a tiling, each place has one number, in the order in which they are first reached.
    """
    # A segment of no length has no direction, and its second vertex is no new one.
    block = block[np.flatnonzero(block.starts | np.append(True, np.abs(np.diff(block.points)) > _NO_LENGTH))]
    places, (arriving, leaving, cuts) = place_numbers(block.points), _corners(block)
    is_closed = leaving[-1] != 0
    rows = firsts_of(places) if block.starts[1:].any() else np.arange(len(block) - is_closed)
    bends = _unit(arriving) - _unit(leaving)
    # The middle of a quadratic curve lies a quarter of the way along both of its handles from the control point.
    points = (block.points - rounding * cuts * bends / 4)[rows]
    # A number has most room outside its corner. But where the line touches itself, that is within another's corner.
    is_shared = np.bincount(places[rows])[places[rows]] > 1
    sides = np.where(np.abs(bends) > _NO_LENGTH, bends, -1j * leaving)[rows] * np.where(is_shared, -1, 1)
    drawn = np.flatnonzero(~block.starts[1:])
    tails, steps = block.points[drawn], np.diff(block.points)[drawn]
    seen, in_sight = (np.flatnonzero(_is_within(window, some)) for some in (points, tails + steps / 2))
    sides, times = np.where(sides, _unit(sides), -1j), np.asarray(rows, float)
    return Anchors(
        seen,
        points[seen],
        sides[seen],
        times[seen],
        tails[in_sight],
        steps[in_sight],
        np.asarray(drawn + 0.5, float)[in_sight],
    )


def _corners(block: Block) -> tuple[Points, Points, Floats]:
    """Find the step by which the line comes to each vertex, the one by which it leaves, and the corner's size.

    A step is 0 at an open end. The size is how much of each step `--round 1` takes.
    """
    firsts, lasts = firsts_and_lasts(block.starts)
    leaving = np.append(np.where(block.starts[1:], 0, np.diff(block.points)), 0)
    arriving = np.roll(leaving, 1)
    is_loop = StrokeEnds.within(block).are_closed
    arriving[firsts[is_loop]], leaving[lasts[is_loop]] = arriving[lasts[is_loop]], leaving[firsts[is_loop]]
    is_end = (arriving == 0) | (leaving == 0)
    before = room_for_a_corner(np.abs(arriving), np.roll(is_end, 1) & ~block.starts)
    after = room_for_a_corner(np.abs(leaving), np.roll(is_end & ~block.starts, -1))
    return arriving, leaving, np.minimum(before, after)


def _unit(steps: Points) -> Points:
    """The direction of each step, or 0 for one of no length."""
    return np.asarray(steps / np.where(steps, np.abs(steps), 1))


def _is_within(window: Box | None, points: Points) -> Mask:
    """Which points are in sight. With no window, all are."""
    return window.holds(points) if window else np.ones(len(points), bool)
