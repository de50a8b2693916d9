"""The orders that a zoom goes through, each of which is finer than the one before and lies on it."""

import cmath
import math
from bisect import bisect_left
from collections.abc import Sequence
from functools import cache, cached_property
from itertools import pairwise

import numpy as np

from fractalcurves import limits
from fractalcurves.definitions.model import LSystem
from fractalcurves.generators.copies import DIMENSION_ROUNDING
from fractalcurves.generators.family import Family
from fractalcurves.geometry import Affine, Part, diameter, distinct_parts, match, pitch

_FURTHER_ORDERS = 3000  # above the usual one; enough for a step that shrinks by 1% to reach the deepest zoom
_LEAST_GAIN = 1.01  # times: a rung must be this much finer than the one before
_WORTHWHILE_GAIN = 1.2  # the same, where an order refines only the longest pieces and most orders can be skipped
_NEAR_STEPS = 6  # steps of the coarser one: two orders that are no further apart lie on each other
_NEAR_STEPS_BY_CHANCE = 2  # the same under random or context rules, where even a near order may be another plant
_MOST_CROWDING = 2.5  # times: lines that are no closer together than this, beside the usual order's, still look apart
_LEAST_TURN = 0.02  # radians, from one order to the next
_ROUNDING = 1e-14  # of a curve's size, by which floating point alone may part two orders
# What is tried in turn: how many orders make a rung, and whether each may be moved to lie on the one before.
_STRIDES = ((1, False), (2, False), (1, True), (2, True), (3, True), (4, True), (6, True))
# Under chance or context every order is worked out in full, so these bound the work.
_UNSHARED_ORDERS, _UNSHARED_MARKS = 24, 100_000
# A curve with many parts, and many new ones at each order, is taken only to the orders that compile quickly.
_MANY_PARTS, _MANY_NEW_PARTS, _AFFORDABLE_PARTS = 200, 20, 2000
_LEAST_GROWTH = 1.05  # that is assumed in the number of new parts, from one order to the next


