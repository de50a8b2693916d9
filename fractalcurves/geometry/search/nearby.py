"""What a tree has near one point, found without opening the parts that are far from it."""

import heapq
from collections.abc import Callable
from itertools import count
from typing import NamedTuple

from fractalcurves.geometry.blocks import times_of
from fractalcurves.geometry.measures.hull import bounds
from fractalcurves.geometry.plane import Affine, Box, nearest_on_segments
from fractalcurves.geometry.strokes import mark_ends
from fractalcurves.geometry.tree.parts import Part, Piece
from fractalcurves.geometry.tree.walk import opened

_NEARLY = 0.02  # of the distance: a place that is only this much further than the nearest will do
_NEAREST_EFFORT = 20_000  # parts to look at, where a curve passes over itself without end


class Spot(NamedTuple):
    """A place on a curve: its distance from the point that was asked about, where it is, and its t."""

    distance: float
    point: complex
    t: float


def nearest_spot(tree: Part, point: complex, tolerance: float) -> Spot:
    """Find a place on a tree that is as near to a point as any, to within the tolerance and 2% of the distance.

    Unlike `locate`, it goes as deep as the tolerance asks, and so serves in any zoom. The place is always on a mark.
    """
    serial, best = count(), Spot(abs(tree.first - point), tree.first, 0.0)
    waiting = [(0.0, 0.0, next(serial), Piece(tree, Affine()))]
    while waiting and waiting[0][0] * (1 + _NEARLY) + tolerance < best.distance and next(serial) < _NEAREST_EFFORT:
        piece = heapq.heappop(waiting)[-1]
        if piece.part.block is not None:
            best = min(best, _spot_on_leaf(piece, point), key=lambda spot: spot.distance)
        for inner in opened(piece):
            if (distance := abs(inner.first - point)) < best.distance:
                best = Spot(distance, inner.first, inner.t0)
            # Among parts that are equally near, the smallest comes first, so that the search goes deep.
            box = inner.place.box_around(bounds(inner.part))
            heapq.heappush(waiting, (_distance_to_box(box, point), box.side, next(serial), inner))
    return best


def comes_within(tree: Part, point: complex, reach: float) -> bool:
    """Whether any mark of a tree is within that distance of a point."""
    return greatest_near(tree, point, lambda _, distance: float(distance <= reach)) > 0


def greatest_near(tree: Part, point: complex, score: Callable[[Part, float], float], effort: float = 1e9) -> float:
    """Find the greatest score of any leaf, given its distance from a point. This is branch and bound.

    A score must not rise with the distance, nor from a part to a part within it. After `effort` parts have been looked
    at, the result is an upper bound.
    """
    latest_first = count(0, -1)  # among equal scores the search goes deep, and so comes to a leaf soon

    def entry(piece: Piece) -> tuple[float, int, Piece]:
        return -score(piece.part, _distance(piece, point)), next(latest_first), piece

    waiting = [entry(Piece(tree, Affine()))]
    while waiting[0][0] and waiting[0][2].part.pieces and effort > 0:
        for inner in opened(heapq.heappop(waiting)[2]):
            heapq.heappush(waiting, entry(inner))
            effort -= 1
    return -waiting[0][0]


def _distance(piece: Piece, point: complex) -> float:
    """The distance from a point to a placed leaf, or to the box around any other part."""
    if piece.part.block is None:
        return _distance_to_box(piece.place.box_around(bounds(piece.part)), point)
    return _spot_on_leaf(piece, point).distance


def _distance_to_box(box: Box, point: complex) -> float:
    x0, y0, x1, y1 = box
    return abs(complex(max(x0 - point.real, point.real - x1, 0), max(y0 - point.imag, point.imag - y1, 0)))


def _spot_on_leaf(piece: Piece, point: complex) -> Spot:
    """The place on a placed leaf that is nearest to a point."""
    block = piece.part.block
    assert block is not None
    tails, heads = mark_ends(block.starts)
    points = piece.place(block.points)
    distances, shares = nearest_on_segments(point - points[tails], points[heads] - points[tails])
    mark = distances.argmin()
    place, t = (
        each[tails[mark]] + shares[mark] * (each[heads[mark]] - each[tails[mark]]) for each in (points, times_of(block))
    )
    t = 1 - t if piece.backwards else t
    return Spot(float(distances[mark]), complex(place), float(piece.t0 + t * (piece.t1 - piece.t0)))
