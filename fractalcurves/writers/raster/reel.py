"""The pictures of an animation, one at a time: the frames of a film, or the pen at work on one drawing."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, repeat, takewhile
from typing import NamedTuple

from PIL import Image

from fractalcurves.basics.progress import unwatched
from fractalcurves.basics.threads import on_threads
from fractalcurves.errors import CallError
from fractalcurves.options.colours import Colour
from fractalcurves.picture.drawing import FRAME_RATE, Drawing, Layer, Shot
from fractalcurves.picture.shaping.bands import cut_into_bands
from fractalcurves.writers.raster.canvas import Canvas, in_device_pixels, pixel_size, render

PEN_SECONDS = 5.0  # of the pen at work, unless they are given
DRAWING_SHARE = 0.8  # of those. The finished picture stays for the rest.
_FASTEST = 1000  # frames a second, since players and WebM count in milliseconds


class Reel(NamedTuple):
    """The frames of an animation, which all last as long. Each is RGB, or RGBA if there is no background."""

    length: int
    seconds: float
    pictures: Iterator[Image.Image]


def timing(drawing: Drawing) -> tuple[int, float]:
    """The frames and the seconds of a drawing's film, or if it has none of the pen at work."""
    film, options = drawing.film, drawing.options
    seconds = film.seconds if film else options.duration or PEN_SECONDS
    length = film.length if film else options.frames or max(round(FRAME_RATE * seconds), 1)
    if length > _FASTEST * seconds:
        raise CallError(f"{length} frames need a --duration of at least {length / _FASTEST:g} seconds")
    return length, seconds


def reel_of(drawing: Drawing, background: Colour | None) -> Reel:
    """Paint a drawing's film, or if it has none the pen at work. No frame is painted before it is asked for."""
    length, seconds = timing(drawing)
    if drawing.film:
        return Reel(length, seconds, film_frames(drawing, background, range(length)))
    moving, finished = _drawing_frames(length), _painted(drawing, background, [Shot(1, drawing.layers)])
    return Reel(length, seconds, chain(pen_frames(drawing, background, moving), repeat(finished, length - moving + 1)))


def reel_frame(drawing: Drawing, background: Colour | None, number: int) -> Image.Image:
    """Paint one frame of a drawing's reel, without painting those before it."""
    if drawing.film:
        (picture,) = film_frames(drawing, background, [number])
        return picture
    moving = _drawing_frames(timing(drawing)[0])
    if number + 1 >= moving:
        return render(drawing, drawing.layers, background)
    canvas = Canvas(*pixel_size(drawing), background)
    for layer in _pen_layers(drawing):
        done = takewhile(lambda band: band[0] <= number, cut_into_bands(layer.shaped(with_t=True), moving))
        if blocks := [block for _, run in done for block in run]:
            canvas.stroke(layer, blocks, share=(number + 1) / moving)
    return canvas.image()


def _drawing_frames(length: int) -> int:
    """In how many frames of a reel the pen is still at work."""
    return max(round(DRAWING_SHARE * length), 1)


def _pen_layers(drawing: Drawing) -> list[Layer]:
    """The layers that have lines, in device pixels. The pen draws only those, and the fills come at the end."""
    lines = (layer for layer in drawing.layers if layer.colours)
    return [replace(in_device_pixels(layer, drawing.density), progress=unwatched) for layer in lines]


def film_frames(drawing: Drawing, background: Colour | None, numbers: Sequence[int]) -> Iterator[Image.Image]:
    """Paint the frames of a drawing's film that have those numbers. Several are painted at once, on threads."""
    assert drawing.film is not None
    shown = None
    for picture in on_threads(
        lambda shots: shots and _painted(drawing, background, shots), drawing.film.frames(numbers)
    ):
        shown = picture or shown
        assert shown is not None
        yield shown


def _painted(drawing: Drawing, background: Colour | None, shots: list[Shot]) -> Image.Image:
    """Paint the one or two shots of a frame, and mix them by their weights."""
    pictures = [render(drawing, shot.layers, background) for shot in shots]
    pictures = [
        picture.convert("RGB" if background else "RGBA") if picture.palette else picture for picture in pictures
    ]
    if len(pictures) == 1:
        return pictures[0]
    if background:
        return Image.blend(pictures[0], pictures[1], shots[1].weight)
    # Colours must be multiplied by their opacity first, or a fading line would darken.
    return Image.blend(pictures[0].convert("RGBa"), pictures[1].convert("RGBa"), shots[1].weight).convert("RGBA")


def pen_frames(drawing: Drawing, background: Colour | None, count: int) -> Iterator[Image.Image]:
    """Paint a further share of t of each line in each of `count` frames, but for the last, which is the still."""
    canvas = Canvas(*pixel_size(drawing), background)
    layers = _pen_layers(drawing)
    bands = [cut_into_bands(layer.shaped(with_t=True), count) for layer in layers]
    waiting = [next(stream, None) for stream in bands]  # for each layer, its next band: a frame's number, and blocks
    for frame in range(count - 1):
        for index, layer in enumerate(layers):
            if (band := waiting[index]) and band[0] == frame:
                canvas.stroke(layer, band[1], share=1 / count)
                waiting[index] = next(bands[index], None)
        yield canvas.image().copy()
