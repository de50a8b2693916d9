"""JPEG, with colour at full resolution, since thin lines would otherwise bleed."""

from typing import BinaryIO

from fractalcurves.picture.drawing import Drawing
from fractalcurves.writers import INK_OPTIONS, PAGE_OPTIONS, Writer
from fractalcurves.writers.raster.still import check_sides, still


def write(drawing: Drawing, stream: BinaryIO) -> None:
    """Paint the drawing and save it as a JPEG, at a quality high enough for sharp edges."""
    check_sides(drawing, 65_500, "a JPEG")
    still(drawing).convert("RGB").save(stream, "JPEG", quality=92, subsampling=0, dpi=(drawing.options.dpi or 96,) * 2)


WRITER = Writer(write, "raster", PAGE_OPTIONS | INK_OPTIONS | {"style"}, binary=True, opaque=True)
