"""The line through the cells' centres. A cell is opened where the image wants more ink than it would give."""

from collections.abc import Iterator

import numpy as np

from fractalcurves import limits
from fractalcurves.errors import LimitError
from fractalcurves.geometry.blocks import Block, joined
from fractalcurves.geometry.plane import Box, Floats, Mask
from fractalcurves.geometry.search.flat_tree import Placements
from fractalcurves.tools.halftone.cells import Cells, Coverage, times
from fractalcurves.tools.halftone.covering import covering
from fractalcurves.tools.halftone.tones import Tones

_BLACK = 0.95  # the coverage at which neighbouring lines just meet
_COARSEST = 16  # times the finest spacing
_BATCH = 300  # of the coarsest cells


class HalftoneLine:
    def __init__(self, cells: Cells, tones: Tones, pen: float, rounding: float, whole: bool) -> None:
        """The pen's width is a share of the image's longer side."""
        if tones.size.real * tones.size.imag > limits.HALFTONE_CELLS * pen**2 or pen < 1e-5:
            raise LimitError(
                f"black is over the limit of {limits.HALFTONE_CELLS:,} steps; raise --stroke-width, or lower --size"
            )
        self.cells, self.tones, self.coverage = cells, tones, Coverage(cells, rounding)
        finest = pen / self.coverage.pen_for(_BLACK)
        self.copies, scale, self.area, self.is_cut = covering(cells, tones.size, finest, whole)
        self.pen, self.finest_share = pen / scale, (finest / scale) ** 2
        self.window = Box(0, 0, tones.size.real, tones.size.imag)

    def block(self) -> Block:
        # A few large cells would not reach the edges of a small or narrow picture.
        narrow = (min(self.window.width, self.window.height) / 8) ** 2 / self.area
        share = max(min(1.1 * _COARSEST**2 * self.finest_share, narrow), 1.2 * self.finest_share)
        coarsest = self.cells.down_to(self.copies, share, self._is_near if self.is_cut else None)
        runs = np.split(np.arange(len(coarsest.part)), range(_BATCH, len(coarsest.part), _BATCH))
        line = joined([self._through(coarsest.take(run)) for run in runs])
        line.starts[0] = True
        # Where cells were left out, the pen lifts.
        begins, ends = (times(coarsest) + side * np.abs(coarsest.span) / 2 for side in (-1, 1))
        assert line.t is not None
        line.starts[np.searchsorted(line.t, begins[1:][begins[1:] - ends[:-1] > 0.01 * self.finest_share])] = True
        return Block(line.points, line.starts)

    def _is_near(self, cells: Placements) -> Mask:
        offsets = self.cells.centres(cells) - self.window.centre
        beyond = np.maximum(np.abs(offsets.real) - self.window.width / 2, np.abs(offsets.imag) - self.window.height / 2)
        return beyond < 2.5 * self.cells.radii(cells)

    def _through(self, cells: Placements) -> Block:
        kept = list(self._kept(cells))
        t = np.concatenate([times(own) for own in kept])
        order = np.argsort(t, kind="stable")
        return Block(np.concatenate([self.cells.centres(own) for own in kept])[order], np.zeros(len(t), bool), t[order])

    def _kept(self, cells: Placements) -> Iterator[Placements]:
        given = self._given(cells)
        owed = np.maximum(self._wanted(cells), given)
        while len(cells.part):
            owners, inner = self.cells.opened(cells)
            inner_given = self._given(inner)
            opened_given = np.bincount(owners, inner_given, len(given))
            is_coarse = np.abs(cells.span) > 1.2 * self.finest_share
            # A cell that is owed part of what opening it would add is opened that part of the time, so what one
            # misses is carried along the curve to the next.
            shares = ((owed - given) / np.maximum(opened_given - given, 1e-300)).clip(0, 1) * is_coarse
            opens = np.diff(np.floor(np.cumsum(shares) + 0.5), prepend=0) > 0
            yield cells.take(np.flatnonzero(~opens))
            chosen = np.flatnonzero(opens[owners])
            owners, cells, given = owners[chosen], inner.take(chosen), inner_given[chosen]
            # What is still owed goes to the inner cells that want it.
            lacking = np.maximum(self._wanted(cells) - given, 0)
            spare = np.maximum(owed - opened_given, 0) / (np.bincount(owners, lacking, len(owed)) + 1e-300)
            owed = given + lacking * np.minimum(spare, 2)[owners]

    def _given(self, cells: Placements) -> Floats:
        """The ink of a cell that is not opened, as a share of t."""
        shares = np.abs(cells.span)
        return shares * self.coverage.of(self.pen / np.sqrt(shares))

    def _wanted(self, cells: Placements) -> Floats:
        shares = np.abs(cells.span)
        return shares * self.tones.mean(self.cells.centres(cells), np.sqrt(shares * self.area))
