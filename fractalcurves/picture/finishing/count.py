"""The stage that holds a format that lists every vertex, such as SVG or CSV, to the limit on segments."""

import numpy as np

from fractalcurves.errors import LimitError
from fractalcurves.geometry import walk
from fractalcurves.picture.drawing import Layer
from fractalcurves.picture.shaping.clip import clip_strokes


class TooManySegmentsError(LimitError):
    """Raised by a stage that finds too many segments. `compose` catches it, and words the message for the user."""


def within_limit(layers: list[Layer], most: int) -> list[Layer]:
    """Pass the layers on, if they would write no more than `most` segments or dots in all."""
    if sum(_written_count(layer, most) for layer in layers if not layer.is_echo) > most:
        raise TooManySegmentsError
    return layers


def _written_count(layer: Layer, most: int) -> int:
    """Count the segments or dots in a layer's window, or at least enough of them to tell if they are over `most`."""
    if layer.window is None or layer.tree.marks <= most:
        return layer.tree.marks
    counts = np.zeros(2, np.intp)  # of segments, and of strokes
    for block in clip_strokes(walk(layer.tree), layer.window, 1):
        if (counts := counts + np.bincount(block.starts, minlength=2)).max() > most:
            break
    return int(counts.max())