class Ladder:
    """The orders of a curve that can follow each other in a zoom. Each is a *rung*, and rung 0 is the usual order.

    `fineness` has the zoom at which each rung's steps look as long as the usual order's do without one. With
    `may_turn`, a curve that turns from each order to the next is turned back, even in its own coordinates.
    """

    def __init__(self, family: Family, usual: int, may_turn: bool = True) -> None:
        family.drawn(usual)  # an order that draws nothing is refused here, by its number
        highest = min(usual + _affordable_orders(family, usual), limits.ORDER)
        is_turtle = isinstance(family.definition.system, LSystem)
        self.family, self._attempt = family, cache(family.attempt)
        self.tree, self.place = cache(self._tree), cache(self._place)

        # Copies within copies lie on each other by construction, unless their maps change with the order.
        self._must_match = is_turtle or not family.has_same_copies((usual, usual + 1, highest))
        may_steady = may_turn and is_turtle and highest - usual == _FURTHER_ORDERS
        if may_steady and self._turns(usual):
            self.family, self._attempt = family.steadied, cache(family.steadied.attempt)

        # Under `refine: longest`, the depths give the rungs. Otherwise orders must be compiled and compared.
        self.dimension = None if self._must_match else family.dimension(usual)  # where it costs nothing to know
        self._depths = [] if self._must_match else family.depths(usual, math.log(limits.ZOOM))
        self.orders, self.fineness = self._rungs_by_depth(usual) if self._depths else self._rungs(usual, highest)

    def rung_for(self, zoom: float) -> int:
        """Find the rung whose steps, under a zoom, look most nearly as long as usual."""
        return bisect_left([math.sqrt(one * other) for one, other in pairwise(self.fineness)], zoom)

    def _tree(self, order: int) -> Part:
        """The tree of a rung's order, in the coordinates that all the rungs share."""
        tree, place = self._drawn(order), self.place(order)
        return tree if place == Affine() else tree.placed(place)

    def _place(self, order: int) -> Affine:
        """The map from the curve coordinates of a rung's order to those that all the rungs share.

        The order is laid on the last rung, unless it lies nearly as well where it is, as a curve in a frame does.
        """
        if not self._must_match:
            return Affine()
        found = match(self._drawn(order), self._drawn(self.orders[-1]))
        is_better_placed = 2 * found.gap_when_placed + _ROUNDING < found.gap
        return self._from_last @ found.place if is_better_placed else self._from_last

    @cached_property
    def deepest(self) -> Part:
        """A tree that is as near to the limit as any zoom can tell, in the coordinates that the rungs share."""
        limit = self.family.limit if self._depths else None  # it gets there in far fewer orders
        return limit.family.drawn(limit.order) if limit else self.tree(self.orders[-1])

    @cached_property
    def piles_up(self) -> bool:
        """Whether the curve passes over itself more at each rung, so that its lines close up as it is zoomed."""
        if self.dimension is not None:
            return self.dimension > 2 + DIMENSION_ROUNDING
        usual, last = self._drawn(self.orders[0]), self._drawn(self.orders[-1])
        return _MOST_CROWDING * pitch(last) / mean_step(last) < pitch(usual) / mean_step(usual)

    @cached_property
    def _from_last(self) -> Affine:
        """The map from the last rung's coordinates to the shared ones.

        Those are the last rung's own, and so the limit curve's. But if the usual order does not lie on that rung, as
        when a plant outgrows its bounds, they are the usual order's.
        """
        usual = self._drawn(self.orders[0])
        found = match(usual, self._drawn(self.orders[-1]))
        return Affine() if found.gap <= _NEAR_STEPS * mean_step(usual) else found.place.inverse()

    def _drawn(self, order: int) -> Part:
        return self._attempt(order) or self.family.drawn(order)

    def _turns(self, order: int) -> bool:
        """Whether an order has to be turned, to lie on the next as well as it can."""
        later = self._attempt(order + 1)
        return later is not None and abs(cmath.phase(match(self._drawn(order), later).place.a)) > _LEAST_TURN

    def _rungs_by_depth(self, usual: int) -> tuple[Sequence[int], list[float]]:
        """List the orders and the fineness of the rungs under `refine: longest`, without compiling any."""
        orders, fineness = [usual], [1.0]
        for order, depth in enumerate(self._depths, usual):
            if (gain := math.exp(depth - self._depths[0])) >= _WORTHWHILE_GAIN * fineness[-1]:
                orders.append(order)
                fineness.append(gain)
        return orders, fineness

    def _rungs(self, usual: int, highest: int) -> tuple[Sequence[int], list[float]]:
        """List the orders and the fineness of the rungs, by the first stride that goes all the way, or the best."""
        best, best_reach = range(usual, usual + 1), 1.0
        for stride, may_move in _STRIDES if self._must_match else _STRIDES[:1]:
            orders, is_whole = self._climb(range(usual, highest + 1, stride), may_move)
            is_useful = is_whole or len(orders) > 2 or (len(orders) == 2 and self._trusts_lone_rung(*orders))
            if is_useful and ((reach := self._gain(usual, orders[-1])) > best_reach or is_whole):
                best, best_reach = orders, reach
            if is_whole:
                break
        return best, np.geomspace(1, best_reach, len(best)).tolist()

    def _trusts_lone_rung(self, usual: int, later: int) -> bool:
        """Whether a zoom may go on to a later order, when no further order lies on that one.

        Under fixed rules such an order may be another figure that is near by accident. So it has to lie closer to
        the usual order than that order's lines lie to each other.
        """
        if not (self._must_match and self.family.is_shared):
            return True
        before, after = self._drawn(usual), self._drawn(later)
        return match(after, before).gap_when_placed <= pitch(before)

    def _climb(self, orders: range, may_move: bool) -> tuple[range, bool]:
        """Cut a list of orders off at the first that does not lie on the one before, or that no zoom needs.

        The second result says whether those that are left reach the deepest zoom.
        """

        def follows(rung: int) -> bool:
            return self._follows(orders[rung - 1], orders[rung], may_move)

        if len(orders) < 2 or not follows(1):
            return orders[:1], False
        needed = math.ceil(math.log(limits.ZOOM) / math.log(self._gain(orders[0], orders[1])))
        top = min(needed, len(orders) - 1)
        if follows(top):
            return orders[: top + 1], True
        return orders[: self.family.highest(follows, 1, top - 1) + 1], False

    def _follows(self, order: int, later: int, may_move: bool) -> bool:
        """Whether a later order is finer than an earlier one, and lies on it."""
        before, after = self._attempt(order), self._attempt(later)
        if not (before and after and mean_step(before) and mean_step(after)):
            return False
        if self._must_match:
            found, near = match(after, before), _NEAR_STEPS if self.family.is_shared else _NEAR_STEPS_BY_CHANCE
            if (found.gap_when_placed if may_move else found.gap) > near * mean_step(before) + _ROUNDING:
                return False
        return self._gain(order, later) > _LEAST_GAIN

    def _gain(self, order: int, later: int) -> float:
        """How many times finer a later order is than an earlier one, once it is laid on that."""
        before, after = self._drawn(order), self._drawn(later)
        return mean_step(before) / mean_step(after) / (match(after, before).place.stretch if self._must_match else 1)


def mean_step(tree: Part) -> float:
    """The mean length of a step, or for dots the distance between them if they were spread over a square."""
    return tree.step or diameter(tree) * math.exp(-math.log(tree.strokes) / 2)


def _affordable_orders(family: Family, usual: int) -> int:
    """Estimate how many orders above the usual one a curve can go before it is too slow to compile."""
    tree = family.drawn(usual)
    if not family.is_shared:
        later = family.attempt(usual + 1)
        growth = max(later.marks / tree.marks, _LEAST_GROWTH) if later else math.inf
        return min(max(math.ceil(math.log(_UNSHARED_MARKS / tree.marks, growth)), 1), _UNSHARED_ORDERS)
    if len(distinct_parts(tree)) < _MANY_PARTS or usual < 2:
        return _FURTHER_ORDERS
    if _has_stopped_growing(family, usual):
        return 0
    trees = [family.attempt(usual - back) for back in (2, 1, 0)]
    first, second, total = (len(distinct_parts(tree)) if tree else 0 for tree in trees)
    added, growth, further = float(total - second), max((total - second) / max(second - first, 1), _LEAST_GROWTH), 0
    if added < _MANY_NEW_PARTS:
        return _FURTHER_ORDERS
    while (total := total + round(added := added * growth)) < _AFFORDABLE_PARTS:
        further += 1
    return further


def _has_stopped_growing(family: Family, usual: int) -> bool:
    """Whether higher orders add next to nothing to a curve, so that a zoom need not compile and compare them.

    The usual order's marks are counted against those of the order before, and of the farthest that a rung could be.
    """
    marks, longest_stride = family.drawn(usual).marks, _STRIDES[-1][0]
    others = (family.attempt(order) for order in (usual - 1, usual + longest_stride))
    return all(other and 1 / _LEAST_GAIN < other.marks / marks < _LEAST_GAIN for other in others)
