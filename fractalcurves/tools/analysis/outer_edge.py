"""The dimension of the boundary of a region that a curve fills.

The seams between copies are as rough as the roughest edge of any motif. But the whole may hide those edges inside it,
as a square does that is made of two jagged halves. So a rough edge counts only once it is seen to lie open.
"""

from contextlib import suppress

import numpy as np

from fractalcurves.geometry import Indices, Placements
from fractalcurves.tools.analysis import UndecidedError
from fractalcurves.tools.analysis.boundary import meeting_dimension, roughest_meeting
from fractalcurves.tools.analysis.clans import SAME_DIMENSION, Clan, require_solid_clans
from fractalcurves.tools.analysis.motifs import ROOT, Motifs
from fractalcurves.tools.analysis.neighbours import find_neighbours

_COPIES = 100  # into which the whole is opened, so that some lie on its edge and far from its inner seams
_MAPS = 200  # the most maps of rough seams that are set beside each copy, since there may be thousands
_TRIES = 12  # places for a further copy that are tested, each of which costs a search for neighbours


def boundary_dimension(motifs: Motifs, clans: list[Clan]) -> float:
    """The dimension of the edge of the region that the motifs fill."""
    require_solid_clans(motifs, clans)
    dimension, homes, maps = max(map(_roughest_seams, clans), key=lambda seams: seams[0])
    # No region has an edge smoother than a line, and a single motif has all of its own edge.
    is_one_motif = motifs.recurs.sum() == 1 and (motifs.counts[~motifs.recurs] == 1).all()
    if dimension < 1 + SAME_DIMENSION or is_one_motif or _lies_open(motifs, homes, maps, dimension):
        return dimension
    raise UndecidedError(f"its copies meet in seams of dimension {dimension:.6g}, but its outer edge may be smoother")


def _roughest_seams(clan: Clan) -> tuple[float, Indices, Placements]:
    """Find the roughest seams between the copies of a clan.

    The results are their dimension, and the homes and maps of some neighbours that meet in such a seam. Motifs have
    their numbers in the whole, and not in the clan.
    """
    assert clan.neighbours is not None
    dimension, nodes = roughest_meeting(clan.neighbours)
    maps = clan.neighbours.maps.take(nodes[:_MAPS])
    return dimension, clan.numbers[clan.neighbours.homes[nodes[:_MAPS]]], maps._replace(part=clan.numbers[maps.part])


def _lies_open(motifs: Motifs, homes: Indices, maps: Placements, dimension: float) -> bool:
    """Whether an edge of that dimension lies on the outside of the whole.

    It does if one of the maps sets a further copy beside the whole, and the two meet in a set of that dimension.
    """
    copies = Placements.whole(ROOT)
    while len(copies.part) < _COPIES:
        copies = motifs.opened(copies)[2]
    # Lay each map beside each copy of its home.
    hosts, rows = np.nonzero(copies.part[:, None] == homes)
    further = copies.take(hosts).around(maps.take(rows))
    # The place that keeps furthest from the middle is the likeliest to be empty.
    corners = further.apply(motifs.outlines[further.part].T)
    for index in np.argsort(-np.abs(corners - motifs.outlines[ROOT].mean()).min(axis=0))[:_TRIES]:
        with suppress(UndecidedError):
            beside = find_neighbours(motifs, np.array([ROOT]), further.take(np.array([index])))
            if not beside.coincide and abs(meeting_dimension(beside) - dimension) < SAME_DIMENSION:
                return True
    return False
