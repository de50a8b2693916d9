"""Tells which words have one shape: their sets of edges are congruent, mirror images included."""

from array import array
from functools import cache
from itertools import accumulate, pairwise
from operator import sub

from fractalcurves.tools.search.grids import GRIDS, Grid

_ROW = 2**16  # a point (x, y) is packed as x + y·_ROW, which is far more than twice any curve's width


def shape_of(grid: Grid, word: str) -> bytes:
    """Make a key that just the words of one shape share.

    An edge is known by its middle. For each symmetry of the lattice, the middles are sorted and the gaps between them
    are listed, which a shift does not change. The least of those lists is the key.
    """
    bends = list(pairwise(grid.headings_of(word)))
    views: list[list[int]] = []
    for steps in _symmetric_steps(grid.name):
        # From one middle to the next is half a step in each heading. All is doubled, to keep to whole numbers.
        middles = sorted(accumulate([steps[before] + steps[after] for before, after in bends], initial=0))
        gaps = list(map(sub, middles[1:], middles))
        views += gaps, gaps[::-1]  # the second is the shape after a half turn
    return array("i", min(views)).tobytes()


@cache
def _symmetric_steps(grid_name: str) -> list[list[int]]:
    """For each symmetry of a lattice, apart from a half turn, what the step in each heading becomes when packed."""
    grid = GRIDS[grid_name]
    packed = [x + y * _ROW for x, y in map(grid.coordinates, grid.steps)]
    return [
        [packed[(sense * heading + turn) % grid.headings] for heading in range(grid.headings)]
        for sense in (1, -1)
        for turn in range(grid.headings // 2)
    ]
