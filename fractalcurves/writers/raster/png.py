"""PNG files, and the chunks that an APNG shares with them.

The pixels are compressed without a filter. Drawings repeat whole colours, which a filter would break up, so the file is
as small as Pillow's and takes a fraction of the time.
"""

import struct
import zlib
from collections.abc import Callable, Iterator
from typing import BinaryIO

import numpy as np
from PIL import Image

from fractalcurves.basics.threads import on_threads

PixelBox = tuple[int, int, int, int]  # left, top, right and bottom, as Pillow has them
_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_COLOUR_TYPES = {"RGB": 2, "P": 3, "RGBA": 6}
_EFFORT = 3  # zlib's level: the highest of its quick ones
_ZLIB_HEADER = b"\x78\x5e"  # deflate, with the usual window, at such a level
_STRIP_PIXELS = 250_000  # that one thread compresses at a time
_INCH = 0.0254  # metres


def write_png(picture: Image.Image, dpi: float, stream: BinaryIO) -> None:
    """Write a picture as a PNG that records its resolution. It is RGB or RGBA, or has a palette of either."""
    stream.write(header(picture.size, picture.mode))
    if picture.palette:
        entries = np.reshape(picture.getpalette("RGBA") or [], (-1, 4)).astype(np.uint8)
        stream.write(chunk(b"PLTE", entries[:, :3].tobytes()))
        if picture.palette.mode == "RGBA":
            stream.write(chunk(b"tRNS", entries[:, 3].tobytes()))
    stream.write(chunk(b"pHYs", struct.pack(">IIB", *[int(dpi / _INCH + 0.5)] * 2, 1)))
    stream.writelines(chunk(b"IDAT", data) for data in compressed(picture.crop, (0, 0, *picture.size)))
    stream.write(chunk(b"IEND"))


def chunk(kind: bytes, *parts: bytes) -> bytes:
    """Make a chunk, with its length and its checksum."""
    body = b"".join([kind, *parts])
    return struct.pack(">I", len(body) - len(kind)) + body + struct.pack(">I", zlib.crc32(body))


def header(size: tuple[int, int], mode: str) -> bytes:
    """Make the start of a file, for a picture of that size and mode."""
    return _SIGNATURE + chunk(b"IHDR", struct.pack(">IIBBBBB", *size, 8, _COLOUR_TYPES[mode], 0, 0, 0))


def compressed(crop: Callable[[PixelBox], Image.Image], box: PixelBox) -> Iterator[bytes]:
    """Compress a box of a picture into PNG image data, which comes in pieces. Threads take strips of it by `crop`."""
    left, first, right, stop = box
    height = max(_STRIP_PIXELS // (right - left), 1)

    def strip(top: int) -> tuple[bytes, bytes]:
        bottom = min(top + height, stop)
        pixels = np.frombuffer(crop((left, top, right, bottom)).tobytes(), np.uint8)
        rows = np.pad(pixels.reshape(bottom - top, -1), ((0, 0), (1, 0))).tobytes()  # each starts with its filter, 0
        deflater = zlib.compressobj(_EFFORT, wbits=-zlib.MAX_WBITS)
        ending = zlib.Z_FINISH if bottom == stop else zlib.Z_SYNC_FLUSH
        return rows, deflater.compress(rows) + deflater.flush(ending)

    yield _ZLIB_HEADER
    checksum = zlib.adler32(b"")
    for rows, data in on_threads(strip, range(first, stop, height)):
        checksum = zlib.adler32(rows, checksum)
        yield data
    yield struct.pack(">I", checksum)
