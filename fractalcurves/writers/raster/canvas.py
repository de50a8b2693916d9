"""Paints layers into a picture. Lines are painted as spans or as stamps, whichever suits the layer."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np
from PIL import Image, ImageChops

from fractalcurves import limits
from fractalcurves.basics.threads import on_threads
from fractalcurves.errors import LimitError
from fractalcurves.geometry import Affine, Block, Box, Bytes, Floats, Points, crop, sample
from fractalcurves.options.colours import WHITE, Colour
from fractalcurves.picture.drawing import Drawing, Layer
from fractalcurves.picture.shaping.bands import cut_into_bands
from fractalcurves.picture.shaping.clip import clip_strokes
from fractalcurves.writers.raster.edges import Patch
from fractalcurves.writers.raster.fill import cover_inside
from fractalcurves.writers.raster.last_pass import LastPass
from fractalcurves.writers.raster.spans import cover_with_spans, span_count
from fractalcurves.writers.raster.stamps import Stamps
from fractalcurves.writers.raster.tints import banded, by_level, mean_tints, tints

_THREAD_BLOCK = 65_536  # vertices; over smaller blocks, threads mostly wait for one another
_WHOLE_PIXELS = 4_200_000  # the most that are painted at once, which takes many bytes for each: just over 2048 x 2048
_STRIP_PIXELS = 2_100_000  # in each strip of a larger picture; fewer, since several threads each hold a strip
_SIDE_NOISE = 1e-6  # of a pixel: a side that is this much over a whole number, by rounding, gets no further pixel

# The choice between spans and stamps.
_ROUNDED_SEGMENTS = 4  # a guess at how many segments each becomes when its corner is rounded
_MOST_SPAN_MARKS = 600_000  # spans hold all the marks of a colour in memory, so more than this are always stamped
_STAMP_COST, _STAMP_COST_BY_WIDTH = 0.2, 1 / 8  # in spans, for each pixel: for any pen, and for each pixel of its width
_CHEAP_SPANS = 2_000_000  # so few are quick enough to be used for their accuracy, whatever stamps would cost
_THIN_LINE, _THIN_LINE_FAVOUR = 0.75, 8  # stamps are poor below this width in pixels, so spans may cost 8 times more

_WIDEST_TINTED = 10  # pixels; under a wider pen, a gradient is quicker to paint band by band

# The colours of a stamped gradient.
_GRADIENT_ROWS = 64  # of pixels, coloured at once, so that the finer grid is never held whole in colour
_GRADIENT_FRINGE = 4  # cells by which colour spreads beyond the pen, so that every partly covered pixel has one


def pixel_size(drawing: Drawing, copies: int = 1) -> tuple[int, int]:
    """The columns and rows of a drawing's picture. It is an error if `copies` of it are over the limit."""
    columns, rows = (
        max(1, math.ceil(side * drawing.density - _SIDE_NOISE)) for side in (drawing.width, drawing.height)
    )
    if columns * rows * copies > limits.PIXELS:
        fits = math.sqrt(limits.PIXELS / (columns * rows * copies))
        raise LimitError(
            f"{columns:,} x {rows:,} pixels{f', {copies} times,' if copies > 1 else ''} is over the limit of "
            f"{limits.PIXELS // 10**6} megapixels; {int(columns * fits):,} x {int(rows * fits):,} would fit"
        )
    return columns, rows


def in_device_pixels(layer: Layer, density: float, top: int = 0) -> Layer:
    """Scale a layer from the page to the picture's pixels, with the row `top` as its row 0."""
    window = layer.window and Box(
        *(side * density - shift for side, shift in zip(layer.window, (0, top) * 2, strict=True))
    )
    tree = layer.tree.placed(Affine(density, 0, -1j * top))
    return replace(
        layer, tree=tree, window=window, width=layer.width * density, pitch=layer.pitch * density, device_pixel=1.0
    )


