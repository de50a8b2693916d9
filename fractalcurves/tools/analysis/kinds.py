"""Whether a limit fills an area and whether it overlaps, from the same two answers for each kind of motif in it."""

import numpy as np

from fractalcurves.geometry.plane import Indices
from fractalcurves.tools.analysis import UndecidedError
from fractalcurves.tools.analysis.boundary import meeting_dimension
from fractalcurves.tools.analysis.motifs import Motifs
from fractalcurves.tools.analysis.neighbours import Neighbours, neighbours_within

SAME_DIMENSION = 1e-5  # the accuracy of a meeting's dimension
_EXACTLY_TWO = 1e-7  # of a dimension


class Kind:
    """Motifs that hold copies of each other, taken without any others that they hold.

    `fills` and `overlaps` are None where they are not known, and `doubt` then says why.
    """

    def __init__(self, motifs: Motifs, numbers: Indices) -> None:
        self.numbers, alone = numbers, motifs.only(numbers)
        self.is_closed = bool(alone.counts.sum() == motifs.counts[numbers].sum())  # whether they hold no others
        self.dimension = alone.dimension()
        self.neighbours: Neighbours | None = None
        self.overlaps: bool | None = None
        self.fills: bool | None = False if self.dimension < 2 - _EXACTLY_TWO else None
        if self.dimension > 2 + _EXACTLY_TWO:
            self.overlaps = True
            self.doubt = (
                f"its copies have more area than the whole (dimension {self.dimension:.6g}), but may leave gaps"
            )
            return
        try:
            self.neighbours = neighbours_within(alone, alone.recurs)
        except UndecidedError as error:
            self.doubt = str(error)
            return
        self.overlaps = self.neighbours.coincide
        if self.fills is None:
            self.fills = not self.overlaps  # by Schief's theorem


def fills_plane(kinds: list[Kind]) -> bool:
    """Whether the limit covers a region. It is countably many copies of its kinds, so it does if one of them does."""
    if any(kind.fills for kind in kinds):
        return True
    for kind in kinds:
        if kind.fills is None:
            raise UndecidedError(kind.doubt)
    return False


def kinds_of(motifs: Motifs) -> list[Kind]:
    return [Kind(motifs, numbers) for numbers in motifs.kinds]


def without_thin_parts(motifs: Motifs, kinds: list[Kind]) -> Motifs:
    """A limit that fills an area, less the motifs that are known to fill none. If there are none, it is the same."""
    solid = np.concatenate([kind.numbers for kind in kinds if kind.fills is not False])
    kept = motifs.holds[:, solid].any(axis=1)
    return motifs if kept.all() else motifs.only(np.flatnonzero(kept))


def overlaps(motifs: Motifs, kinds: list[Kind]) -> bool:
    """Whether two copies overlap: within one kind, or in a motif that starts the figure or joins unlike kinds."""
    if any(kind.overlaps for kind in kinds):
        return True
    for kind in kinds:
        if kind.overlaps is None:
            raise UndecidedError(kind.doubt)
    is_settled = np.zeros(len(motifs.counts), bool)
    for kind in kinds:
        is_settled[kind.numbers] = kind.is_closed
    others = neighbours_within(motifs, ~is_settled)
    if others.coincide:
        return True
    meeting, dimensions = meeting_dimension(others), [kind.dimension for kind in kinds if kind.is_closed]
    if meeting < max(min(dimensions) - SAME_DIMENSION, SAME_DIMENSION):
        return False
    if meeting > max(kind.dimension for kind in kinds) - SAME_DIMENSION:
        return True
    raise UndecidedError("its unlike parts meet in a set as large as one of them, which may be only an edge of another")
