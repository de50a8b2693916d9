"""Strokes and fills, cut at the edge of a window."""

from collections.abc import Iterable, Iterator

import numpy as np

from fractalcurves.geometry import Block, Box, Mask, closed_up, with_previous
from fractalcurves.picture.shaping.rounding import flatten_curves


def clip_strokes(blocks: Iterable[Block], window: Box, tolerance: float) -> Iterator[Block]:
    """Keep what of some strokes lies in a window. A curve near its edge is first flattened, to the tolerance."""

    def near_outside(block: Block) -> Mask:
        outside = ~window.holds(block.points)
        return outside | np.roll(outside, 1) | np.roll(outside, -1)

    for block in with_previous(flatten_curves(blocks, tolerance, near_outside, window)):
        inside = window.holds(block.points)
        clipped = block[1:] if inside.all() else _clipped(block, inside, window)
        if len(clipped):
            yield clipped


def _clipped(block: Block, inside: Mask, window: Box) -> Block:
    """Cut a block's segments at a window's edge, by Liang and Barsky's method. `inside` tells of each vertex."""
    before, steps, lifted = block.points[:-1], np.diff(block.points), block.starts[1:]
    # Find the shares of each segment at which it enters the window and leaves it.
    enters, leaves = np.zeros(len(steps)), np.ones(len(steps))
    for start, step, low, high in (
        (before.real, steps.real, window.x0, window.x1),
        (before.imag, steps.imag, window.y0, window.y1),
    ):
        step = np.where(step, step, 1e-307)
        with np.errstate(over="ignore"):  # a segment along an edge crosses it at infinity
            at_low, at_high = (low - start) / step, (high - start) / step
        enters = np.maximum(enters, np.minimum(at_low, at_high))
        leaves = np.minimum(leaves, np.maximum(at_low, at_high))
    is_seen = ~lifted & ((enters < leaves) | inside[:-1] | inside[1:])
    # Each segment has two slots: its way in, if it starts outside, and then its end or its way out.
    kept = np.flatnonzero(np.stack([is_seen & ~inside[:-1], is_seen | inside[1:]], axis=1))
    segment, is_entry = kept >> 1, kept & 1 == 0
    is_cut = is_entry | ~inside[segment + 1]
    remaining = (1 - np.where(is_entry, enters[segment], leaves[segment]).clip(0, 1)) * is_cut
    # Every vertex starts as its segment's end, and is moved back by the share that remains.
    clipped = block[segment + 1]
    clipped.points -= remaining * steps[segment]
    _clamp(clipped, window)
    clipped.starts |= is_entry
    if block.t is not None and clipped.t is not None:
        clipped.t -= remaining * np.diff(block.t)[segment]
    return clipped


def clip_outlines(blocks: Iterable[Block], window: Box) -> Iterator[Block]:
    """Close the strokes of a fill, and press what lies outside a window on to its edge.

    Within the window they then enclose just what they did before.
    """
    for block in with_previous(closed_up(blocks)):
        if window.holds(block.points).all():
            yield block[1:]
            continue
        # Add a vertex wherever a segment crosses the line of an edge, so that clamping bends nothing inside.
        for axis, edge in zip((1, -1j, 1, -1j), window, strict=True):
            beyond = (block.points * axis).real - edge
            crossed = np.flatnonzero((beyond[:-1] * beyond[1:] < 0) & ~block.starts[1:])
            shares = beyond[crossed] / (beyond[crossed] - beyond[crossed + 1])
            cuts = block.points[crossed] + shares * (block.points[crossed + 1] - block.points[crossed])
            block = Block(np.insert(block.points, crossed + 1, cuts), np.insert(block.starts, crossed + 1, False))
        _clamp(block, window)
        yield block[1:]


def _clamp(block: Block, window: Box) -> None:
    """Move each vertex that is outside a window to the nearest point of its edge, in place."""
    np.clip(block.points.real, window.x0, window.x1, out=block.points.real)
    np.clip(block.points.imag, window.y0, window.y1, out=block.points.imag)
