"""Where copies of the curve lie, so that they cover the image's rectangle."""

import math
from collections.abc import Iterator
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from fractalcurves.geometry import Affine, Box, Floats, Mask, Placements
from fractalcurves.tools.halftone.cells import Cells

_GRID = 96  # squares along each side of the grid that tells where a curve fills its box
_LEAST_FILLED = 0.05  # of that grid: a curve that reaches fewer squares is taken to fill no area
_CLOSER = 4  # times smaller is the part of a rectangle that is tried next, if that has holes
_LEAST_SHARE = 1e-7  # of t, in such a part. With less, floats could not put its finest cells in order.
_STOUT = 1 / 8  # of its length: the least width of such a rectangle, so that its own grid has rows to choose from
_ROUNDING = 1e-9  # of a scale: one that falls short by less is large enough
_SAME_PLACE = 1e-6  # of the box's side: how near an end of the curve must be to a corner
_MOST_TILES = 2000  # beyond this many, larger tiles are taken even if they fit badly
_SQUEEZE = 0.93  # of its side: the most that a tile is squeezed to fit
# A tile that is fewer of the finest cells across than this is squeezed more, since smaller ones show as plain rows.
_SMALL_TILE, _SMALL_SQUEEZE = 100, 0.8
_STRETCH = 0.02  # of a tile's side: a strip this thin gets no tiles, and the others are stretched over it


class Covering(NamedTuple):
    """Copies of a curve, as they are laid over an image."""

    copies: Placements  # the t of each runs from its number to the next
    scale: float  # from the curve's coordinates to the image's
    area: float  # of one copy, roughly
    is_cut: bool  # whether the copies reach beyond the image


def covering(cells: Cells, size: complex, finest: float, whole: bool, least_tile: float | None = None) -> Covering:
    """Lay copies of a curve over an image whose width and height are `size`.

    With `whole`, one copy is fitted inside the image. Otherwise a square curve is tiled if `least_tile` is given and
    its copies can join up, and any other is enlarged until the image lies within it. `finest` is the wanted size of the
    finest cells, and `least_tile` that of the smallest tile, each times the scale of a copy.
    """
    box = cells.box
    room, area = inland(cells, size)
    if whole:
        scale = min(size.real / box.width, size.imag / box.height)
        return _single(cells, scale, box.centre, size, area, is_cut=False)
    if least_tile and room == box and (side := _side_between_ends(cells)) is not None:
        return _tiled(cells, side, size, finest, least_tile)
    least = max(size.real / room.width, size.imag / room.height)
    # A little larger still, and some order of cells is exactly as fine as the pen.
    scale = next(scale for scale in _scales(cells, finest) if scale >= least * (1 - _ROUNDING))
    return _single(cells, scale, room.centre, size, area, is_cut=True)


def turned_covering(cells: Cells, size: complex, finest: float, turn: complex) -> Covering:
    """Cover an image with one copy, which is turned by the unit vector `turn` and is cut at the image's edge.

    Tiles would not do: they are squeezed to fit, which changes the spacing, and a sparse line shows their rows.
    """
    around = Affine(turn.conjugate()).box_around(Box(0, 0, size.real, size.imag))
    copies, scale, area, _ = covering(cells, complex(around.width, around.height), finest, whole=False)
    back = Placements.of(0, [Affine(turn, 0, turn * complex(around.x0, around.y0))], 0, 1)
    return Covering(back.around(copies), scale, area, is_cut=True)


def _single(cells: Cells, scale: float, centre: complex, size: complex, area: float, is_cut: bool) -> Covering:
    """Lay one copy, with its point `centre` at the image's centre. `area` is in the curve's coordinates."""
    return Covering(
        Placements.of(cells.flat.root, [Affine(scale, 0, size / 2 - scale * centre)], 0, 1),
        scale,
        area * scale**2,
        is_cut,
    )


def _scales(cells: Cells, finest: float) -> Iterator[float]:
    """Yield, for each order in turn, the scale at which that order's largest cell would have the size `finest`."""
    largest = cells.whole()
    for _ in cells.flat.parts:
        yield finest / math.sqrt(abs(largest.span[0]))
        inner = cells.opened(largest)[1]
        largest = inner.take(np.abs(inner.span).argmax(axis=0, keepdims=True))
    raise cells.no_area


@lru_cache(maxsize=2)  # it is asked for the coverage and the covering, of each ink
def inland(cells: Cells, size: complex) -> tuple[Box, float]:
    """Find a large rectangle that the curve fills, and roughly the curve's area.

    The rectangle is the curve's box if that is full, and else has the proportions of `size`, or is stouter.
    """
    room, size = cells.box, complex(max(size.real, _STOUT), max(size.imag, _STOUT))
    is_inside = _shares(cells, room, room.side**2) > 0
    area = float(is_inside.sum()) * (room.side / _GRID) ** 2
    if area < _LEAST_FILLED * room.side**2:
        raise cells.no_area
    if is_inside.all():
        return room, area
    room = _largest_rectangle(cells, is_inside, room, size)
    # A lacy curve has holes that are too small for one grid, so each rectangle gets a grid of its own.
    if (shares := _shares(cells, room, area)).all():
        return room, area
    while shares.sum() > _LEAST_SHARE * _CLOSER**2:
        room = _densest_part(shares, room)
        if shares.all():  # one look more than seems needed, since among holes a full grid may hide some
            break
        shares = _shares(cells, room, area)
    return room, area


