"""The nearest segment within a known radius, through look-up grids that each skip several levels of the tree."""

from typing import NamedTuple

import numpy as np

from fractalcurves.basics.threads import on_threads
from fractalcurves.geometry.measures.hull import hull
from fractalcurves.geometry.plane import Affine, Floats, Indices, Points, nearest_on_segments
from fractalcurves.geometry.ragged import in_batches, spread
from fractalcurves.geometry.search.flat_tree import SEGMENT, FlatTree, Placements

_FAN = 600  # the most pieces that one grid chooses among
_MOST_GRIDS = 300  # a tree that needs more shares too little for them to pay
_BATCH = 32_768  # queries that descend together, so that their arrays fit the processor's cache
_CROWDED = 32  # candidates to a query, beyond which branch and bound does better
_MANY_QUERIES = 100_000  # so many repay finer grids, which take longer to build and give fewer candidates


class Nearest:
    """The nearest place on a curve that has been found so far for each query, which is the index of a point."""

    def __init__(self, count: int, has_gaps: bool) -> None:
        self.distances = np.full(count, np.inf)
        self.times = np.zeros(count)
        self.has_gaps = has_gaps

    def offer(self, queries: Indices, distances: Floats, t0: Floats, spans: Floats, shares: Floats) -> None:
        """Record each candidate that is nearer to its query than any before it.

        A candidate lies `shares` of the way along a segment, whose t runs from `t0` to `t0 + spans`.
        """
        np.minimum.at(self.distances, queries, distances)
        best = np.flatnonzero(distances == self.distances[queries])[::-1]
        shares, spans = shares[best], spans[best]
        if self.has_gaps:
            # The t of a stroke's very end is also that of the next stroke's start.
            inset = np.minimum(2e-15 / (np.abs(spans) + 1e-300), 0.5)
            shares = shares.clip(inset, 1 - inset)
        self.times[queries[best]] = t0[best] + spans * shares


def search_nearby(flat: FlatTree, points: Points, queries: Indices, radius: float, nearest: Nearest) -> Indices:
    """Find the nearest place for each query that is within `radius` of the curve, and return the other queries.

    The answers go to `nearest`. Every placement in the tree must be a similarity.
    """
    grids = _build_grids(flat, radius, 256 if len(queries) > _MANY_QUERIES else 64)
    if grids is None:
        return queries

    def unsure(batch: Indices) -> Indices:
        is_complete = _descend(grids, flat.root, points, batch, nearest)
        return batch[nearest.distances[batch] > radius] if is_complete else batch

    return np.concatenate(list(on_threads(unsure, in_batches(queries, _BATCH))))


class _Grids(NamedTuple):
    """A square grid over each of some parts. Each cell lists the pieces, several levels down, that come near it.

    `inwards` takes a point from a part's grid to a piece's: multiply its y by `flip`, and then apply `a` and `c`.
    """

    side: int
    to_cells: Affine  # from the plane to the root's grid
    first_cell: Indices  # by part
    firsts: Indices  # by cell: where its candidates begin
    counts: Indices
    candidates: Indices  # rows of `inwards`
    inwards: Placements
    flip: Floats
    scale: Floats  # by row: the length, in the outer grid, of a unit of the piece's


def _descend(grids: _Grids, root: int, points: Points, queries: Indices, nearest: Nearest) -> bool:
    """Carry some queries down through the grids to segments, which are offered to `nearest`.

    The result is false if the search was given up as too crowded.
    """
    budget, inwards = _CROWDED * max(len(queries), _BATCH), grids.inwards
    # Each candidate is a query in a placed part. `here` is its point, in the cells of that part's grid.
    here, parts = grids.to_cells(points[queries]), np.full(len(queries), root)
    t0, spans, scales = np.zeros(len(queries)), np.ones(len(queries)), np.full(len(queries), 1 / grids.to_cells.stretch)
    while len(queries):
        cells = here.view(float).clip(0, grids.side - 1).astype(np.intp)
        cells = grids.first_cell[parts] + cells[1::2] * grids.side + cells[::2]
        counts = grids.counts[cells]
        if counts.sum() > budget:
            return False
        # Replace each candidate by one for each piece that its cell lists.
        owners, rows = spread(counts, grids.firsts[cells])
        rows = grids.candidates[rows]
        queries, parts, here, spans = queries[owners], inwards.part[rows], here[owners], spans[owners]
        here.imag *= grids.flip[rows]
        here = here * inwards.a[rows] + inwards.c[rows]
        t0, spans, scales = (
            t0[owners] + spans * inwards.t0[rows],
            spans * inwards.span[rows],
            scales[owners] * grids.scale[rows],
        )
        # Those that have reached a segment are measured, and the rest go on.
        going = np.flatnonzero(parts)
        if len(going) < len(parts):
            ends = np.flatnonzero(parts == SEGMENT) if len(going) else slice(None)
            distances, shares = nearest_on_segments(here[ends], np.ones(1, complex))
            nearest.offer(queries[ends], distances * scales[ends], t0[ends], spans[ends], shares)
            queries, parts, here = queries[going], parts[going], here[going]
            t0, spans, scales = t0[going], spans[going], scales[going]
    return True


