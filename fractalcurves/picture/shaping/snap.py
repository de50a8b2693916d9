"""Whole numbers for coordinates that are whole but for rounding, as the turtle's are on a square grid."""

from collections.abc import Iterable, Iterator

import numpy as np

from fractalcurves.geometry import Block, Box


def snap_tolerance(box: Box) -> float:
    """Choose how near to a whole number a coordinate must be, for a figure with these bounds, to be taken for it.

    That is more than rounding moves a vertex of so large a figure, and far less than a turtle's step.
    """
    return min(1e-11 * max(map(abs, box)), 1e-3)


def snapped(blocks: Iterable[Block], tolerance: float) -> Iterator[Block]:
    """Move each coordinate that is within the tolerance of a whole number on to it. The blocks are changed in place."""
    for block in blocks:
        numbers = block.points.view(float)
        whole = np.rint(numbers) + 0.0  # adding 0 turns -0 into 0
        np.copyto(numbers, whole, where=np.abs(numbers - whole) <= tolerance)
        yield block
