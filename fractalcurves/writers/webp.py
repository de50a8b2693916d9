"""WebP, without loss."""

from typing import BinaryIO

from fractalcurves.picture.drawing import Drawing
from fractalcurves.writers import INK_OPTIONS, PAGE_OPTIONS, Writer
from fractalcurves.writers.raster.still import check_sides, still


def write(drawing: Drawing, stream: BinaryIO) -> None:
    """Paint the drawing and save it as a WebP, with a low effort of compression, for speed."""
    check_sides(drawing, 16_383, "a WebP")
    still(drawing).convert("RGBA" if drawing.is_transparent else "RGB").save(stream, "WEBP", lossless=True, method=2)


WRITER = Writer(write, "raster", PAGE_OPTIONS | INK_OPTIONS | {"style"}, binary=True)
