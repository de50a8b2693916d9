"""The point at t, by one descent."""

from functools import partial
from typing import NamedTuple

import numpy as np

from fractalcurves.basics.threads import on_threads
from fractalcurves.geometry.plane import Floats, Indices, Points
from fractalcurves.geometry.search.flat_tree import SEGMENT, FlatTree, Placements

_BATCH = 40_000
_FAN = 1100
_MOST_FANS = 100
_SLOTS = 4096


class _Choices(NamedTuple):
    """A part's t is cut into equal slots. For each slot of each part: the rows of the pieces that it may fall in."""

    pieces: Placements
    beginnings: Floats
    slots: int
    firsts: Indices
    counts: Indices


def points_at(table: FlatTree, times: Floats) -> Points:
    """Where the pen is lifted at some t, the answer is where it comes down again."""
    # Skipping levels rounds t a little differently, which could pick the other side of a gap.
    may_skip = len(times) > _BATCH and table.parts[table.root].strokes == 1
    choices = (may_skip and _skipping_levels(table)) or _Choices(
        table.pieces, _beginnings(table.pieces), 1, table.firsts, table.counts
    )
    runs = np.split(times, range(_BATCH, len(times), _BATCH))
    return np.concatenate(list(on_threads(partial(_descend, choices, table.root), runs)))


def _beginnings(pieces: Placements) -> Floats:
    return np.minimum(pieces.t0, pieces.t0 + pieces.span)


def _skipping_levels(table: FlatTree) -> _Choices | None:
    firsts, counts = np.zeros((2, len(table.parts), _SLOTS), np.intp)
    fans, wanted, rows = list[Placements](), {SEGMENT, table.root}, 0
    while wanted:
        if len(fans) == _MOST_FANS:
            return None
        number = max(wanted)
        fan = table.fan(number, _FAN)
        fan = fan.take(np.flatnonzero(fan.span))
        fans.append(fan.take(np.argsort(_beginnings(fan), kind="stable")))
        edges = (np.searchsorted(_beginnings(fans[-1]), np.linspace(0, 1, _SLOTS + 1), side="right") - 1).clip(0)
        firsts[number], counts[number] = rows + edges[:-1], np.diff(edges) + 1
        wanted, rows = {*wanted, *fan.part.tolist()} - {number}, rows + len(fan.part)
    pieces = Placements.joined(fans)
    return _Choices(pieces, _beginnings(pieces), _SLOTS, firsts.ravel(), counts.ravel())


def _descend(choices: _Choices, root: int, times: Floats) -> Points:
    pieces, parts, is_backwards = choices.pieces, np.full(len(times), root), np.zeros(len(times), bool)
    path = []
    while parts.any():
        slots = parts * choices.slots + (times * (choices.slots - 1e-9)).astype(np.intp)
        rows, counts = choices.firsts.take(slots), choices.counts.take(slots)
        # Inside a part that runs backwards, the piece drawn later is the one listed earlier.
        keys = np.where(is_backwards, np.nextafter(times, -1), times) if is_backwards.any() else times
        while counts.max() > 1:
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
