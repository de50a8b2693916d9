"""What a writer is given: layers of ink on a page."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from fractalcurves.definitions.model import Definition
from fractalcurves.geometry.blocks import BLOCK_SIZE, Block
from fractalcurves.geometry.plane import Affine, Box, Mask
from fractalcurves.geometry.tree.parts import Part
from fractalcurves.geometry.tree.walk import walk
from fractalcurves.options.colours import Colour
from fractalcurves.options.table import Options
from fractalcurves.picture.shaping.bands import cut_into_bands
from fractalcurves.picture.shaping.clip import clip_outlines, clip_strokes
from fractalcurves.picture.shaping.merge import merge_straight_runs
from fractalcurves.picture.shaping.rounding import flatten_curves, round_corners
from fractalcurves.picture.shaping.snap import snapped

UNMOVED = Affine()
Progress = Callable[[float], None]  # told each further share of the work that is done


def unwatched(share: float) -> None:
    """The progress report for when nobody is looking."""


@dataclass(frozen=True)
class Layer:
    """What one pen draws. docs/writers.md says which members are public."""

    name: str
    order: int
    tree: Part
    colours: tuple[Colour, ...]  # one, or the bands of a gradient, or none for a fill alone
    width: float
    fill: Colour | None = None
    window: Box | None = None
    rounding: float = 0.0
    pixel: float = 1.0  # the size of a dot of the page, in the layer's coordinates
    pitch: float = np.inf  # the mean distance between neighbouring lines
    snap: float = 0.0  # coordinates this near to a whole number are that number
    keeps_name: bool = False  # whether its fill, if that comes apart, is still of the same pen or panel
    is_echo: bool = False  # whether it only fills strokes that another layer draws
    is_drawn_once: bool = False
    block_size: int = BLOCK_SIZE
    progress: Progress = unwatched

    def apart(self) -> list["Layer"]:
        """Its fill and its line as two layers, for a stage that must treat them differently."""
        if not (self.fill and self.colours):
            return [self]
        name = self.name if self.keeps_name else "fill"
        window = self.window and self.window.grown(self.width / 2)  # the fill reaches as far as the line's round ends
        return [replace(self, name=name, colours=(), window=window, is_echo=True), replace(self, fill=None)]

    def blocks(self, *, merged: bool = False, curves: bool = False) -> Iterator[Block]:
        """The vertices, streamed. `merged` drops those within straight runs; `curves` keeps rounded corners as such."""
        blocks = self.shaped(curves=curves, with_t=False)
        return merge_straight_runs(blocks) if merged else blocks

    def runs(self, *, merged: bool = True, curves: bool = False) -> Iterator[tuple[Colour | None, Iterator[Block]]]:
        """Each colour in turn, with the blocks that it draws. Use up a run before taking the next."""
        if len(self.colours) < 2:
            yield self.colours[0] if self.colours else None, self.blocks(merged=merged, curves=curves)
            return
        for band, blocks in cut_into_bands(self.shaped(curves=curves, with_t=True), len(self.colours)):
            yield self.colours[band], merge_straight_runs(blocks) if merged else blocks

    def shaped(self, *, curves: bool = False, with_t: bool) -> Iterator[Block]:
        tolerance = self.pixel / 25
        # Rounding reads its source twice, and a window may then drop most of it, so the walk itself reports.
        blocks = (
            round_corners(lambda: self._walked(with_t, 0.5), self.rounding)
            if self.rounding
            else self._walked(with_t, 1)
        )
        if self.rounding and not (curves and (self.colours or self.window is None)):
            blocks = flatten_curves(blocks, tolerance, window=self.window)
        elif self.rounding and self.tree.strokes > 1:
            blocks = flatten_curves(blocks, tolerance, self._is_within_the_pen)
        if self.window is not None:
            blocks = (
                clip_strokes(blocks, self.window, tolerance) if self.colours else clip_outlines(blocks, self.window)
            )
        return snapped(blocks, self.snap) if self.snap else blocks

    def _is_within_the_pen(self, block: Block) -> Mask:
        """Cairo leaves holes in a loop of curves that is smaller than the pen, though not in one of lines."""
        return np.abs(np.roll(block.points, 1) - np.roll(block.points, -1)) < self.width

    def _walked(self, with_t: bool, share: float) -> Iterator[Block]:
        for block in walk(self.tree, with_t=with_t, size=self.block_size):
            yield block
            self.progress(share * len(block) / self.tree.vertices)


class Recipe(NamedTuple):
    """For a drawing that is a whole curve as defined: enough to write a program that works it out again."""

    definition: Definition
    place: Affine  # from the definition's own coordinates to the page
    growth: float  # how much larger the curve is at each further order, in those coordinates


@dataclass(frozen=True)
class Drawing:
    """Layers on a page. docs/writers.md says which members are public."""

    name: str
    title: str
    order: int
    width: float
    height: float
    background: Colour | None  # None unless one was asked for
    layers: tuple[Layer, ...]
    precision: int | None
    unit: str
    density: float  # device dots in a pixel of the page
    options: Options
    place: Affine = UNMOVED  # from curve coordinates, for the highest order
    recipe: Recipe | None = None
    orders: tuple[int, ...] = ()  # those of a range that are not panels, with any that miss the window
    edge: Box | None = None  # where the ink of a zoom ends

    @property
    def is_transparent(self) -> bool:
        return self.options.background == "none"
