"""Where copies of the curve lie, so that they cover the image's rectangle."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fractalcurves.geometry.plane import Affine, Box, Mask
from fractalcurves.geometry.search.flat_tree import Placements
from fractalcurves.tools.halftone.cells import Cells

_GRID = 96
_MOST_TILES = 2000
_SQUEEZE = 0.93  # the most that a tile is squeezed to fit


class Covering(NamedTuple):
    copies: Placements  # each has a t of its own, from its number to the next
    scale: float
    area: float  # of one copy, roughly
    is_cut: bool


def covering(cells: Cells, size: complex, finest: float, whole: bool) -> Covering:
    """`finest` is the wanted size of the finest cells, times the scale of a copy."""
    box = cells.box
    is_inside, cell = _occupied(cells)
    area = float(is_inside.sum()) * cell**2
    if whole:
        scale = min(size.real / box.width, size.imag / box.height)
        return _single(cells, scale, box.centre, size, area, is_cut=False)
    fills_box = is_inside[: int(box.height / cell), : int(box.width / cell)].all()
    if fills_box and (side := _side_between_ends(cells)) is not None:
        return _tiled(cells, side, size, finest)
    room = box if fills_box else _largest_rectangle(is_inside, size, box, cell, cells)
    least = max(size.real / room.width, size.imag / room.height)
    # A little larger still, and some order of cells is exactly as fine as the pen.
    scale = next(own for own in _scales(cells, finest) if own >= least * (1 - 1e-9))
    return _single(cells, scale, room.centre, size, area, is_cut=True)


def _single(cells: Cells, scale: float, centre: complex, size: complex, area: float, is_cut: bool) -> Covering:
    return Covering(_placed(cells, [Affine(scale, 0, size / 2 - scale * centre)]), scale, area * scale**2, is_cut)


def _placed(cells: Cells, places: list[Affine]) -> Placements:
    a, b, c = np.array(places, complex).T
    return Placements(np.full(len(a), cells.table.root), a, b, c, np.arange(len(a), dtype=float), np.ones(len(a)))


def _scales(cells: Cells, finest: float) -> Iterator[float]:
    """Rising scales at which the largest cells of some order have the finest size."""
    largest = cells.whole()
    for _ in cells.table.parts:
        yield finest / math.sqrt(abs(largest.span[0]))
        inner = cells.opened(largest)[1]
        largest = inner.take(np.abs(inner.span).argmax(axis=0, keepdims=True))
    raise cells.no_area


def _occupied(cells: Cells) -> tuple[Mask, float]:
    """A grid over the curve's box, true where the curve fills a square of it, and the side of those."""
    cell = cells.box.side / _GRID
    fine = cells.down_to(cells.whole(), 1 / (4 * _GRID**2))
    centres = cells.centres(fine) - complex(*cells.box[:2])
    grid = np.histogram2d(centres.imag / cell, centres.real / cell, _GRID, [(0, _GRID)] * 2)[0] > 0
    if grid.sum() < 0.05 * _GRID**2:
        raise cells.no_area
    return grid, cell


def _largest_rectangle(is_inside: Mask, size: complex, box: Box, cell: float, cells: Cells) -> Box:
    """Of the image's proportions. The squares along its edge may be only part full, so they are left out."""
    gaps = np.pad((~is_inside).cumsum(axis=0).cumsum(axis=1), (1, 0))
    for side in range(_GRID - 2, 2, -1):
        columns, rows = (math.ceil(side * own) + 2 for own in (size.real, size.imag))
        free = np.argwhere(
            gaps[rows:, columns:] - gaps[:-rows, columns:] - gaps[rows:, :-columns] + gaps[:-rows, :-columns] == 0
        )
        if len(free):
            y, x = (free[len(free) // 2] + 1) * cell + (box.y0, box.x0)
            return Box(x, y, x + (columns - 2) * cell, y + (rows - 2) * cell)
    raise cells.no_area


def _side_between_ends(cells: Cells) -> Affine | None:
    """If the curve fills a square and runs between the ends of one side: the map that lays that side from 0 to 1."""
    box, first, last = cells.box, cells.tree.first, cells.tree.last
    near = 1e-6 * box.side
    are_corners = all(np.abs(box.corners() - end).min() < near for end in (first, last))
    if not (are_corners and abs(box.width - box.height) < near and abs(abs(last - first) - box.side) < near):
        return None
    laid = Affine(last - first, 0, first).inverse()
    return laid if laid(box.centre).imag > 0 else Affine(0, 1) @ laid


def _tiled(cells: Cells, side: Affine, size: complex, finest: float) -> Covering:
    """Rows of squares, each entered at the corner where the one before is left. They are as large as fit well."""
    is_tall = size.imag > size.real
    across, up = max(size.real, size.imag), min(size.real, size.imag)
    columns, rows = 1, 1
    for count, scale in enumerate(_scales(cells, finest)):
        wanted = [own / (scale * cells.box.side) for own in (across, up)]
        counts = [math.ceil(own - 0.02) for own in wanted]
        if min(counts) < 1 or (count and wanted[1] < _SQUEEZE):
            break
        fits = min(own / whole for own, whole in zip(wanted, counts, strict=True)) > _SQUEEZE
        if fits or not count or columns * rows > _MOST_TILES:
            columns, rows = counts
    to_page = Affine.from_matrix(across / columns, 0, 0, up / rows, 0)
    to_page = Affine(0, 1j) @ to_page if is_tall else to_page
    places = [to_page @ _tile(row, index, columns) @ side for row in range(rows) for index in range(columns)]
    area = across * up / (columns * rows)
    return Covering(_placed(cells, places), math.sqrt(area) / cells.box.side, area, is_cut=False)


def _tile(row: int, index: int, columns: int) -> Affine:
    """Even rows run to the right along their lower edge, and odd rows back along their upper edge."""
    column = columns - 1 - index if row % 2 else index
    corner = complex(column, row)
    if column == columns - 1:
        return Affine(0, 1j, corner)  # up its left side
    return Affine(-1, 0, corner + 1 + 1j) if row % 2 else Affine(1, 0, corner)
