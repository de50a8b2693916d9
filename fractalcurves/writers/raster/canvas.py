"""Paints layers into a picture, choosing for each the quicker of two methods."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np
from PIL import Image

from fractalcurves import limits
from fractalcurves.basics.threads import on_threads
from fractalcurves.errors import LimitError
from fractalcurves.geometry.blocks import Block
from fractalcurves.geometry.edits.crop import crop
from fractalcurves.geometry.measures.lengths import step_range
from fractalcurves.geometry.plane import Affine, Box, Floats, Points
from fractalcurves.geometry.samples import sample
from fractalcurves.options.colours import Colour
from fractalcurves.picture.drawing import Drawing, Layer
from fractalcurves.picture.shaping.bands import cut_into_bands
from fractalcurves.picture.shaping.clip import clip_strokes
from fractalcurves.picture.shaping.merge import merge_straight_runs
from fractalcurves.writers.raster.fill import cover_inside
from fractalcurves.writers.raster.last_pass import TOP, LastPass
from fractalcurves.writers.raster.spans import Patch, Shades, cover_with_spans, span_count
from fractalcurves.writers.raster.stamps import Stamps

_THREAD_BLOCK = 65_536  # vertices; over smaller blocks, threads mostly wait for one another
_GRADIENT_ROWS = 64  # rows
_WHOLE_PIXELS = 4_200_000
_STRIP_PIXELS = 2_100_000


def pixel_size(drawing: Drawing, copies: int = 1) -> tuple[int, int]:
    """The picture's size in dots, if that many copies of it are within the limit."""
    columns, rows = (max(1, math.ceil(side * drawing.density - 1e-6)) for side in (drawing.width, drawing.height))
    if columns * rows * copies > limits.PIXELS:
        fits = math.sqrt(limits.PIXELS / (columns * rows * copies))
        raise LimitError(
            f"{columns:,} x {rows:,} pixels{f', {copies} times,' if copies > 1 else ''} is over the limit of "
            f"{limits.PIXELS // 10**6} megapixels; {int(columns * fits):,} x {int(rows * fits):,} would fit"
        )
    return columns, rows


def in_dots(layer: Layer, density: float, top: int = 0) -> Layer:
    """The layer in the picture's own pixels, counted from the row `top`."""
    window = layer.window and Box(
        *(side * density - shift for side, shift in zip(layer.window, (0, top) * 2, strict=True))
    )
    tree = layer.tree.placed(Affine(density, 0, -1j * top))
    return replace(layer, tree=tree, window=window, width=layer.width * density, pitch=layer.pitch * density, pixel=1.0)


def render(drawing: Drawing, layers: Sequence[Layer], background: Colour | None) -> Image.Image:
    """Large pictures are painted a strip at a time, so that only the result grows with their size."""
    columns, rows = pixel_size(drawing)
    colours = {
        *(colour for layer in layers for colour in layer.colours),
        *(layer.fill for layer in layers if layer.fill),
    }
    sole_colour = colours.pop() if len(colours) == len(layers) == 1 and not layers[0].fill else None
    is_whole = columns * rows <= _WHOLE_PIXELS
    height = rows if is_whole else math.ceil(rows / math.ceil(columns * rows / _STRIP_PIXELS))

    def painted(top: int) -> Image.Image:
        canvas = Canvas(columns, min(height, rows - top), background, sole_colour)
        for layer in layers:
            canvas.paint(in_dots(layer, drawing.density, top), is_strip=not is_whole)
        return canvas.image()

    if is_whole:
        return painted(0)
    picture = Canvas(columns, rows, background, sole_colour).image()
    tops = range(0, rows, height)
    for top, strip in zip(tops, on_threads(painted, tops), strict=True):
        picture.paste(strip, (0, top))
    return picture


