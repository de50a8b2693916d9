"""Finds the motifs of a definition: in its maps, or among the parts of a deep order of an L-system."""

import math

import numpy as np
from numpy.polynomial import Legendre, Polynomial

from fractalcurves import limits
from fractalcurves.definitions.model import FunctionSystem, LSystem, Substitution
from fractalcurves.generators.asymptotics import CYCLE, deep_order
from fractalcurves.generators.family import Family
from fractalcurves.generators.ifs import played_maps
from fractalcurves.generators.substitution import substitution_copies
from fractalcurves.geometry.flat_tree import FlatTree, Placements
from fractalcurves.geometry.parts import Piece
from fractalcurves.geometry.plane import Affine
from fractalcurves.tools.analysis import UndecidedError
from fractalcurves.tools.analysis.motifs import ROOT, Copy, Motifs

_MOMENTS = 8
_LEAST_DEPTH = 30
_BEYOND = "its high orders are beyond the limits, so its repeats cannot be found"
_NEGLIGIBLE = 1e-7  # of a part's t: a step between copies, and no copy itself


def find_motifs(family: Family, order: int) -> Motifs:
    system, values = family.definition.system, family.definition.values(order)
    if isinstance(system, FunctionSystem):
        return Motifs([[Copy(ROOT, place) for place in played_maps(system, values)]])
    if isinstance(system, Substitution):
        seeds, copies = (
            [_copy(own.piece) for own in found if not own.fixed and own.piece.place.stretch]
            for found in substitution_copies(system, values)
        )
        return Motifs([seeds, copies])
    assert isinstance(system, LSystem)
    if not family.is_shared:
        raise UndecidedError("its rules depend on chance or context, so it has no limit")
    one, other = (family.attempt(family.default + cycles * CYCLE) for cycles in (1, 2))
    if not (one and other):
        raise UndecidedError(_BEYOND)
    if other.marks < 5 * one.marks:
        raise UndecidedError("its orders do not go on into ever finer copies")
    # Where moves nearly cancel, rounding bars the deepest orders.
    deepest = deep_order(family.attempt, family.default) + CYCLE
    tree = next(filter(None, map(family.attempt, range(deepest, _LEAST_DEPTH, -CYCLE))), None)
    if tree is None:
        raise UndecidedError(_BEYOND)
    table = FlatTree(tree)
    if len(table.parts) > limits.MOTIF_PARTS:
        raise UndecidedError(f"its deep orders have over {limits.MOTIF_PARTS:,} different parts")
    return _Shapes(table).motifs()


def _copy(piece: Piece) -> Copy:
    return Copy(1, piece.place, piece.backwards)


class _Shapes:
    """Tells which parts of a deep tree are one curve under a similarity, by the moments of their points over t."""

    def __init__(self, table: FlatTree) -> None:
        self.table = table
        powers = np.arange(_MOMENTS)
        binomials = np.array([[math.comb(k, j) for j in powers] for k in powers])
        moments = np.tile(1 / (powers + 2.0 + 0j), (len(table.parts), 1))  # of z times each power of t
        for number in range(1, len(table.parts)):
            a, b, c, t0, span = (column[:, None] for column in self._pieces(number)[1:])
            inner = moments[self._pieces(number).part]
            placed = (a * inner + b * inner.conjugate() + c / (powers + 1)) * span**powers * np.abs(span)
            shifts = binomials * t0[..., None] ** np.maximum(powers[:, None] - powers, 0)
            moments[number] = (shifts * placed[:, None]).sum(axis=(0, 2))
        # Against Legendre's polynomials, a shift changes only the first, and running backwards changes only signs.
        bases = [Legendre.basis(degree, [0, 1]).convert(kind=Polynomial).coef for degree in range(_MOMENTS)]
        weights = np.array([np.pad(own, (0, _MOMENTS - len(own))) for own in bases])
        self.centres, self.shapes = moments[:, 0], (moments @ weights.T)[:, 1:]
        self.parts = [table.root]

    def motifs(self) -> Motifs:
        copies: list[list[Copy]] = []
        while len(copies) < len(self.parts):
            pieces = self._opened(self.parts[len(copies)])
            copies.append(
                [
                    self._copy(int(part), Affine(a, b, c), bool(span < 0))
                    for part, a, b, c, _, span in zip(*pieces, strict=True)
                ]
            )
        return Motifs(copies)

    def _pieces(self, number: int) -> Placements:
        return self.table.pieces.take(self.table.firsts[number] + np.arange(self.table.counts[number]))

    def _opened(self, number: int) -> Placements:
        pieces = Placements.whole(number)
        while len(pieces.part) == 1:
            if not pieces.part[0]:
                raise UndecidedError("it is not made of smaller copies alone")
            pieces = self.table.opened(pieces)[1]
            pieces = pieces.take(np.flatnonzero(np.abs(pieces.span) > _NEGLIGIBLE))
        return pieces.take(np.argsort(pieces.t0 + pieces.span / 2))

    def _copy(self, part: int, place: Affine, backwards: bool) -> Copy:
        shape = self.shapes[part]
        for motif, known in enumerate(self.parts):
            for is_reversed, is_mirrored in ((False, False), (False, True), (True, False), (True, True)):
                form = self.shapes[known] * (-1) ** (is_reversed * np.arange(1, _MOMENTS))
                form = form.conjugate() if is_mirrored else form
                factor = complex(np.vdot(form, shape) / (np.vdot(form, form) + 1e-300))
                if np.abs(factor * form - shape).max() < 1e-8 * np.abs(shape).max():
                    linear = Affine(0, factor) if is_mirrored else Affine(factor)
                    onto = linear._replace(c=self.centres[part] - linear(self.centres[known]))
                    return Copy(motif, place @ onto, backwards != is_reversed)
        if len(self.parts) == limits.MOTIFS:
            raise UndecidedError(f"its parts do not repeat under similarities within {limits.MOTIFS} shapes")
        self.parts.append(part)
        return Copy(len(self.parts) - 1, place, backwards)
