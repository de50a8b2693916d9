"""The colour of each pixel along lines that change colour, as the bands of a gradient do."""

from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

import numpy as np

from fractalcurves.basics.threads import on_threads
from fractalcurves.geometry import Array, Block, Bytes, Indices, Points, mark_ends, spread, times_of, with_previous
from fractalcurves.writers.raster.last_pass import TOP, Levels
from fractalcurves.writers.raster.spans import Tracks

_HALF_DIAGONAL = 0.71  # of a pixel: a pen that passes its middle by more than this cannot touch it
_ALIKE = 3  # bands that are no further apart than this look the same, where they meet in a pixel
_JUMP = 8  # of 255: a channel that changes by more from one band to the next marks a new colour, as under --pens
_SAMPLES = (np.arange(4) - 1.5) / 4 + 1j * (np.arange(4)[:, None] - 1.5) / 4  # within a pixel, from its middle
_BATCH = 20_000  # spans that are turned into pixels at once


class Banded(NamedTuple):
    """Segments and dots in the order in which they are drawn, each within one band."""

    tails: Points
    heads: Points
    bands: Indices


def banded(blocks: Iterable[Block], count: int) -> Banded:
    """Gather the segments and dots of some blocks, cut wherever t passes from one of `count` bands to the next."""
    found: list[tuple[Array, ...]] = [(np.zeros(0, complex), np.zeros(0, complex), np.zeros(0), np.zeros(0))]
    for block in with_previous(blocks):
        tails, heads = (ends + 1 for ends in mark_ends(block.starts[1:]))
        found.append(
            (block.points[tails], block.points[heads], *(count * times_of(block)[ends] for ends in (tails, heads)))
        )
    starts, ends, early, late = map(np.concatenate, zip(*found, strict=True))
    first = early.astype(np.intp).clip(0, count - 1)
    last = np.maximum(np.ceil(late).astype(np.intp).clip(0, count) - 1, first)
    owners, bands = spread(last - first + 1, first)
    cut_tails, cut_heads = starts[owners], ends[owners]
    # Each band but a segment's first begins at a cut, which is also where the one before it ends.
    cuts = np.flatnonzero(bands > first[owners])
    whole = owners[cuts]
    shares = (bands[cuts] - early[whole]) / (late[whole] - early[whole])
    cut_tails[cuts] = cut_heads[cuts - 1] = starts[whole] + shares * (ends[whole] - starts[whole])
    return Banded(cut_tails, cut_heads, bands)


def tints(lines: Banded, width: float, palette: Bytes, columns: int, rows: int, is_draft: bool = False) -> Bytes:
    """Find the colour that each pixel has where the pen covers it, as RGBX. `palette` has that of each band.

    A pixel takes the last band that comes near it. Only where unlike bands meet is it looked at more closely,
    and not even there in a draft.
    """
    tracks = Tracks(lines.tails, lines.heads, width / 2 + _HALF_DIAGONAL, 1, columns, rows)
    bands, as_numbers = lines.bands.astype(np.uint8), palette.view(np.uint32).ravel()
    first_alike = _first_alike(palette)

    def tinted(strip: slice) -> Array:
        segments, pixel_rows, left, right = tracks.spans(strip)
        first, stop = (np.ceil(x - 0.5).clip(0, columns).astype(np.intp) for x in (left, right))
        spans, pixels = spread(stop - first, (pixel_rows - strip.start) * columns + first)
        latest, near = np.zeros((strip.stop - strip.start) * columns, np.uint8), bands.take(segments).take(spans)
        np.maximum.at(latest, pixels, near)
        colours = as_numbers.take(latest)
        if not is_draft and len(disputed := np.unique(pixels[near < first_alike.take(latest).take(pixels)])):
            pairs = np.flatnonzero(np.isin(pixels, disputed, kind="table"))
            middles, slots = (
                _middles(pixels[pairs] + strip.start * columns, columns),
                np.searchsorted(disputed, pixels[pairs]),
            )
            seen = _latest_at_samples(lines, width, segments[spans[pairs]], middles, slots)
            is_inked = (seen >= 0).any(axis=1)
            colours[disputed[is_inked]] = _mean_colours(seen[is_inked], palette)
        return colours

    strips = list(on_threads(tinted, list(tracks.strips(_BATCH))))
    return np.asarray(np.concatenate(strips).view(np.uint8).reshape(rows, columns, 4))


