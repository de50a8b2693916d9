"""Finds room on the page for small things, clear of the line and of each other. Each is taken for a row of discs."""

from typing import Any

import numpy as np
from scipy.spatial import KDTree

from fractalcurves.generators.compiled import uniform
from fractalcurves.geometry import Box, Floats, Indices, Mask, Points, xy_rows


class PointIndex:
    """A set of points in a k-d tree, which quickly finds how far any other point is from them."""

    def __init__(self, points: Points) -> None:
        self.tree: Any = KDTree(xy_rows(points))

    def distances(self, points: Points, rank: int = 1, reach: float = np.inf) -> Floats:
        """Measure from each point to the nearest of the set, or with `rank` 2 to the second nearest.

        A distance of over `reach` is given as infinite, which is quicker.
        """
        distances = self.tree.query(xy_rows(points), [rank], distance_upper_bound=reach)[0]
        return np.asarray(distances.reshape(points.shape))


class FreeSpace:
    """A box, less the discs that are taken."""

    def __init__(self, bounds: Box) -> None:
        self.bounds, self.taken = bounds, list[tuple[PointIndex, float]]()

    def take(self, centres: PointIndex, radius: float) -> None:
        """Rule out a disc of that radius about each centre."""
        self.taken.append((centres, radius))

    def place(self, discs: Points, radius: float, is_allowed: Mask) -> Indices | None:
        """Choose for each thing one of the places that it may have, and take those. Give None if one finds no room.

        `discs` has the centres of the discs: a row for each thing, a column for each place from best to worst, and
        along the third axis the discs of that place. `is_allowed` has the same rows and columns.
        """
        is_free = is_allowed & self.bounds.grown(-radius).holds(discs).all(axis=2)
        for centres, other_radius in self.taken:
            is_free[is_free] = _is_clear(centres, discs[is_free], radius + other_radius)
        choices, waiting = np.zeros(len(discs), np.intp), np.arange(len(discs))
        # Things that have few places go first. Among equals the order is shuffled, so that many can go in each round.
        shuffle = uniform(np.random.PCG64(0), len(discs))
        while len(waiting):
            if not is_free[waiting].any(axis=1).all():
                return None
            waiting = waiting[np.argsort(is_free[waiting].sum(axis=1) + shuffle[waiting], kind="stable")]
            choices[waiting] = is_free[waiting].argmax(axis=1)
            wanted = discs[waiting, choices[waiting]]
            must_wait = _meets_an_earlier(wanted, 2 * radius)
            self.take(placed := PointIndex(wanted[~must_wait]), radius)
            waiting = waiting[must_wait]
            is_free[waiting] &= _is_clear(placed, discs[waiting], 2 * radius)
        return choices


def _is_clear(centres: PointIndex, discs: Points, distance: float) -> Mask:
    """Whether all the discs along the last axis are at least that far from some centres."""
    return np.asarray(np.isinf(centres.distances(discs, reach=distance)).all(axis=-1))


def _meets_an_earlier(discs: Points, distance: float) -> Mask:
    """Which rows have a disc within that distance of one in an earlier row."""
    rows = PointIndex(discs).tree.query_pairs(distance, output_type="ndarray") // discs.shape[1]
    return np.bincount(rows.max(axis=1)[rows[:, 0] != rows[:, 1]], minlength=len(discs)) > 0
