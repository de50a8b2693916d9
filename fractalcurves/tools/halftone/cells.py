"""A plane-filling curve as cells within cells, and how much of the paper a line through their centres covers."""

import math
from collections.abc import Callable
from functools import cached_property, partial

import numpy as np

from fractalcurves.errors import CallError
from fractalcurves.generators.family import Family
from fractalcurves.geometry import (
    Block,
    Box,
    FlatTree,
    Floats,
    Indices,
    Mask,
    Placements,
    Points,
    bounds,
    hull,
    in_batches,
    joined,
    nearest_on_segments,
    xy_rows,
)
from fractalcurves.picture.shaping.rounding import flatten_curves, round_corners

_CHOOSE = "choose a curve from 'curves list --tag space-filling'"
_NEGLIGIBLE = 1e-6  # of its parent's t: a step between two cells, and no cell itself
_ROUNDING = 1e-6  # of a dimension or a share of t: a difference that is put down to floating point
_ENDLESS = 10**12  # segments: a curve that goes on refining has more than this at its deepest order
_SAMPLE_SHARE = 1 / 500  # of the box in which coverage is measured: the largest cell of the line there
_SPACING_SHARE = 1 / 5000  # of t: the largest cell of the line on which spacing is measured, most of which is inland
_TYPICAL_SHARE = 1 / 50  # of t: cells this small are past any peculiar first orders, such as an axiom's
_SAME_SHAPE = 0.1  # the share by which the elongation of cells may differ between orders that are alike
_NEAR = 2.5  # times a cell's radius: a cell this near a box is kept, since the line to it may pass through
_GAP = 0.01  # of the smallest cell's share: a step in t that is larger means that cells were left out
_PLASTIC = 1.324717957244746  # multiples of its inverse and its inverse square spread points evenly over a square
_FLATNESS = 60  # a rounded sample is flattened to within a cell's side divided by this, which hardly shows
_HALFWAY = 0.25, 0.75  # bounds on the share of the gain in cover that comes of opening every other cell
_STRIP_REACH = 0.08  # of the measured box's side, or about two cells: the line passes nearer than this to any spot
_SPOTS = 1500  # places in the curve's area at which coverage is measured


