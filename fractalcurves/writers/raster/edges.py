"""From the edges of ink along thin rows to the coverage of pixels. Spans and fills both end this way.

A row of pixels is cut into thin rows, which are laid end to end. A *place* counts steps along them, so that one sort of
whole numbers orders the edges of all the rows.
"""

from typing import Any, NamedTuple

import numpy as np

from fractalcurves.geometry import Array, Bytes

Patch = tuple[int, int, Bytes]  # its left column, its top row, and how much of each pixel is covered
STEP_BITS = 7
STEPS = 1 << STEP_BITS  # the places across a pixel at which an edge can lie
_SHORT_SIDE = 16_384  # pixels, within which single precision is far finer than a step


def float_type(columns: int, rows: int) -> Any:
    """The quickest type of number that is exact enough for places in a picture of that size."""
    return np.float32 if max(columns, rows) <= _SHORT_SIDE else np.float64


class Grid(NamedTuple):
    """A box of pixels, whose rows are each cut into `fine` thin rows. That is a power of two."""

    left: int
    top: int
    columns: int
    rows: int
    fine: int

    @property
    def column_bits(self) -> int:
        """The bits for a column in a place. An edge at the very right needs two more than there are."""
        return (self.columns + 1).bit_length()

    def places(self, thin_rows: Array, x: Array, spare_bits: int = 0) -> Array:
        """The places of some edges, in the narrowest type that has that many bits to spare. `x` is used up."""
        shift = self.column_bits + STEP_BITS
        kind: Any = np.int32 if (self.rows * self.fine) << shift + spare_bits < 2**31 else np.int64
        x -= self.left
        np.clip(x, 0, self.columns, out=x)
        x *= STEPS
        x += 0.5
        return np.asarray(((thin_rows - self.top * self.fine).astype(kind, copy=False) << shift) + x.astype(kind))

    def no_changes(self, kind: type = np.int16) -> Array:
        """Make the array in which `add` records how coverage changes from each pixel to the next."""
        return np.zeros((self.rows, self.columns + 2), kind)

    def add(self, changes: Array, places: Array, signs: Array | int) -> None:
        """Record edges, each of which has the sign 1 if the ink begins there, or -1 if it ends."""
        cells = places >> STEP_BITS
        rows = cells >> self.column_bits + self.fine.bit_length() - 1
        cells = (rows * changes.shape[1] + (cells & (1 << self.column_bits) - 1)).astype(np.intp)
        # An edge covers the rest of its own pixel, and the next pixel makes up the difference.
        later = (places & STEPS - 1).astype(changes.dtype) * signs
        np.add.at(changes.reshape(-1), cells, STEPS * signs - later)
        np.add.at(changes.reshape(-1)[1:], cells, later)

    def patch(self, changes: Array) -> Patch:
        """Add up the changes along each row. Coverage may have either sign, and more than all of a pixel is all."""
        full = STEPS * self.fine
        # Each row ends at 0, so the rows can be summed as one.
        steps = np.abs(np.cumsum(changes, dtype=changes.dtype, out=changes.reshape(-1)), out=changes.reshape(-1))
        np.minimum(steps, full, out=steps)
        # This is steps · 255 / full, rounded, without leaving the type.
        steps += full // 512 - (steps + 128 >> 8)
        steps >>= full.bit_length() - 9
        return self.left, self.top, steps.astype(np.uint8).reshape(changes.shape)[:, : self.columns]
