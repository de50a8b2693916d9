"""The kinds of mark that a definition makes. A part says which it holds by their numbers here."""

from typing import NamedTuple

from fractalcurves import limits
from fractalcurves.errors import LimitError


class Ink(NamedTuple):
    pen: int = 0
    width: float = 1.0  # beside the other lines of the drawing
    is_polygon: bool = False


class Inks:
    """Number 0 is the plain line of the first pen."""

    def __init__(self, pen_count: int) -> None:
        self.pen_count = pen_count
        self._numbers = {Ink(): 0}

    def number(self, ink: Ink) -> int:
        if ink not in self._numbers and len(self._numbers) >= limits.INKS:
            raise LimitError(f"it has over the limit of {limits.INKS:,} different pens and widths")
        return self._numbers.setdefault(ink, len(self._numbers))

    def bit(self, ink: Ink) -> int:
        return 1 << self.number(ink)

    def among(self, bits: int) -> dict[Ink, int]:
        """The inks of a part, each with its bit."""
        return {ink: 1 << number for ink, number in self._numbers.items() if bits >> number & 1}


def rounded_width(width: float) -> float:
    """Three digits are more than an eye tells apart, and let parts be shared."""
    return float(f"{min(max(width, 1e-100), 1e100):.3g}")
