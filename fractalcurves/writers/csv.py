"""CSV: every vertex, with the number of its stroke."""

from typing import BinaryIO

import numpy as np

from fractalcurves.picture.drawing import Drawing
from fractalcurves.writers import Writer
from fractalcurves.writers.digits import as_pairs, as_rows


def write(drawing: Drawing, stream: BinaryIO) -> None:
    """Write a header, and then a row for each vertex. Strokes are numbered from 0."""
    stream.write(b"stroke,x,y\n")
    stroke = -1
    for block in drawing.layers[0].blocks():
        strokes = stroke + np.cumsum(block.starts)
        stream.write(as_rows(np.column_stack([strokes, as_pairs(block.points, drawing.precision)])))
        stroke = strokes[-1]


WRITER = Writer(write, "data", {"raw", "precision"})
