"""PNG, JPEG and WebP, which all hold the same still picture."""

from typing import BinaryIO

from PIL import Image

from fractalcurves.errors import LimitError
from fractalcurves.options.colours import WHITE
from fractalcurves.picture.drawing import Drawing
from fractalcurves.writers import INK_OPTIONS, PAGE_OPTIONS, Writer
from fractalcurves.writers.raster.canvas import pixel_size, render
from fractalcurves.writers.raster.png import write_png


def still(drawing: Drawing) -> Image.Image:
    """Paint a drawing in its style, on white unless it asks for another background or for none."""
    background = None if drawing.is_transparent else drawing.background or WHITE
    if drawing.options.style == "trail":
        from fractalcurves.writers.raster.trail import render_trail

        return render_trail(drawing, background)
    if len(drawing.shots) > 1:
        from fractalcurves.writers.raster.reel import Frame

        return Frame(drawing, background, drawing.shots).whole()
    return render(drawing, drawing.layers, background)


def check_sides(drawing: Drawing, longest: int, what: str) -> None:
    """Refuse a picture that has a side of over `longest` pixels. `what` names the format, as in "a GIF"."""
    if max(pixel_size(drawing)) > longest:
        raise LimitError(f"a side of {what} is at most {longest:,} pixels; lower --size, or draw a PNG")


def _write_png(drawing: Drawing, stream: BinaryIO) -> None:
    """Paint the drawing and save it as a PNG that records its resolution."""
    picture, dpi = still(drawing), drawing.options.dpi or 96
    if drawing.options.style == "trail":  # shading needs the filters, which Pillow chooses
        picture.save(stream, "PNG", dpi=(dpi, dpi))
    else:
        write_png(picture, dpi, stream)


PNG = Writer(_write_png, "raster", PAGE_OPTIONS | INK_OPTIONS | {"style"}, binary=True)


def _write_jpeg(drawing: Drawing, stream: BinaryIO) -> None:
    """Paint the drawing and save it as a JPEG, with colour at full resolution so that thin lines do not bleed."""
    check_sides(drawing, 65_500, "a JPEG")
    still(drawing).convert("RGB").save(stream, "JPEG", quality=92, subsampling=0, dpi=(drawing.options.dpi or 96,) * 2)


JPEG = Writer(_write_jpeg, "raster", PAGE_OPTIONS | INK_OPTIONS | {"style"}, binary=True, opaque=True)


def _write_webp(drawing: Drawing, stream: BinaryIO) -> None:
    """Paint the drawing and save it as a WebP without loss, with a low effort of compression, for speed."""
    check_sides(drawing, 16_383, "a WebP")
    still(drawing).convert("RGBA" if drawing.is_transparent else "RGB").save(stream, "WEBP", lossless=True, method=2)


WEBP = Writer(_write_webp, "raster", PAGE_OPTIONS | INK_OPTIONS | {"style"}, binary=True)
