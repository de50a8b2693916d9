"""The page: what the options say of it, its size once a picture is fitted, and how a figure lies on it."""

import math
from copy import copy
from typing import NamedTuple

from fractalcurves.errors import CallError
from fractalcurves.geometry import Affine, Box
from fractalcurves.options.table import Options
from fractalcurves.options.units import Length, Size

_MARGIN = 0.04  # of the page's shorter side, unless one is given
_NO_EXTENT = 1e-290  # a figure that is no wider than this is a point, and dividing by its width would overflow
ALLOWANCE = 1e-9  # pixels, by which a window is grown so that a line along its very edge is inside


class Page(NamedTuple):
    """A page in CSS pixels, with y pointing down."""

    width: float
    height: float
    place: Affine  # from curve coordinates
    window: Box  # where the centre of the pen may go
    unit: str  # in which its size was given
    density: float  # device pixels in a pixel


class View(NamedTuple):
    """How a figure lies in the coordinates that a writer is given. Except for data, those are the page's."""

    page: Page
    place: Affine  # from curve coordinates
    window: Box | None = None  # where the widest lines are cut off, in a zoom
    pixel: float = 1.0  # the size of a pixel of the page
    widest: float = 0.0  # the width of the widest lines
    zoom: float = 1.0
    centre: complex = 0  # of a zoom, in curve coordinates
    unzoomed: Affine = Affine()  # the linear part of `place` at a zoom of 1
    bleeds: bool = False  # whether lines go on until all their ink is beyond the window

    def zoomed(self, zoom: float) -> "View":
        """The view that has this one's centre in the middle of its window, at that zoom."""
        assert self.window is not None
        place = Affine(0, zoom * self.unzoomed.b, self.window.centre) @ Affine(c=-self.centre)
        return self._replace(place=place, zoom=zoom)

    def window_for(self, width: float) -> Box | None:
        """The window at which to cut a line of that width, or a fill at width 0. It is None without a zoom.

        A thinner line is cut further out, so that the round ends of all lines reach the same edge. Where the view
        bleeds, they begin there instead.
        """
        return self.window and self.window.grown(max(self.widest + (width if self.bleeds else -width), 0) / 2)


class Paper:
    """What the options say about a page, before the picture's shape is known."""

    def __init__(self, options: Options, default: Size) -> None:
        size = options.size or default
        self.unit = size.width.unit
        # On paper, --dpi says how many device pixels a length becomes; on a page of pixels, how long a millimetre is.
        resolution = (options.dpi or 96) / 96
        self.density, self._physical_scale = (1.0, resolution) if self.unit == "px" else (resolution, 1.0)
        self.sides = [self.pixels(side) for side in size if side]
        if options.landscape:
            if len(self.sides) == 1:
                raise CallError("--landscape needs a --size with two sides, such as a4 or 600x800")
            self.sides.sort(reverse=True)
        self.margin = _MARGIN * min(self.sides) if options.margin is None else self.pixels(options.margin)
        self.room = min(self.sides) - 2 * self.margin  # across the page, between the margins

    def with_sides(self, width: float, height: float) -> "Paper":
        """Copy this paper with both of its sides settled, and the same margin."""
        paper = copy(self)
        paper.sides = [width, height]
        return paper

    def pixels(self, length: Length) -> float:
        """Convert a length to pixels of this page."""
        return length.pixels(self._physical_scale)

    def fit(self, box: Box, pen_width: float) -> Page:
        """Centre a box on the page, as large as it can be with a line of that width along it inside the margin."""
        inset = self.margin + pen_width / 2
        if pen_width >= self.room:
            raise CallError("the margin and the stroke width leave no room on the page; lower them, or raise --size")
        if len(self.sides) == 2:
            width, height = self.sides
            pairs = ((width, box.width), (height, box.height))
            scale = min(((side - 2 * inset) / extent for side, extent in pairs if extent > _NO_EXTENT), default=1.0)
        elif box.side > _NO_EXTENT:
            scale = (self.sides[0] - 2 * inset) / box.side
            width, height = (self._side(scale * extent + 2 * inset) for extent in (box.width, box.height))
        else:
            scale, (width, height) = 1.0, self.sides * 2
        place = Affine(0, scale, complex(width, height) / 2 - scale * box.centre.conjugate())
        return Page(width, height, place, Box(0, 0, width, height).grown(ALLOWANCE - inset), self.unit, self.density)

    def _side(self, needed: float) -> float:
        """Round the length that a picture needs for a side of the page. In pixels it is whole, so PNG and SVG agree."""
        if math.isclose(needed, self.sides[0]):
            return self.sides[0]
        return float(max(1, math.ceil(needed - 1e-6))) if self.unit == "px" else needed
