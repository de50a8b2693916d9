"""Bandt and Graf's neighbour maps: every way in which two copies lie against each other.

A neighbour map takes one copy into the coordinates of another. Opening the larger of the two gives further maps, and
those are kept whose copies may meet. For most named curves the list ends.
"""

from typing import NamedTuple

import numpy as np

from fractalcurves import limits
from fractalcurves.geometry import Array, Floats, Indices, Mask, Placements, Points, compass, in_batches, spread
from fractalcurves.tools.analysis import OFF_GRID, UndecidedError
from fractalcurves.tools.analysis.motifs import OUTLINE_SIDES, Motifs

SAME_SIZE = 1e-6  # relative: copies this near in size count as equal, so that rounding does not choose which is opened
_COMPASS = compass(OUTLINE_SIDES).conjugate()  # each of these turns a side of an outline to face east
_SAME = 1e-7  # of a motif's size: maps that differ by less count as one
_BATCH = 1_000  # maps that are tested at once, since each takes 4 kB and there may be millions
_SMALLEST = 1e-100  # of the scales, whose squares must stay within floating point


class States:
    """Gives a number to each row of values, and one number to rows that are the same but for rounding."""

    def __init__(self, tolerance: float) -> None:
        self.tolerance = tolerance
        self._numbers: dict[bytes, int] = {}

    def __len__(self) -> int:
        return len(self._numbers)

    def numbered(self, *columns: Array) -> tuple[Indices, Indices]:
        """Number the rows that these columns make up.

        The results are each row's number, and the index of the first row with each number that is new.
        """
        values = np.stack(columns, axis=1).astype(complex).view(float)
        # A row's key is the bytes of its values, rounded down to a grid.
        keys = np.floor(values / self.tolerance + OFF_GRID).view(f"V{8 * values.shape[1]}").ravel().tolist()
        known = len(self)
        numbers = np.array([self._numbers.setdefault(key, len(self._numbers)) for key in keys], np.intp)
        found, firsts = np.unique(numbers, return_index=True)
        return numbers, firsts[found >= known]


class Neighbours(NamedTuple):
    """The neighbour maps, as the nodes of a graph.

    Each step leads from a source to a target, in a copy that is smaller by the step's scale. If two copies coincide,
    the graph is left empty.
    """

    coincide: bool
    sources: Indices
    targets: Indices
    scales: Floats
    homes: Indices  # by map: the motif in whose coordinates it lies
    maps: Placements


def neighbours_within(motifs: Motifs, chosen: Mask) -> Neighbours:
    """Find the neighbour maps that arise from each pair of copies in the chosen motifs."""
    if (motifs.counts[chosen] > limits.MOTIF_COPIES).any():
        raise UndecidedError(f"it has a part with over {limits.MOTIF_COPIES:,} pieces, which are too many to compare")
    rows = np.arange(len(motifs.owners))
    # Pair each copy with those after it in its motif, and see the second from the first.
    one, other = spread(((motifs.firsts + motifs.counts)[motifs.owners] - rows - 1) * chosen[motifs.owners], rows + 1)
    if len(one) and motifs.scales.min() < _SMALLEST:
        raise UndecidedError("its copies are too small for floating point to compare")
    maps = inverse(motifs.pieces.take(one)).around(motifs.pieces.take(other))
    return find_neighbours(motifs, motifs.pieces.part[one], maps)


def find_neighbours(motifs: Motifs, homes: Indices, maps: Placements) -> Neighbours:
    """Find all the neighbour maps that arise from the given ones.

    Each of `maps` lays a motif beside the one that `homes` names. The search stops early if two copies coincide.
    """
    outlines = motifs.outlines
    sizes = np.abs(outlines - outlines.mean(axis=1, keepdims=True)).max(axis=1)
    reaches = (outlines[..., None] * _COMPASS).real.max(axis=1)
    if len(homes) and (sizes <= _SAME * np.abs(outlines[:, 0])).any():
        raise UndecidedError("its copies all shrink to one point")
    # Each waiting map has the step that led to it. The first maps have none, which a source of -1 stands for.
    sources, scales = np.full(len(homes), -1), np.ones(len(homes))
    states, steps, found_homes, found_maps = States(_SAME), [], [homes[:0]], [maps.take(homes[:0])]
    while len(homes):
        kept = _within_reach(outlines, reaches, homes, maps)
        homes, maps, sources, scales = homes[kept], maps.take(kept), sources[kept], scales[kept]
        # Maps are compared in units of their home's size. The identity means that two copies coincide.
        shifts, stretch = maps.c / sizes[homes], sizes[maps.part] / sizes[homes]
        if ((homes == maps.part) & (np.abs(maps.a - 1) + np.abs(maps.b) + np.abs(shifts) < _SAME)).any():
            return Neighbours(True, sources[:0], sources[:0], scales[:0], found_homes[0], found_maps[0])
        numbers, new = states.numbered(homes, maps.part, maps.a * stretch, maps.b * stretch, shifts)
        if len(states) > limits.NEIGHBOUR_MAPS:
            raise UndecidedError(f"its copies lie against each other in over {limits.NEIGHBOUR_MAPS:,} ways")
        steps.append((sources, numbers, scales))
        found_homes.append(homes[new])
        found_maps.append(maps.take(new))
        # For each new map, open the larger copy: the neighbour (theirs), or else the home (ours).
        is_larger = (np.abs(maps.a + maps.b) * stretch > 1 + SAME_SIZE)[new]
        theirs, ours = new[is_larger], new[~is_larger]
        their_owners, _, their_maps = motifs.opened(maps.take(theirs))
        # Each copy in an opened home becomes a home in turn, so only those steps have a scale other than 1.
        our_owners, rows = spread(motifs.counts[homes[ours]], motifs.firsts[homes[ours]])
        our_maps = inverse(motifs.pieces.take(rows)).around(maps.take(ours[our_owners]))
        homes = np.append(homes[theirs][their_owners], motifs.pieces.part[rows])
        sources = np.append(numbers[theirs][their_owners], numbers[ours][our_owners])
        maps = Placements.joined([their_maps, our_maps])
        scales = np.append(np.ones(len(their_owners)), motifs.scales[rows])
    # By here `sources` and `scales` are empty. They give the columns their types if there was no step at all.
    sources, targets, scales = map(np.concatenate, zip(*steps, (sources, sources, scales), strict=True))
    sources, targets, scales = sources[sources >= 0], targets[sources >= 0], scales[sources >= 0]
    return Neighbours(False, sources, targets, scales, np.concatenate(found_homes), Placements.joined(found_maps))


def _within_reach(outlines: Points, reaches: Floats, homes: Indices, maps: Placements) -> Indices:
    """Pick the maps whose copy does not lie wholly beyond one side of its home's outline."""
    kept = []
    for rows in in_batches(np.arange(len(homes)), _BATCH):
        some = maps.take(rows)
        nearest = (some.apply(outlines[some.part].T)[..., None] * _COMPASS).real.min(axis=0)
        kept.append(rows[(nearest <= reaches[homes[rows]]).all(axis=1)])
    return np.concatenate(kept)


def inverse(places: Placements) -> Placements:
    """Invert the similarity of each placement. Its motif and its direction stay as they are."""
    squares = np.abs(places.a + places.b) ** 2
    a, b = places.a.conjugate() / squares, places.b / squares
    return places._replace(a=a, b=b, c=-(a * places.c + b * places.c.conjugate()))
