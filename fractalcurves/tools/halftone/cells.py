"""A plane-filling curve as cells within cells, and how much of the paper a line through their centres covers."""

from collections.abc import Callable

import numpy as np

from fractalcurves.errors import CallError
from fractalcurves.generators.family import Family
from fractalcurves.geometry.blocks import Block, joined
from fractalcurves.geometry.measures.hull import bounds, hull
from fractalcurves.geometry.plane import Floats, Indices, Mask, Points, nearest_on_segments
from fractalcurves.geometry.search.flat_tree import FlatTree, Placements
from fractalcurves.geometry.search.point import points_at
from fractalcurves.picture.shaping.rounding import flatten_curves, round_corners

_NEGLIGIBLE = 1e-6  # of its parent's t: a step between two cells, and no cell itself
_SAMPLE_CELLS = 700
_SPOTS = 1500


class Cells:
    """On such a curve a part's share of t is its share of the area. The root of that share is called its size."""

    def __init__(self, family: Family) -> None:
        name = family.definition.name
        self.no_area = CallError(f"{name} fills no area; choose a curve from 'curves list --tag space-filling'")
        dimension = None if family.limit is None else family.dimension(family.default)
        if family.limit is None or (dimension is not None and dimension < 2 - 1e-6):
            raise self.no_area
        self.tree = family.limit.family.drawn(family.limit.order)
        if self.tree.segments < 10**12:
            raise CallError(
                f"{name} has a fixed number of steps, and fills no area; choose a curve that has every order"
            )
        self.box, self.table = bounds(self.tree), FlatTree(self.tree)
        self._centres, self._radii = np.full(len(self.table.parts), 0.5 + 0j), np.full(len(self.table.parts), 0.5)
        for number in range(1, len(self.table.parts)):
            rows = self.table.pieces.take(self.table.firsts[number] + np.arange(self.table.counts[number]))
            self._centres[number] = np.abs(rows.span) @ rows.apply(self._centres[rows.part])
            self._radii[number] = np.abs(hull(self.table.parts[number]) - self._centres[number]).max()

    def whole(self) -> Placements:
        return Placements.whole(self.table.root)

    def centres(self, cells: Placements) -> Points:
        return cells.apply(self._centres[cells.part])

    def radii(self, cells: Placements) -> Floats:
        return np.asarray(self._radii[cells.part] * (np.abs(cells.a) + np.abs(cells.b)))

    def opened(self, cells: Placements) -> tuple[Indices, Placements]:
        """The cells within each, in the order in which the curve passes them, and which each came from."""
        owners, inner = self.table.opened(cells)
        kept = np.flatnonzero(np.abs(inner.span) > _NEGLIGIBLE * np.abs(cells.span[owners]))
        kept = kept[np.argsort(times(inner)[kept], kind="stable")]
        return owners[kept], inner.take(kept)

    def down_to(
        self, cells: Placements, share: float, is_wanted: Callable[[Placements], Mask] | None = None
    ) -> Placements:
        """Cells of at most that share of t, in order."""
        done = []
        for _ in range(len(self.table.parts)):
            cells = cells.take(np.flatnonzero(is_wanted(cells))) if is_wanted else cells
            is_large = np.abs(cells.span) > share * (1 + 1e-6)
            done.append(cells.take(np.flatnonzero(~is_large)))
            if not is_large.any():
                cells = Placements.joined(done)
                return cells.take(np.argsort(times(cells), kind="stable"))
            cells = self.opened(cells.take(np.flatnonzero(is_large)))[1]
        raise self.no_area


def times(cells: Placements) -> Floats:
    return cells.t0 + cells.span / 2


class Coverage:
    """Measured once for a curve, as the share of spots that lie within the pen's reach of a sample of its line."""

    def __init__(self, cells: Cells, rounding: float) -> None:
        sample = cells.down_to(cells.whole(), 2 / _SAMPLE_CELLS)
        block = Block(cells.centres(sample), np.arange(len(sample.part)) == 0)
        size = np.abs(sample.span) @ np.sqrt(np.abs(sample.span))
        if rounding:
            block = joined(list(flatten_curves(round_corners(lambda: [block], rounding), size * cells.box.side / 60)))
        spots = points_at(cells.table, np.arange(1, _SPOTS + 1) * (5**0.5 - 1) / 2 % 1)
        tails, steps = block.points[:-1], np.diff(block.points)
        reaches = [
            nearest_on_segments(some[:, None] - tails, steps)[0].min(axis=1) for some in np.array_split(spots, 50)
        ]
        self._pens = np.append(0, 2 * np.sort(np.concatenate(reaches)) / size)
        self._shares = np.linspace(0, 1, len(self._pens))

    def of(self, pens: Floats) -> Floats:
        """For pens whose widths are given in curve coordinates, over the size of the cells."""
        return np.asarray(np.interp(pens, self._pens, self._shares))

    def pen_for(self, share: float) -> float:
        return float(np.interp(share, self._shares, self._pens))
