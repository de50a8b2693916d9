"""A drawing in which no edge is drawn twice, and strokes that meet end to end are one."""

import numpy as np

from fractalcurves import limits
from fractalcurves.errors import LimitError
from fractalcurves.geometry import Block, Box, Floats, Indices, Points, firsts_and_lasts, firsts_of, spread
from fractalcurves.picture.shaping.chains import in_chains

_SAME_PLACE = 1e-9  # of the drawing's size: far more than rounding, and far less than any step that can be seen
_SAME_DIRECTION = 1e-7  # radians; a short step's direction is known less well than its place


def without_retracing(block: Block) -> Block:
    """Drop every stretch of a drawing that is drawn a second time, and join the strokes that then meet.

    Each stretch is kept where it is first drawn, so a curve that never retraces comes back as it was.
    """
    tails, heads, dots = distinct_marks(block)
    if not len(tails):
        return Block(dots, np.ones(len(dots), bool))
    # Edges that follow on from each other are a stroke, and strokes are chained.
    places = place_numbers(np.concatenate([tails, heads, dots]))[: 2 * len(tails)].reshape(2, -1)
    firsts, lasts = firsts_and_lasts(np.append(True, places[0, 1:] != places[1, :-1]))
    is_first = np.insert(np.zeros(len(heads), bool), firsts, True)
    strokes = Block(np.insert(heads, firsts, tails[firsts]), is_first)
    chains = in_chains(strokes, np.stack([places[0, firsts], places[1, lasts]], axis=1).ravel())
    return Block(np.append(chains.points, dots), np.append(chains.starts, np.ones(len(dots), bool)))


def distinct_marks(block: Block) -> tuple[Points, Points, Points]:
    """List a drawing's marks with none twice: the tails of its edges in drawing order, their heads, and its dots."""
    box = Box.around(block.points)
    tolerance = _SAME_PLACE * box.side
    ends = np.flatnonzero(~block.starts[1:] & (np.abs(np.diff(block.points)) > tolerance)) + 1
    # A stroke whose segments all have no length is a dot too.
    firsts = np.flatnonzero(block.starts)
    dots = np.unique(block.points[np.delete(firsts, np.searchsorted(firsts, ends) - 1)])
    if not len(ends):
        return dots[:0], dots[:0], dots
    return *_first_drawn(block.points[ends - 1], block.points[ends], box.centre, tolerance), dots


def place_numbers(points: Points) -> Indices:
    """Number the places at which some points lie, from 0. Points that only rounding has parted get one number."""
    tolerance = _SAME_PLACE * Box.around(points).side
    return _clusters(points.imag, tolerance, _clusters(points.real, tolerance))


def _first_drawn(tails: Points, heads: Points, centre: complex, tolerance: float) -> tuple[Points, Points]:
    """Cut segments into bits at the ends of all others on the same line, and keep each bit where it is first drawn.

    The results are the two ends of the bits that are kept, in drawing order.
    """
    # Group the segments by direction, and turn each group to lie level, so that its lines differ in height.
    steps = heads - tails
    angles = (np.angle(steps) + 0.1234) % np.pi - 0.1234  # the seam lies where no lattice has a direction
    directions = _clusters(angles, _SAME_DIRECTION)
    sums = np.zeros(directions.max() + 1, complex)
    np.add.at(sums, directions, np.where((steps * np.exp(-1j * angles)).real < 0, -steps, steps))
    unturn = (np.abs(sums) / sums)[directions]
    lines = _clusters(((tails - centre) * unturn).imag, tolerance, directions)
    # Number the stops along each line. A bit leads from one stop to the next.
    both = np.concatenate([tails, heads])
    stops = _clusters(((both - centre) * np.tile(unturn, 2)).real, tolerance, np.tile(lines, 2))
    stop_points = np.empty(stops.max() + 1, complex)
    stop_points[stops] = both
    start, end = stops.reshape(2, -1)
    counts = np.abs(end - start)
    if counts.sum() > 5 * limits.RETRACE_SEGMENTS:
        raise LimitError(f"the segments overlap each other in over {5 * limits.RETRACE_SEGMENTS:,} bits; lower -n")
    # List the bits of each segment in drawing order. A bit is known by its lower stop, whichever way it is drawn.
    owners, ranks = spread(counts)
    signs = np.sign(end - start)[owners]
    froms = start[owners] + signs * ranks
    kept = firsts_of(np.minimum(froms, froms + signs))
    return stop_points[froms[kept]], stop_points[(froms + signs)[kept]]


def _clusters(values: Floats, tolerance: float, groups: Indices | None = None) -> Indices:
    """Number the runs of nearly equal values in each group. The numbers rise with the group, then with the value."""
    order = np.argsort(values) if groups is None else np.lexsort((values, groups))
    is_new = np.diff(values[order]) > tolerance
    if groups is not None:
        is_new |= np.diff(groups[order]) != 0
    numbers = np.empty(len(values), np.intp)
    numbers[order] = np.append(0, np.cumsum(is_new))
    return numbers
