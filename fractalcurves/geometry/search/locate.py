"""The t of the nearest point on a curve, by branch and bound."""

import numpy as np

from fractalcurves import limits
from fractalcurves.geometry.edits.coarsen import coarsen
from fractalcurves.geometry.measures.hull import diameter, hull
from fractalcurves.geometry.plane import Floats, Indices, Points, compass, nearest_on_segments
from fractalcurves.geometry.search.flat_tree import SEGMENT, FlatTree, Placements
from fractalcurves.geometry.search.grids import Nearest, search_nearby
from fractalcurves.geometry.tree.parts import Part

_RESOLUTION = 1e-9  # of the curve's size: a smaller part is not opened, or a limit curve would have no last level
_CORNERS = 12  # of each hull that are used; more would rule out a few more parts, at a cost for every one
_WORTH_A_GRID = 500  # points; fewer are found sooner than the grids are built
_RADII = (0.75, 2, 5)  # steps of the curve within which the grids look, in turn
_BATCH = 60_000  # pieces that are opened at once, which bounds the memory


def locate(tree: Part, points: Points) -> Floats:
    """Find, for each point, a t at which a tree is nearest to it."""
    resolution, nearest = _RESOLUTION * diameter(tree), Nearest(len(points), tree.strokes > 1)
    left = np.arange(len(points))
    if len(left) >= _WORTH_A_GRID and tree.similar and tree.step:
        coarse = coarsen(tree, resolution, keeps_hulls=True)
        flat = FlatTree(coarse)
        # Most points are within a step or two of a plane-filling curve, and a search that expects so is much quicker.
        for steps in _RADII:
            if len(left) >= _WORTH_A_GRID:
                left = search_nearby(flat, points, left, steps * coarse.step, nearest)
    if len(left):
        _Search(FlatTree(tree), points, nearest, resolution).run(left)
    return nearest.times.clip(0, 1)


class _Search:
    """A search that opens parts level by level, and drops those that cannot hold the nearest place to a point.

    A query is the index of a point. Each candidate is a query with a placed part, and candidates are sorted by query.
    """

    def __init__(self, flat: FlatTree, points: Points, nearest: Nearest, resolution: float) -> None:
        self.flat, self.points, self.nearest, self.resolution = flat, points, nearest, resolution
        polygons = [_few_corners(hull(part)) for part in flat.parts]
        self.corners = np.array([corners for corners, _ in polygons])
        self.corners = self.corners[:, : min(_CORNERS, max(len(hull(part)) for part in flat.parts))]
        self.slack = np.array([slack for _, slack in polygons])
        self.centres = self.corners.mean(axis=1)
        self.sizes = 2 * np.abs(self.corners - self.centres[:, None]).max(axis=1)
        self.firsts, self.lasts = np.array([(part.first, part.last) for part in flat.parts], complex).T

    def run(self, queries: Indices) -> None:
        """Search for some queries, and offer what is found to `nearest`."""
        stack = [(queries, Placements.whole(self.flat.root, len(queries)))]
        while stack:
            queries, placed = stack.pop()
            # Too many candidates are divided in two, keeping those of one query together.
            if queries[0] != queries[-1] and self.flat.counts[placed.part].sum() > _BATCH:
                half = np.searchsorted(queries, (queries[0] + queries[-1]) // 2, side="right")
                stack += [(queries[rows], placed.take(rows)) for rows in np.split(np.arange(len(queries)), [half])]
                continue
            owners, placed = self.flat.opened(placed)
            queries = queries[owners]
            sizes = self.sizes[placed.part] * (np.abs(placed.a) + np.abs(placed.b))
            finished = (placed.part == SEGMENT) | (sizes < self.resolution)
            ends, going = np.flatnonzero(finished), np.flatnonzero(~finished)
            self.finish(queries[ends], placed.take(ends))
            if len(going):
                going = going[self.promising(queries[going], placed.take(going))]
            if len(going):
                stack.append((queries[going], placed.take(going)))

    def finish(self, queries: Indices, placed: Placements) -> None:
        """Offer the nearest place on the chord of each part, which is a segment or is too small to open."""
        first, last = placed.apply(self.firsts[placed.part]), placed.apply(self.lasts[placed.part])
        distances, shares = nearest_on_segments(self.points[queries] - first, last - first)
        self.nearest.offer(queries, distances, placed.t0, placed.span, shares)

    def promising(self, queries: Indices, placed: Placements) -> Indices:
        """Pick out the candidates that could hold the nearest place, and give their indices."""
        points = self.points[queries]
        towards = points - placed.apply(self.centres[placed.part])
        towards /= np.abs(towards) + 1e-300
        # No point of a part reaches further towards the query than its foremost corner, which is itself on the curve.
        corners = self.corners[placed.part]
        reaches = (corners * (placed.a * towards.conjugate() + placed.b.conjugate() * towards)[:, None]).real
        gaps = points - placed.apply(corners[np.arange(len(points)), reaches.argmax(axis=1)])
        at_most = np.abs(gaps)
        at_least = (gaps * towards.conjugate()).real - self.slack[placed.part] * (np.abs(placed.a) + np.abs(placed.b))
        # A candidate stays if it could be nearer than the best that its query is sure of.
        is_first = np.append(True, queries[1:] != queries[:-1])
        best = np.minimum.reduceat(at_most, np.flatnonzero(is_first))[np.cumsum(is_first) - 1]
        kept = np.flatnonzero(at_least <= np.minimum(best, self.nearest.distances[queries]) * (1 + 1e-14))
        owners = queries[kept]
        # A query with too many candidates keeps the nearest.
        if (owners[limits.LOCATE_CANDIDATES :] == owners[: -limits.LOCATE_CANDIDATES]).any():
            kept = kept[np.lexsort(((at_least + at_most)[kept], owners))]
            kept = kept[np.arange(len(kept)) - np.searchsorted(owners, owners) < limits.LOCATE_CANDIDATES]
        return kept


def _few_corners(corners: Points) -> tuple[Points, float]:
    """Choose a fixed number of a hull's corners, and find how far the others stand out beyond them."""
    if len(corners) <= _CORNERS:
        return np.resize(corners, _CORNERS), 0.0
    chosen = corners[np.outer(compass(_CORNERS).conjugate(), corners).real.argmax(axis=1)]
    distances, _ = nearest_on_segments(corners[:, None] - chosen, np.roll(chosen, -1) - chosen)
    return chosen, float(distances.min(axis=1).max())
