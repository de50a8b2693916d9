"""What the generators share: the form of their result, the bound on their work, and their random numbers."""

import cmath
import math
from typing import NamedTuple, NoReturn

import numpy as np

from fractalcurves import limits
from fractalcurves.errors import LimitError
from fractalcurves.geometry import Affine, Box, Floats, Part


class Compiled(NamedTuple):
    """One order of a definition. `to_raw` leads from curve coordinates to the turtle's, for an L-system."""

    tree: Part | None  # in curve coordinates, and None if this order draws nothing
    to_raw: Affine = Affine()
    frame: Box | None = None  # what the curve is meant to fill, if not its bounds


class Budget:
    """Counts the work on one order, to refuse quickly a definition whose parts never repeat."""

    def __init__(self, parts: int, placements: int) -> None:
        """Set the budget: the limits, plus the `parts` and `placements` that the order needs if every part repeats."""
        self.parts = limits.PARTS + parts
        self.placements = limits.PLACEMENTS + min(placements, limits.SHARED_PLACEMENTS)

    def spend(self, placements: int) -> None:
        """Count one new part, made of that many placements."""
        self.parts -= 1
        self.placements -= placements
        if self.parts < 0 or self.placements < 0:
            raise LimitError(
                f"too few of its parts repeat: beyond one for each rule and order, the limit is {limits.PARTS:,} "
                f"distinct parts, made of {limits.PLACEMENTS:,} symbols and numbers in all"
            )


def checked(part: Part) -> Part:
    """Pass a part on, unless its length or its ends have overflowed."""
    if not (math.isfinite(part.length) and cmath.isfinite(part.first) and cmath.isfinite(part.last)):
        leave_floats()
    return part


def leave_floats() -> NoReturn:
    """Refuse an order whose numbers are too large or too small for floating point."""
    raise LimitError("its coordinates or its length leave the range of floating point")


def uniform(bits: "np.random.PCG64", count: int) -> Floats:
    """Draw `count` random floats from 0 up to 1.

    They come straight from the bit generator, whose stream NumPy promises to keep, unlike `Generator`'s.
    """
    return np.asarray((bits.random_raw(count) >> np.uint64(11)) * 2.0**-53)
