"""The grids that handles snap to, and the exact spelling of the numbers that come of it."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from fractalcurves.definitions.nodes import Plain
from fractalcurves.geometry import Affine, Box

NO_GRID = "none"
# The second side of each grid's cell, if the first runs from 0 to 1.
SIDES = {"square": 1j, "triangle": complex(1, math.sqrt(3)) / 2}
_LEAST_STEPS = 4  # of a grid that we choose, across the figure
_FINER = (1, 2 / 3, 1 / 2, 1 / 3)  # the steps that are tried, beside the coarsest
_SAME = 1e-11  # numbers that are closer differ only by rounding
_SHORT_DECIMALS = 8  # a number that is this short but for rounding is written so
_ROOTS, _LARGEST_DENOMINATOR = (1, 3, 2, 5, 7), 96  # in a number that is spelled exactly
_CLOSEST_LINES = 7  # pixels; a grid that is finer on the stage is not shown


class Grid(NamedTuple):
    """A grid through the origin of a definition's own coordinates. Its kind is one of `SIDES`, or `NO_GRID`."""

    kind: str
    step: float

    @classmethod
    def suiting(cls, points: Sequence[complex], size: float) -> "Grid":
        """Choose a grid for a figure of that size: one that some points all lie on, or else none."""
        coarsest = 2.0 ** math.floor(math.log2(size / _LEAST_STEPS) + _SAME)
        grids = [cls(kind, coarsest * share) for share in _FINER for kind in SIDES]
        return next(
            (grid for grid in grids if all(abs(grid.snapped(z, 0) - z) < _SAME for z in points)), cls(NO_GRID, coarsest)
        )

    def snapped(self, point: complex, pixel: float) -> complex:
        """The nearest point of the grid. With none, it is the point rounded to the decimals that a pixel is worth."""
        if self.kind == NO_GRID:
            return complex(rounded(point.real, pixel), rounded(point.imag, pixel))
        side, point = SIDES[self.kind], point / self.step
        rows = (row * side for row in (math.floor(point.imag / side.imag), math.ceil(point.imag / side.imag)))
        return self.step * min((row + round((point - row).real) for row in rows), key=lambda near: abs(near - point))

    def lines(self, to_stage: Affine, stage: Box) -> Iterator[tuple[complex, complex]]:
        """Give the ends of the grid's lines that cross the stage, in its pixels."""
        if self.kind == NO_GRID or self.step * to_stage.stretch < _CLOSEST_LINES:
            return
        side, corners = SIDES[self.kind], to_stage.inverse()(stage.corners())
        for along in (1, side) if self.kind == "square" else (1, side, side - 1):
            # Turned so that these lines are level, they are a row's height apart.
            box, height = Box.around(corners / along), self.step * side.imag
            for row in range(math.ceil(box.y0 / height), math.floor(box.y1 / height) + 1):
                yield to_stage(along * complex(box.x0, row * height)), to_stage(along * complex(box.x1, row * height))


def rounded(value: float, precision: float) -> float:
    """Round a number to the decimal places that a precision needs."""
    return round(value, -math.floor(math.log10(precision)))


def spelled(value: float) -> str:
    """Write a number as a person would: exactly if it can be, or else as a decimal.

    A decimal that does not end keeps enough digits for the opposite gesture to find the number that it came from.
    """
    short = round(value, _SHORT_DECIMALS)
    return exact_text(value) or f"{short if abs(short - value) < _SAME else value:.14g}"


def exact_text(value: float) -> str | None:
    """Write a number as a fraction, perhaps of a root, such as `3/2` or `-sqrt(3)/4`. Give None if it is none."""
    for root in _ROOTS:
        fraction = Fraction(abs(value) / math.sqrt(root)).limit_denominator(_LARGEST_DENOMINATOR)
        if abs(fraction * math.sqrt(root) - abs(value)) > _SAME:
            continue
        if root == 1 and fraction.denominator % 5 == 0 and 100 % fraction.denominator == 0:
            return f"{value:.12g}"  # 0.35 is plainer than 7/20
        top = str(fraction.numerator) if root == 1 else f"{fraction.numerator}*sqrt({root})".removeprefix("1*")
        return ("-" if value < -_SAME else "") + (top if fraction.denominator == 1 else f"{top}/{fraction.denominator}")
    return None


def respelled(texts: Plain, before: Sequence[float], after: Sequence[float]) -> Plain:
    """Spell a list of numbers that have changed. One that has not keeps its text, such as `2*h`."""
    return [
        text if abs(new - old) < _SAME else spelled(new) for text, old, new in zip(texts, before, after, strict=True)
    ]