def _shares(cells: Cells, box: Box, area: float) -> Floats:
    """Find the share of t in each whole square of a grid over a box. `area` is about the curve's, or more."""
    square = box.side / _GRID
    # A cell of this share is well under a square in size, so a square that is filled has the centre of one.
    fine = cells.down_to(cells.whole(), square**2 / (4 * area), partial(cells.are_near, box))
    centres = cells.centres(fine) - complex(box.x0, box.y0)
    grid = np.histogram2d(
        centres.imag / square, centres.real / square, _GRID, [(0, _GRID)] * 2, weights=np.abs(fine.span)
    )[0]
    return grid[: int(box.height / square + _SAME_PLACE), : int(box.width / square + _SAME_PLACE)]


def _densest_part(shares: Floats, box: Box) -> Box:
    """Find the smaller box of the same proportions that has the most of the curve, in a grid over a box."""
    rows, columns = (math.ceil(count / _CLOSER) for count in shares.shape)
    totals = sliding_window_view(shares, (rows, columns)).sum(axis=(2, 3))
    y, x = np.array(np.unravel_index(totals.argmax(), totals.shape)) * box.side / _GRID + (box.y0, box.x0)
    return Box(x, y, x + box.width / _CLOSER, y + box.height / _CLOSER)


def _largest_rectangle(cells: Cells, is_inside: Mask, box: Box, size: complex) -> Box:
    """Find the largest rectangle of the image's proportions that the curve fills, in a grid over a box.

    The squares along its edge may be only part full, so they are left out.
    """
    square = box.side / _GRID
    # Running sums of the empty squares give the number in any rectangle from its four corners.
    gaps = np.pad((~is_inside).cumsum(axis=0).cumsum(axis=1), (1, 0))
    for side in range(_GRID - 2, 2, -1):
        columns, rows = (math.ceil(side * extent) + 2 for extent in (size.real, size.imag))
        free = np.argwhere(
            gaps[rows:, columns:] - gaps[:-rows, columns:] - gaps[rows:, :-columns] + gaps[:-rows, :-columns] == 0
        )
        if len(free):
            y, x = (free[len(free) // 2] + 1) * square + (box.y0, box.x0)
            return Box(x, y, x + (columns - 2) * square, y + (rows - 2) * square)
    raise cells.no_area


def _side_between_ends(cells: Cells) -> Affine | None:
    """Find the map that lays a square curve on the unit square, with its ends at 0 and 1.

    It is None unless the curve's box is a square, and the curve runs between the ends of one side.
    """
    box, first, last = cells.box, cells.tree.first, cells.tree.last
    near = _SAME_PLACE * box.side
    are_corners = all(np.abs(box.corners() - end).min() < near for end in (first, last))
    if not (are_corners and abs(box.width - box.height) < near and abs(abs(last - first) - box.side) < near):
        return None
    laid = Affine(last - first, 0, first).inverse()
    return laid if laid(box.centre).imag > 0 else Affine(0, 1) @ laid


def _tiled(cells: Cells, side: Affine, size: complex, finest: float, least_tile: float) -> Covering:
    """Tile the image with rows of a square curve, as large as fit well. `side` lays it on the unit square.

    Each tile is entered at the corner where the one before is left.
    """
    is_tall = size.imag > size.real
    across, up = max(size.real, size.imag), min(size.real, size.imag)
    columns, rows = 1, 1
    # Try ever larger tiles, until one is too tall. The first stands unless a later size fits well.
    for attempt, scale in enumerate(_scales(cells, finest)):
        wanted = [extent / (scale * cells.box.side) for extent in (across, up)]
        counts = [math.ceil(tiles - _STRETCH) for tiles in wanted]
        if min(counts) < 1 or (attempt and wanted[1] < _SQUEEZE):
            break
        squeeze = min(tiles / laid for tiles, laid in zip(wanted, counts, strict=True))
        fits = squeeze > (_SMALL_SQUEEZE if scale < _SMALL_TILE * finest else _SQUEEZE)
        if fits or not attempt or columns * rows > _MOST_TILES:
            columns, rows = counts
    # The line passes through every tile, so small ones would darken the light tones. Large ones that fit badly only
    # make black's line finer than it need be.
    if rows > (most := max(round(up / (least_tile * cells.box.side)), 1)):
        columns, rows = round(across / up * most), most
    # The rows run along the longer side, so those of a tall image are mirrored in the diagonal.
    to_image = Affine.from_matrix(across / columns, 0, 0, up / rows, 0)
    to_image = Affine(0, 1j) @ to_image if is_tall else to_image
    places = [to_image @ _tile(row, index, columns) @ side for row in range(rows) for index in range(columns)]
    area = across * up / (columns * rows)
    return Covering(
        Placements.of(cells.flat.root, places, range(len(places)), 1),
        math.sqrt(area) / cells.box.side,
        area,
        is_cut=False,
    )


def _tile(row: int, index: int, columns: int) -> Affine:
    """The map from the unit square to a tile, which the line passes at that index in its row.

    Even rows run to the right along their lower edge, and odd rows back along their upper edge.
    """
    column = columns - 1 - index if row % 2 else index
    corner = complex(column, row)
    if column == columns - 1:
        return Affine(0, 1j, corner)  # up its left side
    return Affine(-1, 0, corner + 1 + 1j) if row % 2 else Affine(1, 0, corner)
