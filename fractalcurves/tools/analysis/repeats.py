"""Finds the motifs of a definition: in its maps, or among the parts of a deep order of an L-system."""

import math

import numpy as np
from numpy.polynomial import Legendre, Polynomial

from fractalcurves import limits
from fractalcurves.definitions.model import LSystem, Substitution, Values
from fractalcurves.generators.asymptotics import CYCLE, deep_order
from fractalcurves.generators.family import Family
from fractalcurves.generators.substitution import substitution_copies
from fractalcurves.geometry import SEGMENT, Affine, FlatTree, Floats, Part, Placements, exact_diameter
from fractalcurves.tools.analysis import UndecidedError
from fractalcurves.tools.analysis.motifs import ROOT, MotifCopy, Motifs

_MOMENTS = 8  # by which a part is known: the first is its centre, and the others are its shape
_LEAST_DEPTH = 30  # an order must be higher than this for its parts to stand for the limit
_LEAST_GROWTH = 5  # times as many marks after a cycle of orders; slower growth is taken for no refinement
_BEYOND = "its high orders draw nothing or are beyond the limits, so its repeats cannot be found"
_NEGLIGIBLE = 1e-7  # of a part's size: a step between copies, which the limit does not have
_SAME_SHAPE = 1e-8  # of a part's largest moment: two shapes that differ by less are one motif
_STEADY = 1e-3  # how little a copy's share of the size may change in a cycle of orders
_HALVES = (Affine(0.5), Affine(0.5, 0, 0.5))  # a straight segment is two copies of itself


def find_motifs(family: Family, order: int) -> Motifs:
    """Describe the limit of a curve as motifs. The order matters only where a param depends on it."""
    system = family.definition.system
    if isinstance(system, Substitution):
        return _substitution_motifs(system, family.definition.values(order))
    maps = family.maps(order)
    return (
        _lsystem_motifs(family) if isinstance(system, LSystem) else Motifs([[MotifCopy(ROOT, place) for place in maps]])
    )


def _substitution_motifs(system: Substitution, values: Values) -> Motifs:
    """Describe a substitution as motifs: its initiator, its generator, and a straight line for any fixed pieces."""
    seeds, pieces = (
        [copy for copy in copies if copy.piece.place.stretch] for copies in substitution_copies(system, values)
    )
    made = [seeds] if all(seed.fixed for seed in seeds) else [seeds, pieces]
    straight = len(made)  # the number of the straight motif; that of the generator is 1
    motifs = [
        [MotifCopy(straight if copy.fixed else 1, copy.piece.place, copy.piece.backwards) for copy in copies]
        for copies in made
    ]
    if any(copy.fixed for copies in made for copy in copies):
        motifs.append([MotifCopy(straight, half) for half in _HALVES])
    return Motifs(motifs)


def _lsystem_motifs(family: Family) -> Motifs:
    """Take the parts of a very deep order, and make one motif of all those that are similar."""
    if not family.is_shared:
        raise UndecidedError("its rules depend on chance or context, so it has no limit")
    one, other = (family.attempt(family.default + cycles * CYCLE) for cycles in (1, 2))
    if not (one and other):
        raise UndecidedError(_BEYOND)
    if other.marks < _LEAST_GROWTH * one.marks:
        raise UndecidedError("its orders do not go on into ever finer copies")
    # Where moves nearly cancel, rounding bars the deepest orders.
    deepest = deep_order(family.attempt, family.default) + CYCLE
    order = next(filter(family.attempt, range(deepest, _LEAST_DEPTH, -CYCLE)), None)
    if order is None:
        raise UndecidedError(_BEYOND)
    shapes = _Shapes(family.drawn(order))
    motifs = shapes.motifs()
    if len(motifs.clans) > 1:
        # One clan may grow a little slower than another. It is then still there, but not in the limit.
        later = _Shapes(family.attempt(order + CYCLE) or family.drawn(order - CYCLE))
        later.motifs()
        if len(later.shares) != len(shapes.shares) or not np.allclose(later.shares, shapes.shares, _STEADY, 0):
            raise UndecidedError("its parts grow at different rates, and the deepest orders do not show which are left")
    return motifs


