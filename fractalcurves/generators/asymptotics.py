"""What a definition's high orders settle to: a limit curve, and a rate of growth."""

import math
from collections.abc import Callable

import numpy as np

from fractalcurves.geometry import PROBES, FlatTree, Part, diameter, exact_diameter, points_at, step_range

Trees = Callable[[int], Part | None]  # by order; None where an order is refused or draws nothing

# A curve that turns or alternates from one order to the next is back after a number of orders that divides this.
CYCLE = 24
_DEEPEST = 16 * CYCLE  # orders: enough for steps that shrink by a tenth at each to be lost in rounding
_SETTLED = 1e-6  # of its size: how near two orders are when they count as one curve


def deep_order(trees: Trees, start: int) -> int:
    """Find an order so high that its steps are too small for floating point, or else the highest worth trying.

    It is a multiple of `CYCLE` above `start`, so that the curve stands there as it does at `start`.
    """
    for order in range(start + CYCLE, start + _DEEPEST, CYCLE):
        tree = trees(order)
        if tree is None or tree.step < 1e-14 * diameter(tree):
            break
    return order


def deep_order_for_scale(scale: float) -> int:
    """Find an order at which copies that shrink by this scale, which is below 1, are lost in rounding.

    That is when they have shrunk by e^36, which is the precision of a float.
    """
    return min(math.ceil(-36 / math.log(max(scale, 1e-9))), 3 * _DEEPEST)


def settled_period(trees: Trees, order: int) -> int | None:
    """Find the fewest further orders after which a curve is where it was at this order, or None if it never is."""
    if (tree := trees(order)) is None:
        return None
    probes = points_at(FlatTree(tree), PROBES)
    for period in (period for period in range(1, CYCLE + 1) if CYCLE % period == 0):
        later = trees(order + period)
        if later and np.abs(points_at(FlatTree(later), PROBES) - probes).max() <= _SETTLED * diameter(tree):
            return period
    return None


def growth_dimension(trees: Trees) -> float | None:
    """Find a dimension as log(growth in steps) / log(growth in size), from orders that lie whole cycles apart.

    It is None unless the steps stay alike in length, and both growths are steady.
    """
    for start in (2 * CYCLE, 8 * CYCLE):
        three = [tree for cycles in range(3) if (tree := trees(start + cycles * CYCLE))]
        if len(three) < 3:
            return None
        ranges = np.array([step_range(tree) for tree in three])
        if not ranges.all() or np.ptp(np.log(ranges[:, 1]) - np.log(ranges[:, 0])) > 1e-9:
            return None
        counts = np.diff([math.log(tree.segments) for tree in three])
        sizes = np.diff([math.log(exact_diameter(tree)) - math.log(tree.step) for tree in three])
        if min(*counts, *sizes) > 1e-3 and max(np.ptp(counts), np.ptp(sizes)) < 1e-10:
            return round(float(counts[1] / sizes[1]), 10)
    return None


def turn_per_order(trees: Trees, order: int) -> float | None:
    """Find the degrees by which a curve turns from a deep order to the next, or None if it does more than turn."""
    one, other = trees(order), trees(order + 1)
    if not (one and other):
        return None
    before, after = (points_at(FlatTree(tree), PROBES) for tree in (one, other))
    # Least squares gives the turn and scale that take the one order nearest to the other.
    before, after = before - before.mean(), after - after.mean()
    factor = np.vdot(before, after) / np.vdot(before, before)
    if np.abs(factor * before - after).max() > _SETTLED * diameter(other):
        return None
    if abs(one.last - one.first) > diameter(one) / 100:
        factor = (other.last - other.first) / (one.last - one.first)  # the ends have twice the digits of a probe
    degrees = float(np.angle(factor, deg=True))
    return round(degrees) if abs(degrees - round(degrees)) < _SETTLED else degrees  # a lattice stays on its axes
