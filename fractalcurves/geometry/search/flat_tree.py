"""The tree as arrays, so that many descents can be made at once."""

from typing import NamedTuple

import numpy as np

from fractalcurves.geometry.blocks import timed
from fractalcurves.geometry.plane import Floats, Indices, Points
from fractalcurves.geometry.ragged import spread
from fractalcurves.geometry.strokes import mark_ends
from fractalcurves.geometry.tree.parts import Part, distinct_parts, from_block, polyline

SEGMENT = 0  # the number of the part at which every descent ends: the segment from 0 to 1
_LEAF_SIZE = 256


class Placements(NamedTuple):
    """Placed parts. A part's own t maps to `t0 + span·t`, so the span is negative where it runs backwards."""

    part: Indices
    a: Points
    b: Points
    c: Points
    t0: Floats
    span: Floats

    @classmethod
    def whole(cls, part: int, count: int = 1) -> "Placements":
        zeros = np.zeros(count, complex)
        return cls(np.full(count, part), zeros + 1, zeros, zeros, zeros.real, zeros.real + 1)

    @classmethod
    def joined(cls, runs: "list[Placements]") -> "Placements":
        return cls(*map(np.concatenate, zip(*runs, strict=True)))

    def take(self, which: Indices) -> "Placements":
        return Placements(*(column[which] for column in self))  # type: ignore[arg-type]

    def apply(self, points: Points) -> Points:
        return self.a * points + self.b * points.conjugate() + self.c

    def around(self, inner: "Placements") -> "Placements":
        a = self.a * inner.a + self.b * inner.b.conjugate()
        b = self.a * inner.b + self.b * inner.a.conjugate()
        return Placements(inner.part, a, b, self.apply(inner.c), self.t0 + self.span * inner.t0, self.span * inner.span)


class FlatTree:
    """The pieces of part p are rows `firsts[p]` to `firsts[p] + counts[p]`. A part's number is above its pieces'."""

    def __init__(self, tree: Part) -> None:
        self.parts = [polyline([0, 1])]
        self._numbers: dict[Part, int] = {}
        self._rows = [Placements.whole(SEGMENT)]
        self._add(tree)
        self.root = self._numbers[tree]
        self.pieces = Placements.joined(self._rows)
        self.counts = np.array([len(rows.part) for rows in self._rows])
        self.firsts = np.cumsum(self.counts) - self.counts

    def opened(self, placed: Placements) -> tuple[Indices, Placements]:
        """The pieces of each placed part, and which part each came from. A segment stays as it is."""
        owners, rows = spread(self.counts[placed.part], self.firsts[placed.part])
        return owners, placed.take(owners).around(self.pieces.take(rows))

    def fan(self, number: int, most: int) -> Placements:
        """A part opened as many levels down as give at most that many pieces, and at least one level."""
        _, fan = self.opened(Placements.whole(number))
        while fan.part.any() and self.counts[fan.part].sum() <= most:
            _, fan = self.opened(fan)
        return fan

    def _add(self, tree: Part) -> None:
        for part in distinct_parts(tree):
            if part.block is not None and len(part.block) > _LEAF_SIZE + 1:
                divided = from_block(part.block, _LEAF_SIZE)
                self._add(divided)
                self._numbers[part] = self._numbers[divided]
            elif part.vertices == 2 and part.block is not None and (part.first, part.last, part.segments) == (0, 1, 1):
                self._numbers[part] = SEGMENT
            else:
                self._numbers[part] = len(self.parts)
                self.parts.append(part)
                self._rows.append(self._rows_of(part))

    def _rows_of(self, part: Part) -> Placements:
        if part.block is None:
            numbers = np.array([self._numbers[piece.part] for piece in part.pieces])
            a, b, c = np.array([piece.place for piece in part.pieces], complex).T
            t0, t1 = np.array([(p.t1, p.t0) if p.backwards else (p.t0, p.t1) for p in part.pieces]).T
            return Placements(numbers, a, b, c, t0, t1 - t0)
        points, starts, times = part.block.points, part.block.starts, timed(part.block).t
        assert times is not None
        # A dot is a segment of no length.
        beginnings, ends = mark_ends(starts)
        steps = points[ends] - points[beginnings]
        spans = times[ends] - times[beginnings]
        return Placements(np.full(len(ends), SEGMENT), steps, steps * 0, points[beginnings], times[beginnings], spans)