class _Shapes:
    """Tells which parts of a deep tree are one curve under a similarity, by the moments of their points over t.

    Here t is shared among pieces by their size. By length, a large piece would count for nothing beside a rougher one.
    """

    def __init__(self, tree: Part) -> None:
        self.flat = flat = FlatTree(tree)
        if len(flat.parts) > limits.MOTIF_PARTS:
            raise UndecidedError(f"its deep orders have over {limits.MOTIF_PARTS:,} different parts")
        self.diameters = np.array([exact_diameter(part) for part in flat.parts])
        # Share each part's t among its pieces anew, by their sizes.
        sizes = np.split(self._sizes(flat.pieces) + 1e-300, flat.firsts[1:])
        spans = [row / row.sum() for row in sizes]
        flat.pieces = flat.pieces._replace(
            t0=np.concatenate([row.cumsum() - row for row in spans]), span=np.concatenate(spans)
        )
        self.shares: list[float] = []  # the size of each copy that has been found, as a share of its motif's
        # Moment k of a part is the integral of z·t^k over t. The part numbered 0 is the segment z = t.
        powers = np.arange(_MOMENTS)
        binomials = np.array([[math.comb(k, j) for j in powers] for k in powers])
        moments = np.tile(1 / (powers + 2.0 + 0j), (len(flat.parts), 1))
        for number in range(1, len(flat.parts)):
            # A part's moments follow from its pieces': place each piece, and expand (t0 + span·t)^k binomially.
            inners, *columns = flat.pieces_of(number)
            inner, (a, b, c, t0, span) = moments[inners], (column[:, None] for column in columns)
            placed = (a * inner + b * inner.conjugate() + c / (powers + 1)) * span**powers * np.abs(span)
            shifts = binomials * t0[..., None] ** np.maximum(powers[:, None] - powers, 0)
            moments[number] = (shifts * placed[:, None]).sum(axis=(0, 2))
        # Against Legendre's polynomials, a shift changes only the first, and running backwards changes only signs.
        bases = [Legendre.basis(degree, [0, 1]).convert(kind=Polynomial).coef for degree in range(_MOMENTS)]
        weights = np.array([np.pad(basis, (0, _MOMENTS - len(basis))) for basis in bases])
        self.centres, self.shapes = moments[:, 0], (moments @ weights.T)[:, 1:]
        self.parts = [flat.root]  # by motif: the part that stands for it

    def motifs(self) -> Motifs:
        """Open the root, and then each new shape among the pieces, until all pieces are copies of known shapes."""
        copies: list[list[MotifCopy]] = []
        while len(copies) < len(self.parts):
            number = self.parts[len(copies)]
            pieces = self._opened(number)
            self.shares += (self._sizes(pieces) / self.diameters[number]).tolist()
            copies.append([self._copy(int(part), Affine(a, b, c)) for part, a, b, c, *_ in zip(*pieces, strict=True)])
        return Motifs(copies)

    def _sizes(self, pieces: Placements) -> Floats:
        """The diameter of each piece, as it is placed."""
        return np.asarray(self.diameters[pieces.part] * np.abs(pieces.a + pieces.b))

    def _opened(self, number: int) -> Placements:
        """Open a part until it falls into several pieces, leaving out those that are too small for the limit."""
        pieces = Placements.whole(number)
        while len(pieces.part) == 1:
            if pieces.part[0] == SEGMENT:
                return pieces.around(Placements.of(SEGMENT, _HALVES, 0, 1))
            pieces = self.flat.opened(pieces)[1]
            pieces = pieces.take(np.flatnonzero(self._sizes(pieces) > _NEGLIGIBLE * self.diameters[number]))
        return pieces

    def _copy(self, part: int, place: Affine) -> MotifCopy:
        """Match a placed part to a known motif, perhaps mirrored or reversed. If none fits, it becomes a new one."""
        shape = self.shapes[part]
        for motif, known in enumerate(self.parts):
            for is_reversed, is_mirrored in ((False, False), (False, True), (True, False), (True, True)):
                form = self.shapes[known] * (-1) ** (is_reversed * np.arange(1, _MOMENTS))
                form = form.conjugate() if is_mirrored else form
                # Least squares gives the turn and scale that take the known shape nearest to this one.
                factor = complex(np.vdot(form, shape) / (np.vdot(form, form) + 1e-300))
                if np.abs(factor * form - shape).max() < _SAME_SHAPE * np.abs(shape).max():
                    linear = Affine.similarity(factor, 0, is_mirrored)
                    onto = linear._replace(c=self.centres[part] - linear(self.centres[known]))
                    return MotifCopy(motif, place @ onto, is_reversed)
        if len(self.parts) == limits.MOTIFS:
            raise UndecidedError(f"its parts do not repeat under similarities within {limits.MOTIFS} shapes")
        self.parts.append(part)
        return MotifCopy(len(self.parts) - 1, place)
