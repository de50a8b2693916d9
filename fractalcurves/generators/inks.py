"""Inks: the ways in which a definition's marks can look. A part says which it holds by their numbers."""

from typing import NamedTuple

from fractalcurves import limits
from fractalcurves.errors import LimitError

WIDEST = 1e100  # relative widths stay between this and its inverse, so that their ratios are still floats


class Ink(NamedTuple):
    """How a mark looks, as far as the rules decide: its pen, its relative width, and whether it is a polygon's edge."""

    pen: int = 0
    width: float = 1.0  # beside the other lines of the drawing
    is_polygon: bool = False


class Inks:
    """Numbers the inks of one definition as they are met. Number 0 is the plain line of the first pen."""

    def __init__(self, pen_count: int) -> None:
        self.pen_count = pen_count
        self._numbers = {Ink(): 0}

    def number(self, ink: Ink) -> int:
        """The number of an ink. One that is new gets the next number, unless that is over the limit."""
        if ink not in self._numbers and len(self._numbers) >= limits.INKS:
            raise LimitError(f"it has over the limit of {limits.INKS:,} different pens and widths")
        return self._numbers.setdefault(ink, len(self._numbers))

    def bit(self, ink: Ink) -> int:
        """The bit that stands for an ink in `Part.inks`."""
        return 1 << self.number(ink)

    def among(self, bits: int) -> dict[Ink, int]:
        """List the inks whose bits are set, each with its bit."""
        return {ink: 1 << number for ink, number in self._numbers.items() if bits >> number & 1}


def rounded_width(width: float) -> float:
    """Round a relative width to three digits, which is more than an eye tells apart, and lets parts be shared."""
    return float(f"{min(max(width, 1 / WIDEST), WIDEST):.3g}")
