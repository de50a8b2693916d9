"""Stand-ins for the parts that are too small to refine.

A stand-in lies where its part did, continues the strokes that its part continued, and is closed if its part was.
"""

import math
from collections.abc import Generator
from functools import cache
from typing import NamedTuple

import numpy as np

from fractalcurves.basics.recursion import recurse
from fractalcurves.geometry.blocks import from_strokes
from fractalcurves.geometry.measures.hull import breadth, diameter, hull
from fractalcurves.geometry.measures.loops import end_strokes, has_loops, is_clockwise
from fractalcurves.geometry.plane import Affine, compass
from fractalcurves.geometry.strokes import closes
from fractalcurves.geometry.tree.parts import Part, polyline

_COMPASS = compass(32)[:, None]
_SIZES_AN_OCTAVE = 8  # placements whose scales are within 9% of each other are coarsened alike
_CLASS_SPREAD = 2 ** (1 / _SIZES_AN_OCTAVE)
_FLATTEST = 1e-3  # added to a map's squared stretches, so that maps which flatten fall into few classes
_OVERHANG = 1e-3  # of a part's diameter: how far its sketch may reach beyond it, and still stay within the margin
_LONG_CHORD = 1 / 3  # of a part's diameter: with a shorter one, the stand-in must also reach the far side


class _Use(NamedTuple):
    """A part under one class of placements.

    Placements that are alike share a result. Otherwise a curve with unequal pieces would share nothing.
    """

    part: Part
    likeness: object
    joins: tuple[bool, bool]  # whether a neighbour continues its first stroke, and its last


def coarsen(tree: Part, tolerance: float, keeps_hulls: bool = False) -> Part:
    """The tree with each part whose diameter is below the tolerance replaced by a stand-in.

    `keeps_hulls` saves working the hulls out again, for a caller that can take an error of the tolerance in them.
    """
    stand_in, keeps_loops = cache(_stand_in), tree.strokes > 1 and has_loops(tree)
    root = _Use(tree, None, (False, False))
    places = {root: Affine()}

    def work(use: _Use) -> Generator[_Use, Part, Part]:
        part, place = use.part, places[use]
        if part.block is not None:
            return part
        if (place.stretch * diameter(part) if place.is_similarity else breadth(place(hull(part)))) <= tolerance:
            return stand_in(part, use.joins if keeps_loops else None)
        joins = [use.joins[0], *(piece.joined for piece in part.pieces[1:]), use.joins[1]]
        inners = []
        for index, piece in enumerate(part.pieces):
            inner_joins = (joins[index + piece.backwards], joins[index + 1 - piece.backwards])
            inner_place = (place @ piece.place)._replace(c=0)
            inner = _Use(piece.part, _likeness(inner_place), inner_joins if keeps_loops else (False, False))
            places.setdefault(inner, inner_place)
            inners.append((yield inner))
        return part.rebuilt(inners, keeps_hull=keeps_hulls)

    return recurse(work, root)


def without_specks(tree: Part, size: float) -> Part | None:
    """Drop the strokes of a tree that lie in parts no wider than `size`, or give None if that is all of them."""
    places: dict[tuple[Part, object], Affine] = {(tree, None): Affine()}

    def work(use: tuple[Part, object]) -> Generator[tuple[Part, object], Part | None, Part | None]:
        part, place = use[0], places[use]
        if place.stretch * diameter(part) * _CLASS_SPREAD <= size and place.is_similarity:
            return None
        if part.block is not None:
            return part
        inners: list[Part | None] = []
        joins = [False, *(piece.joined for piece in part.pieces[1:]), False]
        for index, piece in enumerate(part.pieces):
            if joins[index] or joins[index + 1]:  # it may be a small bit of a large stroke
                inners.append(piece.part)
                continue
            inner_place = (place @ piece.place)._replace(c=0)
            places.setdefault(inner := (piece.part, _likeness(inner_place)), inner_place)
            inners.append((yield inner))
        return part.rebuilt(inners, keeps_hull=True) if any(inners) else None

    return recurse(work, next(iter(places)))


def _likeness(place: Affine) -> object:
    """A value that is equal for maps which stretch each direction by about as much."""
    if place.is_similarity or place.stretch < 1e-100:
        return round(_SIZES_AN_OCTAVE * math.log2(place.stretch + 1e-300))
    across, up = (place.a + place.b) / place.stretch, 1j * (place.a - place.b) / place.stretch
    # The map takes (x, y) to a vector of squared length xx·x² + 2·xy·x·y + yy·y², whatever it then turns it by.
    xx, xy, yy = abs(across) ** 2 + _FLATTEST, (across * up.conjugate()).real, abs(up) ** 2 + _FLATTEST
    area = math.sqrt(xx * yy - xy * xy)
    return round(3 * math.log2(place.stretch)), round(math.log2(xx)), round(2 * math.log2(area)), round(2 * xy / area)


def _stand_in(part: Part, joins: tuple[bool, bool] | None) -> Part:
    """Make a few segments to draw in place of a small part.

    `joins` says whether neighbours continue its first and its last stroke, whose ends must then stay. It is None if the
    tree has no closed strokes to keep whole, and one line may then bridge the gaps in the part.
    """
    if part.sketch is not None and _is_near(part.sketch, part):
        return part.sketch
    if not part.segments:
        return polyline([part.first], part.inks)
    if part.segments == 1:
        return part
    if part.strokes == 1 or joins is None:
        return polyline(_line(part), part.inks)
    head, tail = end_strokes(part)
    body = _loop(part, None) if has_loops(part) else _line(part)
    return Part.leaf(from_strokes([*[head] * joins[0], body, *[tail] * joins[1]]), part.inks)


def _is_near(sketch: Part, part: Part) -> bool:
    """Whether a sketch lies within its part, and is at least half as large.

    The shape of an IFS may be far from its attractor, or larger, and would then reach beyond the margin.
    """
    beyond = (_COMPASS * hull(sketch)).real.max(axis=1) - (_COMPASS * hull(part)).real.max(axis=1)
    return bool(beyond.max() <= _OVERHANG * diameter(part) and diameter(part) <= 2 * diameter(sketch))


def _line(part: Part) -> list[complex]:
    """The vertices of a short stroke from a part's first vertex to its last, which spans about as much as the part."""
    gap = abs(part.last - part.first)
    if gap >= _LONG_CHORD * diameter(part):
        return [part.first, part.last]
    if part.strokes == 1 and closes(gap, diameter(part)):
        return [*_loop(part, part.first)[:-1], part.last]
    corners = hull(part)
    return [part.first, corners[np.abs(corners - part.first).argmax()], part.last]


def _loop(part: Part, start: complex | None) -> list[complex]:
    """A closed stroke through four far corners of the hull, which turns the way that the part does."""
    corners = hull(part)[:: -1 if is_clockwise(part) else 1]
    corners = np.roll(corners, -np.abs(corners - part.first).argmin())
    start = complex(corners[0]) if start is None else start
    far = np.abs(corners - start).argmax()
    heights = ((corners - start) * (corners[far] - start).conjugate()).imag
    return [start, *(corners[index] for index in sorted({far, heights.argmin(), heights.argmax()} - {0})), start]