def _build_grids(flat: FlatTree, radius: float, side: int) -> _Grids | None:
    """Build a grid for each part that a descent can stop at, or give None if the tree does not suit them."""
    # A part's grid must serve its smallest placement, in which the radius is largest.
    smallest = np.full(len(flat.parts), np.inf)
    smallest[flat.root] = 1
    first_cell = np.zeros(len(flat.parts), np.intp)
    zoom, shift = np.ones(len(flat.parts)), np.zeros(len(flat.parts), complex)
    fans: list[Placements] = []
    cells, candidates = [], []
    for number in range(flat.root, SEGMENT, -1):
        if smallest[number] == np.inf:
            continue
        fan = flat.fan(number, _FAN)
        stretches = np.abs(fan.a + fan.b)
        if len(fans) == _MOST_GRIDS or not stretches.all():
            return None
        np.minimum.at(smallest, fan.part, smallest[number] * stretches)
        # The grid covers the boxes of the pieces, each grown by the radius.
        low, high = _boxes(flat, fan, radius / smallest[number])
        # The outermost cells stay empty, for the points that miss the part altogether.
        zoom[number] = (side - 2.02) / (high.max(axis=0) - low.min(axis=0)).max()
        corner = 1.01 - low.min(axis=0) * zoom[number]
        shift[number], first_cell[number] = complex(*corner), len(fans) * side * side
        owners, covered = _covered_cells(low * zoom[number] + corner, high * zoom[number] + corner, side)
        cells.append(covered + first_cell[number])
        candidates.append(owners + sum(len(earlier.part) for earlier in fans))
        fans.append(
            fan._replace(a=fan.a * zoom[number], b=fan.b * zoom[number], c=fan.c * zoom[number] + shift[number])
        )
    # Each piece now leads from its part's coordinates to the outer grid. Invert that, and go on to its own grid.
    pieces = Placements.joined(fans)
    mirrored = pieces.b != 0
    inverse = np.asarray(zoom[pieces.part] / np.where(mirrored, pieces.b.conjugate(), pieces.a), complex)
    offsets = shift[pieces.part] - inverse * np.where(mirrored, pieces.c.conjugate(), pieces.c)
    counts = np.bincount(np.concatenate(cells), minlength=len(fans) * side * side)
    return _Grids(
        side,
        Affine(zoom[flat.root], 0, shift[flat.root]),
        first_cell,
        np.cumsum(counts) - counts,
        counts,
        np.concatenate(candidates),
        pieces._replace(a=inverse, c=offsets),
        1.0 - 2 * mirrored,
        1 / np.abs(inverse),
    )


def _boxes(flat: FlatTree, fan: Placements, margin: float) -> tuple[Floats, Floats]:
    """The lower left and upper right corner of a box around each piece, as rows of x and y."""
    low, high = np.empty((2, len(fan.part), 2))
    for number in set(fan.part.tolist()):
        rows = np.flatnonzero(fan.part == number)
        corners = fan.take(rows).apply(hull(flat.parts[number])[:, None])
        pairs = np.stack([corners.real, corners.imag], axis=-1)
        low[rows], high[rows] = pairs.min(axis=0), pairs.max(axis=0)
    return low - margin, high + margin


def _covered_cells(low: Floats, high: Floats, side: int) -> tuple[Indices, Indices]:
    """List every pair of a box and a cell that it touches, sorted by cell. The boxes are rows of their corners."""
    first = low.astype(np.intp)
    sizes = high.astype(np.intp) - first + 1
    boxes, rows = spread(sizes[:, 1], first[:, 1])
    strips, cells = spread(sizes[boxes, 0], rows * side + first[boxes, 0])
    order = np.argsort(cells.astype(np.uint16), kind="stable")
    return boxes[strips[order]], cells[order]
