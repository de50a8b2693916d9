"""The pictures of an animation, one at a time: the frames of a film, or the pen at work on one drawing."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, repeat
from typing import NamedTuple

import numpy as np
from PIL import Image

from fractalcurves import limits
from fractalcurves.basics.progress import unwatched
from fractalcurves.basics.threads import on_threads
from fractalcurves.errors import CallError, LimitError
from fractalcurves.options.colours import Colour
from fractalcurves.picture.drawing import FRAME_RATE, Drawing, Layer, Shot
from fractalcurves.picture.shaping.bands import cut_into_bands
from fractalcurves.writers.raster.canvas import Canvas, in_device_pixels, pixel_size, render

PEN_SECONDS = 5.0  # of the pen at work, unless they are given
DRAWING_SHARE = 0.8  # of those. The finished picture stays for the rest.
_VAST_PIXELS = 36_000_000  # in a frame: more than 8K has
_FASTEST = 1000  # frames a second, since players and WebM count in milliseconds


class Reel(NamedTuple):
    """The frames of an animation, which all last as long. Each is RGB, or RGBA if there is no background."""

    length: int
    seconds: float
    pictures: Iterator[Image.Image]


class Frame:
    """The one or two shots of a frame, painted. They are mixed only as they are read, which saves memory."""

    def __init__(self, drawing: Drawing, background: Colour | None, shots: Sequence[Shot]) -> None:
        self._pictures = [render(drawing, shot.layers, background) for shot in shots]
        self._weight, self._mode = shots[-1].weight, "RGB" if background else "RGBA"

    def whole(self) -> Image.Image:
        """All of the frame's pixels."""
        return self._mixed(self._pictures)

    def crop(self, box: tuple[int, int, int, int]) -> Image.Image:
        """The frame's pixels within a box."""
        return self._mixed([picture.crop(box) for picture in self._pictures])

    def _mixed(self, pictures: Sequence[Image.Image]) -> Image.Image:
        one, *others = (picture.convert(self._mode) if picture.palette else picture for picture in pictures)
        if not others or self._mode == "RGB":
            return Image.blend(one, others[0], self._weight) if others else one
        return _faded(one, others[0], self._weight)


def _faded(one: Image.Image, other: Image.Image, weight: float) -> Image.Image:
    """Fade between two pictures that are partly clear. Colours count by their opacity, or a fading line would darken.

    Pillow's premultiplied mode would lose the digits of a faint pixel's colour.
    """
    pairs = np.asarray(Image.merge("LA", [one.getchannel("A"), other.getchannel("A")])).view(">u2")[..., 0]
    # These tables have an entry for each pair of opacities.
    going, coming = np.arange(256)[:, None] * (1 - weight), np.arange(256) * weight
    opacity, share = (
        Image.fromarray(np.rint(table).astype(np.uint8).take(pairs))
        for table in (going + coming, 255 * coming / (going + coming + 1e-9))
    )
    faded = Image.composite(other, one, share)
    faded.putalpha(opacity)
    return faded


def timing(drawing: Drawing) -> tuple[int, float]:
    """The frames and the seconds of a drawing's film, or if it has none of the pen at work."""
    film, options = drawing.film, drawing.options
    seconds = film.seconds if film else options.duration or PEN_SECONDS
    length = film.length if film else options.frames or max(round(FRAME_RATE * seconds), 1)
    if length > _FASTEST * seconds:
        raise CallError(f"{length} frames need a --duration of at least {length / _FASTEST:g} seconds")
    if length * math.prod(pixel_size(drawing)) > limits.FILM_PIXELS:
        raise LimitError(
            f"{length:,} frames of this size are over the limit of {limits.FILM_PIXELS // 10**6:,} megapixels in all; "
            "lower --frames, --duration or --size"
        )
    return length, seconds


def reel_of(drawing: Drawing, background: Colour | None) -> Reel:
    """Paint a drawing's film, or if it has none the pen at work. No frame is painted before it is asked for."""
    length, seconds = timing(drawing)
    if drawing.film or is_vast(drawing):
        return Reel(length, seconds, _painted_in_turn(drawing, background, shots_of(drawing, range(length))))
    moving, finished = _drawing_frames(length), Frame(drawing, background, [Shot(1, drawing.layers)]).whole()
    return Reel(length, seconds, chain(pen_frames(drawing, background, moving), repeat(finished, length - moving + 1)))


def reel_frames(drawing: Drawing, background: Colour | None, numbers: Sequence[int]) -> Iterator[Image.Image]:
    """Paint the frames of a drawing's reel that have those numbers, without painting those between."""
    return _painted_in_turn(drawing, background, shots_of(drawing, numbers))


def shots_of(drawing: Drawing, numbers: Sequence[int]) -> Iterator[list[Shot] | None]:
    """Give the shots of some frames of a film or of the pen at work, or None for one that repeats the last."""
    if drawing.film:
        yield from drawing.film.frames(numbers)
        return
    moving, before = _drawing_frames(timing(drawing)[0]), None
    for done in (min((number + 1) / moving, 1) for number in numbers):
        lines = (replace(layer, until=done) for layer in _pen_layers(drawing))
        yield None if done == before else [Shot(1, drawing.layers if done == 1 else tuple(lines))]
        before = done


def is_vast(drawing: Drawing) -> bool:
    """Whether a drawing's frames are so large that only one should be in memory at a time."""
    return math.prod(pixel_size(drawing)) > _VAST_PIXELS


def _drawing_frames(length: int) -> int:
    """In how many frames of a reel the pen is still at work."""
    return max(round(DRAWING_SHARE * length), 1)


def _pen_layers(drawing: Drawing) -> list[Layer]:
    """The lines of a drawing without their fills. The pen draws only those, and the fills come at the end."""
    return [replace(layer, fill=None, progress=unwatched) for layer in drawing.layers if layer.colours]


def _painted_in_turn(
    drawing: Drawing, background: Colour | None, frames: Iterable[list[Shot] | None]
) -> Iterator[Image.Image]:
    """Paint frames from their shots. Several are painted at once, on threads, unless they are vast."""
    shown, apply = None, map if is_vast(drawing) else on_threads
    for picture in apply(lambda shots: shots and Frame(drawing, background, shots).whole(), frames):
        shown = picture or shown
        assert shown is not None
        yield shown


def pen_frames(drawing: Drawing, background: Colour | None, count: int) -> Iterator[Image.Image]:
    """Paint a further share of t of each line in each of `count` frames, but for the last, which is the still.

    Each adds to the frame before, which is far quicker than painting its `shots_of` afresh, but holds a whole canvas.
    """
    canvas = Canvas(*pixel_size(drawing), background)
    layers = [in_device_pixels(layer, drawing.density) for layer in _pen_layers(drawing)]
    bands = [cut_into_bands(layer.shaped(with_t=True), count) for layer in layers]
    waiting = [next(stream, None) for stream in bands]  # for each layer, its next band: a frame's number, and blocks
    for frame in range(count - 1):
        for index, layer in enumerate(layers):
            if (band := waiting[index]) and band[0] == frame:
                canvas.stroke(layer, band[1], share=1 / count)
                waiting[index] = next(bands[index], None)
        yield canvas.image().copy()
