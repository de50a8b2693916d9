"""GIF: the pen drawing one picture, or a series of scenes in turn."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import BinaryIO

from PIL import Image

from fractalcurves.errors import CallError
from fractalcurves.options.colours import WHITE, Colour
from fractalcurves.picture.drawing import Drawing, unwatched
from fractalcurves.picture.shaping.bands import cut_into_bands
from fractalcurves.writers import INK_OPTIONS, PAGE_OPTIONS, Writer
from fractalcurves.writers.raster.canvas import Canvas, in_device_pixels, pixel_size, render
from fractalcurves.writers.raster.frames import Palette, write_frames
from fractalcurves.writers.stills import check_sides

_FRAMES, _SECONDS, _SECONDS_A_SCENE = 60, 5.0, 0.8  # unless they are given: of the pen at work, and of a series
_SHORTEST = 2  # hundredths of a second; browsers slow down anything shorter


def write(drawing: Drawing, stream: BinaryIO) -> None:
    """Write a GIF that loops: one frame for each scene of a series, or else the pen at work on the one scene."""
    options, background, is_series = drawing.options, drawing.background or WHITE, drawing.frames > 1
    if is_series and options.frames not in (None, drawing.frames):
        raise CallError("a range of orders has one frame each, so it cannot take --frames")
    seconds = options.duration or (_SECONDS_A_SCENE * drawing.frames if is_series else _SECONDS)
    count = drawing.frames if is_series else options.frames or min(_FRAMES, int(100 * seconds / _SHORTEST))
    pixel_size(drawing, count)
    check_sides(drawing, 65_535, "a GIF")
    delays = _delays(count, seconds, pause=not is_series)
    stills = [
        render(drawing, [layer for layer in drawing.layers if layer.scene == scene or not is_series], background)
        for scene in range(drawing.frames)
    ]
    pictures = iter(stills) if is_series else _pen_frames(drawing, background, count, stills[0])
    write_frames(pictures, delays, Palette(stills, background), stream)


def _pen_frames(drawing: Drawing, background: Colour, count: int, last: Image.Image) -> Iterator[Image.Image]:
    """Paint a further share of t of each line in each frame. The last frame is the finished picture, with its fills."""
    canvas = Canvas(*last.size, background)
    layers = [
        replace(in_device_pixels(layer, drawing.density), progress=unwatched)
        for layer in drawing.layers
        if layer.colours
    ]
    bands = [cut_into_bands(layer.shaped(with_t=True), count) for layer in layers]
    waiting = [next(stream, None) for stream in bands]  # for each layer, its next band: a frame's number, and blocks
    for frame in range(count - 1):
        for index, layer in enumerate(layers):
            if (band := waiting[index]) and band[0] == frame:
                canvas.stroke(layer, band[1], share=1 / count)
                waiting[index] = next(bands[index], None)
        yield canvas.image()
    yield last


def _delays(count: int, seconds: float, pause: bool) -> list[int]:
    """The milliseconds that each frame lasts. With `pause`, the finished picture keeps a fifth of the time."""
    total = round(100 * seconds)
    if total < _SHORTEST * count:
        raise CallError(f"{count} frames need a --duration of at least {_SHORTEST * count / 100:g} seconds")
    moving = max(_SHORTEST * count, 0.8 * total) if pause else total
    ends = [round(moving * frame / count) for frame in range(count)] + [total]
    return [10 * (end - start) for start, end in pairwise(ends)]


GIF = Writer(
    write,
    "animation",
    PAGE_OPTIONS | INK_OPTIONS | {"frames", "duration"},
    size=lambda: "600",
    binary=True,
    opaque=True,
)
