"""What every generator returns, and the bound on the work that it may do."""

import cmath
import math
from typing import NamedTuple, NoReturn

from fractalcurves import limits
from fractalcurves.errors import LimitError
from fractalcurves.geometry.parts import Part
from fractalcurves.geometry.plane import Affine, Box


class Compiled(NamedTuple):
    tree: Part | None  # in curve coordinates, and None if this order draws nothing
    to_raw: Affine = Affine()
    frame: Box | None = None  # what the curve is meant to fill, if not its bounds


class Budget:
    """Counts the work on one order, to refuse quickly a definition whose parts never repeat."""

    def __init__(self) -> None:
        self.parts = self.placements = 0

    def spend(self, placements: int) -> None:
        """Account for one new part."""
        self.parts += 1
        self.placements += placements
        if self.parts > limits.PARTS or self.placements > limits.PLACEMENTS:
            raise LimitError(
                f"too few of its parts repeat: the limit is {limits.PARTS:,} distinct parts, "
                f"made of {limits.PLACEMENTS:,} symbols and numbers in all"
            )


def checked(part: Part) -> Part:
    if not (math.isfinite(part.length) and cmath.isfinite(part.first) and cmath.isfinite(part.last)):
        leave_floats()
    return part


def leave_floats() -> NoReturn:
    raise LimitError("its coordinates or its length leave the range of floating point")
