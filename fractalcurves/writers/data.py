"""CSV and JSON, which list every vertex of every stroke."""

from typing import BinaryIO

import numpy as np
import orjson

from fractalcurves.picture.drawing import Drawing
from fractalcurves.writers import Writer
from fractalcurves.writers.digits import as_pairs, as_rows, stroke_lists


def _write_csv(drawing: Drawing, stream: BinaryIO) -> None:
    """Write a header, and then a row for each vertex. Strokes are numbered from 0."""
    stream.write(b"stroke,x,y\n")
    stroke = -1
    for block in drawing.layers[0].blocks():
        strokes = stroke + np.cumsum(block.starts)
        stream.write(as_rows(np.column_stack([strokes, as_pairs(block.points, drawing.precision)])))
        stroke = strokes[-1]


CSV = Writer(_write_csv, "data", {"raw", "precision"})


def _write_json(drawing: Drawing, stream: BinaryIO) -> None:
    """Write one object, with the curve's name, its order, and each stroke as a list of [x, y]."""
    stream.write(b'{"name": %b, "order": %d, "strokes": [' % (orjson.dumps(drawing.name), drawing.order))
    # Each stroke is led by a comma, which the first must do without.
    for index, text in enumerate(
        stroke_lists(drawing.layers[0].blocks(), drawing.precision, b",\n[[", b",", b"],[", b"]]", b"],\n[")
    ):
        stream.write(text if index else text[1:])
    stream.write(b"\n]}\n")


JSON = Writer(_write_json, "data", {"raw", "precision"})
