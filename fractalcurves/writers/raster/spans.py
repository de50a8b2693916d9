"""Coverage of lines that are far apart: the exact stretch of each thin row that the pen passes over."""

from collections.abc import Iterable, Iterator

import numpy as np

from fractalcurves.geometry import Block, Bytes, Floats, Indices, Points, batches, segments, spread, with_previous

Patch = tuple[int, int, Bytes]  # its left column, its top row, and how much of each pixel is covered
_BATCH = 40_000  # spans that are worked out at once, so that the arrays fit the processor's cache


def rows_per_pixel(width: float) -> int:
    """How many thin rows a row of pixels is cut into. A thin line gets more, since one row is more of its width."""
    return 16 if width < 2 else 8


def span_count(length: float, segment_count: float, width: float) -> float:
    """Estimate how many spans a line makes. A segment of any direction falls by about 0.7 of its length."""
    return rows_per_pixel(width) * (0.7 * length + segment_count * width)


def cover_with_spans(blocks: Iterable[Block], width: float, columns: int, rows: int) -> Iterator[Patch]:
    """Find how much of each pixel a round pen covers along some blocks, as patches that do not overlap."""
    if not (found := [segments(block) for block in with_previous(blocks)]):
        return
    tails, heads = (np.concatenate(ends) for ends in zip(*found, strict=True))
    upper, lower = np.where(tails.imag <= heads.imag, tails, heads), np.where(tails.imag <= heads.imag, heads, tails)
    # The pen along a segment covers the middles of the thin rows from `first` to just before `stop`.
    radius, fine = width / 2, rows_per_pixel(width)
    first = np.ceil((upper.imag - radius) * fine - 0.5).clip(0, rows * fine).astype(np.intp)
    stop = np.ceil((lower.imag + radius) * fine - 0.5).clip(0, rows * fine).astype(np.intp)
    # Count the spans in each row of pixels, to cut the picture into strips of about equal work.
    change = np.bincount(first, minlength=rows * fine + 1) - np.bincount(stop, minlength=rows * fine + 1)
    loads = np.cumsum(change[:-1]).reshape(rows, fine).sum(axis=1)
    # A row also costs by its length. Every strip searches all the segments, so many of those make it larger.
    for strip in batches(loads + (loads > 0) * (columns // 8), max(_BATCH, len(first) // 4)):
        top, bottom = strip.start * fine, strip.stop * fine
        chosen = np.flatnonzero((first < bottom) & (stop > top))
        firsts = np.maximum(first[chosen], top)
        owners, row = spread(np.minimum(stop[chosen], bottom) - firsts, firsts)
        if len(row):
            left, right = _spans(upper[chosen], lower[chosen], radius, owners, (row + 0.5) / fine)
            yield _union(row, left.clip(0, columns), right.clip(0, columns), fine, columns)


def _spans(upper: Points, lower: Points, radius: float, owners: Indices, y: Floats) -> Iterator[Floats]:
    """Find the x at which each thin row enters the track of a round pen, and then the x at which it leaves.

    A row is at the height `y`, and crosses the segment whose index is in `owners`.
    """
    steps = lower - upper
    # The tiny numbers only keep a level segment, or a dot, from dividing by zero.
    fall = np.maximum(steps.imag, 1e-12)
    lean = (radius * steps.real / (np.abs(steps) + 1e-300))[owners]
    x, run, fall, depth = upper.real[owners], steps.real[owners], fall[owners], y - upper.imag[owners]
    for side in (-1, 1):
        # Each end of a span lies on the pen's rim when the pen is at one place: this share of the way along.
        share = ((depth + side * lean) / fall).clip(0, 1)
        reach = np.sqrt(np.maximum(radius**2 - (depth - share * fall) ** 2, 0))
        yield x + share * run + side * reach


def _union(row: Indices, left: Floats, right: Floats, fine: int, columns: int) -> Patch:
    """Turn spans of thin rows into a patch of pixels, counting only once what several of them cover."""
    x0, y0 = min(int(left.min()), columns - 1), int(row.min()) // fine
    stride, height = int(right.max()) - x0 + 3, int(row.max()) // fine - y0 + 1
    # Lay the thin rows end to end, so that one sort serves them all.
    offsets = (row - y0 * fine) * stride - x0
    # With starts and ends sorted apart, a gap in the union is wherever a start follows the end before it.
    # Each segment's rows are already in order, which the stable sort makes use of.
    starts, ends = np.sort(offsets + left, kind="stable"), np.sort(offsets + right, kind="stable")
    gaps = np.flatnonzero(starts[1:] > ends[:-1])
    edges = np.concatenate([starts[:1], starts[gaps + 1], ends[gaps], ends[-1:]])
    # Each edge of the union changes the coverage of its row of pixels by one thin row's share.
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


def to_shades(coverage: Floats) -> Bytes:
    """Turn coverage from 0 to 1, of either sign, into bytes. More than 1 counts as 1."""
    shades = np.abs(coverage)
    shades *= 255
    shades += 0.5
    return np.minimum(shades, 255, out=shades).astype(np.uint8)
