"""Whether a limit fills an area and whether it overlaps, from the same two answers for each of its clans.

A clan is a set of motifs that each hold copies of all the others. Most limits have just one.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fractalcurves.geometry import Indices
from fractalcurves.tools.analysis import UndecidedError
from fractalcurves.tools.analysis.boundary import meeting_dimension
from fractalcurves.tools.analysis.motifs import Motifs
from fractalcurves.tools.analysis.neighbours import Neighbours, neighbours_within

SAME_DIMENSION = 1e-5  # dimensions that differ by less count as one: a meeting's is found no more exactly
_EXACTLY_TWO = 1e-7  # a similarity dimension that is this near to 2 is taken for 2


class Clan(NamedTuple):
    """A set of motifs that hold copies of each other, and what is known of them apart from any others that they hold.

    `fills` and `overlaps` are None where they are not known, and `doubt` then says why.
    """

    numbers: Indices  # of its motifs
    dimension: float
    fills: bool | None
    overlaps: bool | None
    neighbours: Neighbours | None = None
    doubt: str = ""


def clans_of(motifs: Motifs) -> list[Clan]:
    """Find the dimension of each clan of a limit, whether it fills an area, and whether it overlaps."""
    return [_examined(motifs.only(numbers), numbers) for numbers in motifs.clans]


def _examined(alone: Motifs, numbers: Indices) -> Clan:
    """Find the dimension of a clan, whether it fills an area, and whether it overlaps.

    `alone` has only the motifs of the clan, and `numbers` are their numbers in the whole limit.
    """
    dimension = alone.dimension()
    if dimension > 2 + _EXACTLY_TWO:
        doubt = f"its copies have more area than the whole (dimension {dimension:.6g}), but may leave gaps"
        return Clan(numbers, dimension, fills=None, overlaps=True, doubt=doubt)
    is_thin = dimension < 2 - _EXACTLY_TWO
    try:
        neighbours = neighbours_within(alone, alone.recurs)
    except UndecidedError as error:
        return Clan(numbers, dimension, fills=False if is_thin else None, overlaps=None, doubt=str(error))
    # By Schief's theorem, dimension 2 with no overlap means that it covers a region.
    return Clan(numbers, dimension, not (is_thin or neighbours.coincide), neighbours.coincide, neighbours)


def _holds_for_any(clans: list[Clan], answer: Callable[[Clan], bool | None]) -> bool:
    """Whether `answer` is true for some clan. If none is true and one is None, raise that clan's doubt as an error."""
    if any(map(answer, clans)):
        return True
    if doubts := [clan.doubt for clan in clans if answer(clan) is None]:
        raise UndecidedError(doubts[0])
    return False


def fills_plane(clans: list[Clan]) -> bool:
    """Whether the limit covers a region. It is countably many copies of its clans, so it does if one of them does."""
    return _holds_for_any(clans, lambda clan: clan.fills)


def without_thin_motifs(motifs: Motifs, clans: list[Clan]) -> tuple[Motifs, list[Clan]]:
    """Drop the motifs known to hold no area, from a limit that fills some. The rest are numbered anew."""
    # A motif stays if it holds a clan that fills an area, or may do so.
    solid = np.concatenate([clan.numbers for clan in clans if clan.fills is not False])
    is_kept = np.asarray(motifs.holds[:, solid].any(axis=1))
    if is_kept.all():
        return motifs, clans
    new_numbers = np.cumsum(is_kept) - 1
    kept_clans = [clan._replace(numbers=new_numbers[clan.numbers]) for clan in clans if is_kept[clan.numbers[0]]]
    return motifs.only(np.flatnonzero(is_kept)), kept_clans


def require_solid_clans(motifs: Motifs, clans: list[Clan]) -> None:
    """Give up unless every clan fills an area and holds no other clan, as the methods for edges and dilation assume."""
    if not all(motifs.hold_no_others(clan.numbers) for clan in clans):
        raise UndecidedError("it has parts of one shape at every scale within parts of another")
    if not all(clan.fills for clan in clans):
        raise UndecidedError("it is not made of plane-filling copies alone")


def overlaps(motifs: Motifs, clans: list[Clan]) -> bool:
    """Whether two copies overlap: within one clan, or in a motif that starts the limit or joins unlike clans."""
    if _holds_for_any(clans, lambda clan: clan.overlaps):
        return True
    # That settles the clans that hold no others. The copies in the remaining motifs have yet to be compared.
    innermost = [clan for clan in clans if motifs.hold_no_others(clan.numbers)]
    is_settled = np.isin(np.arange(len(motifs.counts)), np.concatenate([clan.numbers for clan in innermost]))
    others = neighbours_within(motifs, ~is_settled)
    if others.coincide:
        return True
    # Unlike clans overlap if they meet in a set as large as the largest of them, and do not if it is smaller than any.
    meeting = meeting_dimension(others)
    if meeting < max(min(clan.dimension for clan in innermost) - SAME_DIMENSION, SAME_DIMENSION):
        return False
    if meeting > max(clan.dimension for clan in clans) - SAME_DIMENSION:
        return True
    raise UndecidedError("where its unlike parts meet, there may be an overlap or only a shared edge")
