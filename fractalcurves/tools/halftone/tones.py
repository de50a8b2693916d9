"""How much of the paper the line should cover at each place of an image."""

import numpy as np

from fractalcurves.geometry import Floats, Indices, Points
from fractalcurves.tools.halftone.photograph import Photograph


class Tones:
    """The share of the paper that the line should cover, at each place of an image.

    The image's lower left corner is the origin, and its longer side is 1. `size` is its upper right corner.
    """

    def __init__(self, photograph: Photograph, invert: bool, gamma: float) -> None:
        brightness = photograph.brightness ** (1 / gamma)
        cover = ((brightness if invert else 1 - brightness) * photograph.opacity)[::-1]
        self.size = complex(photograph.width, photograph.height) / max(photograph.width, photograph.height)
        # Running sums give the total over any rectangle from its four corners.
        self._sums = np.zeros(np.add(cover.shape, 1))
        np.cumsum(cover.cumsum(axis=0), axis=1, out=self._sums[1:, 1:])

    def mean(self, centres: Points, sides: Floats) -> Floats:
        """The mean cover that is wanted over each square, taken in whole pixels.

        Beyond its edge, the image goes on as it ends.
        """
        rows, columns = np.subtract(self._sums.shape, 1)
        x0, x1 = _span(centres.real, sides, columns / self.size.real, columns)
        y0, y1 = _span(centres.imag, sides, rows / self.size.imag, rows)
        total = self._sums[y1, x1] - self._sums[y0, x1] - self._sums[y1, x0] + self._sums[y0, x0]
        return np.asarray(total / ((x1 - x0) * (y1 - y0)))


def _span(centres: Floats, sides: Floats, scale: float, count: int) -> tuple[Indices, Indices]:
    """Find the pixels that squares cover along one axis: the first, and the one after the last.

    The axis has `count` pixels, and `scale` of them to a unit. Each square gets at least one.
    """
    widths = np.maximum(np.rint(sides * scale), 1)
    low = np.rint(centres * scale - widths / 2)
    first = low.clip(0, count - 1).astype(np.intp)
    return first, np.maximum((low + widths).clip(0, count).astype(np.intp), first + 1)
