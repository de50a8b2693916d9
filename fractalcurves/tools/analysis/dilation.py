"""The dilation: the supremum, over two points, of their squared distance over the area filled between them.

Any two points lie in two copies with some area between them. Such pairs are split until none could beat the best pair
of end points by more than the tolerance. Copies that follow one another directly are split until their joints repeat.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fractalcurves import limits
from fractalcurves.geometry.plane import Floats, Indices, Points
from fractalcurves.geometry.ragged import spread
from fractalcurves.geometry.search.flat_tree import Placements
from fractalcurves.tools.analysis import UndecidedError
from fractalcurves.tools.analysis.area import areas
from fractalcurves.tools.analysis.motifs import ROOT, Motifs
from fractalcurves.tools.analysis.neighbours import States, inverse

_TOLERANCES = (7e-3, 1.5e-3, 2e-4)  # the first must be reached, and the others are tried in turn
_NARROWING_PAIRS = 100_000  # for each of those tries
UNBOUNDED = dict.fromkeys(("l1", "l2", "linf"), (math.inf, math.inf))
_DIRECTIONS = 400  # beyond this many, a motif is as good as turned every way
_BATCH = 4000
_Metric = Callable[[Points], Floats]
_METRICS: dict[str, _Metric] = {
    "l1": lambda z: np.abs(z.real) + np.abs(z.imag),
    "l2": np.abs,
    "linf": lambda z: np.maximum(np.abs(z.real), np.abs(z.imag)),
}


class _Pairs(NamedTuple):
    earlier: Placements
    later: Placements
    between: Floats  # area

    def take(self, which: Indices) -> "_Pairs":
        return _Pairs(self.earlier.take(which), self.later.take(which), self.between[which])

    @classmethod
    def joined(cls, runs: "list[_Pairs]") -> "_Pairs":
        earlier, later, between = (list(own) for own in zip(*runs, strict=True))
        return cls(Placements.joined(earlier), Placements.joined(later), np.concatenate(between))


def dilation(motifs: Motifs) -> dict[str, tuple[float, float]]:
    """Bracket the dilation in each metric, between a number below it and one above it."""
    outlines, ends = motifs.outlines, motifs.ends()
    pieces, rows = motifs.pieces, np.flatnonzero(np.diff(motifs.owners) == 0)
    firsts, lasts = (pieces.apply(ends[pieces.part, (pieces.span < 0) ^ end]) for end in (0, 1))
    sizes = np.abs(outlines - outlines[:, :1]).max(axis=1)
    if (np.abs(firsts[rows + 1] - lasts[rows]) > 1e-7 * sizes[motifs.owners[rows]]).any():
        return UNBOUNDED  # it jumps
    search = _PairSearch(motifs, outlines, ends)
    if (turned := search.orientations()) is not None:
        pairs = search.separated_pairs(turned, keeps_direction=True)
        return {name: search.supremum(pairs, name) for name in _METRICS}
    if motifs.counts[ROOT] > 1 and not motifs.recurs[ROOT]:
        raise UndecidedError("its copies turn every way, but those of its start do not")
    every = Placements.whole(0, len(motifs.counts))._replace(part=np.arange(len(motifs.counts)))
    low, high = search.supremum(search.separated_pairs(every, keeps_direction=False), "l2")
    # The worst pair also lies along an axis somewhere, and along a diagonal somewhere.
    return {"l1": (2 * low, 2 * high), "l2": (low, high), "linf": (low, high)}


class _PairSearch:
    def __init__(self, motifs: Motifs, outlines: Points, ends: Points) -> None:
        self.motifs, self.outlines, self.ends = motifs, outlines, ends
        self.areas, self.area_error = areas(motifs, outlines)
        own = self.area(motifs.pieces)
        self.before = np.cumsum(own) - own
        self.before -= self.before[motifs.firsts][motifs.owners]
        self.after = self.areas[motifs.owners] - self.before - own
        self.after[motifs.firsts + motifs.counts - 1] = 0

    def area(self, placed: Placements) -> Floats:
        return np.asarray(self.areas[placed.part] * np.abs(placed.a + placed.b) ** 2)

    def orientations(self) -> Placements | None:
        """Each motif in each of its directions, as far as the metrics tell those apart, unless they have no end."""
        states, found, placed = States(1e-6), [], Placements.whole(ROOT)
        while len(placed.part):
            placed = placed.take(states.numbered(placed.part, _direction(placed))[1])
            if len(states) > _DIRECTIONS * len(self.areas):
                return None
            scales = np.abs(placed.a + placed.b)
            found.append(
                placed._replace(a=placed.a / scales, b=placed.b / scales, c=0 * placed.c, span=np.abs(placed.span))
            )
            placed = self.motifs.opened(found[-1])[2]
        return Placements.joined(found)

    def separated_pairs(self, wholes: Placements, keeps_direction: bool) -> _Pairs:
        owners, rows, copies = self.motifs.opened(wholes)
        stops = np.cumsum(np.bincount(owners))[owners]
        one, other = spread(stops - np.arange(len(rows)) - 1, np.arange(len(rows)) + 1)
        passed = np.cumsum(self.area(copies))
        pairs = _Pairs(copies.take(one), copies.take(other), passed[other - 1] - passed[one])
        states, found = States(1e-6), []
        while len(pairs.between):
            found.append(pairs.take(np.flatnonzero(pairs.between > 0)))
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
        """The larger of each pair, opened."""
        is_earlier = self.area(pairs.earlier) >= self.area(pairs.later) * (1 - 1e-6)
        results = []
        for side, chosen in enumerate((is_earlier, ~is_earlier)):
            some = pairs.take(np.flatnonzero(chosen))
            opened = (some.earlier, some.later)[side]
            owners, rows, inner = self.motifs.opened(opened)
            passed = np.where((opened.span[owners] < 0) == side, self.after[rows], self.before[rows])
            earlier, later, between = some.take(owners)
            between = between + passed * np.abs(opened.a + opened.b)[owners] ** 2
            results.append(_Pairs(earlier, inner, between) if side else _Pairs(inner, later, between))
        return _Pairs.joined(results)

    def supremum(self, start: _Pairs, name: str) -> tuple[float, float]:
        """A bracket around the dilation in one metric, as narrow as a short search can make it."""
        best, ceiling = 0.0, math.inf
        for tolerance in _TOLERANCES:
            effort = limits.DILATION_PAIRS if ceiling == math.inf else _NARROWING_PAIRS
            best, is_finished = self.worst_pair(start, name, best, tolerance, effort)
            if not is_finished:
                break
            ceiling = best * (1 + tolerance)
        if ceiling == math.inf:
            raise UndecidedError(f"the search for its worst pair of points is over {limits.DILATION_PAIRS:,} steps")
        return best * (1 - self.area_error), ceiling * (1 + self.area_error)

    def worst_pair(self, start: _Pairs, name: str, best: float, tolerance: float, effort: int) -> tuple[float, bool]:
        """Search up to `effort` pairs for a higher ratio than `best`.

        The results are the highest found, and whether the search ruled out all that beat it by the tolerance.
        """
        metric, stack = _METRICS[name], [start]
        while stack and (effort := effort - len(stack[-1].between)) >= 0:
            pairs = stack.pop()
            earlier, later, between = pairs
            for far, near in ((0, 0), (0, 1), (1, 0), (1, 1)):
                one = earlier.apply(self.ends[earlier.part, (earlier.span < 0) ^ (1 - far)])
                other = later.apply(self.ends[later.part, (later.span < 0) ^ near])
                filled = between + far * self.area(earlier) + near * self.area(later)
                best = max(best, (metric(other - one) ** 2 / filled).max())
            bounds = self.furthest(pairs, name) ** 2 / between
            alive = np.flatnonzero(bounds > best * (1 + tolerance))
            # The most promising come off the stack first, so that the best rises early.
            alive = alive[np.argsort(bounds[alive])]
            stack += [
                self.split(pairs.take(some)) for some in np.split(alive, range(_BATCH, len(alive), _BATCH)) if len(some)
            ]
        return float(best), not stack

    def furthest(self, pairs: _Pairs, name: str) -> Floats:
        """No two points of a pair are further apart than this."""
        one, other = (own.apply(self.outlines[own.part].T) for own in (pairs.earlier, pairs.later))
        if name == "l2":
            towards = other.mean(axis=0) - one.mean(axis=0)
            turn = np.exp(-1j * np.angle(towards))
        else:
            turn = 1 + 1j * (name == "l1")  # turned by 45 degrees, the one metric is the other
        one, other = one * turn, other * turn
        x, y = (
            np.maximum(b.max(axis=0) - a.min(axis=0), a.max(axis=0) - b.min(axis=0))
            for a, b in ((one.real, other.real), (one.imag, other.imag))
        )
        return np.asarray(np.hypot(x, y) if name == "l2" else np.maximum(x, y))


def _direction(placed: Placements) -> Points:
    """The same for placements that differ by a symmetry of the square, and a scale."""
    linear = placed.a + placed.b.conjugate()
    return np.asarray((linear / np.abs(linear)) ** 4)
