"""The grids that are searched, and the arithmetic of their points."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate


@dataclass(frozen=True, eq=False)
class Grid:
    """A grid of unit edges. A *heading* is a direction as a whole number: of quarter turns, or of sixths, from east.

    Each edge of the grid has a direction, so that a walk by the grid's `turns` can pass along it only one way.
    """

    name: str
    adjective: str
    headings: int  # in a full turn
    turns: Mapping[str, int]  # by sign, in alphabetical order: + and - are the sharpest to the left and to the right
    period: complex  # the shifts that keep the grid are this times a point of the lattice
    level_every: int  # the turns between R pieces can add up to 0 only if this divides R - 1

    @cached_property
    def steps(self) -> list[complex]:
        """The unit step in each heading."""
        return [cmath.rect(1, math.tau * heading / self.headings) for heading in range(self.headings)]

    @cached_property
    def whole_steps(self) -> list[complex]:
        """Each of the `steps` with its `coordinates` as its two parts, so that sums of them are exact."""
        return [complex(*self.coordinates(step)) for step in self.steps]

    @cached_property
    def tails(self) -> dict[int, complex]:
        """Map each heading of the grid's edges to the point at which one such edge starts.

        The edges are those met by going east from the origin, and always turning left round one face.
        """
        headings = range(0, self.headings, self.turns["+"])
        return dict(zip(headings, accumulate((self.steps[heading] for heading in headings), initial=0j), strict=False))

    def coordinates(self, point: complex) -> tuple[int, int]:
        """A point of the lattice as whole numbers of the first two steps."""
        y = point.imag / self.steps[1].imag
        return round(point.real - y * self.steps[1].real), round(y)

    def residue(self, point: complex, modulus: complex) -> tuple[int, int]:
        """A key that two points of the lattice share if they differ by `modulus` times another."""
        norm = round(abs(modulus) ** 2)
        x, y = self.coordinates(point * modulus.conjugate())
        return x % norm, y % norm

    def chords(self, pieces: int) -> list[complex]:
        """The points of the lattice at which a generator of so many pieces can end, if it is to fill an area.

        Their squared distance from the origin is `pieces`. Of those that differ only by a turn, one is given.
        """
        reach = range(math.isqrt(pieces) + 1)
        points = (x + y * self.steps[1] for x in reach[1:] for y in reach)
        return [point for point in points if round(abs(point) ** 2) == pieces]

    def can_fill(self, pieces: int) -> bool:
        """Whether some generator of so many pieces, which may be flipped, fills the plane.

        A chord is all that it takes, since there is then a paper-folding curve or a curve of one rule.
        """
        return pieces > 1 and bool(self.chords(pieces))

    def headings_of(self, word: str) -> list[int]:
        """The heading of each step of a walk that starts east, and turns by each sign of a word."""
        return [total % self.headings for total in accumulate((self.turns[sign] for sign in word), initial=0)]


TRIANGLE = Grid("triangle", "triangular", 6, {"+": 2, "-": -2, "0": 0}, period=1, level_every=1)
SQUARE = Grid("square", "square", 4, {"+": 1, "-": -1}, period=1 + 1j, level_every=2)
TRIHEX = Grid("trihex", "trihexagonal", 6, {"+": 1, "-": -2}, period=2, level_every=6)
GRIDS = {grid.name: grid for grid in (TRIANGLE, SQUARE, TRIHEX)}
