"""Convex hulls, which give a part's exact bounds under any placement."""

import math
import sys
from collections.abc import Generator, Sequence

import numpy as np

from fractalcurves import limits
from fractalcurves.basics.recursion import recurse
from fractalcurves.geometry.plane import Affine, Box, Floats, Points, compass
from fractalcurves.geometry.strokes import swept_area
from fractalcurves.geometry.tree.parts import Part, Piece

# These choose between ways of finding one and the same hull, so they affect only the speed.
_FEW_POINTS = 60  # a Python loop over so few is quicker than another pass of NumPy
_MANY_POINTS = 3000  # more are first cut down by Quickhull, which needs no sort
_FEW_OUTSIDE = 24  # Quickhull leaves so few points beyond an edge to the chain
_POOR_PASS = 0.95  # a pass of NumPy that keeps over this share of the points is the last
_MANY_LEAVES, _SAMPLE_STRIDE = 8, 64  # from so many large leaves, the hull of every 64th vertex rules some out

_SLIMMEST = 50  # a figure counts as no more than this many times as long as wide, or a line would have no area
_NO_AREA = 1e-9  # of the square of a figure's diameter: what rounding can give to a straight line
_HALF_COMPASS = compass(32)[:16]


def hull(part: Part) -> Points:
    """The corners of a part's convex hull, anticlockwise. Each is a vertex of the part."""
    return recurse(_fold_hull, part) if part.hull is None else part.hull


def bounds(part: Part, place: Affine | None = None) -> Box:
    """The smallest upright box that holds a part, or its image under an affine map."""
    if place:
        return Box.around(place(hull(part)))
    part.box = part.box or Box.around(hull(part))
    return part.box


def diameter(part: Part) -> float:
    """The greatest distance between two vertices of a part, to within 1%."""
    if part.diameter is None:
        part.diameter = breadth(hull(part))
    return part.diameter


def exact_diameter(part: Part) -> float:
    """The greatest distance between two corners of a part's hull. Unlike `diameter`, a turn does not change it."""
    corners = hull(part)
    return float(np.abs(corners - corners[:, None]).max())


def breadth(points: Points) -> float:
    """The greatest distance between two of some points, to within 1%: their greatest width in 16 directions."""
    reaches = (_HALF_COMPASS[:, None] * points).real
    return float((reaches.max(axis=1) - reaches.min(axis=1)).max())


def hull_area(part: Part) -> float:
    """The area of a part's convex hull."""
    corners = hull(part) - part.first
    return float(swept_area(corners, np.roll(corners, -1)).sum())


def hull_centre(part: Part) -> complex:
    """The centre of gravity of a part's convex hull, or the middle of a part that is straight."""
    corners = hull(part) - part.first
    following = np.roll(corners, -1)
    areas = swept_area(corners, following)
    if areas.sum() <= _NO_AREA * diameter(part) ** 2:
        return bounds(part).centre
    return part.first + complex((areas * (corners + following)).sum() / (3 * areas.sum()))


def pitch(tree: Part) -> float:
    """The mean distance between neighbouring lines or dots, were they spread evenly over the hull."""
    area = max(hull_area(tree), diameter(tree) ** 2 / _SLIMMEST)
    if not area:
        return math.inf
    # At a high order the number of dots is too large for a float, though its logarithm is not.
    apart = area / tree.length if tree.length else math.exp((math.log(area) - math.log(tree.strokes)) / 2)
    return max(apart, sys.float_info.min)


def convex_hull(points: Points) -> Points:
    """Find the corners of the convex hull of some points, anticlockwise. Past a limit, only some corners are kept."""
    ordered = np.sort(_outer_points(points) if len(points) > _MANY_POINTS else points)
    corners = np.array(_chain(ordered) + _chain(ordered[::-1]) or ordered[:1])
    return corners if len(corners) <= limits.HULL_CORNERS else _thinned(corners)


def _fold_hull(part: Part) -> Generator[Part, Points, Points]:
    """Find a part's hull from those of its pieces, and store it. This is the `work` of `recurse`."""
    if part.hull is None:
        corners = [] if part.block is None else [part.block.points]
        for piece in _outer_pieces(part.pieces):
            corners.append(piece.place((yield piece.part)))
        part.hull = convex_hull(np.concatenate(corners))
    return part.hull


