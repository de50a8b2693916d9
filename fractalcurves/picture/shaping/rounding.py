"""Corners as quadratic Bézier curves, and those curves as short segments."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from fractalcurves.geometry import (
    Block,
    Box,
    Floats,
    Mask,
    Points,
    batches,
    control_mask,
    firsts_and_lasts,
    joined,
    spread,
    with_neighbours,
    with_stroke_ends,
)
from fractalcurves.picture.shaping.merge import goes_straight

_MOST_CHORDS = 1_000_000  # for one curve, which deep in a zoom may be vast
_BATCH = 50_000  # vertices of flattened curves in one block


def round_corners(source: Callable[[], Iterable[Block]], amount: float, start: float = 0.0) -> Iterator[Block]:
    """Replace each corner by a curve. At `amount` 1, that takes half of the shorter segment on each side.

    `source` is called twice, since a stroke must be known to be closed before its start is written. Blocks that
    end before the t `start` may be left out, which saves rounding what a later stage would drop.
    """
    # Every curve lies whole within a block, even if that repeats the point at which the block before ended.
    for block in with_neighbours(_start_loops_midway(source), after=2):
        if block.t is None or block.t[-1] >= start:
            yield _rounded(block, amount)


def room_for_a_corner(lengths: Floats, ends_a_stroke: Mask) -> Floats:
    """How much of each segment a corner may take: half, or all of one that ends a stroke and so has only one corner."""
    return lengths * np.where(ends_a_stroke, 1.0, 0.5)


def _rounded(block: Block, amount: float) -> Block:
    """Round the corners at `block[1:-2]`. The other vertices are only their neighbours."""
    steps = np.diff(block.points[:-1])
    lengths = np.abs(steps)
    starts = block.starts
    room = room_for_a_corner(lengths, starts[:-2] | starts[2:])
    cuts = amount * np.minimum(room[:-1], room[1:])
    is_corner = ~(starts[1:-2] | starts[2:-1] | goes_straight(steps)) & (cuts > 0)
    lengths += lengths == 0
    shares = np.stack([-cuts / lengths[:-1], cuts / lengths[1:]]) * is_corner
    # Each vertex becomes three: where its curve begins, itself as the control point, and where the curve ends.
    vertices = block.points[1:-2]
    points = np.stack([vertices + shares[0] * steps[:-1], vertices, vertices + shares[1] * steps[1:]], axis=1)
    # Cairo cuts short a curve that turns straight back, so its tip is written as a plain vertex.
    is_curve = is_corner & ~goes_straight(steps * (1 - 2 * (np.arange(len(steps)) & 1)))
    points[:, 1] += (is_corner & ~is_curve) * shares[0] * steps[:-1] / 2
    wanted = np.stack([is_corner, np.ones_like(is_corner), is_corner], axis=1)
    # Where one curve ends and the next begins at the same point, that point is written once.
    wanted[1:, 0] &= shares[1, :-1] - shares[0, 1:] < 1 - 1e-9
    kept = np.flatnonzero(wanted)
    # The middle one of each three has the flags for a start and for a control point.
    flags = np.zeros((2, len(vertices), 3), bool)
    flags[0, :, 1], flags[1, :, 1] = starts[1:-2], is_curve
    times = None
    if block.t is not None:
        spans, t = np.diff(block.t[:-1]), block.t[1:-2]
        times = np.stack([t + shares[0] * spans[:-1], t, t + shares[1] * spans[1:]], axis=1).take(kept)
    return Block(points.take(kept), flags[0].take(kept), times, flags[1].take(kept))


def _start_loops_midway(source: Callable[[], Iterable[Block]]) -> Iterator[Block]:
    """Make each closed stroke begin and end in the middle of its first segment, so that its start is a corner too."""
    closing: Block | None = None  # the end of a loop that an earlier block began
    for block, ends in with_stroke_ends(source):
        firsts, lasts = firsts_and_lasts(block.starts)
        if len(firsts):
            is_loop = ends.are_closed & (ends.seconds != ends.firsts)
            points, middles = block.points.copy(), (ends.firsts + ends.seconds) / 2
            points[firsts[is_loop]] = middles[is_loop]
            # Every loop but the block's last ends within the block, and gets its new last vertex at once.
            loops = np.flatnonzero(is_loop[:-1])
            places = lasts[loops] + 1
            block = Block(
                np.insert(points, places, middles[loops]),
                np.insert(block.starts, places, False),
                None if block.t is None else np.insert(block.t, places, block.t[places - 1]),
            )
            if closing is not None:
                if block.t is not None and firsts[0]:
                    closing.t = block.t[firsts[0] - 1 : firsts[0]]
                block = joined([block[: firsts[0]], closing, block[firsts[0] :]])
            closing = Block(middles[-1:], np.zeros(1, bool)) if is_loop[-1] else None
        if closing is not None and block.t is not None:
            closing.t = block.t[-1:]
        yield block
    if closing is not None:
        yield closing


def extreme_points(blocks: Iterable[Block]) -> Points:
    """Find a few points that have the same bounding box as some lines and curves."""
    corners = []
    for block in blocks:
        points = block.points.copy()
        at = np.flatnonzero(control_mask(block))
        before, control, after = (points[at + shift].view(float) for shift in (-1, 0, 1))
        bends = before - 2 * control + after
        # In x and in y apart, each control point is moved to where its curve turns back.
        shares = np.divide(before - control, bends, out=np.zeros_like(bends), where=bends != 0).clip(0, 1)
        points[at] = (before + shares * (2 * (control - before) + shares * bends)).view(complex)
        corners.append(Box.around(points).corners())
    return np.concatenate(corners)


def flatten_curves(
    blocks: Iterable[Block], tolerance: float, only: Callable[[Block], Mask] | None = None, window: Box | None = None
) -> Iterator[Block]:
    """Replace curves by segments that stray from them by at most the tolerance.

    `only` picks the control points of the curves to replace, and the others stay. Curves outside `window` get no
    detail.
    """
    for block in blocks:
        if block.controls is None:
            yield block
            continue
        chosen = block.controls if only is None else block.controls & only(block)
        corners = np.flatnonzero(chosen)
        counts = np.ones(len(block), np.intp)
        bends = np.abs(block.points[corners - 1] - 2 * block.points[corners] + block.points[corners + 1])
        if window is not None:
            # Deep in a zoom a curve may be vast. One that is out of sight needs no detail.
            hulls = block.points[corners + np.array([[-1], [0], [1]])]
            bends *= (hulls.real.max(axis=0) >= window.x0) & (hulls.real.min(axis=0) <= window.x1)
            bends *= (hulls.imag.max(axis=0) >= window.y0) & (hulls.imag.min(axis=0) <= window.y1)
        # A control point is replaced by this many points on its curve. The number is odd, to include the tip.
        counts[corners] = np.minimum(np.sqrt(bends / (4 * tolerance)), _MOST_CHORDS).astype(np.intp) | 1
        # Curves that are kept must not be divided between blocks.
        for batch in batches(counts, _BATCH) if only is None else [slice(0, len(block))]:
            owners, ranks = spread(counts[batch])
            owners += batch.start
            flat = block[owners]
            rows = np.flatnonzero(chosen[owners])
            at = owners[rows]
            share = (ranks[rows] + 1) / (counts[at] + 1)
            for source, target in ((block.points, flat.points), (block.t, flat.t)):
                if source is not None and target is not None:
                    target[rows] += (1 - share) ** 2 * (source[at - 1] - source[at]) + share**2 * (
                        source[at + 1] - source[at]
                    )
            flat.controls = None if only is None else (block.controls & ~chosen)[owners]
            yield flat
