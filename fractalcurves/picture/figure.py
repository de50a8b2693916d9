"""A figure: what one scene draws, on its way to a page."""

from typing import NamedTuple

from fractalcurves.generators.inks import Ink
from fractalcurves.geometry import Affine, Part
from fractalcurves.picture.sources.source import Source


class Figure(NamedTuple):
    """A tree in curve coordinates, with the few values that say how it is to be seen."""

    source: Source
    tree: Part
    turn: Affine
    zoom: float | None
    rounding: float  # of its corners, from 0 to 1
    width: float = 0.0  # of its widest line, in pixels of the page, once that is chosen
    centre: complex = 0  # of its zoom
    move: Affine = Affine()  # from its source's coordinates, which lays it on the other figures
    is_one_line: bool = False  # whether all of it is drawn by one pen, whatever pens and widths its rules give

    @property
    def inks(self) -> dict[Ink, int]:
        """The inks that it is drawn in, each with the bit that stands for it in a part."""
        return self.source.inks.among(self.tree.inks)

    @property
    def has_polygons(self) -> bool:
        return any(ink.is_polygon for ink in self.inks)

    @property
    def has_one_width(self) -> bool:
        """Whether the figure has no polygons, and its lines all have the same width."""
        return self.is_one_line or not (self.has_polygons or len(set(self.line_widths())) > 1)

    def line_widths(self, tree: Part | None = None) -> list[float]:
        """The relative widths that the rules give to its lines, or to those in some of its tree."""
        if self.is_one_line:
            return [1.0]
        return [ink.width for ink in self.source.inks.among((tree or self.tree).inks) if not ink.is_polygon] or [1.0]
