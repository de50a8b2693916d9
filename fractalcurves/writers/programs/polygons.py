"""Closed strokes as the polygons that a turtle fills, one at a time and by the even-odd rule."""

from collections.abc import Iterable, Iterator

import numpy as np

from fractalcurves.errors import note
from fractalcurves.geometry import Block, Floats, Mask, firsts_and_lasts, joined, signed_areas, spread

_SLANT = 0.37  # of the direction in which a polygon starts: no usual one, so that vertices of a grid seldom tie
_TRIED = 16  # strokes that are tested for overlap; each is compared with all others, and only a note depends on it
_BATCH = 50_000  # vertices that are turned into polygons at once, so that a large fill is not held whole
_FLAT = 1e-9  # of the largest area: a smaller one is only rounding error


def streamed_polygons(blocks: Iterable[Block]) -> Iterator[Block]:
    """Turn a stream of strokes into polygons, in batches that keep each stroke with the holes that follow it."""
    held: list[Block] = []
    size, enough = 0, _BATCH
    for block in blocks:
        held.append(block)
        size += len(block)
        if size >= enough:
            batch = joined(held)
            cut = _last_host(batch)
            if cut:
                yield as_polygons(batch[:cut])
            held, size = [batch[cut:]], size - cut
            enough = 2 * size + _BATCH  # so that one long stroke is not joined again for each of its blocks
    if held:
        yield as_polygons(joined(held))


def _last_host(block: Block) -> int:
    """Find the index at which a batch can be cut without parting a stroke from its holes, or 0 if there is none.

    That is the start of the last whole stroke that turns the way the first does, and so is no hole.
    """
    firsts = np.flatnonzero(block.starts)
    return int(firsts[np.flatnonzero(_windings(block[: firsts[-1]]) > 0).max(initial=0)]) if len(firsts) > 1 else 0


def _windings(block: Block) -> Floats:
    """Which way each stroke turns: 1 as the first that has an area does, -1 against it, and 0 if it has no area."""
    areas = signed_areas(block)
    signs = np.sign(areas) * (np.abs(areas) > _FLAT * np.abs(areas).max())
    return np.asarray(signs * signs[(signs != 0).argmax()])


def as_polygons(block: Block) -> Block:
    """Turn whole strokes into closed polygons, joining each hole to its host by a bridge there and back.

    A stroke's host is the last before it that does not turn against the first. A hole turns against its host, and the
    box of one lies within that of the other.
    """
    block = _closed_at_extremes(_without_spurs(block))
    if not len(block):
        return block
    firsts, lasts = firsts_and_lasts(block.starts)
    is_opposed = _windings(block) < 0
    hosts = np.maximum.accumulate(np.where(is_opposed, 0, np.arange(len(firsts))))
    # Compare the box of each stroke with that of its host.
    pairs = np.stack([block.points.real, block.points.imag], axis=1)
    low, high = np.minimum.reduceat(pairs, firsts), np.maximum.reduceat(pairs, firsts)
    is_within = (low >= low[hosts]).all(axis=1) & (high <= high[hosts]).all(axis=1)
    is_around = (low <= low[hosts]).all(axis=1) & (high >= high[hosts]).all(axis=1)
    is_hole = is_opposed & (is_within | is_around)
    if (is_opposed & ~is_hole).any() and _may_overlap(low, high, is_opposed & ~is_hole):
        note("a turtle fills each stroke by itself, so a hole where strokes of opposite winding overlap is filled in")
    # A hole is joined to the stroke before it. So it stays apart if, since its host, any stroke was not a hole.
    is_hole &= np.cumsum(is_opposed & ~is_hole) == np.cumsum(is_opposed & ~is_hole)[hosts]
    # The pen stays down on the way to a hole, and returns from it to the host's first vertex.
    starts = block.starts.copy()
    starts[firsts[is_hole]] = False
    returns = lasts[is_hole] + 1
    return Block(
        np.insert(block.points, returns, block.points[firsts[hosts[is_hole]]]), np.insert(starts, returns, False)
    )


def _without_spurs(block: Block) -> Block:
    """Drop each repeated vertex, and each that lies between two level or two upright segments.

    A fill that was pressed against a window's edge runs to and fro along it, and Logo would draw that.
    """
    points, strokes = block.points, np.cumsum(block.starts)
    while True:
        starts = np.diff(strokes, prepend=0) > 0
        firsts, lasts = firsts_and_lasts(starts)
        # The steps to and from each vertex, with every stroke taken as a ring.
        before = np.arange(len(points)) - 1
        before[firsts] = lasts
        back = points - points[before]
        on = np.empty_like(back)
        on[before] = back
        # Repeats go first, since a step of no length is both level and upright.
        is_idle = back == 0
        if not is_idle.any():
            is_idle = ((back.real == 0) & (on.real == 0)) | ((back.imag == 0) & (on.imag == 0))
        if not is_idle.any():
            return Block(points, starts)
        points, strokes = points[~is_idle], strokes[~is_idle]


def _closed_at_extremes(block: Block) -> Block:
    """Restart each stroke at a vertex on its far left, and close it there.

    The line that links an outline to its hole then runs between two such vertices, and so does not cross the hole.
    """
    firsts, lasts = firsts_and_lasts(block.starts)
    counts = lasts + 1 - firsts
    furthest = np.lexsort((block.points.real + _SLANT * block.points.imag, np.cumsum(block.starts)))[firsts]
    owners, ranks = spread(counts, furthest - firsts)
    points = block.points[firsts[owners] + ranks % counts[owners]]
    return Block(np.insert(points, lasts + 1, points[firsts]), np.insert(block.starts, lasts + 1, False))


def _may_overlap(low: Floats, high: Floats, chosen: Mask) -> bool:
    """Whether the middle of a `chosen` stroke lies in the box of one that is not. `low` and `high` are their corners.

    Only the first few are tried.
    """
    middles = ((low + high) / 2)[chosen][:_TRIED, None]
    return bool(((low[~chosen] < middles) & (middles < high[~chosen])).all(axis=2).any())
