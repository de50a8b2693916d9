"""The limit of a curve as a few motifs, each made of smaller copies of motifs under similarities."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fractalcurves.generators.copies import power_for_one
from fractalcurves.geometry import Affine, Floats, Indices, Placements, Points, compass, spread
from fractalcurves.tools.analysis import UndecidedError

ROOT = 0  # the motif that is the whole limit
OUTLINE_SIDES = 16  # of the polygon that stands for a motif's hull
_HIGHEST_POWER = 60.0  # of a scale: it stands in for infinity, where only the copies that shrink least count
_LARGEST_SCALE = 1e4  # a larger one could overflow at the highest power
_NO_SHRINKING = 1 - 1e-9  # a spectral radius that is 1 but for rounding
_OUTLINE_DEPTH, _OUTLINE_LEVELS = 7, 400  # refine an outline until copies shrink by e^7, or for 400 levels at most
_OUTLINE_MARGIN = 0.02  # of a motif's width: a generous allowance for the levels that were not followed
_END_LEVELS = 5000  # the most that are followed to a motif's ends, if rounding never lets those settle


class MotifCopy(NamedTuple):
    """A motif as placed within a motif."""

    motif: int
    place: Affine
    backwards: bool = False


class Motifs:
    """A limit as numbered motifs, each of which is a list of copies of motifs.

    `pieces` has a row for each copy, in the curve's sequence. Its `span` is -1 if the copy runs backwards, and else 1.
    `owners` gives the motif that each row lies in, and `firsts` and `counts` give the rows of each motif.
    """

    def __init__(self, copies: list[list[MotifCopy]]) -> None:
        self.copies = copies
        flat = [copy for motif in copies for copy in motif]
        if not all(copy.place.is_similarity for copy in flat):
            raise UndecidedError("its maps are not all similarities")
        directions = [-1 if copy.backwards else 1 for copy in flat]
        self.pieces = Placements.of([copy.motif for copy in flat], [copy.place for copy in flat], 0, directions)
        self.counts = np.array([len(motif) for motif in copies])
        self.firsts, self.owners = np.cumsum(self.counts) - self.counts, spread(self.counts)[0]
        self.scales = np.abs(self.pieces.a + self.pieces.b)
        # Row m tells which motifs lie in motif m, at any depth. Each squaring doubles the depth that is covered.
        self.holds = np.zeros((len(copies),) * 2, bool)
        self.holds[self.owners, self.pieces.part] = True
        for _ in range(len(copies).bit_length()):
            self.holds |= self.holds @ self.holds
        self.recurs = self.holds.diagonal()  # by motif: whether it holds a copy of itself
        # A clan is a set of motifs that each hold copies of all the others, so that they have one dimension.
        self.clans = [np.flatnonzero(row) for row in np.unique((self.holds & self.holds.T)[self.recurs], axis=0)]
        if not self.counts.all() or not self.scales.all() or self.radius(_HIGHEST_POWER) >= _NO_SHRINKING:
            raise UndecidedError("it has no limit made of ever smaller copies")

    def only(self, numbers: Indices) -> "Motifs":
        """Keep the given motifs and their copies of each other, and number them anew."""
        renumbered = {old: new for new, old in enumerate(numbers.tolist())}
        kept = ([copy for copy in self.copies[old] if copy.motif in renumbered] for old in renumbered)
        return Motifs([[copy._replace(motif=renumbered[copy.motif]) for copy in copies] for copies in kept])

    def hold_no_others(self, numbers: Indices) -> bool:
        """Whether the given motifs are made of copies of each other alone."""
        return not np.delete(self.holds[numbers], numbers, axis=1).any()

    def opened(self, placed: Placements) -> tuple[Indices, Indices, Placements]:
        """Replace each placed motif by its copies.

        The results give, for each copy: the index in `placed` that it came from, its row in `pieces`, and its
        placement.
        """
        owners, rows = spread(self.counts[placed.part], self.firsts[placed.part])
        return owners, rows, placed.take(owners).around(self.pieces.take(rows))

    def matrix(self, power: float) -> Floats:
        """The matrix whose entry (i, j) sums the scales, to that power, of motif i's copies of motif j."""
        matrix = np.zeros((len(self.counts),) * 2)
        np.add.at(matrix, (self.owners, self.pieces.part), self.scales.clip(0, _LARGEST_SCALE) ** power)
        return matrix

    def radius(self, power: float) -> float:
        """The spectral radius of `matrix(power)` among the motifs that recur: its growth from level to level."""
        return float(np.abs(np.linalg.eigvals(self.matrix(power)[self.recurs][:, self.recurs])).max(initial=0))

    def dimension(self) -> float:
        """The similarity dimension: the power at which the spectral radius is 1. It takes no account of overlaps."""
        return power_for_one(self.radius, _HIGHEST_POWER)

    @cached_property
    def outlines(self) -> Points:
        """For each motif, the corners of a convex polygon around it."""
        # Keep each motif's furthest known point in each direction, and improve on it by the points of its copies.
        directions = compass(4 * OUTLINE_SIDES)
        extremes = np.repeat(self.ends[:, :1], len(directions), axis=1)
        # This is the scale from level to level of the copies that shrink least, kept off 0 for the logarithm.
        shrinking = max(self.radius(_HIGHEST_POWER) ** (1 / _HIGHEST_POWER), 1e-3)
        for _ in range(min(math.ceil(-_OUTLINE_DEPTH / math.log(shrinking)), _OUTLINE_LEVELS) + len(self.counts)):
            images = self.pieces.apply(extremes[self.pieces.part].T).T
            for motif, (first, count) in enumerate(zip(self.firsts, self.counts, strict=True)):
                points = np.append(images[first : first + count], extremes[motif])
                extremes[motif] = points[(directions.conjugate()[:, None] * points).real.argmax(axis=1)]
        # Every fourth direction gives a side. Two opposite reaches add up to a width.
        reaches = (extremes * directions.conjugate()).real[:, ::4]
        reaches += _OUTLINE_MARGIN * (reaches + np.roll(reaches, OUTLINE_SIDES // 2, axis=1)).max(axis=1, keepdims=True)
        # A corner is where a side cuts the next.
        turn = 2 * np.pi / OUTLINE_SIDES
        return np.asarray(
            directions[::4] * (reaches + 1j * (np.roll(reaches, -1, axis=1) - reaches * np.cos(turn)) / np.sin(turn))
        )

    @cached_property
    def ends(self) -> Points:
        """For each motif, its first and its last point."""
        ends = np.zeros((len(self.counts), 2), complex)
        outer = self.pieces.take(np.stack([self.firsts, self.firsts + self.counts - 1], axis=1))
        # A motif's ends are ends of its first and last copies, so they are the fixed point of this step.
        for _ in range(_END_LEVELS):
            before, ends = ends, outer.apply(ends[outer.part, np.arange(2) ^ (outer.span < 0)])
            if (before == ends).all():
                break
        return ends

    def end_points(self, placed: Placements, end: int) -> Points:
        """Where the curve enters each placed motif if `end` is 0, or leaves it if `end` is 1."""
        return placed.apply(self.ends[placed.part, (placed.span < 0) ^ end])
