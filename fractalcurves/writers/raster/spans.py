"""Coverage of lines that are far apart: the exact stretch of each thin row that the pen passes over."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from fractalcurves.basics.threads import on_threads
from fractalcurves.geometry import Array, Block, Indices, Points, batches, segments, spread, with_previous
from fractalcurves.picture.shaping.merge import merge_straight_runs
from fractalcurves.writers.raster.edges import Grid, Patch, float_type

_BATCH = 50_000  # spans that are worked out at once, so that the arrays fit the processor's cache


def rows_per_pixel(width: float, is_draft: bool = False) -> int:
    """How many thin rows a row of pixels is cut into. A thin line gets more, since one row is more of its width.

    A draft gets fewer, unless a level line could then fall between two of them and vanish.
    """
    if is_draft:
        return next((rows for rows in (4, 8) if rows * width >= 1), 16)
    return 16 if width < 2 else 8


def span_count(length: float, segment_count: float, width: float) -> float:
    """Estimate how many spans a line makes. A segment of any direction falls by about 0.7 of its length."""
    return rows_per_pixel(width) * (0.7 * length + segment_count * width)


class Tracks:
    """The tracks that a round pen leaves along some segments, in a picture whose rows are cut into `fine` thin rows."""

    def __init__(self, tails: Points, heads: Points, radius: float, fine: int, columns: int, rows: int) -> None:
        self.radius, self.fine, self.columns, self.rows = radius, fine, columns, rows
        is_falling = tails.imag <= heads.imag
        self.upper, lower = np.where(is_falling, tails, heads), np.where(is_falling, heads, tails)
        self.steps = lower - self.upper
        # A track covers the middles of the thin rows from `first` to just before `stop`.
        self.first, self.stop = (
            np.ceil(y * fine - 0.5).clip(0, rows * fine).astype(np.intp)
            for y in (self.upper.imag - radius, lower.imag + radius)
        )

    def strips(self, size: int = _BATCH) -> Iterator[slice]:
        """Cut the rows of pixels into strips of about equal work."""
        length = self.rows * self.fine + 1
        change = np.bincount(self.first, minlength=length) - np.bincount(self.stop, minlength=length)
        loads = np.cumsum(change[:-1]).reshape(self.rows, self.fine).sum(axis=1)
        # A row also costs by its length. Every strip searches all the segments, so many of those make it larger.
        return batches(loads + (loads > 0) * (self.columns // 16), max(size, len(self.first) // 4))

    def spans(self, strip: slice) -> tuple[Indices, Indices, Array, Array]:
        """Find where the thin rows of a strip cross the tracks.

        For each crossing, the results are the segment, the row, and the x at which the row enters and leaves.
        """
        top, bottom = strip.start * self.fine, strip.stop * self.fine
        chosen = np.flatnonzero((self.first < bottom) & (self.stop > top))
        firsts = np.maximum(self.first[chosen], top)
        owners, ranks = spread(np.minimum(self.stop[chosen], bottom) - firsts)
        upper, steps = self.upper[chosen], self.steps[chosen]
        kind = float_type(self.columns, self.rows)

        def for_each_span(values: Array) -> Array:
            return values.astype(kind).take(owners)

        # The tiny numbers only keep a level segment, or a dot, from dividing by zero.
        x, run, fall = map(for_each_span, (upper.real, steps.real, np.maximum(steps.imag, 1e-12)))
        lean = for_each_span(self.radius * steps.real / (np.abs(steps) + 1e-300))
        depth = for_each_span((firsts + 0.5) / self.fine - upper.imag) + ranks.astype(kind) / self.fine
        ends = []
        for side in (np.subtract, np.add):
            # Each end of a span lies on the pen's rim when the pen is at one place: this share of the way along.
            share = (side(depth, lean) / fall).clip(0, 1)
            reach = np.sqrt(np.maximum(self.radius**2 - np.square(depth - share * fall), 0))
            ends.append(side(x + share * run, reach))
        return chosen.take(owners), firsts.take(owners) + ranks, ends[0], ends[1]


def cover_with_spans(
    blocks: Iterable[Block], width: float, columns: int, rows: int, is_draft: bool = False
) -> Iterator[Patch]:
    """Find how much of each pixel a round pen covers along some blocks, as patches that do not overlap."""
    if not (found := [segments(block) for block in with_previous(merge_straight_runs(blocks))]):
        return iter(())
    tails, heads = map(np.concatenate, zip(*found, strict=True))
    tracks = Tracks(tails, heads, width / 2, rows_per_pixel(width, is_draft), columns, rows)

    def covered(strip: slice) -> Patch | None:
        _, thin_rows, left, right = tracks.spans(strip)
        if not (len(thin_rows) and right.max() > 0 and left.min() < columns):
            return None
        x0, y0 = max(int(left.min()), 0), int(thin_rows.min()) // tracks.fine
        x1, y1 = min(math.ceil(right.max()), columns), int(thin_rows.max()) // tracks.fine + 1
        return _union(Grid(x0, y0, max(x1 - x0, 1), y1 - y0, tracks.fine), thin_rows, left, right)

    return filter(None, on_threads(covered, list(tracks.strips())))


def _union(grid: Grid, thin_rows: Indices, left: Array, right: Array) -> Patch:
    """Turn spans of thin rows into a patch of pixels, counting only once what several of them cover."""
    starts, ends = np.sort(grid.places(thin_rows, left)), np.sort(grid.places(thin_rows, right))
    # With starts and ends sorted apart, a gap in the union is wherever a start follows the end before it.
    gaps = np.flatnonzero(starts[1:] > ends[:-1])
    changes = grid.no_changes()
    grid.add(changes, np.append(starts[0], starts[1:].take(gaps)), 1)
    grid.add(changes, np.append(ends.take(gaps), ends[-1]), -1)
    return grid.patch(changes)
