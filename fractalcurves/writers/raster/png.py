"""The chunks of a PNG file, and its compressed pixels."""

import struct
import zlib

import numpy as np

from fractalcurves.geometry import Bytes

SIGNATURE = b"\x89PNG\r\n\x1a\n"
_COLOUR_TYPES = {1: 3, 3: 2, 4: 6}  # by the bytes in a pixel: an index into a palette, RGB, and RGBA
_UP = 2  # the filter that stores each byte's difference from the one above


def chunk(kind: bytes, *parts: bytes) -> bytes:
    """Make a chunk, with its length and its checksum."""
    body = b"".join([kind, *parts])
    return struct.pack(">I", len(body) - len(kind)) + body + struct.pack(">I", zlib.crc32(body))


def header(columns: int, rows: int, channels: int) -> bytes:
    """Make the start of a file whose pixels have that many bytes."""
    return SIGNATURE + chunk(b"IHDR", struct.pack(">IIBBBBB", columns, rows, 8, _COLOUR_TYPES[channels], 0, 0, 0))


def compressed(pixels: Bytes) -> bytes:
    """Filter and compress rows of pixels."""
    rows = pixels.reshape(len(pixels), -1)
    filtered = np.full((len(rows), rows.shape[1] + 1), _UP, np.uint8)
    filtered[0, 1:] = rows[0]
    np.subtract(rows[1:], rows[:-1], out=filtered[1:, 1:])
    return zlib.compress(filtered.data)
