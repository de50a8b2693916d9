"""A generator of unit steps whose pieces may be flipped, and the other generators that draw the same curve."""

from typing import NamedTuple

from fractalcurves.tools.search.grids import Grid

REVERSE, MIRROR = 1, 2  # the bits of a flip, which mean what they do in a substitution
FLIPS = (0, REVERSE, MIRROR, REVERSE | MIRROR)


class Generator(NamedTuple):
    """The heading and the flip of each piece. The first heading is 0."""

    headings: tuple[int, ...]
    flips: tuple[int, ...]

    def flipped(self, grid: Grid, flip: int) -> "Generator":
        """The generator of the whole curve after a flip. Each piece is a copy of the whole, so keeps its flip."""
        order, sense = -1 if flip & REVERSE else 1, -1 if flip & MIRROR else 1
        headings = self.headings[::order]
        return Generator(tuple(sense * (old - headings[0]) % grid.headings for old in headings), self.flips[::order])

    def forms(self, grid: Grid) -> list["Generator"]:
        """List the different curves among this one's mirror images and reversals, each by its least generator.

        The list is sorted, so its first entry is the same for all of them.
        """
        forms = [self.flipped(grid, flip) for flip in FLIPS]
        for symmetry in FLIPS[1:]:
            # If a flip leaves the curve as it is, it makes no difference to a piece either. The terdragon is the same
            # when it is reversed, whichever of its pieces are.
            if forms[symmetry]._without(symmetry) == self._without(symmetry):
                return sorted({form._without(symmetry) for form in forms})
        return sorted(forms)

    def _without(self, symmetry: int) -> "Generator":
        """Give each piece the lesser of two flips that differ by `symmetry`."""
        return self._replace(flips=tuple(min(flip, flip ^ symmetry) for flip in self.flips))
