"""A grid of the t at which the pen last passed each place."""

import numpy as np
from numpy.typing import NDArray

from fractalcurves.geometry import Floats, Points

Levels = NDArray[np.uint16]
TOP = 65_535  # the level of t = 1: the most that 16 bits hold


class LastPass:
    """The highest t that has reached each cell of a grid, which has `fine` cells to a pixel's side.

    Level 0 means never, and levels 1 to TOP are t from 0 to 1. The grid goes `pad` pixels beyond the picture.
    """

    def __init__(self, columns: int, rows: int, pad: int, fine: int) -> None:
        self.pad, self.fine = pad * fine, fine
        self.levels: Levels = np.zeros(((rows + 2 * pad) * fine, (columns + 2 * pad) * fine), np.uint16)

    def add(self, points: Points, times: Floats) -> None:
        """Record that the middle of the pen passed these points, each at its t."""
        fine = (points.view(float) * self.fine + self.pad).astype(np.intp)
        cells = fine[1::2] * self.levels.shape[1] + fine[::2]
        np.maximum.at(self.levels.reshape(-1), cells, (times * (TOP - 1) + 1.5).astype(np.uint16))

    def widened(self, box: tuple[int, int, int, int], radius: float, fringe: int) -> Levels:
        """Give the levels within a box of pixels, once the pen's middle is widened to a disc of that radius.

        The levels then spread by `fringe` more cells, but only into those that are empty.
        """
        left, top, right, bottom = (side * self.fine + self.pad for side in box)
        steps = max(int(radius * self.fine), 0)
        y0, x0 = max(top - steps - fringe, 0), max(left - steps - fringe, 0)
        levels = self.levels[y0 : bottom + steps + fringe, x0 : right + steps + fringe].copy()
        # Squares and diamonds in this proportion add up to a regular octagon.
        for step in range(steps):
            levels = _grown(levels, corners=step % 5 in (1, 3))
        for _ in range(fringe):
            levels += _grown(levels, corners=True) * (levels == 0)
        return levels[top - y0 : bottom - y0, left - x0 : right - x0]


def _grown(levels: Levels, corners: bool) -> Levels:
    """Give each cell the highest level among itself and its four neighbours, or with `corners` its eight."""
    across = np.empty_like(levels)
    np.maximum(levels[:, 1:], levels[:, :-1], out=across[:, 1:])
    across[:, 0] = levels[:, 0]
    np.maximum(across[:, :-1], levels[:, 1:], out=across[:, :-1])
    source, result = across if corners else levels, np.empty_like(levels)
    np.maximum(across[1:], source[:-1], out=result[1:])
    result[0] = across[0]
    np.maximum(result[:-1], source[1:], out=result[:-1])
    return result