def _outer_pieces(pieces: Sequence[Piece]) -> Sequence[Piece]:
    """Leave out the pieces that cannot reach the hull, if they are many large leaves whose hulls are not yet known."""
    if all(piece.part.hull is not None for piece in pieces):
        return pieces
    blocks = [piece.part.block for piece in pieces if piece.part.block is not None]
    if len(pieces) < _MANY_LEAVES or len(blocks) < len(pieces) or len(blocks[0]) < _MANY_POINTS:
        return pieces
    placed = [(piece.place, block.points) for piece, block in zip(pieces, blocks, strict=True)]
    inner = convex_hull(np.concatenate([place(points[::_SAMPLE_STRIDE]) for place, points in placed]))
    boxes = np.array([place(Box.around(points).corners()) for place, points in placed])
    # A leaf is out if each corner of its box is to the left of each side of that inner hull.
    is_inside = ((boxes[..., None] - inner) * (np.roll(inner, -1) - inner).conjugate()).imag > 0
    return [piece for piece, inside in zip(pieces, is_inside, strict=True) if not inside.all()]


def _chain(ordered: Points) -> list[complex]:
    """Find half of the hull of sorted points, without its last corner, by Andrew's monotone chain."""
    if len(ordered) > _FEW_POINTS:
        ordered = ordered[np.append(True, ordered[1:] != ordered[:-1])]
    # While that pays, every point at which the way turns right is dropped at once.
    while len(ordered) > _FEW_POINTS:
        steps, count = ordered[1:] - ordered[:-1], len(ordered)
        ordered = ordered[np.concatenate([[True], (steps[:-1].conjugate() * steps[1:]).imag > 0, [True]])]
        if len(ordered) == count:
            return list(ordered[:-1].tolist())
        if len(ordered) > _POOR_PASS * count:
            break
    last, *points = ordered.tolist()
    chain: list[complex] = []  # the corners before the last
    backs: list[complex] = []  # for each, the conjugate of its step to the next
    for point in points:
        while backs and (backs[-1] * (point - last)).imag <= 0:
            last = chain.pop()
            backs.pop()
        chain.append(last)
        backs.append((point - last).conjugate())
        last = point
    return chain


def _outer_points(points: Points) -> Points:
    """Drop most of the points inside the hull, by Quickhull's splitting at the point furthest beyond an edge."""
    along = points.real if np.ptp(points.real) > np.ptp(points.imag) else points.imag
    low, high = points[along.argmin()], points[along.argmax()]
    kept = [np.array([low, high])]
    heights = _heights(points, low, high)
    edges = [(low, high, points.compress(heights > 0)), (high, low, points.compress(heights < 0))]
    while edges:
        start, end, outside = edges.pop()
        if len(outside) <= _FEW_OUTSIDE:
            kept.append(outside)
            continue
        heights = _heights(outside, start, end)
        apex = outside[heights.argmax()]
        kept.append(np.array([apex]))
        # Points that only rounding has put beyond the edge are not worth telling apart.
        if heights.max() > 1e-16 * abs(end - start) * abs(high - low):
            outside = outside.compress(outside != apex)
            is_before = _heights(outside, start, apex) > 0
            is_after = (_heights(outside, apex, end) > 0) & ~is_before
            edges += [(start, apex, outside.compress(is_before)), (apex, end, outside.compress(is_after))]
    return np.concatenate(kept)


def _heights(points: Points, start: complex, end: complex) -> Floats:
    """How far each point is to the right of an edge, times the edge's length."""
    return ((points - start) * (start - end).conjugate()).imag


def _thinned(corners: Points) -> Points:
    """Keep the corners of a hull that reach furthest in each of many directions, the axes among them."""
    sectors = np.floor(np.angle(np.roll(corners, -1) - corners) * (limits.HULL_CORNERS / (2 * np.pi)))
    return corners.compress(sectors != np.roll(sectors, 1))
