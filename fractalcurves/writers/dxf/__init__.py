"""DXF, for cutters and CAD: each stroke as one polyline, in millimetres with y up.

ezdxf holds a whole document in memory, with an object for each stroke, so the file is spelt out here and streamed.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import groupby
from operator import attrgetter
from typing import BinaryIO

from fractalcurves.errors import CallError
from fractalcurves.geometry import Affine, Block
from fractalcurves.options.units import PIXELS_PER
from fractalcurves.picture.drawing import Drawing, Layer
from fractalcurves.writers import PAGE_OPTIONS, Writer
from fractalcurves.writers.dxf.colours import colour_numbers
from fractalcurves.writers.dxf.document import CLOSING, opening
from fractalcurves.writers.dxf.entities import Entities

_DIGITS = 6  # decimal places of a millimetre, unless --precision says otherwise
_LONGEST_NAME = 255  # characters, of a layer
_MILLIMETRES = 1 / PIXELS_PER["mm"]  # in a pixel


def write(drawing: Drawing, stream: BinaryIO) -> None:
    """Write the tables, which name the layers, and then each layer's strokes."""
    if any(len(layer.colours) > 1 for layer in drawing.layers):
        raise CallError("a layer of a DXF has one colour, so its --gradient needs --pens N")
    pens = [list(layers) for _, layers in groupby(drawing.layers, attrgetter("name"))]
    names = [_layer_name(number, layers[0].name) for number, layers in enumerate(pens, 1)]
    colours = colour_numbers([layers[0].colours[0] for layers in pens])
    stream.write(opening(complex(drawing.width, drawing.height) * _MILLIMETRES, dict(zip(names, colours, strict=True))))
    place = Affine(0, _MILLIMETRES, 1j * drawing.height * _MILLIMETRES)
    entities = Entities(_DIGITS if drawing.precision is None else drawing.precision)
    for name, layers in zip(names, pens, strict=True):
        for layer in layers:
            width = layer.width * _MILLIMETRES if drawing.options.stroke_width else 0.0
            stream.writelines(entities.of(partial(_placed, layer, place), name, width))
    stream.write(CLOSING)


def _layer_name(number: int, name: str) -> str:
    """Name a layer as SVG labels it, without the characters that DXF forbids, such as the comma."""
    return f"{number} {re.sub(r'[^A-Za-z0-9 _.+-]', '', name)}"[:_LONGEST_NAME]


def _placed(layer: Layer, place: Affine) -> Iterator[Block]:
    """Stream a layer's vertices under a map. They are read twice, so each reading counts for half of the progress."""
    halved = replace(layer, progress=lambda share: layer.progress(share / 2))
    return (Block(place(block.points), block.starts) for block in halved.blocks(merged=True))


_OPTIONS = PAGE_OPTIONS - {"dpi"} | {"stroke", "stroke_width", "gradient", "pens", "precision"}
DXF = Writer(write, "cad", _OPTIONS, size=lambda: "200mm")
