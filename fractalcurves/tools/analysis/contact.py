"""Where a polyline meets itself. Only segments that share a square of a grid are compared."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fractalcurves import limits
from fractalcurves.errors import counted
from fractalcurves.geometry.blocks import Block, joined
from fractalcurves.geometry.measures.hull import diameter
from fractalcurves.geometry.plane import Indices, Mask, Points, nearest_on_segments
from fractalcurves.geometry.ragged import batches, spread
from fractalcurves.geometry.strokes import firsts_and_lasts, mark_ends
from fractalcurves.geometry.tree.parts import Part
from fractalcurves.geometry.tree.walk import walk
from fractalcurves.tools.analysis import UndecidedError

KINDS = ("none", "touches", "crosses", "retraces")
_SAME_PLACE = 1e-10  # of the figure's size


class _Segments(NamedTuple):
    """A dot is a segment of no length."""

    tails: Points
    heads: Points
    before: Indices  # the segment that leads to each, or -1
    after: Indices


def contact(tree: Part) -> tuple[str, complex | None]:
    """The last of KINDS that holds, and a place where it does."""
    if tree.marks > limits.CONTACT_SEGMENTS:
        raise UndecidedError(
            f"{counted(tree.marks)} segments are over the limit of {limits.CONTACT_SEGMENTS:,}; lower -n"
        )
    near = _SAME_PLACE * diameter(tree) + 1e-14 * abs(tree.first)
    segments = _segments(joined(list(walk(tree))), near)
    if not tree.segments:
        # A heap of dots in one place would be too many pairs.
        places, counts = np.unique(segments.tails, return_counts=True)
        if counts.max() > 1:
            return "touches", complex(places[counts.argmax()])
    kind, place = 0, None
    for one, other in _candidates(segments, near):
        kinds, places = _meetings(segments, one, other, near)
        if len(kinds) and kinds.max() > kind:
            kind, place = int(kinds.max()), complex(places[kinds.argmax()])
        if kind == len(KINDS) - 1:
            break
    return KINDS[kind], place


def _segments(block: Block, near: float) -> _Segments:
    block = block[np.flatnonzero(block.starts | np.append(True, np.abs(np.diff(block.points)) > near))]
    beginnings, ends = mark_ends(block.starts)
    tails, heads = block.points[beginnings], block.points[ends]
    firsts, lasts = firsts_and_lasts(block.starts[beginnings])
    is_closed = (np.abs(heads[lasts] - tails[firsts]) <= near) & (lasts > firsts)
    before, after = np.arange(len(ends)) - 1, np.arange(len(ends)) + 1
    before[firsts], after[lasts] = np.where(is_closed, lasts, -1), np.where(is_closed, firsts, -1)
    return _Segments(tails, heads, before, after)


def _candidates(segments: _Segments, near: float) -> Iterator[tuple[Indices, Indices]]:
    """Pairs that share a square, among the segments' bits no longer than its side."""
    tails, steps = segments.tails, segments.heads - segments.tails
    lengths, extent = np.abs(steps), max(np.ptp(tails.real), np.ptp(tails.imag))
    side = max(np.median(lengths), lengths.mean() / 2, 1e3 * near if lengths.any() else extent / len(tails), 1e-300)
    counts = (lengths / side * 0.999).astype(np.intp) + 1
    owners, ranks = spread(counts)
    corners = [(tails - tails[0])[owners] + steps[owners] * (ranks + end) / counts[owners] for end in (0, 1)]
    # The offset keeps a lattice's vertices off the lines of the grid.
    one, other = (own.view(float).reshape(-1, 2) / side + 0.3819 for own in corners)
    low = np.floor(np.minimum(one, other) - near / side).astype(np.intp)
    sizes = np.floor(np.maximum(one, other) + near / side).astype(np.intp) - low + 1
    bits, ranks = spread(sizes[:, 0] * sizes[:, 1])
    squares = (low[bits, 0] + ranks % sizes[bits, 0]) * 2**31 + low[bits, 1] + ranks // sizes[bits, 0]
    order = np.argsort(squares, kind="stable")
    squares, members = squares[order], owners[bits[order]]
    is_new = np.append(True, (np.diff(squares) != 0) | (np.diff(members) != 0))
    squares, members = squares[is_new], members[is_new]
    later = np.searchsorted(squares, squares, side="right") - np.arange(len(squares)) - 1
    left = limits.CONTACT_PAIRS
    for batch in batches(later, 30_000):
        firsts, seconds = spread(later[batch], np.arange(batch.start, batch.stop) + 1)
        if (left := left - len(firsts)) < 0:
            raise UndecidedError(f"over {limits.CONTACT_PAIRS:,} pairs of segments lie close together; lower -n")
        yield members[batch][firsts], members[seconds]


def _meetings(segments: _Segments, one: Indices, other: Indices, near: float) -> tuple[Indices, Points]:
    """For the pairs that meet: how, as an index into KINDS, and where."""
    tails, heads = segments.tails, segments.heads
    ends = np.stack([tails[one], heads[one], tails[other], heads[other]])
    starts, steps = ends[[2, 2, 0, 0]], ends[[3, 3, 1, 1]] - ends[[2, 2, 0, 0]]
    is_on = nearest_on_segments(ends - starts, steps)[0] <= near
    sides = ((ends - starts) * steps.conjugate()).imag
    is_proper = (sides[0] * sides[1] < 0) & (sides[2] * sides[3] < 0) & ~is_on.any(axis=0)
    # Nearly collinear segments that lie apart can seem to straddle each other by rounding alone.
    is_proper &= np.abs(sides[0] - sides[1]) > near * np.abs(steps[0])
    met = np.flatnonzero(is_on.any(axis=0) | is_proper)
    one, other, ends, is_on, sides, is_proper = (
        one[met],
        other[met],
        ends[:, met],
        is_on[:, met],
        sides[:, met],
        is_proper[met],
    )
    places = ends[is_on.argmax(axis=0), np.arange(len(met))]
    apart = np.abs(ends - places) * is_on
    is_retraced = apart.max(axis=0, initial=0) > 4 * near
    is_next = (segments.after[one] == other) | (segments.before[one] == other)
    kinds = np.where(is_next, 0, 1 + (is_proper | _interleave(segments, one, other, places, near)))
    crossings = ends[0] + (ends[1] - ends[0]) * sides[0] / np.where(is_proper, sides[0] - sides[1], 1)
    middles = (places + ends[apart.argmax(axis=0), np.arange(len(met))]) / 2
    return np.where(is_retraced, 3, kinds), np.select([is_proper, is_retraced], [crossings, middles], places)


def _interleave(segments: _Segments, one: Indices, other: Indices, places: Points, near: float) -> Mask:
    """Whether, of two passes through a place, one has the other's way in and its way out on opposite sides."""
    ways, goes_on = [], np.ones(len(places), bool)
    for own in (one, other):
        for ends, neighbours in ((segments.tails, segments.before), (segments.heads, segments.after)):
            is_at_end = np.abs(ends[own] - places) <= 4 * near
            goes_on &= ~is_at_end | (neighbours[own] >= 0)
            ways.append(ends[np.where(is_at_end, neighbours[own], own)] - places)
    out, other_in, other_out = (np.angle(way * ways[0].conjugate()) % (2 * np.pi) for way in ways[1:])
    return np.asarray(goes_on & ((other_in < out) != (other_out < out)))
