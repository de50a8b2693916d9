"""PNG: the same picture as the SVG, or the trail."""

from typing import BinaryIO

from fractalcurves.picture.drawing import Drawing
from fractalcurves.writers import INK_OPTIONS, PAGE_OPTIONS, Writer
from fractalcurves.writers.raster.still import still


def write(drawing: Drawing, stream: BinaryIO) -> None:
    """Paint the drawing and save it as a PNG that records its resolution."""
    still(drawing).save(stream, "PNG", dpi=(drawing.options.dpi or 96,) * 2)


WRITER = Writer(write, "raster", PAGE_OPTIONS | INK_OPTIONS | {"style"}, binary=True)
