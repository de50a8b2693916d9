"""Animated PNG: every frame exact, and transparent if that is asked for.

Pillow's own animation holds all the frames in memory, and merges those that are equal.
"""

import struct
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import count
from typing import BinaryIO

import numpy as np
from PIL import Image

from fractalcurves.basics.threads import on_threads
from fractalcurves.geometry import Bytes
from fractalcurves.options.colours import WHITE
from fractalcurves.picture.drawing import Drawing
from fractalcurves.writers import FILM_OPTIONS, Writer
from fractalcurves.writers.raster import png
from fractalcurves.writers.raster.canvas import pixel_size
from fractalcurves.writers.raster.reel import reel_of

_LARGEST = 65_535  # of the two numbers whose ratio is a frame's seconds
_Change = tuple[int, int, Bytes]  # the left column and the top row of a box, and its pixels


def write(drawing: Drawing, stream: BinaryIO) -> None:
    """Write an APNG that loops. After the first, a frame holds only the box in which it differs from the one before."""
    background = None if drawing.is_transparent else drawing.background or WHITE
    stream.write(png.header(*pixel_size(drawing), 3 if background else 4))
    length, seconds, pictures = reel_of(drawing, background)
    delay = Fraction(seconds / length).limit_denominator(int(_LARGEST / max(seconds / length, 1)))
    stream.write(png.chunk(b"acTL", struct.pack(">II", length, 0)))
    numbers = count()  # every chunk of the animation has one
    for (left, top, pixels), data in on_threads(lambda change: (change, png.compressed(change[2])), _changes(pictures)):
        number, (rows, columns, _) = next(numbers), pixels.shape
        control = struct.pack(">5I2H2B", number, columns, rows, left, top, *delay.as_integer_ratio(), 0, 0)
        stream.write(png.chunk(b"fcTL", control))
        # The first frame is also the picture for a reader that shows no animation.
        stream.write(png.chunk(b"fdAT", struct.pack(">I", next(numbers)), data) if number else png.chunk(b"IDAT", data))
    stream.write(png.chunk(b"IEND"))


def _changes(pictures: Iterable[Image.Image]) -> Iterator[_Change]:
    """Cut each picture down to the box in which it differs from the one before, which is at least one pixel."""
    before = None
    for picture in pictures:
        pixels, channels = np.asarray(picture), len(picture.mode)
        changed = np.ones(pixels.shape, bool) if before is None else pixels != before
        left, top, right, bottom = Image.fromarray(changed.reshape(len(pixels), -1)).getbbox() or (0, 0, 1, 1)
        yield left // channels, top, pixels[top:bottom, left // channels : -(-right // channels)]
        before = pixels


APNG = Writer(write, "animation", FILM_OPTIONS, size=lambda: "600", binary=True)
