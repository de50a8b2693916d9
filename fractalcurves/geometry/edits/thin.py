"""For a raster: dots in place of the parts that pass over themselves many times."""

from collections import defaultdict

import numpy as np

from fractalcurves.geometry.blocks import Block, sample
from fractalcurves.geometry.measures.hull import bounds, diameter, hull_area
from fractalcurves.geometry.tree.parts import Part, distinct_parts, fold
from fractalcurves.geometry.tree.walk import walk

_WIDEST = 1200  # cells across a part; the grid for a wider one would take too much memory
_FEW = 400  # marks, which are not worth thinning
_MOST = 30_000_000  # samples of one part; more would be too slow
_CROWDED = 6  # samples to a cell, from which thinning saves more than it costs


def thin(tree: Part, cell: float) -> Part:
    """Replace each part that has many marks to a square cell of that size by dots, one for each cell it enters."""
    scales = defaultdict(float, {tree: 1.0})  # the largest at which each part is placed
    for part in reversed(distinct_parts(tree)):
        for piece in part.pieces:
            scales[piece.part] = max(scales[piece.part], scales[part] * piece.place.stretch)

    def thinned(part: Part, inners: list[Part]) -> Part:
        result = part.rebuilt(inners)
        if result.marks <= _FEW or not scales[part]:
            return result
        local_cell = cell / scales[part]
        across, samples = diameter(part) / local_cell, result.vertices + result.length / local_cell
        pays = across < _WIDEST and _CROWDED * (hull_area(part) / local_cell**2 + 2 * across) < samples < _MOST
        return _dots(result, part, local_cell) if pays else result

    return fold(tree, thinned)


def _dots(part: Part, original: Part, cell: float) -> Part:
    """Replace a part by dots: the last point that it draws in each square of a grid whose squares are `cell` wide.

    `original` is the part before anything in it was thinned, whose bounds are already known.
    """
    box = bounds(original).grown(cell)
    columns = int(box.width / cell) + 1
    times = np.full(columns * (int(box.height / cell) + 1), -1.0)
    places = np.zeros(len(times), complex)
    for points, t in sample(walk(part, with_t=True), cell):
        assert t is not None
        cells = ((points - complex(box.x0, box.y0)).view(float) / cell).astype(np.intp)
        cells = (cells[1::2] * columns + cells[::2]).clip(0, len(times) - 1)
        places[cells] = points
        np.maximum.at(times, cells, t)
    kept = np.flatnonzero(times > -1)
    kept = kept[np.argsort(times[kept])]
    # The ends stay, for the strokes that continue them.
    points = np.concatenate([[part.first], places[kept], [part.last]])
    return Part.leaf(Block(points, np.ones(len(points), bool), np.concatenate([[0], times[kept], [1]])), part.inks)
