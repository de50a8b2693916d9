"""Convex hulls, which give a part's exact bounds under any placement."""

from collections.abc import Generator

import numpy as np

from fractalcurves.geometry.parts import Part
from fractalcurves.geometry.plane import Affine, Box, Points
from fractalcurves.recursion import recurse

_FEW_POINTS = 200
_HALF_COMPASS = np.exp(1j * np.pi * np.arange(16) / 16)


def hull(part: Part) -> Points:
    """The corners of the convex hull, anticlockwise. Each is a vertex of the part."""
    return recurse(_fold_hull, part) if part.hull is None else part.hull


def bounds(part: Part, place: Affine | None = None) -> Box:
    return Box.around(place(hull(part)) if place else hull(part))


def diameter(part: Part) -> float:
    """The greatest distance between two of its vertices, to within 1%."""
    return float(np.ptp(np.outer(_HALF_COMPASS, hull(part)).real, axis=1).max())


def hull_area(part: Part) -> float:
    corners = hull(part) - part.first
    return float((corners.conjugate() * np.roll(corners, -1)).imag.sum() / 2)


def convex_hull(points: Points) -> Points:
    if len(points) > _FEW_POINTS:
        points = _outer_points(points)
    ordered = np.sort(points).tolist()
    return np.array(_chain(ordered) + _chain(ordered[::-1]) or ordered[:1])


def _fold_hull(part: Part) -> Generator[Part, Points, Points]:
    if part.hull is None:
        corners = [] if part.block is None else [part.block.points]
        for piece in part.pieces:
            corners.append(piece.place((yield piece.part)))
        part.hull = convex_hull(np.concatenate(corners))
    return part.hull


def _chain(ordered: list[complex]) -> list[complex]:
    """Half of Andrew's monotone chain, without its last point."""
    chain: list[complex] = []
    for point in ordered:
        while len(chain) > 1 and ((chain[-1] - chain[-2]).conjugate() * (point - chain[-1])).imag <= 0:
            chain.pop()
        chain.append(point)
    return chain[:-1]


def _outer_points(points: Points) -> Points:
    """Quickhull's splitting, until few enough points are left for the chain."""
    along = points.real if np.ptp(points.real) > np.ptp(points.imag) else points.imag
    low, high = points[along.argmin()], points[along.argmax()]
    kept = [np.array([low, high])]
    edges = [(low, high, points), (high, low, points)]
    while edges:
        start, end, candidates = edges.pop()
        heights = ((candidates - start) * (start - end).conjugate()).imag
        # The margin drops points that only rounding has put beyond the edge.
        outside = candidates.compress(heights > 1e-16 * abs(end - start) * abs(high - low))
        if len(outside) <= 24 or len(outside) == len(candidates):
            kept.append(outside)
        else:
            apex = candidates[heights.argmax()]
            kept.append(np.array([apex]))
            edges += [(start, apex, outside), (apex, end, outside)]
    return np.concatenate(kept)
