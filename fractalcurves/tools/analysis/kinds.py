"""Whether a limit fills an area and whether it overlaps, from the same two answers for each kind of motif in it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fractalcurves.geometry.plane import Indices
from fractalcurves.tools.analysis import UndecidedError
from fractalcurves.tools.analysis.boundary import meeting_dimension
from fractalcurves.tools.analysis.motifs import Motifs
from fractalcurves.tools.analysis.neighbours import Neighbours, neighbours_within

SAME_DIMENSION = 1e-5  # the accuracy of a meeting's dimension
_EXACTLY_TWO = 1e-7  # of a dimension


class Kind(NamedTuple):
    """A set of motifs that hold copies of each other, and what is known of them apart from any others that they hold.

    `fills` and `overlaps` are None where they are not known, and `doubt` then says why.
    """

    numbers: Indices  # of its motifs
    dimension: float
    fills: bool | None
    overlaps: bool | None
    neighbours: Neighbours | None = None
    doubt: str = ""


def kinds_of(motifs: Motifs) -> list[Kind]:
    """Examine each kind of motif by itself."""
    return [_examined(motifs.only(numbers), numbers) for numbers in motifs.kinds]


def _examined(alone: Motifs, numbers: Indices) -> Kind:
    dimension = alone.dimension()
    if dimension > 2 + _EXACTLY_TWO:
        doubt = f"its copies have more area than the whole (dimension {dimension:.6g}), but may leave gaps"
        return Kind(numbers, dimension, fills=None, overlaps=True, doubt=doubt)
    is_thin = dimension < 2 - _EXACTLY_TWO
    try:
        neighbours = neighbours_within(alone, alone.recurs)
    except UndecidedError as error:
        return Kind(numbers, dimension, fills=False if is_thin else None, overlaps=None, doubt=str(error))
    fills = not is_thin and not neighbours.coincide  # by Schief's theorem
    return Kind(numbers, dimension, fills, neighbours.coincide, neighbours)


def _holds_for_any(kinds: list[Kind], answer: Callable[[Kind], bool | None]) -> bool:
    """Whether the answer is yes for some kind. If that hangs on one whose answer is not known, raise its doubt."""
    if any(map(answer, kinds)):
        return True
    for kind in kinds:
        if answer(kind) is None:
            raise UndecidedError(kind.doubt)
    return False


def fills_plane(kinds: list[Kind]) -> bool:
    """Whether the limit covers a region. It is countably many copies of its kinds, so it does if one of them does."""
    return _holds_for_any(kinds, lambda kind: kind.fills)


def without_thin_parts(motifs: Motifs, kinds: list[Kind]) -> tuple[Motifs, list[Kind]]:
    """Drop the motifs that are known to hold no area, from a limit that fills some. Those that stay are renumbered."""
    solid = np.concatenate([kind.numbers for kind in kinds if kind.fills is not False])
    is_kept = np.asarray(motifs.holds[:, solid].any(axis=1))
    if is_kept.all():
        return motifs, kinds
    new_numbers = np.cumsum(is_kept) - 1
    kept_kinds = [kind._replace(numbers=new_numbers[kind.numbers]) for kind in kinds if is_kept[kind.numbers[0]]]
    return motifs.only(np.flatnonzero(is_kept)), kept_kinds


def require_solid_kinds(motifs: Motifs, kinds: list[Kind]) -> None:
    """Give up unless every kind fills an area and holds no other kind, as the methods for edges and dilation assume."""
    if not all(motifs.hold_no_others(kind.numbers) for kind in kinds):
        raise UndecidedError("it has parts of one shape at every scale within parts of another")
    if not all(kind.fills for kind in kinds):
        raise UndecidedError("it is not made of plane-filling copies alone")


def overlaps(motifs: Motifs, kinds: list[Kind]) -> bool:
    """Whether two copies overlap: within one kind, or in a motif that starts the figure or joins unlike kinds."""
    if _holds_for_any(kinds, lambda kind: kind.overlaps):
        return True
    innermost = [kind for kind in kinds if motifs.hold_no_others(kind.numbers)]
    is_settled = np.isin(np.arange(len(motifs.counts)), np.concatenate([kind.numbers for kind in innermost]))
    others = neighbours_within(motifs, ~is_settled)
    if others.coincide:
        return True
    # Parts overlap if they meet in a set as large as the largest of them, and do not if it is smaller than any.
    meeting = meeting_dimension(others)
    if meeting < max(min(kind.dimension for kind in innermost) - SAME_DIMENSION, SAME_DIMENSION):
        return False
    if meeting > max(kind.dimension for kind in kinds) - SAME_DIMENSION:
        return True
    raise UndecidedError("where its unlike parts meet, there may be an overlap or only a shared edge")