def render(drawing: Drawing, layers: Sequence[Layer], background: Colour | None) -> Image.Image:
    """Paint some of a drawing's layers into a picture, which is transparent if there is no background.

    A large picture is painted in strips, on threads, so that only the result grows with its size.
    """
    columns, rows = pixel_size(drawing)
    colours = {
        *(colour for layer in layers for colour in layer.colours),
        *(layer.fill for layer in layers if layer.fill),
    }
    is_one_line = len(colours) == len(layers) == 1 and not (layers[0].fill or layers[0].multiplies)
    sole_colour = colours.pop() if is_one_line else None
    is_whole = columns * rows <= _WHOLE_PIXELS
    height = rows if is_whole else math.ceil(rows / math.ceil(columns * rows / _STRIP_PIXELS))

    def painted(top: int) -> Image.Image:
        canvas = Canvas(columns, min(height, rows - top), background, sole_colour)
        for layer in layers:
            canvas.paint(in_device_pixels(layer, drawing.density, top), is_strip=not is_whole)
        return canvas.image()

    if is_whole:
        return painted(0)
    empty, tops = Canvas(1, 1, background, sole_colour).image(), range(0, rows, height)
    picture = Image.new(empty.mode, (columns, rows), None)  # it is not cleared, since the strips cover it
    if empty.palette:
        picture.putpalette(empty.palette, empty.palette.mode)
    for top, strip in zip(tops, on_threads(painted, tops), strict=True):
        picture.paste(strip, (0, top))
    return picture


class Canvas:
    """A picture, or a strip of one, that is painted with layers whose coordinates are its pixels.

    `sole_colour` is for a picture that has one line of one colour. Only the coverage of each pixel is then held.
    """

    def __init__(self, columns: int, rows: int, background: Colour | None, sole_colour: Colour | None = None) -> None:
        self.columns, self.rows, self.background, self.sole_colour = columns, rows, background, sole_colour
        self.box = Box(0, 0, columns, rows)
        self.pixels = (
            Image.new("L", (columns, rows))
            if sole_colour
            else Image.new("RGB" if background else "RGBA", (columns, rows), background or 0)
        )

    def image(self) -> Image.Image:
        """Return the picture so far, which is not a copy.

        With a sole colour, the coverage is an index into a palette of its tints: exact, small and quick to compress.
        """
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
        """Paint a layer's fill, and then its lines.

        `is_strip` says that this canvas is one slice of the picture, so the parts that miss it are worth dropping
        first.
        """
        rounds = layer.rounding > 0
        if layer.fill:
            outline = crop(layer.tree, self.box, reach=rounds, with_chords=True) if is_strip else layer.tree
            if outline is not None:
                blocks = replace(layer, tree=outline).previewed()
                self._composite(cover_inside(blocks, self.columns, self.rows), layer.fill)
        reach = self.box.grown(layer.width / 2)
        tree = crop(layer.tree, reach, reach=rounds, with_chords=rounds) if is_strip else layer.tree
        if layer.colours and tree is not None:
            # A strip reports progress only for its share of the layer's vertices.
            share = tree.vertices / layer.tree.vertices
            lines = replace(layer, tree=tree, progress=lambda done: layer.progress(done * share))
            lines = replace(lines, block_size=_THREAD_BLOCK) if is_strip else lines
            self.stroke(lines, lines.shaped(with_t=len(layer.colours) > 1), within=reach if is_strip else None)

    def stroke(self, layer: Layer, blocks: Iterable[Block], share: float = 1.0, within: Box | None = None) -> None:
        """Paint some blocks as a layer's lines. They are `share` of the layer, and are clipped to `within`."""
        if self._suits_stamps(layer, share):
            self._stamp(layer, blocks, within)
            return
        blocks = clip_strokes(blocks, within, 1) if within else blocks
        if len(layer.colours) > 1 and layer.width <= _WIDEST_TINTED:
            self._paint_tinted(layer, list(blocks))
            return
        colours = _fewest_bands(layer.colours)
        bands = cut_into_bands(blocks, len(colours)) if len(colours) > 1 else [(0, iter(blocks))]
        for band, run in bands:
            for patch in cover_with_spans(run, layer.width, self.columns, self.rows, layer.is_draft):
                self._composite(patch, colours[band], layer.multiplies)

    def _paint_tinted(self, layer: Layer, blocks: list[Block]) -> None:
        """Paint all the bands of a gradient at once: their coverage as if in one colour, and then each pixel's tint."""
        lines = banded(blocks, len(layer.colours))
        colours = tints(lines, layer.width, _palette(layer), self.columns, self.rows, layer.is_draft)
        for left, top, coverage in cover_with_spans(blocks, layer.width, self.columns, self.rows, layer.is_draft):
            rows, columns = coverage.shape
            self._composite((left, top, coverage), colours[top : top + rows, left : left + columns])

    def _suits_stamps(self, layer: Layer, share: float) -> bool:
        """Whether `share` of a layer's lines should be painted by stamps, and not by spans.

        Spans are exact, and cost by the length of the lines. Stamps cost by the area and the pen's width.
        """
        count = layer.tree.marks * (_ROUNDED_SEGMENTS if layer.rounding else 1) * share
        # No segment counts for more than the side of the picture.
        spans = span_count(min(layer.tree.length * share, count * max(self.columns, self.rows)), count, layer.width)
        stamps = self.columns * self.rows * (_STAMP_COST + _STAMP_COST_BY_WIDTH * layer.width)
        favour = _THIN_LINE_FAVOUR if layer.width < _THIN_LINE else 1
        return count > _MOST_SPAN_MARKS or spans > max(stamps, _CHEAP_SPANS) * favour

    def _stamp(self, layer: Layer, blocks: Iterable[Block], within: Box | None) -> None:
        """Paint some blocks by stamping the pen along them."""
        stamps = Stamps(layer.width, layer.pitch, self.columns, self.rows)
        times = LastPass(self.columns, self.rows, stamps.pad, fine=2) if len(layer.colours) > 1 else None
        for points, t in _places(layer, blocks, stamps.spacing, within):
            stamps.add(points)
            if times is not None and t is not None:
                times.add(points, t)
        coverage = stamps.coverage()
        del stamps  # its bits are large, and colouring needs memory too
        if times is None:
            self._composite((0, 0, coverage), layer.colours[0], layer.multiplies)
        else:
            self._composite_gradient(layer, coverage, times)

    def _composite_gradient(self, layer: Layer, coverage: Bytes, times: LastPass) -> None:
        """Paint each covered pixel in the gradient's colour for the t at which the pen last passed it."""
        palette = by_level(_palette(layer))
        for top in range(0, self.rows, _GRADIENT_ROWS):
            # Only the columns between the first and the last that are covered need a colour.
            if len(inked := np.flatnonzero(coverage[top : top + _GRADIENT_ROWS].any(axis=0))):
                box = left, _, right, bottom = (
                    int(inked[0]),
                    top,
                    int(inked[-1]) + 1,
                    min(top + _GRADIENT_ROWS, self.rows),
                )
                levels, inside = (
                    times.widened(box, layer.width / 2 - 0.5, _GRADIENT_FRINGE),
                    coverage[top:bottom, left:right],
                )
                self._composite((left, top, inside), mean_tints(levels, inside, palette))

    def _composite(self, patch: Patch, colour: Colour | Bytes, multiplies: bool = False) -> None:
        """Lay a colour, or one for each pixel as RGBX, over the picture, as far as the patch covers each pixel.

        With `multiplies`, it is first multiplied by what is there. Where the picture is clear, that counts as white.
        """
        left, top, coverage = patch
        alpha = Image.fromarray(np.ascontiguousarray(coverage))
        if self.sole_colour:
            self.pixels.paste(alpha, (left, top))
            return
        # Pillow pastes an image through a mask far faster than it does a plain colour.
        over = (
            Image.new("RGBA", alpha.size, colour)
            if isinstance(colour, tuple)
            else Image.fromarray(np.ascontiguousarray(colour))
        )
        if multiplies:
            under = self.pixels.crop((left, top, left + alpha.width, top + alpha.height)).convert("RGBA")
            over = ImageChops.multiply(over, Image.alpha_composite(Image.new("RGBA", alpha.size, WHITE), under))
        if self.background:
            self.pixels.paste(over, (left, top), alpha)
        else:
            over.putalpha(alpha)
            self.pixels.alpha_composite(over, (left, top))


