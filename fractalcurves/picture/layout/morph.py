"""The stage that bends one order of a curve towards another, point by point along t."""

import math
from typing import NamedTuple

import numpy as np

from fractalcurves import limits
from fractalcurves.errors import LimitError, counted
from fractalcurves.geometry import (
    Block,
    Floats,
    Indices,
    Mask,
    Part,
    Points,
    diameter,
    drawn_by,
    firsts_and_lasts,
    joined,
    mark_ends,
    times_of,
    walk,
)
from fractalcurves.picture.figure import Figure
from fractalcurves.picture.shaping.retrace import place_numbers
from fractalcurves.picture.shaping.rounding import flatten_curves, round_corners

_FLATNESS = 1 / 10  # of a pixel: how far the segments that stand for a rounded corner may stray from it
_SAME_TIME = 1e-12  # of t: two vertices that are this close stand for each other
_MEETING = 1e-9  # of a figure's size: a mark that starts this near to the end of the last one continues its stroke


class _Marks(NamedTuple):
    """The segments and dots of a figure, in order. Each lasts from its t in `times` to the next mark's."""

    tails: Points
    heads: Points
    times: Floats
    inks: Indices

    def during(self, starts: Floats, stops: Floats) -> tuple[Indices, Points, Points]:
        """For spans of t that each lie within one mark, give that mark and the points at the two ends of the span."""
        marks = (np.searchsorted(self.times, (starts + stops) / 2, side="right") - 1).clip(0)
        begins, lasting = self.times[marks], np.maximum(np.diff(self.times, append=1.0)[marks], _SAME_TIME)
        tails, steps = self.tails[marks], (self.heads - self.tails)[marks]
        first, last = (tails + steps * ((times - begins) / lasting).clip(0, 1) for times in (starts, stops))
        return marks, first, last


def has_forks(tree: Part) -> bool:
    """Whether an open stroke begins or ends on another stroke, as a branch does. Bending would pull the two apart.

    A tree that is too large to bend is not looked at.
    """
    if tree.strokes == 1 or not tree.segments or tree.marks > limits.MORPH_SEGMENTS:
        return False
    block = joined(list(walk(tree)))
    places, (firsts, lasts) = place_numbers(block.points), firsts_and_lasts(block.starts)
    is_open = places[firsts] != places[lasts]
    return bool((np.bincount(places)[places[np.append(firsts[is_open], lasts[is_open])]] > 1).any())


def bent(figure: Figure, other: Figure, share: float, pixels: float) -> Figure:
    """Move each point of a figure by `share` of the way to the other's point at the same t. It keeps its own inks.

    The line breaks wherever either does. Corners are rounded first, finely enough for a picture of that many `pixels`
    across, since the new vertices would otherwise cut their curves short.
    """
    ours, theirs = (_marks_of(each, pixels * (each.zoom or 1)) for each in (figure, other))
    starts = np.sort(np.append(ours.times, theirs.times))
    starts = starts[np.diff(starts, append=1.0) > _SAME_TIME]
    stops = np.append(starts[1:], 1.0)
    (marks, *from_ends), (_, *to_ends) = ours.during(starts, stops), theirs.during(starts, stops)
    tails, heads = (start + share * (end - start) for start, end in zip(from_ends, to_ends, strict=True))
    # Each new mark gives its head, and before that its tail if the pen is lifted there. A dot has only a tail.
    is_lifted: Mask = np.append(True, np.abs(tails[1:] - heads[:-1]) > _MEETING * diameter(figure.tree))
    is_kept = np.stack([is_lifted, tails != heads], axis=1)
    points, times = np.stack([tails, heads], axis=1)[is_kept], np.stack([starts, stops], axis=1)[is_kept]
    owners, is_head = np.nonzero(is_kept)
    inks = figure.tree.inks if len(figure.inks) == 1 else ours.inks[marks[owners]]
    return figure._replace(tree=Part.leaf(Block(points, is_head == 0, times), inks), rounding=0.0)


def _marks_of(figure: Figure, pixels: float) -> _Marks:
    """List the marks of a figure, with its corners rounded."""
    tolerance, by_ink = _FLATNESS * diameter(figure.tree) / pixels, []
    _check_size(figure, tolerance)
    for bit in figure.inks.values():
        if tree := drawn_by(figure.tree, bit):
            block = _vertices(tree, figure.rounding, tolerance)
            tails, heads = mark_ends(block.starts)
            inks = np.full(len(tails), bit.bit_length() - 1)
            by_ink.append((block.points[tails], block.points[heads], times_of(block)[tails], inks))
    marks = _Marks(*map(np.concatenate, zip(*by_ink, strict=True)))
    order = np.argsort(marks.times, kind="stable")
    return _Marks(marks.tails[order], marks.heads[order], marks.times[order], marks.inks[order])


def _check_size(figure: Figure, tolerance: float) -> None:
    """Refuse an order that is too large to morph in memory. A rounded corner counts as the chords that draw it."""
    marks, order = figure.tree.marks, figure.source.order
    if marks > limits.MORPH_SEGMENTS:
        raise LimitError(
            f"--morph holds each order in memory, and the {counted(marks)} segments of order {order} are over its "
            f"limit of {limits.MORPH_SEGMENTS:,}; lower -n"
        )
    # A corner becomes about this many segments. See `flatten_curves`.
    chords = math.sqrt(figure.rounding * figure.tree.step / (tolerance or 1)) / 2
    if marks * chords > limits.MORPH_SEGMENTS:
        raise LimitError(
            f"--morph holds each order in memory, and at this size the rounded corners of order {order} are over its "
            f"limit of {limits.MORPH_SEGMENTS:,} segments; lower -n or --zoom, or give --round 0"
        )


def _vertices(tree: Part, rounding: float, tolerance: float) -> Block:
    """All the vertices of a tree with their t, once its corners are rounded."""
    if not (rounding and tolerance):
        return joined(list(walk(tree, with_t=True)))
    block = joined(list(flatten_curves(round_corners(lambda: walk(tree, with_t=True), rounding), tolerance)))
    # Rounding ends a loop with half of its first segment, which takes no t, and would be lost without some.
    times, lasts = times_of(block), firsts_and_lasts(block.starts)[1]
    lasts = lasts[~(block.starts[lasts] | block.starts[lasts - 1]) & (times[lasts] == times[lasts - 1])]
    times[lasts - 1] = (times[lasts - 2] + times[lasts]) / 2
    return block
