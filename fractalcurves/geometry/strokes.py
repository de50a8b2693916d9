"""Strokes: where each begins and ends in a block, which are dots, which are closed, and what they enclose.

A stroke is what the pen draws without lifting. One of a single vertex is a dot.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from fractalcurves.geometry.blocks import Block
from fractalcurves.geometry.plane import Floats, Indices, Mask, Placed, Points

_CLOSING = 1e-6  # of a step: a gap that nobody means, though an angle that is given to eight digits may leave it
_ROUNDING = 5e-14  # of the coordinates: a gap that floating point alone can open


def closes(gap: Any, step: Any, extent: Any = 0.0) -> Any:
    """Whether a stroke whose two ends are that far apart is closed. It takes numbers, or arrays of them.

    `step` is the length of a typical segment. At a deep order that is lost in rounding, and `extent`, the size of the
    stroke's coordinates, then decides.
    """
    return gap <= _CLOSING * step + _ROUNDING * extent


def firsts_and_lasts(starts: Mask) -> tuple[Indices, Indices]:
    """The index of the first and of the last vertex of each stroke that starts in a block."""
    firsts = np.flatnonzero(starts)
    return firsts, np.append(firsts, len(starts))[1:] - 1


class StrokeEnds(NamedTuple):
    """What is needed to tell whether strokes are closed: each one's number of vertices, and three of those vertices.

    The second vertex gives the length of a step. For a dot, all three are the same.
    """

    sizes: Indices
    firsts: Points
    seconds: Points
    lasts: Points

    @classmethod
    def within(cls, block: Block) -> "StrokeEnds":
        """Find the ends of the strokes that start in a block, as if the last of them ended there too."""
        firsts, lasts = firsts_and_lasts(block.starts)
        return cls(lasts - firsts + 1, *block.points[np.stack([firsts, np.minimum(firsts + 1, lasts), lasts])])

    @property
    def are_closed(self) -> Mask:
        """Which of the strokes end where they began. A dot does not count."""
        gaps, steps = np.abs(self.lasts - self.firsts), np.abs(self.seconds - self.firsts)
        return np.asarray(closes(gaps, steps, np.abs(self.firsts)) & (self.sizes > 1))


def with_stroke_ends(source: Callable[[], Iterable[Block]]) -> Iterator[tuple[Block, StrokeEnds]]:
    """Give each block of a stream with the ends of the strokes that start in it, though one may end in a later block.

    `source` is called twice. One of its two streams runs ahead to the end of that stroke, so that no blocks are held.
    """
    ahead = _last_strokes(source())
    for block in source():
        ends = StrokeEnds.within(block)
        if len(ends.sizes):
            ends.sizes[-1], ends.seconds[-1], ends.lasts[-1] = next(ahead)
        yield block, ends


def _last_strokes(blocks: Iterable[Block]) -> Iterator[tuple[int, complex, complex]]:
    """Follow the last stroke that starts in each block to its end, and give its size, second vertex and last vertex.

    A block in which no stroke starts gives nothing.
    """
    size, second, last = 0, 0j, 0j  # of the latest stroke, so far
    for block in blocks:
        firsts = np.flatnonzero(block.starts)
        if len(continued := block.points[: firsts[0] if len(firsts) else None]):
            size, second, last = size + len(continued), continued[0] if size == 1 else second, continued[-1]
        if len(firsts):
            if size:
                yield size, second, last
            size, second, last = (
                len(block) - firsts[-1],
                block.points.take(firsts[-1] + 1, mode="clip"),
                block.points[-1],
            )
    yield size, second, last


def dot_mask(starts: Mask) -> Mask:
    """Which vertices of a block are dots. A stroke that starts at its very end is taken for one."""
    return np.append(starts[1:] & starts[:-1], starts[-1:])


def mark_ends(starts: Mask) -> tuple[Indices, Indices]:
    """The indices of the two ends of each segment or dot in a block. A dot's are the same."""
    heads = np.flatnonzero(~starts | dot_mask(starts))
    return heads - 1 + starts[heads], heads


def segments(block: Block) -> tuple[Points, Points]:
    """The two ends of each segment or dot in a block whose first vertex is the last of the block before it."""
    if not block.starts[1:].any():
        return block.points[:-1], block.points[1:]
    # A start at the very end may be a dot. If it is not, a dot under the end of a line does no harm.
    tails, heads = mark_ends(block.starts[1:])
    return block.points[tails + 1], block.points[heads + 1]


def swept_area(tails: Placed, heads: Placed) -> Any:
    """The area of the triangle between the origin and each segment. Anticlockwise is positive."""
    return (tails.conjugate() * heads).imag / 2


def signed_areas(block: Block) -> Floats:
    """The area of each stroke in a block of whole strokes, as if it were closed. Anticlockwise is positive."""
    firsts = np.flatnonzero(block.starts)
    offsets = block.points - block.points[firsts][np.cumsum(block.starts) - 1]
    return np.add.reduceat(swept_area(offsets, np.roll(offsets, -1)), firsts)


def closed_up(blocks: Iterable[Block]) -> Iterator[Block]:
    """Close each stroke of a stream by repeating its first vertex at its end, as filling it does."""
    start = None  # of the stroke that the last block ended in, as an array of one point
    for block in blocks:
        if len(firsts := np.flatnonzero(block.starts)):
            returns = block.points[firsts] if start is None else np.append(start, block.points[firsts])
            places, start = firsts[start is None :], returns[-1:]
            block = Block(np.insert(block.points, places, returns[:-1]), np.insert(block.starts, places, False))
        yield block
    if start is not None:
        yield Block(start, np.zeros(1, bool))


class Chord(NamedTuple):
    """A stroke, or a stretch of one, reduced to its two ends and the signed area between it and the line they span."""

    first: complex
    last: complex
    area: float

    @property
    def gap(self) -> float:
        """The distance between its two ends."""
        return abs(self.last - self.first)

    def then(self, other: "Chord") -> "Chord":
        """This stretch, continued by another."""
        triangle = swept_area(self.last - self.first, other.last - self.first)
        return Chord(self.first, other.last, self.area + other.area + triangle)


class StrokeSummary(NamedTuple):
    """A summary of some strokes. The first and the last stand apart, since a neighbouring part may continue them."""

    ends: list[Chord]  # the first stroke, and the last if that is another
    area: float  # this and the rest are about the strokes between those two
    signed_area: float
    are_closed: bool
    has_loop: bool