def _fewest_bands(colours: Sequence[Colour]) -> Sequence[Colour]:
    """Give the same colouring of a line in as few equal bands as possible, such as one for each pen.

    Bands overlap at their round ends. That darkens a line's edge there, and a canvas of a sole colour cannot do it at
    all, since each patch replaces what is under it.
    """
    return colours[:: math.gcd(*(len(list(run)) for _, run in groupby(colours)))]


def _palette(layer: Layer) -> Bytes:
    """The colours of a layer's bands, as rows of RGBX."""
    return np.pad(np.array(layer.colours, np.uint8), ((0, 0), (0, 1)), constant_values=255)


def _places(
    layer: Layer, blocks: Iterable[Block], spacing: float, within: Box | None
) -> Iterator[tuple[Points, Floats | None]]:
    """Find where to stamp the pen, with the t of each place. If all steps are short, the vertices alone will do."""
    if within is None or layer.window or layer.tree.longest > spacing:
        yield from sample(clip_strokes(blocks, within, 1) if within else blocks, spacing)
        return
    for block in blocks:
        # With no window the line is on the page, so it can leave a strip only above or below.
        is_inside = np.abs(block.points.imag - within.centre.imag) <= within.height / 2
        kept = block if is_inside.all() else block[np.flatnonzero(is_inside)]
        yield kept.points, kept.t
