"""Stages that drop detail: as much as was asked for, what pixels cannot show, and what one path cannot hold."""

import math
from dataclasses import replace

from fractalcurves import limits
from fractalcurves.errors import note
from fractalcurves.geometry import coarsen, diameter, longest_stroke, thin, without_specks
from fractalcurves.picture.drawing import Layer

_HIDDEN_BY_PEN = 0.7  # of the pen's width: a part this small lies under the ink of its own chord
_RIPPLE = 10  # a wide pen hides no more than a pixel and a tenth of its width, or its edge would ripple
_QUICKLY_DRAWN = 1_000_000  # marks. Fewer are refined further, since the exact picture then costs little.
_SLOWLY_DRAWN = 4_000_000  # marks. More are thinned.
_FEW_MARKS = 60_000  # are quicker to paint than to look through for what is hidden
_FINEST = 1 / 6  # of the usual tolerance: refining beyond this changes no pixel that one would notice
_VISIBLE_CORNER = 0.8  # device pixels: if no step is longer, rounding the corners would not show
_THINNING_CELL = 0.45  # of the tolerance, so that one dot to a cell leaves no gap under the pen
_MARKS_TO_A_PIXEL, _FILLED_TO_A_PIXEL = 32, 4  # that a large page adds to what a line, and a slower fill, may have
_VISIBLY_COARSE = 3  # times a pen and a pixel: a tolerance beyond this shows, and needs a note
_COARSER = 1.5  # times: the step by which a tolerance is raised until a tree is small enough
_ROUNDED_TEXT = 4  # a segment with a rounded corner takes about this many times the text
_FIRST_FILL_TOLERANCE = 0.25  # pixels: the first that is tried for a fill, and too little to see


def coarsened(layer: Layer, tolerance: float) -> list[Layer]:
    """Replace each part of a layer that is smaller than the tolerance by a stand-in. This is --detail."""
    return [replace(layer, tree=coarsen(layer.tree, tolerance))]


def down_to_pixels(layer: Layer) -> list[Layer]:
    """Drop the detail that a raster cannot show: parts that the pen covers, and rounding that is too small to see."""
    tolerance = _hidden_size(layer)
    tree = layer.tree if layer.tree.marks <= _FEW_MARKS else coarsen(layer.tree, tolerance, keeps_hulls=True)
    if tree.marks < _QUICKLY_DRAWN and tree is not layer.tree:
        # For a curve that fills an area, the number of marks goes by the inverse square of the tolerance.
        finer = coarsen(layer.tree, tolerance * max(math.sqrt(tree.marks / _QUICKLY_DRAWN), _FINEST), keeps_hulls=True)
        tree = finer if finer.marks < _SLOWLY_DRAWN else tree
    is_rounded = layer.rounding and tree.longest > _VISIBLE_CORNER * layer.device_pixel
    return [replace(layer, tree=tree, rounding=layer.rounding if is_rounded else 0.0)]


def without_hidden_fills(layer: Layer) -> list[Layer]:
    """Fill only the shapes of a layer that are wider than its pen. The others lie wholly under their own outlines."""
    if not (layer.fill and layer.colours and layer.tree.marks > _FEW_MARKS):
        return [layer]
    fill, line = layer.apart()
    seen = without_specks(layer.tree, layer.width)
    return [layer] if seen is layer.tree else [replace(fill, tree=seen), line] if seen else [line]


def thinned(layer: Layer, page_area: float, warning: str) -> list[Layer]:
    """Cut down a layer that passes over each pixel many times: first to dots, and then by coarsening it further.

    `warning` is the note to give if that may show.
    """
    if layer.tree.marks < _SLOWLY_DRAWN:
        return [layer]
    results, pixels = [], page_area / layer.device_pixel**2
    for half in layer.apart():
        # Thinning would break a fill's strokes, and move the corners that are yet to be rounded.
        may_thin = half.colours and not half.rounding
        tree, tolerance = half.tree, _hidden_size(layer)
        most = (
            limits.SEGMENTS + _MARKS_TO_A_PIXEL * pixels
            if half.colours
            else _SLOWLY_DRAWN + _FILLED_TO_A_PIXEL * pixels
        )
        # Thin the tree if that is allowed. While it is still too large, start again from a coarser one.
        while (tree := thin(tree, _THINNING_CELL * tolerance) if may_thin else tree).marks > most:
            tolerance *= _COARSER
            tree = coarsen(half.tree, tolerance, keeps_hulls=not may_thin)
        if tolerance > _VISIBLY_COARSE * (_seen_width(layer) + layer.device_pixel):
            note(warning)
        results.append(replace(half, tree=tree))
    return results


def _seen_width(layer: Layer) -> float:
    """The width that a layer's line seems to have in a raster, whose thinnest is a pale line half a pixel wide."""
    return max(layer.width, layer.device_pixel / 2)


def _hidden_size(layer: Layer) -> float:
    """The size below which a part looks the same as its stand-in, under the layer's pen."""
    return min(_HIDDEN_BY_PEN * _seen_width(layer), layer.device_pixel + _seen_width(layer) / _RIPPLE)


def within_one_path(layer: Layer) -> list[Layer]:
    """Coarsen the outline of a fill until each of its strokes fits in one path.

    A filled stroke cannot be split. Readers of SVG refuse a much longer one, and a turtle holds it in memory.
    """
    tree, tolerance = layer.tree, _FIRST_FILL_TOLERANCE
    most = limits.FILLED_SEGMENTS // (_ROUNDED_TEXT if layer.rounding else 1)
    while layer.fill and tree.segments > most and longest_stroke(tree) > most and tolerance < diameter(tree):
        tree, tolerance = coarsen(tree, tolerance), _COARSER * tolerance
    if tree is layer.tree:
        return [layer]
    fill, *lines = layer.apart()
    return [replace(fill, tree=tree), *lines]
