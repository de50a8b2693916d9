"""Coverage of lines that are far apart: the exact stretch of each thin row that the pen passes over."""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from fractalcurves.geometry.blocks import Block, with_previous
from fractalcurves.geometry.plane import Floats, Indices, Points
from fractalcurves.geometry.ragged import batches, spread
from fractalcurves.geometry.strokes import segments

Shades = NDArray[np.uint8]
Patch = tuple[int, int, Shades]  # its left column, its top row, and how much of each pixel is covered
_BATCH = 40_000


def rows_per_pixel(width: float) -> int:
    return 16 if width < 2 else 8


def span_count(length: float, segment_count: float, width: float) -> float:
    return rows_per_pixel(width) * (0.7 * length + segment_count * width)


def cover_with_spans(blocks: Iterable[Block], width: float, columns: int, rows: int) -> Iterator[Patch]:
    found = [segments(block) for block in with_previous(blocks)]
    if not found:
        return
    tails, heads = (np.concatenate(ends) for ends in zip(*found, strict=True))
    upper, lower = np.where(tails.imag <= heads.imag, tails, heads), np.where(tails.imag <= heads.imag, heads, tails)
    radius, fine = width / 2, rows_per_pixel(width)
    first = np.ceil((upper.imag - radius) * fine - 0.5).clip(0, rows * fine).astype(np.intp)
    stop = np.ceil((lower.imag + radius) * fine - 0.5).clip(0, rows * fine).astype(np.intp)
    change = np.bincount(first, minlength=rows * fine + 1) - np.bincount(stop, minlength=rows * fine + 1)
    loads = np.cumsum(change[:-1]).reshape(rows, fine).sum(axis=1)
    for strip in batches(loads + (loads > 0) * (columns // 8), max(_BATCH, len(first) // 4)):
        top, bottom = strip.start * fine, strip.stop * fine
        chosen = np.flatnonzero((first < bottom) & (stop > top))
        firsts = np.maximum(first[chosen], top)
        owners, row = spread(np.minimum(stop[chosen], bottom) - firsts, firsts)
        if len(row):
            left, right = _spans(upper[chosen], lower[chosen], radius, owners, (row + 0.5) / fine)
            yield _union(row, left.clip(0, columns), right.clip(0, columns), fine, columns)


def _spans(upper: Points, lower: Points, radius: float, owners: Indices, y: Floats) -> Iterator[Floats]:
    """Where each row enters and leaves the track of a round pen. Its rim does so from one place on the segment."""
    steps = lower - upper
    fall = np.maximum(steps.imag, 1e-12)
    lean = (radius * steps.real / (np.abs(steps) + 1e-300))[owners]
    x, run, fall, depth = upper.real[owners], steps.real[owners], fall[owners], y - upper.imag[owners]
    for side in (-1, 1):
        share = ((depth + side * lean) / fall).clip(0, 1)
        reach = np.sqrt(np.maximum(radius**2 - (depth - share * fall) ** 2, 0))
        yield x + share * run + side * reach


def _union(row: Indices, left: Floats, right: Floats, fine: int, columns: int) -> Patch:
    x0, y0 = min(int(left.min()), columns - 1), int(row.min()) // fine
    stride, height = int(right.max()) - x0 + 3, int(row.max()) // fine - y0 + 1
    offsets = (row - y0 * fine) * stride - x0
    # With starts and ends sorted apart, a gap in the union is wherever a start follows the end before it.
    # Each segment's rows are already in order, which the stable sort makes use of.
    starts, ends = np.sort(offsets + left, kind="stable"), np.sort(offsets + right, kind="stable")
    gaps = np.flatnonzero(starts[1:] > ends[:-1])
    edges = np.concatenate([starts[:1], starts[gaps + 1], ends[gaps], ends[-1:]])
    whole = edges.astype(np.intp)
    fine_rows = whole // stride
    weights = np.repeat([1 / fine, -1 / fine], len(gaps) + 1)
    changes = np.zeros((height, stride))
    add_edges(changes, whole + (fine_rows // fine - fine_rows) * stride, edges - whole, weights)
    return x0, y0, to_shades(np.cumsum(changes, axis=1, out=changes)[:, : min(stride - 1, columns - x0)])


def add_edges(changes: Floats, cells: Indices, fractions: Floats, weights: Floats) -> None:
    """Record edges part of the way across their pixels, so that running sums along the rows give coverage."""
    later = weights * fractions
    np.add.at(changes.reshape(-1), cells, weights - later)
    np.add.at(changes.reshape(-1), cells + 1, later)


def to_shades(coverage: Floats) -> Shades:
    shades = np.abs(coverage)
    shades *= 255
    shades += 0.5
    return np.minimum(shades, 255, out=shades).astype(np.uint8)
