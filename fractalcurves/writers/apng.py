"""Animated PNG: every frame exact, and transparent if that is asked for.

Pillow's own animation holds all the frames in memory, and merges those that are equal.
"""

import struct
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import count
from typing import BinaryIO

from PIL import Image, ImageChops

from fractalcurves.options.colours import WHITE
from fractalcurves.picture.drawing import Drawing
from fractalcurves.writers import FILM_OPTIONS, Writer
from fractalcurves.writers.raster import png
from fractalcurves.writers.raster.canvas import pixel_size
from fractalcurves.writers.raster.reel import reel_of

_LARGEST = 65_535  # of the two numbers whose ratio is a frame's seconds


def write(drawing: Drawing, stream: BinaryIO) -> None:
    """Write an APNG that loops. After the first, a frame holds only the box in which it differs from the one before."""
    background = None if drawing.is_transparent else drawing.background or WHITE
    stream.write(png.header(pixel_size(drawing), "RGB" if background else "RGBA"))
    length, seconds, pictures = reel_of(drawing, background)
    delay = Fraction(seconds / length).limit_denominator(int(_LARGEST / max(seconds / length, 1)))
    stream.write(png.chunk(b"acTL", struct.pack(">II", length, 0)))
    numbers = count()  # every chunk of the animation has one
    for picture, (left, top, right, bottom) in _changes(pictures):
        number, data = next(numbers), b"".join(png.compressed(picture, (left, top, right, bottom)))
        control = struct.pack(">5I2H2B", number, right - left, bottom - top, left, top, *delay.as_integer_ratio(), 0, 0)
        stream.write(png.chunk(b"fcTL", control))
        # The first frame is also the picture for a reader that shows no animation.
        stream.write(png.chunk(b"fdAT", struct.pack(">I", next(numbers)), data) if number else png.chunk(b"IDAT", data))
    stream.write(png.chunk(b"IEND"))


def _changes(pictures: Iterable[Image.Image]) -> Iterator[tuple[Image.Image, png.PixelBox]]:
    """Pair each frame with the box of pixels that changed since the frame before, which is all that need be stored.

    An APNG cannot have an empty frame, so one that changes nothing gets a box of one pixel.
    """
    before = None
    for picture in pictures:
        box = ImageChops.difference(picture, before).getbbox(alpha_only=False) if before else (0, 0, *picture.size)
        yield picture, box or (0, 0, 1, 1)
        before = picture


APNG = Writer(write, "animation", FILM_OPTIONS, size=lambda: "600", binary=True)
