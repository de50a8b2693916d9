"""The tree as arrays, so that many descents can be made at once."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fractalcurves.geometry.blocks import times_of
from fractalcurves.geometry.plane import Affine, Floats, Indices, Points
from fractalcurves.geometry.ragged import spread
from fractalcurves.geometry.strokes import mark_ends
from fractalcurves.geometry.tree.parts import Part, distinct_parts, from_block, polyline

SEGMENT = 0  # the number of the part at which every descent ends: the segment from 0 to 1
_LEAF_SIZE = 256  # segments; a longer leaf is divided, so that a search can rule most of it out unopened


class Placements(NamedTuple):
    """Many placed parts at once, as one array for each field of a piece.

    `part` is a number in a `FlatTree`, and `a`, `b` and `c` are those of `Affine`. A part's own t maps to `t0 +
    span·t`, so the span is negative where it runs backwards.
    """

    part: Indices
    a: Points
    b: Points
    c: Points
    t0: Floats
    span: Floats

    @classmethod
    def whole(cls, part: int, count: int = 1) -> "Placements":
        """Make `count` placements of the part with that number, each unmoved and with all of t."""
        zeros = np.zeros(count, complex)
        return cls(np.full(count, part), zeros + 1, zeros, zeros, zeros.real, zeros.real + 1)

    @classmethod
    def of(cls, parts: ArrayLike, places: Sequence[Affine], t0: ArrayLike, span: ArrayLike) -> "Placements":
        """Make placements from a list of affine maps. Any other argument has a value for each, or one for all."""
        a, b, c = np.array(places, complex).reshape(-1, 3).T
        return cls(np.full(len(a), parts, np.intp), a, b, c, np.full(len(a), t0, float), np.full(len(a), span, float))

    @classmethod
    def joined(cls, runs: "list[Placements]") -> "Placements":
        """Put several runs of placements end to end."""
        return cls(*map(np.concatenate, zip(*runs, strict=True)))

    def take(self, which: Indices) -> "Placements":
        """Pick out the placements with these indices."""
        return Placements(*(column[which] for column in self))  # type: ignore[arg-type]

    def apply(self, points: Points) -> Points:
        """Map one point by each placement, or with a column of points, all of them by each."""
        return self.a * points + self.b * points.conjugate() + self.c

    def around(self, inner: "Placements") -> "Placements":
        """Compose each placement with the one of `inner` that lies within it."""
        a = self.a * inner.a + self.b * inner.b.conjugate()
        b = self.a * inner.b + self.b * inner.a.conjugate()
        return Placements(inner.part, a, b, self.apply(inner.c), self.t0 + self.span * inner.t0, self.span * inner.span)


class FlatTree:
    """A tree as a table, in which parts are numbers and pieces are rows.

    The pieces of part p are the `counts[p]` rows from `firsts[p]` on. A part's number is above those of its pieces'
    parts.
    """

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
        """Replace each placed part by its pieces, and give the index that each piece came from, and the pieces.

        A segment stays as it is.
        """
        owners, rows = spread(self.counts[placed.part], self.firsts[placed.part])
        return owners, placed.take(owners).around(self.pieces.take(rows))

    def pieces_of(self, number: int) -> Placements:
        """The pieces of the part with that number."""
        return self.pieces.take(self.firsts[number] + np.arange(self.counts[number]))

    def fan(self, number: int, most: int) -> Placements:
        """Open a part as many levels down as give at most `most` pieces, and at least one level."""
        _, fan = self.opened(Placements.whole(number))
        while fan.part.any() and self.counts[fan.part].sum() <= most:
            _, fan = self.opened(fan)
        return fan

    def _add(self, tree: Part) -> None:
        """Number the parts of a tree, and add their rows."""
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
        """Make the rows of one part. Those of a leaf are its segments, and a dot is a segment of no length."""
        if part.block is None:
            t0, t1 = np.array([(p.t1, p.t0) if p.backwards else (p.t0, p.t1) for p in part.pieces]).T
            return Placements.of(
                [self._numbers[p.part] for p in part.pieces], [p.place for p in part.pieces], t0, t1 - t0
            )
        points, times, (tails, heads) = part.block.points, times_of(part.block), mark_ends(part.block.starts)
        steps, spans = points[heads] - points[tails], times[heads] - times[tails]
        return Placements(np.full(len(heads), SEGMENT), steps, steps * 0, points[tails], times[tails], spans)
