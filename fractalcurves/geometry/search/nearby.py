"""What a tree has near one point, found without opening the parts that are far from it."""

import heapq
from collections.abc import Callable
from itertools import count

from fractalcurves.geometry.measures.hull import bounds
from fractalcurves.geometry.plane import Affine, nearest_on_segments
from fractalcurves.geometry.strokes import mark_ends
from fractalcurves.geometry.tree.parts import Part, Piece
from fractalcurves.geometry.tree.walk import opened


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
    if (block := piece.part.block) is None:
        x0, y0, x1, y1 = piece.place.box_around(bounds(piece.part))
        return abs(complex(max(x0 - point.real, point.real - x1, 0), max(y0 - point.imag, point.imag - y1, 0)))
    tails, heads = (piece.place(block.points[ends]) for ends in mark_ends(block.starts))
    return float(nearest_on_segments(point - tails, heads - tails)[0].min())
