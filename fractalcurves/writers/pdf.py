"""PDF: one page of paths. The PDF libraries hold a page in memory, and this needs only six objects."""

import math
import zlib
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import BinaryIO

import numpy as np

from fractalcurves.geometry import Block, control_mask, dot_mask, whole_curves, with_previous
from fractalcurves.options.colours import Colour
from fractalcurves.options.units import PIXELS_PER
from fractalcurves.picture.drawing import Drawing
from fractalcurves.writers import INK_OPTIONS, PAGE_OPTIONS, Writer
from fractalcurves.writers.digits import as_text, spelled

_UNITS = 100  # in a pixel, so that coordinates are whole numbers
_LONGEST_SIDE = 14_400  # of a page, in its own unit, by Annex C of ISO 32000-1
_LONG_PATH = 10_000  # vertices after which a line starts a new path, since readers are slow over a vast one
# What a page needs for its inks to multiply: a state that says so, and RGB as the space in which they do.
_BLENDING = b" /Resources << /ExtGState << /Ink << /BM /Multiply >> >> >> /Group << /S /Transparency /CS /DeviceRGB >>"
_OPERATORS = {b"m": b" m\n", b"l": b" l\n", b"c": b" c\n"}  # move, line and cubic curve


def write(drawing: Drawing, stream: BinaryIO) -> None:
    """Write the header, each object, and the table of where the objects are.

    The bytes are counted on the way, since a pipe cannot tell where it is.
    """
    # A larger page is measured in a larger unit, which came with PDF 1.6.
    user_unit = math.ceil(max(drawing.width, drawing.height) / PIXELS_PER["pt"] / _LONGEST_SIDE)
    size, table = _written([b"%%PDF-%b\n%%\xe2\xe3\xcf\xd3\n" % (b"1.6" if user_unit > 1 else b"1.4")], stream), b""
    for number, body in enumerate(_objects(drawing, user_unit), 1):
        table += b"%010d 00000 n \n" % size
        size += _written(chain([b"%d 0 obj\n" % number], body, [b"\nendobj\n"]), stream)
    stream.write(b"xref\n0 7\n0000000000 65535 f \n" + table)
    stream.write(b"trailer\n<< /Size 7 /Root 1 0 R /Info 4 0 R >>\nstartxref\n%d\n%%%%EOF\n" % size)


def _written(chunks: Iterable[bytes], stream: BinaryIO) -> int:
    """Write some chunks, and return their total length."""
    size = 0
    for chunk in chunks:
        stream.write(chunk)
        size += len(chunk)
    return size


def _objects(drawing: Drawing, user_unit: int) -> Iterator[Iterable[bytes]]:
    """Give the six objects: the catalogue, the page tree, the page, the title, the content and its length."""
    pixel, lengths = 1 / PIXELS_PER["pt"] / user_unit, list[int]()
    page = b"/MediaBox [0 0 %.4f %.4f]" % (drawing.width * pixel, drawing.height * pixel)
    page += b" /UserUnit %d" % user_unit if user_unit > 1 else b""
    page += _BLENDING if any(layer.multiplies for layer in drawing.layers) else b" /Resources << >>"
    yield [b"<< /Type /Catalog /Pages 2 0 R >>"]
    yield [b"<< /Type /Pages /Kids [3 0 R] /Count 1 >>"]
    yield [b"<< /Type /Page /Parent 2 0 R %b /Contents 5 0 R >>" % page]
    yield [b"<< /Title <FEFF%b> /Producer (fractalcurves) >>" % drawing.title.encode("utf-16-be").hex().encode()]
    content = _compressed(_content(drawing, pixel), lengths)
    yield chain([b"<< /Length 6 0 R /Filter /FlateDecode >>\nstream\n"], content, [b"\nendstream"])
    yield [b"%d" % sum(lengths)]  # known by now, since the content has been written


