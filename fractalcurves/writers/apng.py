"""Animated PNG: every frame exact, and transparent if that is asked for.

Pillow's own animation holds all the frames in memory, and merges those that are equal.
"""

import struct
from collections.abc import Iterator
from fractions import Fraction
from itertools import count
from typing import BinaryIO

from PIL import ImageChops

from fractalcurves.options.colours import WHITE, Colour
from fractalcurves.picture.drawing import Drawing
from fractalcurves.writers import FILM_OPTIONS, Writer
from fractalcurves.writers.raster import png
from fractalcurves.writers.raster.canvas import pixel_size
from fractalcurves.writers.raster.reel import Frame, is_vast, reel_of, shots_of, timing

_ONE_PIXEL = (0, 0, 1, 1)  # the box of a frame that changes nothing, since an APNG cannot have an empty one
_LARGEST = 65_535  # of the two numbers whose ratio is a frame's seconds


def write(drawing: Drawing, stream: BinaryIO) -> None:
    """Write an APNG that loops. A frame, unless it is vast, holds only the box where it differs from the last."""
    background = None if drawing.is_transparent else drawing.background or WHITE
    length, seconds = timing(drawing)
    stream.write(png.header(pixel_size(drawing), "RGB" if background else "RGBA"))
    delay = Fraction(seconds / length).limit_denominator(int(_LARGEST / max(seconds / length, 1)))
    stream.write(png.chunk(b"acTL", struct.pack(">II", length, 0)))
    numbers = count()  # every chunk of the animation has one
    for (left, top, right, bottom), data in (_whole_frames if is_vast(drawing) else _changes)(drawing, background):
        number = next(numbers)
        control = struct.pack(">5I2H2B", number, right - left, bottom - top, left, top, *delay.as_integer_ratio(), 0, 0)
        stream.write(png.chunk(b"fcTL", control))
        # The first frame is also the picture for a reader that shows no animation.
        stream.write(png.chunk(b"fdAT", struct.pack(">I", next(numbers)), data) if number else png.chunk(b"IDAT", data))
    stream.write(png.chunk(b"IEND"))


def _changes(drawing: Drawing, background: Colour | None) -> Iterator[tuple[png.PixelBox, bytes]]:
    """Give the box of pixels in which each frame differs from the one before, and the data of that box."""
    before = None
    for picture in reel_of(drawing, background).pictures:
        box = ImageChops.difference(picture, before).getbbox(alpha_only=False) if before else (0, 0, *picture.size)
        yield box or _ONE_PIXEL, b"".join(png.compressed(picture.crop, box or _ONE_PIXEL))
        before = picture


def _whole_frames(drawing: Drawing, background: Colour | None) -> Iterator[tuple[png.PixelBox, bytes]]:
    """Give the box and the data of all of each new frame. None is kept to compare, so the memory is a still's."""
    box, corner = (0, 0, *pixel_size(drawing)), b""
    for shots in shots_of(drawing, range(timing(drawing)[0])):
        if shots is None:
            yield _ONE_PIXEL, corner
            continue
        frame = Frame(drawing, background, shots)
        data, corner = b"".join(png.compressed(frame.crop, box)), b"".join(png.compressed(frame.crop, _ONE_PIXEL))
        del frame  # before the next is painted
        yield box, data


APNG = Writer(write, "animation", FILM_OPTIONS, size=lambda: "600", binary=True)
