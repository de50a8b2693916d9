"""The limit of a curve as a few motifs, each made of smaller copies of motifs under similarities."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fractalcurves.geometry.plane import Affine, Floats, Indices, Points, compass
from fractalcurves.geometry.ragged import spread
from fractalcurves.geometry.search.flat_tree import Placements
from fractalcurves.tools.analysis import UndecidedError

ROOT = 0  # the motif that is the whole figure


class MotifCopy(NamedTuple):
    motif: int
    place: Affine
    backwards: bool = False


class Motifs:
    """`pieces` lists each motif's copies in their order. A copy's `span` is -1 if it runs backwards, and else 1."""

    def __init__(self, copies: list[list[MotifCopy]]) -> None:
        self.copies = copies
        flat = [copy for own in copies for copy in own]
        if not all(copy.place.is_similarity for copy in flat):
            raise UndecidedError("its maps are not all similarities")
        a, b, c = np.array([copy.place for copy in flat], complex).reshape(-1, 3).T
        directions = np.array([-1.0 if copy.backwards else 1.0 for copy in flat])
        self.pieces = Placements(np.array([copy.motif for copy in flat], np.intp), a, b, c, 0 * directions, directions)
        self.counts = np.array([len(own) for own in copies])
        self.firsts, self.owners = np.cumsum(self.counts) - self.counts, np.repeat(np.arange(len(copies)), self.counts)
        self.scales = np.abs(a + b)
        reaches = np.zeros((len(copies),) * 2, bool)
        reaches[self.owners, self.pieces.part] = True
        for _ in range(len(copies).bit_length()):
            reaches |= reaches @ reaches
        self.holds, self.recurs = reaches, reaches.diagonal()  # by row: the motifs that lie in one, at any depth
        # A clan is a set of motifs that each hold copies of all the others, so that they have one dimension.
        self.clans = [np.flatnonzero(row) for row in np.unique((reaches & reaches.T)[self.recurs], axis=0)]
        if not self.counts.all() or not self.scales.all() or self.radius(60) >= 1 - 1e-9:
            raise UndecidedError("it has no limit made of ever smaller copies")

    def only(self, numbers: Indices) -> "Motifs":
        """Keep those motifs and their copies of each other, and number them anew."""
        renumbered = {old: new for new, old in enumerate(numbers.tolist())}
        kept = ([copy for copy in self.copies[old] if copy.motif in renumbered] for old in renumbered)
        return Motifs([[copy._replace(motif=renumbered[copy.motif]) for copy in copies] for copies in kept])

    def hold_no_others(self, numbers: Indices) -> bool:
        """Whether those motifs are made of copies of each other alone."""
        return not np.delete(self.holds[numbers], numbers, axis=1).any()

    def opened(self, placed: Placements) -> tuple[Indices, Indices, Placements]:
        """The copies in each: which they came from, their rows in `pieces`, and their places."""
        owners, rows = spread(self.counts[placed.part], self.firsts[placed.part])
        return owners, rows, placed.take(owners).around(self.pieces.take(rows))

    def matrix(self, power: float) -> Floats:
        matrix = np.zeros((len(self.counts),) * 2)
        np.add.at(matrix, (self.owners, self.pieces.part), self.scales.clip(0, 1e4) ** power)
        return matrix

    def radius(self, power: float) -> float:
        return float(np.abs(np.linalg.eigvals(self.matrix(power)[self.recurs][:, self.recurs])).max(initial=0))

    def dimension(self) -> float:
        """The similarity dimension, which takes no account of overlaps."""
        low, high = 0.0, 60.0
        for _ in range(50):
            middle = (low + high) / 2
            low, high = (middle, high) if self.radius(middle) > 1 else (low, middle)
        return high

    @cached_property
    def outlines(self) -> Points:
        """For each motif, the corners of a polygon of 16 sides around it."""
        directions = compass(64)
        extremes = np.repeat(self.ends()[:, :1], len(directions), axis=1)
        shrinking = max(self.radius(60) ** (1 / 60), 1e-3)  # at each level, of the copies that shrink least
        for _ in range(min(math.ceil(-7 / math.log(shrinking)), 400) + len(self.counts)):
            images = self.pieces.apply(extremes[self.pieces.part].T).T
            for motif, (first, count) in enumerate(zip(self.firsts, self.counts, strict=True)):
                points = np.append(images[first : first + count], extremes[motif])
                extremes[motif] = points[(directions.conjugate()[:, None] * points).real.argmax(axis=1)]
        reaches = (extremes * directions.conjugate()).real[:, ::4]
        # The points that were followed fall short of the hull by a little, which is added generously.
        reaches += 0.02 * (reaches + np.roll(reaches, 8, axis=1)).max(axis=1, keepdims=True)
        turn = np.pi / 8
        return np.asarray(
            directions[::4] * (reaches + 1j * (np.roll(reaches, -1, axis=1) - reaches * np.cos(turn)) / np.sin(turn))
        )

    def ends(self) -> Points:
        """For each motif, its first and its last point."""
        ends = np.zeros((len(self.counts), 2), complex)
        outer = self.pieces.take(np.stack([self.firsts, self.firsts + self.counts - 1], axis=1))
        for _ in range(5000):
            before, ends = ends, outer.apply(ends[outer.part, np.arange(2) ^ (outer.span < 0)])
            if (before == ends).all():
                break
        return ends