class Cells:
    """The limit of a plane-filling curve, as cells within cells. A cell is a placed part of its tree.

    On such a curve a cell's share of t is its share of the area. The square root of that share is called its size.
    """

    def __init__(self, family: Family) -> None:
        name = family.definition.name
        self.no_area = CallError(f"{name} fills no area; {_CHOOSE}")
        if family.limit is None:
            raise CallError(f"{name} fills no area along a limit curve, because {family.why_no_limit}; {_CHOOSE}")
        if (dimension := family.dimension(family.default)) is not None and dimension < 2 - _ROUNDING:
            raise self.no_area
        self.tree = family.limit.family.drawn(family.limit.order)
        if self.tree.segments < _ENDLESS:
            raise CallError(
                f"{name} has a fixed number of steps, and fills no area; choose a curve that has every order"
            )
        self.box, self.flat = bounds(self.tree), FlatTree(self.tree)
        # Part 0 is the segment from 0 to 1. Any other's centre is the mean of its pieces' centres, weighted by their t.
        self._centres, self._radii = np.full(len(self.flat.parts), 0.5 + 0j), np.full(len(self.flat.parts), 0.5)
        for number in range(1, len(self.flat.parts)):
            pieces = self.flat.pieces_of(number)
            self._centres[number] = np.abs(pieces.span) @ pieces.apply(self._centres[pieces.part])
            self._radii[number] = np.abs(hull(self.flat.parts[number]) - self._centres[number]).max()
        # Where the orders take turns, as square cells and oblong ones may, only those of one turn are used.
        self._stride = 1
        sample = self.down_to(self.whole(), _TYPICAL_SHARE)
        if family.limit.period > 1 and not math.isclose(
            self._elongation(sample), self._elongation(self.opened(sample)[1]), rel_tol=_SAME_SHAPE
        ):
            self._stride = family.limit.period
        self.ratio = _mean_size(sample) / _mean_size(self.opened(sample)[1])  # of a cell's size to those within it

    def whole(self) -> Placements:
        """The one cell that is the whole curve."""
        return Placements.whole(self.flat.root)

    def centres(self, cells: Placements) -> Points:
        """The centre of each cell's area."""
        return cells.apply(self._centres[cells.part])

    def radii(self, cells: Placements) -> Floats:
        """The radius of a disc about each cell's centre that holds the cell."""
        return np.asarray(self._radii[cells.part] * (np.abs(cells.a) + np.abs(cells.b)))

    def _elongation(self, cells: Placements) -> float:
        """The mean ratio of cells' radii to their sizes, which is least for round ones."""
        return float(self.radii(cells) @ np.sqrt(np.abs(cells.span)))

    def are_near(self, box: Box, cells: Placements) -> Mask:
        """Which cells lie in a box, or near enough to matter."""
        offsets = self.centres(cells) - box.centre
        beyond = np.maximum(np.abs(offsets.real) - box.width / 2, np.abs(offsets.imag) - box.height / 2)
        return beyond < _NEAR * self.radii(cells)

    @cached_property
    def spacing(self) -> float:
        """The spacing of a line through the centres of cells whose largest has the size 1: its area over its length.

        It is measured on a sample. The area of a cell is that of the points which are nearest to its centre.
        """
        from scipy.spatial import Voronoi

        sample = self.down_to(self.whole(), _SPACING_SHARE)
        centres, shares = self.centres(sample), np.abs(sample.span)
        regions = Voronoi(xy_rows(centres))
        # A region is made of triangles, each between its centre and one of its sides.
        corners, neighbours = regions.vertices.view(complex).ravel()[regions.ridge_vertices], regions.ridge_points
        triangles = np.abs(np.diff(corners) * np.diff(centres[neighbours])).ravel() / 4
        areas = np.bincount(neighbours.ravel(), np.repeat(triangles, 2), len(centres))
        # A region at the curve's edge reaches further from its centre than any cell does, or has no end.
        reaches = np.abs(corners - centres[neighbours[:, :1]]).max(axis=1)
        is_outer = (reaches > self.radii(sample).max() * (1 + _ROUNDING)) | (np.min(regions.ridge_vertices, axis=1) < 0)
        inland = np.setdiff1d(np.arange(len(centres)), neighbours[is_outer])
        if not len(inland):
            raise self.no_area
        length = np.abs(np.diff(centres)).mean() * len(centres)
        return float(areas[inland].sum() / shares[inland].sum() / length / shares.max() ** 0.5)

    def opened(self, cells: Placements) -> tuple[Indices, Placements]:
        """Replace each cell by the cells within it, in the sequence in which the curve passes them.

        The results are the index of the cell that each came from, and the inner cells.
        """
        owners, inner = self.flat.opened(cells)
        for _ in range(self._stride - 1):
            parents, inner = self.flat.opened(inner)
            owners = owners[parents]
        kept = np.flatnonzero(np.abs(inner.span) > _NEGLIGIBLE * np.abs(cells.span[owners]))
        kept = kept[np.argsort(times(inner)[kept], kind="stable")]
        return owners[kept], inner.take(kept)

    def down_to(
        self, cells: Placements, share: float, is_wanted: Callable[[Placements], Mask] | None = None
    ) -> Placements:
        """Open cells until none has more than that share of t, and list them along the curve.

        `is_wanted` picks the cells to keep at each level.
        """
        done = []
        for _ in range(len(self.flat.parts)):
            cells = cells.take(np.flatnonzero(is_wanted(cells))) if is_wanted else cells
            is_large = np.abs(cells.span) > share * (1 + _ROUNDING)
            done.append(cells.take(np.flatnonzero(~is_large)))
            if not is_large.any():
                cells = Placements.joined(done)
                return cells.take(np.argsort(times(cells), kind="stable"))
            cells = self.opened(cells.take(np.flatnonzero(is_large)))[1]
        raise self.no_area


