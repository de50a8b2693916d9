"""DXF, for cutters and CAD: each stroke as one polyline, in millimetres with y up.

ezdxf holds a whole document in memory, with an object for each stroke, so the file is spelt out here and streamed.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import BinaryIO

import numpy as np

from fractalcurves.geometry import Affine, Block, Box, with_previous
from fractalcurves.options.colours import hex_code
from fractalcurves.options.units import PIXELS_PER
from fractalcurves.picture.drawing import Drawing, Layer
from fractalcurves.picture.layout.fit import box_of
from fractalcurves.writers import PAGE_OPTIONS, Writer
from fractalcurves.writers.digits import as_pairs
from fractalcurves.writers.dxf.colours import colour_numbers
from fractalcurves.writers.dxf.document import CLOSING, opening
from fractalcurves.writers.dxf.entities import Entities

_DIGITS = 6  # decimal places of a millimetre, unless --precision says otherwise
_LONGEST_NAME = 255  # characters, of a layer
_MILLIMETRES = 1 / PIXELS_PER["mm"]  # in a pixel


def write(drawing: Drawing, stream: BinaryIO) -> None:
    """Write the tables, which name the layers, and then each layer's strokes."""
    pens = _by_name(drawing)
    colours = colour_numbers([layers[0].colours[0] for layers in pens.values()])
    page = complex(drawing.width, drawing.height) * _MILLIMETRES
    place = Affine(0, _MILLIMETRES, 1j * page.imag)
    extents = place.box_around(Box.enclosing([_extents(layer, _width(drawing, layer)) for layer in drawing.layers]))
    stream.write(opening(page, extents, dict(zip(pens, colours, strict=True))))
    entities, digits = Entities(), _DIGITS if drawing.precision is None else drawing.precision
    for name, layers in pens.items():
        for layer in layers:
            width = _width(drawing, layer) * _MILLIMETRES
            stream.writelines(entities.of(partial(_placed, layer, place, digits), name, width))
    stream.write(CLOSING)


def _width(drawing: Drawing, layer: Layer) -> float:
    """The width of a layer's polylines, in pixels. They are hairlines unless a width is stated."""
    return layer.width if drawing.options.stroke_width else 0.0


def _extents(layer: Layer, width: float) -> Box:
    """The box round a layer's ink, on the page."""
    if layer.window is None:
        return box_of(layer.tree, Affine(), layer.rounding).grown(width / 2)
    return Box.enclosing([Box.around(block.points) for block in layer.previewed()]).grown(width / 2)


def _by_name(drawing: Drawing) -> dict[str, list[Layer]]:
    """Sort a drawing's layers under the names of DXF's. Those have one colour, so a panel in several is divided."""
    pens: dict[str, list[Layer]] = {}
    for number, layers in drawing.by_pen():
        is_mixed = len({layer.colours for layer in layers}) > 1
        for layer in layers:
            name = f"{hex_code(layer.colours[0])} {layer.name}" if is_mixed else layer.name
            pens.setdefault(_layer_name(number, name), []).append(layer)
    return pens


def _layer_name(number: int, name: str) -> str:
    """Name a layer as SVG labels it, without the characters that DXF forbids, such as the comma."""
    return f"{number} {re.sub(r'[^A-Za-z0-9 _.+-]', '', name)}"[:_LONGEST_NAME]


def _placed(layer: Layer, place: Affine, digits: int) -> Iterator[Block]:
    """Stream a layer's vertices under a map, rounded. A segment of no length, which CAD tools reject, is left out."""
    halved = replace(layer, progress=lambda share: layer.progress(share / 2))  # since they are read twice
    for block in with_previous(halved.blocks(merged=True)):
        points = as_pairs(place(block.points), digits).view(complex).ravel()
        if len(kept := np.flatnonzero(block.starts[1:] | (np.diff(points) != 0)) + 1):
            yield Block(points[kept], block.starts[kept])


_OPTIONS = PAGE_OPTIONS - {"dpi"} | {"stroke", "stroke_width", "pens", "precision"}
DXF = Writer(write, "cad", _OPTIONS, size=lambda: "200mm")
