"""Joins the strokes that were cut at an outline, by ways along that outline."""

from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from fractalcurves.geometry import (
    Block,
    Floats,
    Indices,
    Points,
    firsts_and_lasts,
    joined,
    nearest_on_segments,
    spread,
    step_lengths,
    xy_rows,
)
from fractalcurves.picture.shaping.chains import in_chains


class _Ways(NamedTuple):
    """Stretches of an outline, each from one end of a stroke to the next end along it."""

    ends: Indices  # a row for each. Stroke s has the ends 2s and 2s + 1.
    segments: Indices  # of the outline, on which each begins
    counts: Indices  # of the outline's vertices that it passes
    lengths: Floats


def joined_along(line: Block, outline: Block, reach: float) -> Block:
    """Join strokes along an outline wherever that saves a lift. An end within `reach` of the outline is on it.

    The shortest ways are taken first. None is taken twice, and none closes a ring, which would save nothing.
    """
    tips = line.points[np.stack(firsts_and_lasts(line.starts), axis=1).ravel()]
    ways = _ways_between(tips, outline, reach)
    if not len(chosen := _without_rings(ways.ends, np.argsort(ways.lengths, kind="stable"), len(tips))):
        return line
    ways = _Ways(*(column[chosen] for column in ways))  # type: ignore[arg-type]
    # Each way is one more stroke, whose ends lie where those of two others do.
    return in_chains(joined([line, _along(ways, tips, outline)]), np.append(np.arange(len(tips)), ways.ends))


def _ways_between(tips: Points, outline: Block, reach: float) -> _Ways:
    """Find where the ends of strokes lie on an outline, and list the way from each to the next on its loop."""
    tails, steps = np.flatnonzero(~outline.starts[1:]), np.diff(outline.points)
    middles = outline.points[tails] + steps[tails] / 2
    distances, nearest = KDTree(xy_rows(middles)).query(xy_rows(tips))
    ends = np.flatnonzero(distances <= reach)
    segments = tails[nearest[ends]]
    shares = nearest_on_segments(tips[ends] - outline.points[segments], steps[segments])[1]
    order = np.lexsort((shares, segments))
    ends, segments, shares = ends[order], segments[order], shares[order]
    # The last end on each loop is followed by the first, one round later.
    loop_firsts, loop_lasts = _loops_of(outline, segments)
    firsts, lasts = firsts_and_lasts(np.diff(loop_firsts, prepend=-1) != 0)
    following = np.arange(1, len(ends) + 1)
    following[lasts] = firsts
    goes_round = following <= np.arange(len(ends))
    totals = np.append(0, np.cumsum(step_lengths(outline)))
    places = totals[segments] + shares * np.abs(steps[segments])
    return _Ways(
        ends=np.stack([ends, ends[following]], axis=1),
        segments=segments,
        counts=segments[following] - segments + goes_round * (loop_lasts - loop_firsts),
        lengths=places[following] - places + goes_round * (totals[loop_lasts] - totals[loop_firsts]),
    )


def _loops_of(outline: Block, segments: Indices) -> tuple[Indices, Indices]:
    """The first and the last vertex of the loop that each of some segments is in."""
    firsts, lasts = firsts_and_lasts(outline.starts)
    loops = np.searchsorted(firsts, segments, side="right") - 1
    return firsts[loops], lasts[loops]


def _without_rings(pairs: Indices, order: Indices, count: int) -> Indices:
    """Choose which pairs of the `count` stroke ends to join, and give their rows. They are tried in `order`.

    A pair is passed over if one of its ends is joined already, or if it would close a ring. Each choice depends on
    those before, so this is a loop. It runs once for each place where the line was cut.
    """
    far_ends = (np.arange(count) ^ 1).tolist()  # of each free end, the other end of its chain; of a taken one, -1
    chosen = []
    for row, one, other in zip(order.tolist(), *pairs[order].T.tolist(), strict=True):
        first, last = far_ends[one], far_ends[other]
        if first >= 0 and last >= 0 and other not in (one, first):
            far_ends[first], far_ends[last] = last, first
            far_ends[one] = far_ends[other] = -1
            chosen.append(row)
    return np.array(chosen, np.intp)


def _along(ways: _Ways, tips: Points, outline: Block) -> Block:
    """List the vertices of some ways, each as a stroke."""
    owners, ranks = spread(ways.counts + 2)
    firsts, lasts = (ends[owners] for ends in _loops_of(outline, ways.segments))
    way = Block(outline.points[firsts + (ways.segments[owners] + ranks - firsts) % (lasts - firsts)], ranks == 0)
    way.points[np.stack(firsts_and_lasts(way.starts), axis=1)] = tips[ways.ends]
    return way
