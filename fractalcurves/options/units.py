"""Lengths and page sizes, converted once to CSS pixels."""

import math
import re
from typing import NamedTuple

from fractalcurves import limits
from fractalcurves.errors import CallError, quoted, suggestion

PIXELS_PER = {"px": 1.0, "mm": 96 / 25.4, "cm": 96 / 2.54, "in": 96.0, "pt": 96 / 72}
PAPERS = {
    "a0": "841x1189mm",
    "a1": "594x841mm",
    "a2": "420x594mm",
    "a3": "297x420mm",
    "a4": "210x297mm",
    "a5": "148x210mm",
    "a6": "105x148mm",
    "letter": "8.5x11in",
    "legal": "8.5x14in",
    "tabloid": "11x17in",
}
# A number without a sign, and any unit.
_LENGTH = r"\s*((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?)\s*(px|mm|cm|in|pt)?\s*"
_ACCEPTED = "a number of pixels, or a number with px, mm, cm, in or pt"
_HEADROOM = 100  # more than the pixels in any unit, so that a length stays finite when it is converted


class Length(NamedTuple):
    """A length as it was stated: an amount of one of the units in `PIXELS_PER`."""

    amount: float
    unit: str

    def pixels(self, physical_scale: float = 1) -> float:
        """Convert to CSS pixels. A length in any unit but px is also multiplied by `physical_scale`."""
        return self.amount * PIXELS_PER[self.unit] * (1 if self.unit == "px" else physical_scale)


class Size(NamedTuple):
    """The size of a page. With no height, the width is its longer side and the picture decides the other."""

    width: Length
    height: Length | None = None


class PaperSize(Size):
    """The size of a named paper, such as A4. It is a sheet with a margin, even where a size is usually a part's."""


def parse_length(value: object) -> Length:
    """Parse a length of 0 or more, such as `2` or `0.35mm`. With no unit, it is in pixels."""
    match = re.fullmatch(_LENGTH, str(value).lower())
    if not match or not math.isfinite(float(match[1]) * _HEADROOM):
        raise CallError(f"{quoted(str(value))} is not a length; give {_ACCEPTED}, such as 2 or 0.35mm")
    return Length(float(match[1]), match[2] or "px")


def parse_positive_length(value: object) -> Length:
    """Parse a length as `parse_length` does, but refuse 0."""
    length = parse_length(value)
    if not length.amount:
        raise CallError("the length must be more than 0")
    return length


def parse_size(value: object) -> Size:
    """Parse a page size: one length, two as in `30x40cm` or as a pair, or a paper's name such as `a4`.

    If only one of two lengths has a unit, it serves for both.
    """
    text = "x".join(map(str, value)) if isinstance(value, tuple | list) else str(value).lower().strip()
    match = re.fullmatch(f"{_LENGTH}(?:[x×]{_LENGTH})?", PAPERS.get(text, text))
    if not match:
        raise CallError(
            f"{quoted(text)} is not a size; give {_ACCEPTED} (800, 200mm), two of them (800x600, 30x40cm), "
            f"or one of {', '.join(PAPERS)}{suggestion(text, PAPERS)}"
        )
    width = parse_positive_length(match[1] + (match[2] or match[4] or ""))
    size = Size(width, parse_positive_length(match[3] + (match[4] or width.unit)) if match[3] else None)
    if not all(1 <= side.pixels() <= limits.PAGE_SIDE for side in size if side):
        raise CallError(f"a side of the page must be from 1 to {limits.PAGE_SIDE:,} pixels")
    return PaperSize(*size) if text in PAPERS else size