def _compressed(chunks: Iterable[bytes], lengths: list[int]) -> Iterator[bytes]:
    """Compress some chunks as they come, at a low level for speed. The length of each result is added to `lengths`."""
    compressor = zlib.compressobj(3)
    for chunk in chain(chunks, [None]):
        lengths.append(len(data := compressor.flush() if chunk is None else compressor.compress(chunk)))
        yield data


def _content(drawing: Drawing, pixel: float) -> Iterator[bytes]:
    """Spell out what is drawn on the page. `pixel` is the length of a pixel in the page's unit."""
    unit = (b"%.15f" % (pixel / _UNITS)).rstrip(b"0")
    # Scale to our units, with y pointing down, and choose round caps and joins.
    yield b"%b 0 0 -%b 0 %.4f cm 1 J 1 j\n" % (unit, unit, drawing.height * pixel)
    if drawing.background:
        yield b"%b rg 0 0 %d %d re f\n" % (
            _rgb(drawing.background),
            drawing.width * _UNITS + 1,
            drawing.height * _UNITS + 1,
        )
    for layer in drawing.layers:
        if layer.multiplies:  # a drawing's layers all do, or none does
            yield b"/Ink gs\n"
        # A width must not be written as 0, which means the thinnest line that a device can draw.
        yield b"%.4f w %b rg\n" % (max(layer.width * _UNITS, 1e-4), _rgb(layer.fill or (0, 0, 0)))
        for colour, blocks in layer.runs(curves=True):
            yield b"%b RG\n" % _rgb(colour or (0, 0, 0))
            # S strokes a path, f fills it, and B does both.
            painter = b"S\n" if not layer.fill else b"B\n" if colour else b"f\n"
            yield from _paths(blocks, painter, may_split=not (layer.fill or drawing.options.unbroken))


def _paths(blocks: Iterable[Block], painter: bytes, may_split: bool) -> Iterator[bytes]:
    """Spell out a line as one path, or as several if it is long, each ended by the operator that paints it.

    Readers are slow over one vast path. But where two paths overlap their edges darken, so a short one stays whole.
    """
    size = 0
    for block in with_previous(whole_curves(blocks)):
        yield _path(block, is_new=not size)
        size += len(block)
        if may_split and size > _LONG_PATH:
            yield painter
            size = 0
    if size:
        yield painter


def _path(block: Block, is_new: bool) -> bytes:
    """Spell one block as operators of a path, each after its coordinates.

    The block is led by the vertex before it, which a new path must move to.
    """
    points, controls = block.points, control_mask(block)
    # Each vertex is followed by its operator, and a control point by a space.
    operators = np.where(block.starts, ord("m"), np.where(np.roll(controls, 1), ord("c"), ord("l"))).astype(np.uint8)
    operators[0], operators[controls] = ord("m"), ord(" ")
    # A quadratic curve is a cubic with two control points, and a dot is a line of no length.
    is_dot = dot_mask(block.starts)
    is_dot[0] = False
    doubled = np.flatnonzero(controls | is_dot)
    seconds = np.where(controls, (2 * points + np.roll(points, -1)) / 3, points)[doubled]
    points = np.insert(np.where(controls, (2 * points + np.roll(points, 1)) / 3, points), doubled + 1, seconds)
    operators = np.insert(operators, doubled + 1, np.where(controls[doubled], ord(" "), ord("l")))
    # The leading vertex is written only if a new path goes on from it.
    first = int(block.starts[1] or not is_new)
    # The separator before each x is the operator of the vertex before.
    separators = np.full((len(points) - first, 2), ord(" "), np.uint8)
    separators[1:, 0] = operators[first:-1]
    numbers = np.rint(points[first:].view(float) * _UNITS).astype(np.int64)
    return spelled(as_text(numbers, separators)[1:] + operators[-1:].tobytes(), _OPERATORS)


def _rgb(colour: Colour) -> bytes:
    return b"%.4f %.4f %.4f" % tuple(channel / 255 for channel in colour)


PDF = Writer(write, "vector", PAGE_OPTIONS | INK_OPTIONS, binary=True)
