"""Coverage of the inside of strokes, by the non-zero rule. As in SVG, an open stroke is closed first."""

from collections.abc import Iterable, Iterator

import numpy as np

from fractalcurves.geometry import Array, Block, batches, closed_up, segments, spread, with_previous
from fractalcurves.writers.raster.edges import Grid, Patch, float_type

_FINE = 8  # thin rows in a row of pixels
_SORTED = 6_000_000  # the most crossings that are held in memory, to be sorted
_BATCH = 50_000  # crossings that are worked out at once, so that the arrays fit the processor's cache


def cover_inside(blocks: Iterable[Block], columns: int, rows: int) -> Patch:
    """Find how much of each pixel lies inside some strokes.

    The crossings of edges are sorted along each thin row, so that only those that enter or leave the inside count.
    """
    grid, held, count = Grid(0, 0, columns, rows, _FINE), list[Array](), 0
    changes = grid.no_changes()
    for keys in _crossings(blocks, grid):
        held.append(keys)
        count += len(keys)
        # With more than memory should hold, windings are added up instead, which differs only in part of a pixel.
        while count > _SORTED and held:
            changes = changes.astype(np.int32, copy=False)
            grid.add(changes, held[-1] >> 1, 2 * (held.pop() & 1).astype(np.int32) - 1)
    if held:
        keys = np.concatenate(held)
        keys.sort()
        # The running sum of the directions is the winding number, which is back at 0 by the end of each row.
        is_inside = np.cumsum(2 * (keys & 1) - 1, dtype=np.int32) != 0
        # A row enters the inside and leaves it by turns.
        borders = keys.take(np.flatnonzero(is_inside != np.append(False, is_inside[:-1]))) >> 1
        grid.add(changes, borders[::2], 1)
        grid.add(changes, borders[1::2], -1)
    return grid.patch(changes)


def _crossings(blocks: Iterable[Block], grid: Grid) -> Iterator[Array]:
    """Find each place where an edge crosses a thin row, as one key: the place, and then whether it runs down."""
    kind = float_type(grid.columns, grid.rows)
    for block in with_previous(closed_up(blocks)):
        tails, heads = segments(block)
        # The first thin row whose middle is at or below each end of an edge.
        start, end = (np.ceil(z.imag * _FINE - 0.5).clip(0, grid.rows * _FINE).astype(np.intp) for z in (tails, heads))
        crossing = np.flatnonzero(start != end)
        start, end, tails, steps = start[crossing], end[crossing], tails[crossing], (heads - tails)[crossing]
        counts, firsts, slopes = np.abs(end - start), np.minimum(start, end), steps.real / steps.imag
        x = (tails.real + ((firsts + 0.5) / _FINE - tails.imag) * slopes).astype(kind)
        slopes = (slopes / _FINE).astype(kind)
        for batch in batches(counts, _BATCH):
            owners, ranks = spread(counts[batch])
            owners += batch.start
            across = x.take(owners) + ranks.astype(kind) * slopes.take(owners)
            yield 2 * grid.places(firsts.take(owners) + ranks, across, spare_bits=1) + (end > start).take(owners)
