"""How much of the paper the line should cover at each place of an image."""

import numpy as np

from fractalcurves.geometry import Array, Floats, Indices, Mask, Points

BLANK = 0.05  # the most cover that counts as none. Scanned paper and a JPEG's white are not quite white.
DARK = 0.5  # the cover above which a pixel is in the shape that --spacing fills, in an image with no plain ground
LUMA = np.array([0.299, 0.587, 0.114], np.float32)  # the weights by which Pillow makes a grey
_FEWEST_PIXELS = 1000  # along the longer side. Those of a small image are split, so that a square can take part of one.


class Tones:
    """The share of the paper that the line should cover, at each place of an image.

    The image's lower left corner is the origin, and `size` is its upper right corner. `cover` has a share for each
    pixel, with the lowest row first. If only the pixels `inked` will be drawn, the others count for nothing.
    """

    def __init__(self, cover: Floats, size: complex, inked: Mask | None = None) -> None:
        self.size, self.has_blanks = size, inked is not None
        self._sums = _running_sums(cover if inked is None else cover * inked)
        self._counts = None if inked is None else _running_sums(inked)

    def mean(self, centres: Points, sides: Floats) -> Floats:
        """The mean cover that is wanted over each square, taken in whole pixels.

        Beyond its edge, the image goes on as it ends.
        """
        rows, columns = np.subtract(self._sums.shape, 1)
        x0, x1 = _span(centres.real, sides, columns / self.size.real, columns)
        y0, y1 = _span(centres.imag, sides, rows / self.size.imag, rows)

        def total(sums: Floats) -> Floats:
            return np.asarray(sums[y1, x1] - sums[y0, x1] - sums[y1, x0] + sums[y0, x0])

        pixels = (x1 - x0) * (y1 - y0) if self._counts is None else np.maximum(total(self._counts), 1)
        return np.asarray(total(self._sums) / pixels)


def _running_sums(values: Array) -> Floats:
    """Add up the values below and to the left of each corner of a pixel. Four of those give any rectangle's total."""
    if (factor := _FEWEST_PIXELS // max(values.shape)) > 1:
        values = values.repeat(factor, axis=0).repeat(factor, axis=1)
    sums = np.zeros(np.add(values.shape, 1))
    np.cumsum(values.cumsum(axis=0, dtype=float), axis=1, out=sums[1:, 1:])
    return sums


def _span(centres: Floats, sides: Floats, scale: float, count: int) -> tuple[Indices, Indices]:
    """Find the pixels that squares cover along one axis: the first, and the one after the last.

    The axis has `count` pixels, and `scale` of them to a unit. Each square gets at least one.
    """
    widths = np.maximum(np.rint(sides * scale), 1)
    low = np.rint(centres * scale - widths / 2)
    first = low.clip(0, count - 1).astype(np.intp)
    return first, np.maximum((low + widths).clip(0, count).astype(np.intp), first + 1)
