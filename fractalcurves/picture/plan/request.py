"""What is to be drawn, and the forms that it takes on its way to layers."""

from typing import Literal, NamedTuple

from fractalcurves.generators.family import Family
from fractalcurves.geometry.plane import Affine, Box
from fractalcurves.geometry.tree.parts import Part
from fractalcurves.options.table import Options
from fractalcurves.picture.page import Page, Paper

Medium = Literal["vector", "raster", "animation", "data", "script"]


class Request(NamedTuple):
    family: Family
    orders: tuple[int, ...]
    options: Options
    medium: Medium
    paper: Paper
    is_unfilled: bool = False  # whether even what the definition's pens would fill is only outlined
    tile_orders: tuple[int, ...] = ()  # those at which a chaos game should look solid; set when its dots are counted

    @property
    def order(self) -> int:
        return self.orders[-1]

    @property
    def is_raster(self) -> bool:
        return self.medium in ("raster", "animation")

    @property
    def is_overlay(self) -> bool:
        return len(self.orders) > 1 and self.medium != "animation" and not self.has_panels

    @property
    def has_panels(self) -> bool:
        return len(self.orders) > 1 and self.options.layout != "overlay"


class Figure(NamedTuple):
    """One order of the curve, in curve coordinates."""

    order: int
    tree: Part
    width: float = 0.0  # of its widest line, in pixels of the page


class View(NamedTuple):
    """How figures lie in the coordinates that a writer is given."""

    page: Page
    place: Affine  # from curve coordinates
    window: Box | None = None  # where the widest lines are cut off
    pixel: float = 1.0  # the size of a pixel of the page
    pen: float = 0.0  # the width of those lines

    def window_for(self, width: float) -> Box | None:
        """Where to cut a line of that width, or a fill at 0, so that all ink ends at one edge."""
        return self.window and self.window.grown(max(self.pen - width, 0) / 2)