def times(cells: Placements) -> Floats:
    """The t at the middle of each cell."""
    return cells.t0 + cells.span / 2


def resumptions(cells: Placements) -> Floats:
    """Find the t of each cell that follows a gap, in a list of cells from which some were left out."""
    begins, ends = (times(cells) + side * np.abs(cells.span) / 2 for side in (-1, 1))
    return np.asarray(begins[1:][begins[1:] - ends[:-1] > _GAP * np.abs(cells.span).min()])


class Coverage:
    """How much of the paper a line through the centres of a curve's cells covers, by the line's width.

    It is measured once, as the share of spots that a sample of the line covers. They lie in a box that the curve fills,
    since the line covers less at a ragged edge. `area` is the curve's. A width here is in the curve's coordinates,
    and divided by the size of the cells.
    """

    def __init__(self, cells: Cells, inland: Box, area: float, rounding: float) -> None:
        share = _SAMPLE_SHARE * inland.width * inland.height / area
        sample = cells.down_to(cells.whole(), share, partial(cells.are_near, inland))
        size = _mean_size(sample)
        self._widths = np.append(0, np.sort(_covering_widths(cells, sample, inland, rounding)) / size)
        self._shares = np.linspace(0, 1, len(self._widths))
        # The steps between two orders can be long, so a line that mixes them may cover more than their mean.
        inner = cells.opened(sample.take(np.arange(0, len(sample.part), 2)))[1]
        mixed = Placements.joined([inner, sample.take(np.arange(1, len(sample.part), 2))])
        width = np.median(_covering_widths(cells, mixed.take(np.argsort(times(mixed))), inland, rounding))
        coarse, fine = self.of(width / np.array([size, _mean_size(inner)]))
        self._halfway = float(np.clip((0.5 - coarse) / max(fine - coarse, _ROUNDING), *_HALFWAY))

    def to_open(self, gains: Floats) -> Floats:
        """Find what share of some cells to open, to gain a given share of the cover that opening all would add."""
        return np.asarray(np.interp(gains, [0, self._halfway, 1], [0, 0.5, 1]))

    def of(self, widths: Floats) -> Floats:
        """The share of the paper that a line of each width covers."""
        return np.asarray(np.interp(widths, self._widths, self._shares))

    def width_for(self, share: float) -> float:
        """The width at which the line covers that share of the paper."""
        return float(np.interp(share, self._shares, self._widths))


def _mean_size(cells: Placements) -> float:
    """The mean size of cells, weighted by their area."""
    return float(np.average(np.sqrt(np.abs(cells.span)), weights=np.abs(cells.span)))


def _covering_widths(cells: Cells, sample: Placements, box: Box, rounding: float) -> Floats:
    """Find how wide the line through a sample of cells must be, to cover each of many spots in a box."""
    size = _mean_size(sample)
    block = Block(cells.centres(sample), np.arange(len(sample.part)) == 0)
    block.starts[np.searchsorted(times(sample), resumptions(sample))] = True
    if rounding:
        block = joined(
            list(flatten_curves(round_corners(lambda: [block], rounding), size * cells.box.side / _FLATNESS))
        )
    across, up = np.outer([1 / _PLASTIC, 1 / _PLASTIC**2], np.arange(1, _SPOTS + 1)) % 1
    spots = complex(box.x0, box.y0) + across * box.width + 1j * up * box.height
    tails, steps = block.points[:-1][~block.starts[1:]], np.diff(block.points)[~block.starts[1:]]

    def distances(some: Points) -> Floats:
        """How far the line is from spots that lie in one upright strip. Only segments that pass near it are tried."""
        middles, reach = (tails + steps / 2).real, np.abs(steps.real) / 2 + _STRIP_REACH * box.side
        is_near = (middles + reach > some.real.min()) & (middles - reach < some.real.max())
        gaps = nearest_on_segments(some[:, None] - tails[is_near], steps[is_near])[0]
        return np.asarray(gaps.min(axis=1, initial=box.side))

    return np.asarray(2 * np.concatenate([distances(some) for some in in_batches(np.sort(spots), 30)]))
