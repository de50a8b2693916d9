"""JSON: every vertex, in a list for each stroke."""

from typing import BinaryIO

import orjson

from fractalcurves.picture.drawing import Drawing
from fractalcurves.writers import Writer
from fractalcurves.writers.digits import stroke_lists


def write(drawing: Drawing, stream: BinaryIO) -> None:
    """Write one object, with the curve's name, its order, and each stroke as a list of [x, y]."""
    stream.write(b'{"name": %b, "order": %d, "strokes": [' % (orjson.dumps(drawing.name), drawing.order))
    # Each stroke is led by a comma, which the first must do without.
    for index, text in enumerate(
        stroke_lists(drawing.layers[0].blocks(), drawing.precision, b",\n[[", b",", b"],[", b"]]", b"],\n[")
    ):
        stream.write(text if index else text[1:])
    stream.write(b"\n]}\n")


WRITER = Writer(write, "data", {"raw", "precision"})
