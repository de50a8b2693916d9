"""The one picture that PNG, JPEG and WebP hold."""

from PIL import Image

from fractalcurves.errors import LimitError
from fractalcurves.options.colours import WHITE
from fractalcurves.picture.drawing import Drawing
from fractalcurves.writers.raster.canvas import pixel_size, render


def still(drawing: Drawing) -> Image.Image:
    """Paint a drawing in its style, on white unless it asks for another background or for none."""
    background = None if drawing.is_transparent else drawing.background or WHITE
    if drawing.options.style == "trail":
        from fractalcurves.writers.raster.trail import render_trail

        return render_trail(drawing, background)
    return render(drawing, drawing.layers, background)


def check_sides(drawing: Drawing, longest: int, what: str) -> None:
    """Refuse a picture that has a side of over `longest` pixels. `what` names the format, as in "a GIF"."""
    if max(pixel_size(drawing)) > longest:
        raise LimitError(f"a side of {what} is at most {longest:,} pixels; lower --size, or draw a PNG")
