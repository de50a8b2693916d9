"""The dilation: the supremum, over two points, of their squared distance over the area filled between them.

Any two points lie in two copies with some area between them. Such pairs are split until none could beat the best pair
of end points by more than the tolerance. Copies that follow one another directly are split until their joints repeat.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fractalcurves import limits
from fractalcurves.geometry import Floats, Indices, Placements, Points, in_batches, spread
from fractalcurves.tools.analysis import UndecidedError
from fractalcurves.tools.analysis.area import areas
from fractalcurves.tools.analysis.motifs import ROOT, Motifs
from fractalcurves.tools.analysis.neighbours import SAME_SIZE, States, inverse

UNBOUNDED = dict.fromkeys(("l1", "l2", "linf"), (math.inf, math.inf))  # the brackets of a curve that has no dilation
_TOLERANCES = (7e-3, 1.5e-3, 2e-4)  # of the dilation: the first must be reached, and the others are tried in turn
_NARROWING_PAIRS = 100_000  # the most for each of those tries, which only narrow an answer that is already there
_JUMP = 1e-7  # of a motif's size: a gap between two of its copies that is more than rounding
_SAME_STATE = 1e-6  # directions, and the turns and scales at joints, count as one if they differ by less
_DIRECTIONS = 400  # beyond this many, a motif is as good as turned every way
_BATCH = 4000  # pairs that are split at once, so that a better ratio can rule out the rest before their turn
_METRICS: dict[str, Callable[[Points], Floats]] = {
    "l1": lambda z: np.abs(z.real) + np.abs(z.imag),
    "l2": np.abs,
    "linf": lambda z: np.maximum(np.abs(z.real), np.abs(z.imag)),
}


class _Pairs(NamedTuple):
    """Pairs of copies, of which the curve passes the one before the other."""

    earlier: Placements
    later: Placements
    between: Floats  # the area that the curve fills from the end of the one to the start of the other

    def take(self, which: Indices) -> "_Pairs":
        return _Pairs(self.earlier.take(which), self.later.take(which), self.between[which])

    @classmethod
    def joined(cls, runs: "list[_Pairs]") -> "_Pairs":
        earlier, later, between = map(list, zip(*runs, strict=True))
        return cls(Placements.joined(earlier), Placements.joined(later), np.concatenate(between))


def dilation(motifs: Motifs) -> dict[str, tuple[float, float]]:
    """Bracket the dilation in each metric, between a number below it and one above it."""
    rows = np.flatnonzero(np.diff(motifs.owners) == 0)  # the copies that another follows within their motif
    firsts, lasts = (motifs.end_points(motifs.pieces, end) for end in (0, 1))
    sizes = np.abs(motifs.outlines - motifs.outlines[:, :1]).max(axis=1)
    if (np.abs(firsts[rows + 1] - lasts[rows]) > _JUMP * sizes[motifs.owners[rows]]).any():
        return UNBOUNDED  # it jumps
    search = _PairSearch(motifs)
    # L1 and L∞ depend on direction, so each motif is searched in each direction that it takes.
    if (turned := search.orientations()) is not None:
        pairs = search.separated_pairs(turned, keeps_direction=True)
        return {metric_name: search.supremum(pairs, metric_name) for metric_name in _METRICS}
    # The motifs are turned every way, so L2 decides the other two metrics.
    if motifs.counts[ROOT] > 1 and not motifs.recurs[ROOT]:
        raise UndecidedError("its copies turn every way, but those of its start do not")
    every = Placements.whole(0, len(motifs.counts))._replace(part=np.arange(len(motifs.counts)))
    low, high = search.supremum(search.separated_pairs(every, keeps_direction=False), "l2")
    # The worst pair also lies along an axis somewhere, and along a diagonal somewhere.
    return {"l1": (2 * low, 2 * high), "l2": (low, high), "linf": (low, high)}


class _PairSearch:
    """A search by branch and bound for the two points of a curve whose ratio of squared distance to area is highest."""

    def __init__(self, motifs: Motifs) -> None:
        self.motifs = motifs
        self.areas, self.area_error = areas(motifs)
        # For each copy: the area that its motif fills before it, and after it.
        filled = self.area(motifs.pieces)
        self.before = np.cumsum(filled) - filled
        self.before -= self.before[motifs.firsts][motifs.owners]
        self.after = self.areas[motifs.owners] - self.before - filled
        self.after[motifs.firsts + motifs.counts - 1] = 0  # exactly, so that a joint has no area between its copies

    def area(self, placed: Placements) -> Floats:
        """The area that each placed motif fills."""
        return np.asarray(self.areas[placed.part] * np.abs(placed.a + placed.b) ** 2)

    def orientations(self) -> Placements | None:
        """List each motif in each direction that it takes, or give None if the directions have no end.

        Directions that the metrics cannot tell apart count as one.
        """
        states, found, placed = States(_SAME_STATE), [], Placements.whole(ROOT)
        while len(placed.part):
            placed = placed.take(states.numbered(placed.part, _direction(placed))[1])
            if len(states) > _DIRECTIONS * len(self.areas):
                return None
            # Only the direction matters, so each is laid at full size, at the origin, and forwards.
            scales = np.abs(placed.a + placed.b)
            found.append(
                placed._replace(a=placed.a / scales, b=placed.b / scales, c=0 * placed.c, span=np.abs(placed.span))
            )
            placed = self.motifs.opened(found[-1])[2]
        return Placements.joined(found)

    def separated_pairs(self, wholes: Placements, keeps_direction: bool) -> _Pairs:
        """List pairs of copies with area between them, from within each of `wholes`.

        The pairs stand for any two points in different copies. A joint is two copies with no area between them. With
        `keeps_direction`, joints are alike only if they lie in the same direction too.
        """
        owners, rows, copies = self.motifs.opened(wholes)
        # Pair each copy with those after it in its motif.
        stops = np.cumsum(np.bincount(owners))[owners]
        one, other = spread(stops - np.arange(len(rows)) - 1, np.arange(len(rows)) + 1)
        passed = np.cumsum(self.area(copies))
        pairs = _Pairs(copies.take(one), copies.take(other), passed[other - 1] - passed[one])
        states, found = States(_SAME_STATE), []
        while len(pairs.between):
            found.append(pairs.take(np.flatnonzero(pairs.between > 0)))
            # Split each joint, unless one like it has been split before: that one gave the same pairs.
            earlier, later, _ = joints = pairs.take(np.flatnonzero(pairs.between <= 0))
            seen = inverse(earlier).around(later)
            keys = (
                earlier.part,
                earlier.span,
                later.part,
                later.span,
                seen.a,
                seen.b,
                _direction(earlier) * keeps_direction,
            )
            pairs = self.split(joints.take(states.numbered(*keys)[1]))
            if len(states) > limits.NEIGHBOUR_MAPS:
                raise UndecidedError(f"its copies follow one another in over {limits.NEIGHBOUR_MAPS:,} ways")
        return _Pairs.joined(found)

    def split(self, pairs: _Pairs) -> _Pairs:
        """Open the larger copy of each pair, and pair each copy within it with the other."""
        is_earlier = self.area(pairs.earlier) >= self.area(pairs.later) * (1 - SAME_SIZE)
        results = []
        for side, chosen in enumerate((is_earlier, ~is_earlier)):
            some = pairs.take(np.flatnonzero(chosen))
            opened = (some.earlier, some.later)[side]
            owners, rows, inner = self.motifs.opened(opened)
            # The inner copies that lie towards the other half of the pair add to the area between.
            passed = np.where((opened.span[owners] < 0) == side, self.after[rows], self.before[rows])
            earlier, later, between = some.take(owners)
            between = between + passed * np.abs(opened.a + opened.b)[owners] ** 2
            results.append(_Pairs(earlier, inner, between) if side else _Pairs(inner, later, between))
        return _Pairs.joined(results)

    def supremum(self, start: _Pairs, metric_name: str) -> tuple[float, float]:
        """Bracket the dilation in one metric, as narrowly as a short search can."""
        best, ceiling = 0.0, math.inf
        for tolerance in _TOLERANCES:
            effort = limits.DILATION_PAIRS if ceiling == math.inf else _NARROWING_PAIRS
            best, is_finished = self.worst_pair(start, metric_name, best, tolerance, effort)
            if not is_finished:
                break
            ceiling = best * (1 + tolerance)
        if ceiling == math.inf:
            raise UndecidedError(f"the search for its worst pair of points is over {limits.DILATION_PAIRS:,} steps")
        return best * (1 - self.area_error), ceiling * (1 + self.area_error)

    def worst_pair(
        self, start: _Pairs, metric_name: str, best: float, tolerance: float, effort: int
    ) -> tuple[float, bool]:
        """Search up to `effort` pairs for a higher ratio than `best`.

        The results are the highest found, and whether the search ruled out all that beat it by the tolerance.
        """
        metric, stack = _METRICS[metric_name], [start]
        while stack and (effort := effort - len(stack[-1].between)) >= 0:
            earlier, later, between = pairs = stack.pop()
            # The ends of the two copies are points of the curve, so their ratios are reached.
            for with_earlier, with_later in ((0, 0), (0, 1), (1, 0), (1, 1)):
                chords = self.motifs.end_points(later, with_later) - self.motifs.end_points(earlier, 1 - with_earlier)
                filled = between + with_earlier * self.area(earlier) + with_later * self.area(later)
                best = max(best, (metric(chords) ** 2 / filled).max())
            # No points of a pair can beat its greatest distance over its least area.
            bounds = self.furthest(pairs, metric_name) ** 2 / between
            alive = np.flatnonzero(bounds > best * (1 + tolerance))
            # The most promising come off the stack first, so that the best rises early.
            alive = alive[np.argsort(bounds[alive])]
            stack += [self.split(pairs.take(some)) for some in in_batches(alive, _BATCH) if len(some)]
        return float(best), not stack

    def furthest(self, pairs: _Pairs, metric_name: str) -> Floats:
        """For each pair, a distance that no point of the one copy exceeds from any point of the other."""
        one, other = (placed.apply(self.motifs.outlines[placed.part].T) for placed in (pairs.earlier, pairs.later))
        # The bound comes from boxes around the outlines. For L2 they are turned along the line between the two.
        if metric_name == "l2":
            turn = np.exp(-1j * np.angle(other.mean(axis=0) - one.mean(axis=0)))
        else:
            turn = 1 + 1j * (metric_name == "l1")  # L1 is L∞ after a turn of 45 degrees and a scale of √2
        one, other = one * turn, other * turn
        x, y = (
            np.maximum(b.max(axis=0) - a.min(axis=0), a.max(axis=0) - b.min(axis=0))
            for a, b in ((one.real, other.real), (one.imag, other.imag))
        )
        return np.asarray(np.hypot(x, y) if metric_name == "l2" else np.maximum(x, y))


def _direction(placed: Placements) -> Points:
    """A key for each placement's direction, which neither a scale nor a symmetry of the square changes."""
    linear = placed.a + placed.b.conjugate()
    return np.asarray((linear / np.abs(linear)) ** 4)
