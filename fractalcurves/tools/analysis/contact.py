"""Where a polyline meets itself. Only segments that share a square of a grid are compared."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fractalcurves import limits
from fractalcurves.errors import counted
from fractalcurves.geometry import (
    Block,
    Indices,
    Mask,
    Part,
    Points,
    batches,
    diameter,
    firsts_and_lasts,
    joined,
    mark_ends,
    nearest_on_segments,
    spread,
    walk,
    xy_rows,
)
from fractalcurves.tools.analysis import OFF_GRID, UndecidedError

_CONTACTS = ("none", "touches", "crosses", "retraces")  # a contact's grade is its index here
_SAME_PLACE = 1e-10  # of the curve's diameter: points that are closer count as one, and that distance is called `near`
_ROUNDING = 1e-14  # of the coordinates: added to `near`, for a small curve that lies far from the origin
_APART = 4  # times `near`: two points that each lie near a meeting may be one, unless they are further apart than this
_LEAST_SQUARE = 1e3  # times `near`: a side beside which a margin of `near` seldom reaches into another square
_BATCH = 30_000  # pairs of segments that are compared at once, which keeps the arrays small


class _Segments(NamedTuple):
    """The segments of a polyline, and how they follow one another. A dot is a segment of no length."""

    tails: Points
    heads: Points
    before: Indices  # the segment that leads to each, or -1
    after: Indices  # the segment that follows each, or -1


def contact(tree: Part) -> tuple[str, complex | None]:
    """Find the gravest way in which a polyline meets itself, as a name from `_CONTACTS`, and a place where it does."""
    if tree.marks > limits.CONTACT_SEGMENTS:
        raise UndecidedError(
            f"{counted(tree.marks)} segments are over the limit of {limits.CONTACT_SEGMENTS:,}; lower -n"
        )
    near = _SAME_PLACE * diameter(tree) + _ROUNDING * abs(tree.first)
    segments = _segments(joined(list(walk(tree))), near)
    if not tree.segments:
        # A heap of dots in one place would be too many pairs.
        places, counts = np.unique(segments.tails, return_counts=True)
        if counts.max() > 1:
            return "touches", complex(places[counts.argmax()])
    grade, place = 0, None
    for one, other in _candidates(segments, near):
        grades, places = _meetings(segments, one, other, near)
        if len(grades) and grades.max() > grade:
            grade, place = int(grades.max()), complex(places[grades.argmax()])
        if grade == len(_CONTACTS) - 1:
            break
    return _CONTACTS[grade], place


def _segments(block: Block, near: float) -> _Segments:
    """List the segments and dots of a block, without the steps that are no longer than `near`.

    In a closed stroke, the first segment follows the last.
    """
    block = block[np.flatnonzero(block.starts | np.append(True, np.abs(np.diff(block.points)) > near))]
    beginnings, ends = mark_ends(block.starts)
    tails, heads = block.points[beginnings], block.points[ends]
    firsts, lasts = firsts_and_lasts(block.starts[beginnings])
    is_closed = (np.abs(heads[lasts] - tails[firsts]) <= near) & (lasts > firsts)
    before, after = np.arange(len(ends)) - 1, np.arange(len(ends)) + 1
    before[firsts], after[lasts] = np.where(is_closed, lasts, -1), np.where(is_closed, firsts, -1)
    return _Segments(tails, heads, before, after)


def _candidates(segments: _Segments, near: float) -> Iterator[tuple[Indices, Indices]]:
    """Yield, in batches, the pairs of segments that share a square of a grid, and so may meet."""
    tails, steps = segments.tails, segments.heads - segments.tails
    lengths, extent = np.abs(steps), max(np.ptp(tails.real), np.ptp(tails.imag))
    # A square is about as large as a typical segment. Dots have no length, so their spread decides.
    side = max(
        np.median(lengths), lengths.mean() / 2, _LEAST_SQUARE * near if lengths.any() else extent / len(tails), 1e-300
    )
    # Cut each segment into bits about a side long at most. One that is a side long but for rounding stays whole.
    counts = (lengths / side * 0.999).astype(np.intp) + 1
    owners, ranks = spread(counts)
    bit_ends = [(tails - tails[0])[owners] + steps[owners] * (ranks + end) / counts[owners] for end in (0, 1)]
    # List the squares that the box around each bit covers. A square's column and row are packed into one number.
    one, other = (xy_rows(points) / side + OFF_GRID for points in bit_ends)
    low = np.floor(np.minimum(one, other) - near / side).astype(np.intp)
    sizes = np.floor(np.maximum(one, other) + near / side).astype(np.intp) - low + 1
    bits, ranks = spread(sizes[:, 0] * sizes[:, 1])
    squares = (low[bits, 0] + ranks % sizes[bits, 0]) * 2**31 + low[bits, 1] + ranks // sizes[bits, 0]
    # Sort the list by square, and keep a segment only once in each.
    ranking = np.argsort(squares, kind="stable")
    squares, members = squares[ranking], owners[bits[ranking]]
    is_new = np.append(True, (np.diff(squares) != 0) | (np.diff(members) != 0))
    squares, members = squares[is_new], members[is_new]
    # Pair each segment with those that come later in its square.
    later = np.searchsorted(squares, squares, side="right") - np.arange(len(squares)) - 1
    left = limits.CONTACT_PAIRS
    for batch in batches(later, _BATCH):
        firsts, seconds = spread(later[batch], np.arange(batch.start, batch.stop) + 1)
        if (left := left - len(firsts)) < 0:
            raise UndecidedError(f"over {limits.CONTACT_PAIRS:,} pairs of segments lie close together; lower -n")
        yield members[batch][firsts], members[seconds]


def _meetings(segments: _Segments, one: Indices, other: Indices, near: float) -> tuple[Indices, Points]:
    """Compare pairs of segments, and give a grade of contact and a place for each pair that meets."""
    # Set each of a pair's four ends against the other segment: does it lie on that, and to which side of its line?
    ends = np.stack([segments.tails[one], segments.heads[one], segments.tails[other], segments.heads[other]])
    starts, steps = ends[[2, 2, 0, 0]], ends[[3, 3, 1, 1]] - ends[[2, 2, 0, 0]]
    is_on = nearest_on_segments(ends - starts, steps)[0] <= near
    sides = ((ends - starts) * steps.conjugate()).imag
    # In a proper crossing, each segment straddles the other and no end is involved.
    is_proper = (sides[0] * sides[1] < 0) & (sides[2] * sides[3] < 0) & ~is_on.any(axis=0)
    # Nearly collinear segments that lie apart can seem to straddle each other by rounding alone.
    is_proper &= np.abs(sides[0] - sides[1]) > near * np.abs(steps[0])
    met = np.flatnonzero(is_on.any(axis=0) | is_proper)
    one, other, is_proper = one[met], other[met], is_proper[met]
    ends, is_on, sides = ends[:, met], is_on[:, met], sides[:, met]
    # Take the first end that lies on the other segment. If a second does so elsewhere, the two share a stretch.
    places = ends[is_on.argmax(axis=0), np.arange(len(met))]
    apart = np.abs(ends - places) * is_on
    is_retraced = apart.max(axis=0, initial=0) > _APART * near
    # A segment's joint with the next is no contact. Any other meeting is a touch, or one grade more if it crosses.
    is_next = (segments.after[one] == other) | (segments.before[one] == other)
    grades = np.where(is_next, 0, 1 + (is_proper | _cross_at(segments, one, other, places, near)))
    crossings = ends[0] + (ends[1] - ends[0]) * sides[0] / np.where(is_proper, sides[0] - sides[1], 1)
    middles = (places + ends[apart.argmax(axis=0), np.arange(len(met))]) / 2
    return np.where(is_retraced, 3, grades), np.select([is_proper, is_retraced], [crossings, middles], places)


def _cross_at(segments: _Segments, one: Indices, other: Indices, places: Points, near: float) -> Mask:
    """Whether the polyline crosses itself at each place where two segments touch.

    It does if one pass has the other's way in and its way out on opposite sides. A stroke that ends there crosses
    nothing.
    """
    ways, goes_on = [], np.ones(len(places), bool)
    for passing in (one, other):
        for ends, neighbours in ((segments.tails, segments.before), (segments.heads, segments.after)):
            # From the very end of a segment, the way leads along its neighbour.
            is_at_end = np.abs(ends[passing] - places) <= _APART * near
            goes_on &= ~is_at_end | (neighbours[passing] >= 0)
            ways.append(ends[np.where(is_at_end, neighbours[passing], passing)] - places)
    # The angles are measured from the first pass's way in.
    out, other_in, other_out = (np.angle(way * ways[0].conjugate()) % (2 * np.pi) for way in ways[1:])
    return np.asarray(goes_on & ((other_in < out) != (other_out < out)))
