"""SVG. svgwrite makes the document and escapes its text; the path data is streamed past it."""

import math
from collections.abc import Iterator
from itertools import chain
from typing import BinaryIO

import svgwrite

from fractalcurves import limits
from fractalcurves.errors import CallError, LimitError, note
from fractalcurves.options.colours import hex_code
from fractalcurves.options.units import PIXELS_PER
from fractalcurves.picture.drawing import Drawing
from fractalcurves.writers import INK_OPTIONS, PAGE_OPTIONS, Writer
from fractalcurves.writers.svgpath import CLOSE, Chunk, Grid, path_chunks

# libxml2 refuses an attribute over 10 MB, and a file of that size unless long blanks let it empty its buffer.
# A split lifts a plotter's pen, so only a path that is over `limits.SVG_PATH_BYTES` is split.
_SPLIT_PATH = 500_000  # bytes in each path after a split, and between runs of blanks
_BLANKS = b" " * 5000 + b"\n"
_PLACEHOLDER = "<desc />"  # how svgwrite spells the empty element that stands for a layer's paths


def write(drawing: Drawing, stream: BinaryIO) -> None:
    """Write the document, with each layer's paths in the place of its placeholder."""
    grid = _grid(drawing)
    opening, *closings = _document(drawing, grid.scale).replace("><", ">\n<").split(_PLACEHOLDER + "\n")
    stream.write(b'<?xml version="1.0" encoding="utf-8"?>\n' + opening.encode())
    paths = _Paths(stream, should_be_whole=drawing.options.unbroken)
    for layer, closing in zip(drawing.layers, closings, strict=True):
        for colour, blocks in layer.runs(curves=True):
            attributes = f' stroke="{hex_code(colour)}"' if colour and len(layer.colours) > 1 else ""
            paths.write(path_chunks(blocks, grid), attributes, is_filled=layer.fill is not None)
        stream.write(closing.encode())
    stream.write(b"\n")


def _grid(drawing: Drawing) -> Grid:
    """Choose how finely coordinates are written, unless --precision says so, and whether as steps.

    The default is two decimal places of a pixel, or as many as keep twenty units to the shortest steps.
    """
    side, digits = max(drawing.width, drawing.height), drawing.precision
    # The most decimal places at which steps add up exactly in single precision.
    in_steps = math.floor(math.log10(2**24 / side))
    if digits is None:
        step = min((layer.tree.step or 1 for layer in drawing.layers), default=1)
        digits = 2 if step > 0.1 else max(min(math.ceil(math.log10(20) - math.log10(step)), in_steps), 2)
    # Double precision holds 15.9 decimal digits.
    most = math.floor(15.9 - math.log10(side))
    if digits > most:
        raise CallError(f"--precision: floating point holds only {most} decimal places on a page of this size")
    return Grid(digits, has_steps=digits <= in_steps)


def _document(drawing: Drawing, scale: int) -> str:
    """Make the SVG document with a placeholder for each layer's paths. `scale` is the paths' units in a pixel.

    Each layer scales those down itself, and the `viewBox` is in pixels, since some readers ignore that, as Manim does.
    """
    unit = "" if drawing.unit == "px" else drawing.unit
    width, height = (f"{side:.15g}" for side in (drawing.width, drawing.height))
    document = svgwrite.Drawing(
        size=[f"{side / PIXELS_PER[drawing.unit]:.9g}{unit}" for side in (drawing.width, drawing.height)],
        viewBox=f"0 0 {width} {height}",
        debug=False,
    )
    document.elements.clear()  # its empty <defs>
    document.set_desc(title=drawing.title)
    if drawing.background:
        document.add(document.rect(size=(width, height), fill=hex_code(drawing.background)))
    pens = drawing.by_pen()
    for number, layers in pens:
        outer, name = document.add(document.g()), layers[0].name
        if scale > 1:
            outer["transform"] = f"scale({1 / scale:.{len(str(scale)) - 1}f})"
        if len(pens) > 1 or layers[0].number:
            # Plotter programs take a layer's pen from the number that its label starts with.
            document["xmlns:inkscape"] = "http://www.inkscape.org/namespaces/inkscape"
            outer.update({"id": f"layer{number}", "inkscape:groupmode": "layer", "inkscape:label": f"{number} {name}"})
        for layer in layers:
            group = outer if len(layers) == 1 else outer.add(document.g())
            group.fill(hex_code(layer.fill) if layer.fill else "none")
            if layer.colours:
                group.stroke(
                    hex_code(layer.colours[0]), f"{layer.width * scale:.10g}", linecap="round", linejoin="round"
                )
            if layer.multiplies:
                group["style"] = "mix-blend-mode:multiply"
            group.add(svgwrite.base.Desc(""))
    return str(document.tostring())


class _Paths:
    """Writes `<path>` elements to a stream, within the sizes that XML readers accept.

    With `should_be_whole`, a stroke that has to be split gets a note.
    """

    def __init__(self, stream: BinaryIO, should_be_whole: bool) -> None:
        self.stream, self.should_be_whole = stream, should_be_whole
        self.since_blanks = 0

    def write(self, chunks: Iterator[Chunk], attributes: str, is_filled: bool) -> None:
        """Write some path data as one element, or as several if it is too long.

        A line can be split between any two chunks, but a fill only between strokes.
        """
        chunks, must_split = _look_ahead(chunks)
        if must_split and self.should_be_whole:
            note("SVG readers refuse so long a path, so it is written as several that meet; for one, draw a DXF or CSV")
        # The bytes in the open element, what will finish its last stroke, and whether that stroke was split.
        length, ending, is_broken = 0, b"", False
        for chunk in chunks:
            if chunk.lifts:
                self.stream.write(ending)
                is_broken = False
            if must_split and length > _SPLIT_PATH and (chunk.lifts or not is_filled):
                self.close(length)
                length, is_broken = 0, not chunk.lifts
            self.stream.write(chunk.data if length else f'<path{attributes} d="'.encode() + chunk.standing_alone())
            length += len(chunk.data)
            # Closing a stroke that was split would draw a line back to the split, and not to the stroke's start.
            ending = b"" if is_broken and chunk.ending == CLOSE else chunk.ending
            if is_filled and length > limits.SVG_PATH_BYTES + _SPLIT_PATH // 2:
                raise LimitError(
                    "a filled stroke cannot be split, and this one is over the 10 MB that SVG readers accept; "
                    "lower -n, use --detail 1 or --fill none, or draw a PNG"
                )
        if length:
            self.close(length, ending)

    def close(self, length: int, ending: bytes = b"") -> None:
        """End an element that has `length` bytes of data, after adding `ending`. Add blanks if libxml2 needs them."""
        self.stream.write(ending + b'"/>\n')
        self.since_blanks += length
        if self.since_blanks > _SPLIT_PATH:
            self.stream.write(_BLANKS)
            self.since_blanks = 0


def _look_ahead(chunks: Iterator[Chunk]) -> tuple[Iterator[Chunk], bool]:
    """Read ahead to tell whether some chunks are too long for one path. Return all the chunks, and that answer."""
    ahead, size = [], 0
    while size <= limits.SVG_PATH_BYTES and (chunk := next(chunks, None)):
        ahead.append(chunk)
        size += len(chunk.data)
    return chain(ahead, chunks), size > limits.SVG_PATH_BYTES


SVG = Writer(write, "vector", PAGE_OPTIONS | INK_OPTIONS | {"precision"})
