"""Coverage of the inside of strokes, by the non-zero rule. As in SVG, an open stroke is closed first."""

from collections.abc import Iterable, Iterator

import numpy as np

from fractalcurves.geometry import Block, Floats, Indices, batches, closed_up, segments, spread, with_previous
from fractalcurves.writers.raster.spans import Patch, add_edges, to_shades

_FINE = 8  # thin rows in a row of pixels
_STEPS = 256  # the places across a pixel at which an edge can lie
_SORTED = 6_000_000  # the most crossings that are held in memory, to be sorted
_BATCH = 50_000  # crossings that are worked out at once, so that the arrays fit the processor's cache


def cover_inside(blocks: Iterable[Block], columns: int, rows: int) -> Patch:
    """Find how much of each pixel lies inside some strokes.

    The crossings of edges are sorted along each thin row, so that only those that enter or leave the inside count.
    """
    changes = np.zeros((rows, columns + 2))
    held: list[Indices] = []
    count = 0
    for keys in _crossings(blocks, columns, rows):
        held.append(keys)
        count += len(keys)
        # With more than memory should hold, windings are added up instead, which differs only in part of a pixel.
        while count > _SORTED and held:
            _add(changes, held[-1], 2.0 * (held.pop() & 1) - 1)
    if held:
        keys = np.sort(np.concatenate(held), kind="stable")
        # The running sum of the directions is the winding number, which is back at 0 by the end of each row.
        is_inside = np.cumsum(2 * (keys & 1) - 1) != 0
        _add(changes, keys, np.diff(is_inside.astype(float), prepend=0))
    return 0, 0, to_shades(np.cumsum(changes, axis=1, out=changes)[:, :columns])


def _crossings(blocks: Iterable[Block], columns: int, rows: int) -> Iterator[Indices]:
    """Find each place where an edge crosses a thin row, as one key: the row, then x, then whether it runs down."""
    for block in with_previous(closed_up(blocks)):
        tails, heads = segments(block)
        # The first thin row whose middle is at or below each end of an edge.
        start, end = (np.ceil(z.imag * _FINE - 0.5).clip(0, rows * _FINE).astype(np.intp) for z in (tails, heads))
        counts, firsts = np.abs(end - start), np.minimum(start, end)
        for batch in batches(counts, _BATCH):
            owners, row = spread(counts[batch], firsts[batch])
            tail, step = tails[batch][owners], (heads[batch] - tails[batch])[owners]
            x = (tail.real + ((row + 0.5) / _FINE - tail.imag) / step.imag * step.real).clip(0, columns)
            yield 2 * (row * (columns + 2) * _STEPS + (x * _STEPS + 0.5).astype(np.intp)) + (step.imag > 0)


def _add(changes: Floats, keys: Indices, signs: Floats) -> None:
    """Record crossings in the changes of coverage along each row of pixels. A sign is 1 to enter, and -1 to leave."""
    # NumPy divides by one number far faster than it takes a remainder.
    places, stride = keys >> 1, changes.shape[1]
    cells = places // _STEPS
    rows = cells // stride
    add_edges(changes, cells + (rows // _FINE - rows) * stride, (places - cells * _STEPS) / _STEPS, signs / _FINE)