def _first_alike(palette: Bytes) -> Bytes:
    """For each band of a gradient, find the earliest band whose colour can pass for its own.

    That is a few bands back, but never across a jump in colour, where one pen hands over to the next.
    """
    bands, steps = np.arange(len(palette)), np.diff(palette.astype(int), axis=0, prepend=palette[:1])
    last_jumps = np.maximum.accumulate(np.where(np.abs(steps).max(axis=1) > _JUMP, bands, 0))
    return np.asarray(np.maximum(bands - _ALIKE, last_jumps), np.uint8)


def _mean_colours(seen: Array, palette: Bytes) -> Array:
    """Average the colours of each row of bands, leaving out -1, and give each mean as one number."""
    counts = (seen >= 0).sum(axis=1, keepdims=True)
    totals = np.append(palette, np.zeros((1, 4), np.uint8), axis=0).take(seen, axis=0).sum(axis=1, dtype=np.uint16)
    return np.asarray(((totals + counts // 2) // counts).astype(np.uint8, order="C").view(np.uint32).ravel())


def _middles(pixels: Indices, columns: int) -> Points:
    return np.asarray(pixels % columns + 0.5 + 1j * (pixels // columns + 0.5))


def _latest_at_samples(lines: Banded, width: float, segments: Indices, middles: Points, slots: Indices) -> Array:
    """Find the last band that covers each sample of some pixels, or -1 for none.

    The other arguments have a row for each segment near a pixel: the segment, the pixel's middle, and its number.
    """
    steps = (lines.heads - lines.tails)[segments]
    lengths = np.abs(steps)
    # Each sample is seen from the segment's tail, turned so that the segment runs along the x axis.
    back = np.where(lengths > 0, steps.conjugate() / (lengths + 1e-300), 1)
    offsets = ((middles - lines.tails[segments]) * back).astype(np.complex64)
    samples = _SAMPLES.astype(np.complex64).reshape(-1, 1) * back.astype(np.complex64) + offsets
    beyond = samples.real - samples.real.clip(0, lengths.astype(np.float32))
    covering = np.where(beyond**2 + samples.imag**2 <= width**2 / 4, lines.bands[segments].astype(np.int16), -1)
    seen = np.full((_SAMPLES.size, slots.max() + 1), -1, np.int16)
    for row, bands in zip(seen, covering, strict=True):
        np.maximum.at(row, slots, bands)
    return seen.T


def by_level(palette: Bytes) -> Bytes:
    """Give each level of t the colour of its band."""
    return palette.take(np.arange(TOP + 1) * len(palette) // (TOP + 1), axis=0)


def mean_tints(levels: Levels, coverage: Bytes, palette: Bytes) -> Bytes:
    """Turn levels of t, two by two to a pixel, into the colour of each pixel. `palette` has that of each level.

    A pixel takes its highest level. Only where it is covered and its levels are far apart are they averaged.
    """
    # The two levels that lie side by side in a pixel are read as one number, which is quicker than skipping along.
    pairs = levels[::2].view("<u4"), levels[1::2].view("<u4")
    corners = [(pair >> shift).astype(np.uint16) for pair in pairs for shift in (0, 16)]
    highest, lowest = reduce(np.maximum, corners), reduce(np.minimum, corners)
    colours = palette.view(np.uint32).ravel().take(highest)
    disputed = np.flatnonzero((highest - lowest > _ALIKE * (TOP >> 8)) & (coverage > 0))
    mean = sum((palette.take(corner.take(disputed), axis=0) for corner in corners), np.uint16(2)) >> 2
    colours.put(disputed, np.asarray(mean, np.uint8).view(np.uint32))
    return np.asarray(colours.view(np.uint8).reshape(*coverage.shape, 4))
