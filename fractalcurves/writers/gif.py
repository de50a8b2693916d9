"""GIF: the frames of a film, or the pen drawing one picture."""

from collections.abc import Iterable
from itertools import chain, pairwise
from typing import BinaryIO

from PIL import Image

from fractalcurves import limits
from fractalcurves.errors import CallError
from fractalcurves.options.colours import WHITE, Colour
from fractalcurves.picture.drawing import Drawing
from fractalcurves.writers import FILM_OPTIONS, Writer
from fractalcurves.writers.raster.canvas import pixel_size, render
from fractalcurves.writers.raster.palette import Palette, write_frames
from fractalcurves.writers.raster.reel import DRAWING_SHARE, PEN_SECONDS, pen_frames, reel_frames
from fractalcurves.writers.stills import check_sides

_PEN_FRAMES = 60  # unless they are given
_SHORTEST = 2  # hundredths of a second; browsers slow down anything shorter
_SAMPLES = 12  # frames of a film, from which its palette is chosen


def write(drawing: Drawing, stream: BinaryIO) -> None:
    """Write a GIF that loops: the drawing's film, or if it has none the pen at work."""
    options, background, film = drawing.options, drawing.background or WHITE, drawing.film
    seconds = film.seconds if film else options.duration or PEN_SECONDS
    count = film.length if film else options.frames or min(_PEN_FRAMES, int(100 * seconds / _SHORTEST))
    if count > limits.GIF_FRAMES:
        raise CallError(
            f"a GIF has at most {limits.GIF_FRAMES:,} frames, not {count:,}; "
            "lower --frames or --duration, or draw an MP4"
        )
    pixel_size(drawing, count)
    check_sides(drawing, 65_535, "a GIF")
    delays = _delays(count, seconds, pause=not film)
    samples, pictures = _pictures(drawing, background, count)
    write_frames(pictures, delays, Palette(samples, background), stream)


def _pictures(drawing: Drawing, background: Colour, count: int) -> tuple[list[Image.Image], Iterable[Image.Image]]:
    """Paint a few frames that have the colours of all, and give those, and then all the frames as they are needed."""
    if not drawing.film:
        finished = render(drawing, drawing.layers, background)
        return [finished], chain(pen_frames(drawing, background, count), [finished])
    numbers = sorted({sample * (count - 1) // (_SAMPLES - 1) for sample in range(_SAMPLES)})
    samples = list(reel_frames(drawing, background, numbers))
    return samples, samples if len(samples) == count else reel_frames(drawing, background, range(count))


def _delays(count: int, seconds: float, pause: bool) -> list[int]:
    """The milliseconds that each frame lasts. With `pause`, the finished picture keeps a fifth of the time."""
    total = round(100 * seconds)
    if total < _SHORTEST * count:
        raise CallError(f"{count} frames need a --duration of at least {_SHORTEST * count / 100:g} seconds")
    moving = max(_SHORTEST * count, DRAWING_SHARE * total) if pause else total
    ends = [round(moving * frame / count) for frame in range(count)] + [total]
    return [10 * (end - start) for start, end in pairwise(ends)]


GIF = Writer(write, "animation", FILM_OPTIONS, size=lambda: "600", binary=True, opaque=True)