class Canvas:
    def __init__(self, columns: int, rows: int, background: Colour | None, sole_colour: Colour | None = None) -> None:
        self.columns, self.rows, self.background, self.sole_colour = columns, rows, background, sole_colour
        self.box = Box(0, 0, columns, rows)
        if sole_colour:
            self.pixels = Image.new("L", (columns, rows))
        else:
            self.pixels = Image.new("RGB" if background else "RGBA", (columns, rows), background or 0)

    def image(self) -> Image.Image:
        """With one ink, the coverage is an index into a palette of its tints: exact, small and quick to compress."""
        if self.sole_colour:
            paper, colour = (
                (self.background, self.sole_colour)
                if self.background
                else ((*self.sole_colour, 0), (*self.sole_colour, 255))
            )
            tints = np.rint(np.linspace(paper, colour, 256)).astype(np.uint8)
            self.pixels.putpalette(tints.tobytes(), "RGB" if self.background else "RGBA")
        return self.pixels

    def paint(self, layer: Layer, is_strip: bool = False) -> None:
        rounds = layer.rounding > 0
        if layer.fill:
            outline = crop(layer.tree, self.box, reach=rounds, unbroken=True) if is_strip else layer.tree
            if outline is not None:
                blocks = replace(layer, tree=outline, progress=lambda _: None).blocks()
                self._composite(cover_inside(blocks, self.columns, self.rows), layer.fill)
        reach = self.box.grown(layer.width / 2)
        tree = crop(layer.tree, reach, reach=rounds, unbroken=rounds) if is_strip else layer.tree
        if layer.colours and tree is not None:
            share = tree.vertices / layer.tree.vertices
            lines = replace(layer, tree=tree, progress=lambda done: layer.progress(done * share))
            lines = replace(lines, block_size=_THREAD_BLOCK) if is_strip else lines
            self.stroke(lines, lines.shaped(with_t=len(layer.colours) > 1), within=reach if is_strip else None)

    def stroke(self, layer: Layer, blocks: Iterable[Block], share: float = 1.0, within: Box | None = None) -> None:
        """Paint these blocks, which are that share of the layer, as far as they are within a box."""
        if self._suits_stamps(layer, share):
            self._stamp(layer, blocks, within)
            return
        blocks = clip_strokes(blocks, within, 1) if within else blocks
        bands = cut_into_bands(blocks, len(layer.colours)) if len(layer.colours) > 1 else [(0, iter(blocks))]
        for band, run in bands:
            for patch in cover_with_spans(merge_straight_runs(run), layer.width, self.columns, self.rows):
                self._composite(patch, layer.colours[band])

    def _suits_stamps(self, layer: Layer, share: float) -> bool:
        """Spans are exact, and cost by the length of the lines; stamps cost by the area and the pen's width."""
        count = layer.tree.marks * (4 if layer.rounding else 1) * share
        spans = span_count(min(layer.tree.length * share, count * max(self.columns, self.rows)), count, layer.width)
        stamps = self.columns * self.rows * (0.2 + layer.width / 8)
        # Stamps are at their least accurate for the thinnest lines.
        return count > 600_000 or spans > max(stamps, 2_000_000) * (8 if layer.width < 0.75 else 1)

    def _stamp(self, layer: Layer, blocks: Iterable[Block], within: Box | None) -> None:
        stamps = Stamps(layer.width, layer.pitch, self.columns, self.rows)
        times = LastPass(self.columns, self.rows, stamps.pad, fine=2) if len(layer.colours) > 1 else None
        for points, t in _places(layer, blocks, stamps.spacing, within):
            stamps.add(points)
            if times is not None and t is not None:
                times.add(points, t)
        coverage = stamps.coverage()
        del stamps
        if times is None:
            self._composite((0, 0, coverage), layer.colours[0])
        else:
            self._composite_gradient(layer, coverage, times)

    def _composite_gradient(self, layer: Layer, coverage: Shades, times: LastPass) -> None:
        """Paint each covered pixel in the gradient's colour for the t at which the pen last passed it."""
        # Each level of t has the colour of its band, with the four bytes of an RGBX pixel as one number.
        bands = np.pad(np.array(layer.colours, np.uint8), ((0, 0), (0, 1)), constant_values=255).view(np.uint32)
        palette = bands.take(np.arange(TOP + 1) * len(bands) // (TOP + 1))
        for top in range(0, self.rows, _GRADIENT_ROWS):
            inked = np.flatnonzero(coverage[top : top + _GRADIENT_ROWS].any(axis=0))
            if len(inked):
                box = left, _, right, bottom = (
                    int(inked[0]),
                    top,
                    int(inked[-1]) + 1,
                    min(top + _GRADIENT_ROWS, self.rows),
                )
                fine = palette.take(times.widened(box, layer.width / 2 - 0.5, fringe=4))
                colours = Image.frombuffer("RGBX", fine.shape[::-1], fine, "raw", "RGBX", 0, 1).reduce(2)
                self._composite((left, top, coverage[top:bottom, left:right]), colours.convert("RGB"))

    def _composite(self, patch: Patch, colour: Colour | Image.Image) -> None:
        left, top, coverage = patch
        alpha = Image.fromarray(np.ascontiguousarray(coverage))
        if self.sole_colour:
            self.pixels.paste(alpha, (left, top))
        elif self.background:
            self.pixels.paste(colour, (left, top, left + alpha.width, top + alpha.height), alpha)
        else:
            over = colour if isinstance(colour, Image.Image) else Image.new("RGB", alpha.size, colour)
            over.putalpha(alpha)
            self.pixels.alpha_composite(over, (left, top))


def _places(
    layer: Layer, blocks: Iterable[Block], spacing: float, within: Box | None
) -> Iterator[tuple[Points, Floats | None]]:
    """Where to stamp the pen, with the t of each place. If all steps are short, the vertices alone will do."""
    if within is None or layer.window or step_range(layer.tree)[1] > spacing:
        yield from sample(clip_strokes(blocks, within, 1) if within else blocks, spacing)
        return
    for block in blocks:
        is_inside = within.holds(block.points)
        kept = block if is_inside.all() else block[np.flatnonzero(is_inside)]
        yield kept.points, kept.t
