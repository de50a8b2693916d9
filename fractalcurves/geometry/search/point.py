"""The point at t, by one descent."""

import math
from bisect import bisect_right
from functools import partial
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from fractalcurves.basics.threads import on_threads
from fractalcurves.geometry.plane import Affine, Floats, Indices, Points
from fractalcurves.geometry.ragged import in_batches
from fractalcurves.geometry.search.flat_tree import SEGMENT, FlatTree, Placements
from fractalcurves.geometry.tree.parts import Part

_BATCH = 40_000  # values of t that descend together. Fewer than this do not repay the tables that skip levels.
_FAN = 1100  # the most pieces that one step chooses among: five levels of a curve with four pieces
_MOST_FANS = 100  # a tree that needs more shares too little for those tables to pay
_SLOTS = 4096  # in a part's t: several to a piece, so that a slot nearly always settles the choice


class _Choices(NamedTuple):
    """The table from which a descent picks its next piece.

    Each part's t is cut into equal slots. For each slot of each part, `firsts` and `counts` give the rows of the pieces
    that a t in that slot may fall in. `beginnings` has the t at which each piece begins.
    """

    pieces: Placements
    beginnings: Floats
    slots: int
    firsts: Indices
    counts: Indices


def point_at(tree: Part, t: float) -> complex:
    """Find the point of a tree at one t, as `points_at` would, without the cost of making a `FlatTree`."""
    place, is_backwards = Affine(), False
    while tree.block is None:
        # Inside a part that runs backwards, the piece drawn later is the one listed earlier.
        key = math.nextafter(t, -1) if is_backwards else t
        piece = tree.pieces[max(bisect_right(tree.pieces, key, key=attrgetter("t0")) - 1, 0)]
        share = min(max((t - piece.t0) / (piece.t1 - piece.t0), 0), 1) if piece.t1 > piece.t0 else t
        tree, place, t = piece.part, place @ piece.place, 1 - share if piece.backwards else share
        is_backwards ^= piece.backwards
    return place(complex(points_at(FlatTree(tree), np.array([t]))[0]))


def points_at(flat: FlatTree, times: Floats) -> Points:
    """Find the point of a tree at each t. Where the pen is lifted, it is the point where the pen comes down."""
    # Skipping levels rounds t a little differently, which could pick the other side of a gap.
    may_skip = len(times) > _BATCH and flat.parts[flat.root].strokes == 1
    choices = (may_skip and _skipping_levels(flat)) or _Choices(
        flat.pieces, _beginnings(flat.pieces), 1, flat.firsts, flat.counts
    )
    return np.concatenate(list(on_threads(partial(_descend, choices, flat.root), in_batches(times, _BATCH))))


def _beginnings(pieces: Placements) -> Floats:
    """The lowest t of each piece, whichever way it runs."""
    return np.minimum(pieces.t0, pieces.t0 + pieces.span)


def _skipping_levels(flat: FlatTree) -> _Choices | None:
    """Make a table in which each step goes down several levels, or give None if the tree has too many parts."""
    firsts, counts = np.zeros((2, len(flat.parts), _SLOTS), np.intp)
    fans, wanted, rows = list[Placements](), {SEGMENT, flat.root}, 0
    while wanted:
        if len(fans) == _MOST_FANS:
            return None
        number = max(wanted)
        # Open the highest part that a descent can stop at, and sort the pieces that have any t.
        fan = flat.fan(number, _FAN)
        fan = fan.take(np.flatnonzero(fan.span))
        fans.append(fan.take(np.argsort(_beginnings(fan), kind="stable")))
        # Each edge between slots lies in one piece.
        edges = (np.searchsorted(_beginnings(fans[-1]), np.linspace(0, 1, _SLOTS + 1), side="right") - 1).clip(0)
        firsts[number], counts[number] = rows + edges[:-1], np.diff(edges) + 1
        wanted, rows = {*wanted, *fan.part.tolist()} - {number}, rows + len(fan.part)
    pieces = Placements.joined(fans)
    return _Choices(pieces, _beginnings(pieces), _SLOTS, firsts.ravel(), counts.ravel())


def _descend(choices: _Choices, root: int, times: Floats) -> Points:
    """Follow each t down to its segment, and then carry the point back up through the pieces that were passed."""
    pieces, parts, is_backwards = choices.pieces, np.full(len(times), root), np.zeros(len(times), bool)
    path = []
    while parts.any():
        slots = parts * choices.slots + (times * (choices.slots - 1e-9)).astype(np.intp)
        rows, counts = choices.firsts.take(slots), choices.counts.take(slots)
        # Inside a part that runs backwards, the piece drawn later is the one listed earlier.
        keys = np.where(is_backwards, np.nextafter(times, -1), times) if is_backwards.any() else times
        while counts.max() > 1:  # a binary search in every slot at once
            half = counts >> 1
            rows += half * (choices.beginnings.take(rows + half) <= keys)
            counts -= half
        spans = pieces.span.take(rows)
        times = np.divide(times - pieces.t0.take(rows), spans, out=times.copy(), where=spans != 0).clip(0, 1)
        parts, is_backwards = pieces.part.take(rows), is_backwards ^ np.signbit(spans)
        path.append(rows.astype(np.int32))
    points = times.astype(complex)
    for rows in reversed(path):
        points = pieces.a.take(rows) * points + pieces.b.take(rows) * points.conjugate() + pieces.c.take(rows)
    return points
