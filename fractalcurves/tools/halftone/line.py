"""The line through the cells' centres. A cell is opened where the image wants more cover than it would give."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import partial

import numpy as np

from fractalcurves import limits
from fractalcurves.errors import LimitError
from fractalcurves.geometry import (
    Affine,
    Block,
    Box,
    Floats,
    Placements,
    drawn_length,
    in_batches,
    joined,
    step_lengths,
    times_of,
)
from fractalcurves.picture.shaping.clip import clip_strokes
from fractalcurves.tools.halftone.cells import Cells, Coverage, resumptions, times
from fractalcurves.tools.halftone.covering import Covering, covering, inland, turned_covering
from fractalcurves.tools.halftone.tones import Tones

_BLACK = 0.95  # the coverage at which neighbouring lines just meet
_THINNEST = 1e-5  # of the image's longer side: a limit on the line's width that holds however narrow the image is
_FINE_ENOUGH = 1.2  # times the finest share of t: a cell that is no larger is never opened
_BATCHED = 16  # steps across the cells in which an even line is worked out, a batch of them at a time
_SAMPLED = 400  # spacings across the part of an image in which an even line is measured
_NEAR_ENOUGH, _CORRECTIONS = 0.008, 12  # its error, as a share of its length; and the most times that it is scaled
_SPARE = 1.6  # times the image's size is covered by a line that is yet to be scaled, so that it may shrink
_SPARSE = 0.25  # a coverage below which lines hardly overlap, so that it follows their width
_LARGEST = 1 / 4  # of a square on the image's longer side: the largest cell, so that even the widest pen draws a line
_LEAST_OWED = 2 / 3  # of what a cell lacks, so that the ink of a thin dark line is not spent on the white beside it
_NO_COVER = 1e-3  # less than any pixel that is not blank has, and more than rounding leaves in a sum of none
_BATCH = 300  # of the coarsest cells, which are refined together; this bounds the size of the arrays


class CellLine(ABC):
    """A line through the centres of a curve's cells, over an image whose upper right corner is `size`.

    `finest` is the size of its finest cells, times the scale of a copy. It is refined from cells that are
    about `coarsest` times as wide.
    """

    def __init__(self, cells: Cells, size: complex, laid: Covering, finest: float, coarsest: float) -> None:
        self.cells, self.image_box, self.coarsest = cells, Box(0, 0, size.real, size.imag), coarsest
        self._lay(laid, finest)

    def _lay(self, laid: Covering, finest: float) -> None:
        """Take some copies of the curve as those that the line follows."""
        self.copies, self.scale, self.area, self.is_cut = laid
        self.finest_share = (finest / self.scale) ** 2

    def block(self, box: Box | None = None) -> Block:
        """Work out the line's vertices, in the image's coordinates: for all of the image, or for a box within it."""
        # Cells come in only a few sizes. With this leeway, the nearest is taken and not the next below.
        share = min(self.cells.ratio * self.coarsest**2 * self.finest_share, _LARGEST / self.area)
        share = max(share, _FINE_ENOUGH * self.finest_share)
        is_near = partial(self.cells.are_near, box or self.image_box)
        coarsest = self.cells.down_to(self.copies, share, is_near if self.is_cut else None)
        line = joined([self._through(coarsest.take(run)) for run in in_batches(np.arange(len(coarsest.part)), _BATCH)])
        line.starts[0] = True
        # Where cells were left out, the pen lifts.
        line.starts[np.searchsorted(times_of(line), resumptions(coarsest))] = True
        return Block(line.points, line.starts)

    def _through(self, cells: Placements) -> Block:
        """Refine cells and list the centres of the results along the curve, with their t."""
        kept = list(self._kept(cells))
        t = np.concatenate([times(level) for level in kept])
        ranking = np.argsort(t, kind="stable")
        return Block(
            np.concatenate([self.cells.centres(level) for level in kept])[ranking], np.zeros(len(t), bool), t[ranking]
        )

    @abstractmethod
    def _kept(self, cells: Placements) -> Iterator[Placements]:
        """Refine some of the coarsest cells, and yield those that the line goes through, in any order."""


class EvenLine(CellLine):
    """A line of one spacing, which is a share of the image's longer side. The curve is turned by the vector `turn`.

    Unless a curve's cells are all alike, its spacing differs from order to order and from place to place. So the line
    is measured in the image, and scaled until it is as long as the spacing asks.
    """

    def __init__(self, cells: Cells, size: complex, spacing: float, turn: complex) -> None:
        if _is_too_fine(size, spacing):
            raise LimitError(f"the image is over the limit of {limits.HALFTONE_CELLS:,} steps; raise --spacing")
        finest = spacing / cells.spacing
        super().__init__(cells, size, turned_covering(cells, size, finest, turn), finest, _BATCHED)
        if abs(self._excess(spacing) - 1) < _NEAR_ENOUGH:
            return
        self._lay(turned_covering(cells, size * _SPARE, finest, turn), finest)
        self._move(Affine(c=size * (1 - _SPARE) / 2))
        least = self.scale / _SPARE  # at which the image is still covered
        damping, factor = 1.0, 1.0
        for _ in range(_CORRECTIONS):
            if abs((excess := self._excess(spacing)) - 1) < _NEAR_ENOUGH:
                break
            if (excess - 1) * (factor - 1) < 0:  # the last correction went too far
                damping /= 2
            factor = max(excess**damping, least / self.scale)
            self._move(Affine(factor, 0, size * (1 - factor) / 2))

    def _move(self, place: Affine) -> None:
        """Move the curve over the image by a similarity. It keeps its cells."""
        self.copies = Placements.of(0, [place], 0, 1).around(self.copies)
        self.scale, self.area = self.scale * place.stretch, self.area * place.stretch**2

    def _excess(self, spacing: float) -> float:
        """How many times longer the line is than the spacing asks, in the middle of the image.

        A line whose every step is the spacing is exact, however many of its rows happen to fall within the image.
        """
        centre, size = self.image_box.centre, self.image_box[2:]
        across, up = (min(side, _SAMPLED * spacing) / 2 for side in size)
        box = Box(centre.real - across, centre.imag - up, centre.real + across, centre.imag + up)
        line = self.block(box)
        if np.allclose(step_lengths(line)[~line.starts[1:]], spacing, _NEAR_ENOUGH, 0):
            return 1.0
        return drawn_length(clip_strokes([line], box, spacing)) * spacing / (box.width * box.height) or 1.0

    def _kept(self, cells: Placements) -> Iterator[Placements]:
        yield self.cells.down_to(cells, self.finest_share)


class HalftoneLine(CellLine):
    """A line whose density follows the tones of an image.

    `width` is the line's, as a share of the image's longer side. `rounding` is how far its corners will be rounded.
    With `whole`, all of the curve is shown, though it may not cover the image. With `turn`, it is turned by that
    vector. Even through white, it covers about the share `faintest` of the paper.
    """

    def __init__(
        self,
        cells: Cells,
        tones: Tones,
        width: float,
        rounding: float,
        whole: bool,
        turn: complex | None,
        faintest: float,
    ) -> None:
        if _is_too_fine(tones.size, width):
            raise LimitError(
                f"black is over the limit of {limits.HALFTONE_CELLS:,} steps; raise --stroke-width, or lower --size"
            )
        self.tones, self.coverage = tones, Coverage(cells, *inland(cells, tones.size), rounding)
        finest = width / self.coverage.width_for(_BLACK)
        coarsest = width / self.coverage.width_for(_SPARSE) * _SPARSE / faintest
        laid = (
            turned_covering(cells, tones.size, finest, turn)
            if turn
            else covering(cells, tones.size, finest, whole, least_tile=coarsest)
        )
        super().__init__(cells, tones.size, laid, finest, coarsest / finest)
        self.width = width / self.scale

    def _kept(self, cells: Placements) -> Iterator[Placements]:
        """Yield the cells that stay unopened, a level at a time.

        A cell gives some cover as it is, and is owed what the image wants there. Both are areas, as shares of t.
        """
        given = self._given(cells)
        owed = np.maximum(self._wanted(cells), given)
        while len(cells.part):
            is_final = (owed <= given) | (np.abs(cells.span) <= _FINE_ENOUGH * self.finest_share)
            yield cells.take(np.flatnonzero(is_final))
            cells, given, owed = cells.take(np.flatnonzero(~is_final)), given[~is_final], owed[~is_final]
            owners, inner = self.cells.opened(cells)
            inner_given = self._given(inner)
            opened_given = np.bincount(owners, inner_given, len(given))
            # A cell that is owed part of what opening it would add is opened that part of the time, so what one
            # misses is carried along the curve to the next.
            shares = self.coverage.to_open((owed - given) / np.maximum(opened_given - given, 1e-300))
            opens = np.diff(np.floor(np.cumsum(shares) + 0.5), prepend=0) > 0
            yield cells.take(np.flatnonzero(~opens))
            chosen = np.flatnonzero(opens[owners])
            owners, cells, given = owners[chosen], inner.take(chosen), inner_given[chosen]
            # What is still owed goes to the inner cells that want it.
            lacking = np.maximum(self._wanted(cells) - given, 0)
            spare = np.maximum(owed - opened_given, 0) / (np.bincount(owners, lacking, len(owed)) + 1e-300)
            owed = given + lacking * np.clip(spare, _LEAST_OWED, 1)[owners]

    def _given(self, cells: Placements) -> Floats:
        """The area that the line covers in each cell if that is not opened, as a share of t."""
        shares = np.abs(cells.span)
        return shares * self.coverage.of(self.width / np.sqrt(shares))

    def _wanted(self, cells: Placements) -> Floats:
        """The area that the image wants covered in each cell, as a share of t."""
        shares, centres = np.abs(cells.span), self.cells.centres(cells)
        covers = self.tones.mean(centres, np.sqrt(shares * self.area))
        if self.tones.has_blanks:
            # The square that stands for a cell may be all blank, though a corner of the cell itself reaches the ink.
            covers = np.where(covers > _NO_COVER, covers, self.tones.mean(centres, 2 * self.cells.radii(cells)))
        return np.asarray(shares * covers)


def _is_too_fine(size: complex, spacing: float) -> bool:
    """Whether covering an image with lines that far apart is over the limit."""
    return size.real * size.imag > limits.HALFTONE_CELLS * spacing**2 or spacing < _THINNEST
