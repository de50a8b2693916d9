"""What a writer is given: layers of ink on a page."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, groupby
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from fractalcurves.basics.progress import Progress, unwatched
from fractalcurves.definitions.model import Definition
from fractalcurves.geometry import BLOCK_SIZE, Affine, Block, Box, Mask, Part, walk
from fractalcurves.options.colours import Colour
from fractalcurves.options.table import Options
from fractalcurves.picture.page import Page
from fractalcurves.picture.shaping.bands import cut_into_bands, one_band, up_to
from fractalcurves.picture.shaping.clip import clip_outlines, clip_strokes
from fractalcurves.picture.shaping.merge import merge_straight_runs
from fractalcurves.picture.shaping.rounding import flatten_curves, round_corners
from fractalcurves.picture.shaping.snap import snapped

UNMOVED = Affine()
FILLS = "fill"  # the name of the fills that belong to no pen or panel, and lie under everything else
FRAME_RATE = 25  # frames a second, unless they are given; a GIF can time these exactly
_KEPT_VERTICES = 100_000
_FLATNESS = 1 / 25  # of a device pixel: how far the segments that stand for a curve may stray from it


@dataclass(frozen=True)
class Layer:
    """The strokes that one pen draws at one width, or fills. docs/writers.md says which members are public."""

    name: str
    tree: Part
    colours: tuple[Colour, ...]  # one, or the bands of a gradient, or none for a fill alone
    width: float
    fill: Colour | None = None
    window: Box | None = None  # where its strokes are cut off
    rounding: float = 0.0  # of its corners, from 0 to 1
    device_pixel: float = 1.0  # its size in the layer's coordinates
    pitch: float = np.inf  # the mean distance between neighbouring lines
    snap: float = 0.0  # coordinates this near to a whole number are that number
    fill_name: str = FILLS  # the name of its fill, if that becomes a layer of its own
    is_echo: bool = False  # whether it only fills strokes that another layer draws
    number: int = 0  # of its pen on a plotter, if an option settles that
    multiplies: bool = False  # whether its line darkens what lies under it, as ink does, and does not hide that
    band: tuple[int, int] | None = None  # if it draws only one of some equal spans of t: which, and of how many
    until: float = 1.0  # the t at which it stops, in a frame of the pen at work
    is_draft: bool = False  # whether its pixels may be painted roughly, for speed
    block_size: int = BLOCK_SIZE
    progress: Progress = unwatched

    def apart(self) -> list["Layer"]:
        """Split a layer that has both a fill and a line into one layer for each. Any other is given back alone."""
        if not (self.fill and self.colours):
            return [self]
        window = self.window and self.window.grown(self.width / 2)  # the fill reaches as far as the line's round ends
        return [replace(self, name=self.fill_name, colours=(), window=window, is_echo=True), replace(self, fill=None)]

    def placed(self, place: Affine) -> "Layer":
        """Move a layer that has no window by a similarity. Its lines keep their width."""
        return replace(self, tree=self.tree.placed(place), pitch=self.pitch * place.stretch)

    def blocks(self, *, merged: bool = False, curves: bool = False) -> Iterator[Block]:
        """Stream the vertices. `merged` drops those within straight runs; `curves` keeps rounded corners as curves."""
        blocks = self.shaped(curves=curves, with_t=False)
        return merge_straight_runs(blocks) if merged else blocks

    def runs(self, *, merged: bool = True, curves: bool = False) -> Iterator[tuple[Colour | None, Iterator[Block]]]:
        """Give each colour in turn, with the blocks that it draws. Use up a run before taking the next."""
        if len(self.colours) < 2:
            yield self.colours[0] if self.colours else None, self.blocks(merged=merged, curves=curves)
            return
        for band, blocks in cut_into_bands(self.shaped(curves=curves, with_t=True), len(self.colours)):
            yield self.colours[band], merge_straight_runs(blocks) if merged else blocks

    def shaped(self, *, curves: bool = False, with_t: bool) -> Iterator[Block]:
        """Walk the tree, and pass its vertices through the last stages: rounding, clipping, any band, and snapping."""
        tolerance, with_t = self.device_pixel * _FLATNESS, with_t or self.band is not None or self.until < 1
        blocks = self._rounded(curves, with_t, tolerance) if self.rounding else self._walked(with_t, 1)
        if self.window is not None:
            blocks = (
                clip_strokes(blocks, self.window, tolerance) if self.colours else clip_outlines(blocks, self.window)
            )
        blocks = one_band(blocks, *self.band) if self.band else blocks
        blocks = up_to(blocks, self.until) if self.until < 1 else blocks
        return snapped(blocks, self.snap) if self.snap else blocks

    def previewed(self) -> Iterator[Block]:
        """Stream the vertices for a stage that needs to see them. That is not reported as progress in writing them."""
        return replace(self, progress=unwatched).blocks()

    def has_vertices(self) -> bool:
        """Whether anything is left of it after the last stages."""
        return any(True for _ in self.previewed())

    def _rounded(self, curves: bool, with_t: bool, tolerance: float) -> Iterator[Block]:
        """Stream the vertices with their corners rounded: as Bézier curves if those are wanted and will serve."""
        # Rounding reads the vertices twice. If they are few, they are kept from the first time.
        kept = list(self._walked(with_t, 1)) if self.tree.vertices <= _KEPT_VERTICES else None
        start = self.band[0] / self.band[1] if self.band else 0.0
        blocks = round_corners(lambda: kept or self._walked(with_t, 0.5), self.rounding, start)
        if not curves or (self.window and not self.colours):  # a fill can only be clipped as segments
            return flatten_curves(blocks, tolerance, window=self.window)
        return flatten_curves(blocks, tolerance, self._is_within_the_pen) if self.tree.strokes > 1 else blocks

    def _is_within_the_pen(self, block: Block) -> Mask:
        """Pick out the curves that are smaller than the pen.

        They are written as segments, because Cairo leaves holes in a loop of such curves.
        """
        return np.abs(np.roll(block.points, 1) - np.roll(block.points, -1)) < self.width

    def _walked(self, with_t: bool, share: float) -> Iterator[Block]:
        """Stream the tree's vertices, and report progress, counting the whole walk as `share` of the layer's work.

        It is reported here because later stages drop vertices, and so cannot tell how far they have got.
        """
        for block in walk(self.tree, with_t=with_t, size=self.block_size):
            yield block
            self.progress(share * len(block) / self.tree.vertices)


class Recipe(NamedTuple):
    """What a script needs to work a curve out again by its rules, in place of listing its strokes."""

    definition: Definition
    place: Affine  # from the definition's own coordinates to the page
    growth: float  # how much larger the curve is at each further order, in those coordinates


class Shot(NamedTuple):
    """One of the pictures that are mixed into a frame. It has no layers if nothing is in its window."""

    weight: float
    layers: tuple[Layer, ...]


class Film(NamedTuple):
    """The frames of an animation, which are worked out only as they are needed.

    `frames` takes a list of frame numbers. It gives each frame's shots, or None if that frame repeats the one before.
    """

    length: int  # in frames
    seconds: float
    frames: Callable[[Sequence[int]], Iterator[list[Shot] | None]]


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
    density: float  # device pixels in a pixel of the page
    options: Options
    place: Affine = UNMOVED  # from curve coordinates, for the last scene
    recipe: Recipe | None = None
    film: Film | None = None  # if it is a series of frames, which then have the layers
    shots: Sequence[Shot] = ()  # if it is one frame of a film: all that a raster mixes. The layers are the strongest's.
    edge: Box | None = None  # where the ink of a zoom ends

    @classmethod
    def on(cls, page: Page, layers: Iterable[Layer], options: Options, **facts: Any) -> "Drawing":
        """Put layers on a page. `facts` has the fields that neither the page nor the options decide."""
        return cls(
            width=page.width,
            height=page.height,
            unit=page.unit,
            density=page.density,
            layers=tuple(layers),
            background=options.ground,
            precision=options.precision,
            options=options,
            **facts,
        )

    def by_pen(self) -> list[tuple[int, list[Layer]]]:
        """Group neighbouring layers that have the same name and number, and give each group with its pen's number.

        A layer that has a number keeps it, even if a pen before it draws nothing. The others count on from there.
        """
        groups = [list(layers) for _, layers in groupby(self.layers, attrgetter("name", "number"))]
        free = count(max((layer.number for layer in self.layers), default=0) + 1)
        return [(layers[0].number or next(free), layers) for layers in groups]

    @property
    def is_transparent(self) -> bool:
        return self.options.background == "none"
