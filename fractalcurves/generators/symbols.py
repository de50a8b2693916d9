"""A whole word as arrays, for the L-systems whose parts cannot be shared."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fractalcurves.basics.angles import EXACT_DIRECTIONS, QUARTERS
from fractalcurves.basics.expressions import Expression, allowing_for_rounding, evaluate, operations_on
from fractalcurves.geometry import Floats, Indices, Points

Codes = NDArray[np.uint16]
Scope = Mapping[str, float | Floats]  # for each name: its number, or its number at each of some places in the word
OPEN, CLOSE = 0, 1  # the codes of the brackets


def _directions(degrees: Floats) -> Points:
    """The unit vector at each angle.

    It is exact wherever `angles.direction` is, so that a rule's condition holds under either engine.
    """
    quarters, rest = np.divmod(degrees, 90.0)
    within = np.exp(1j * np.radians(rest))
    for angle, exact in EXACT_DIRECTIONS.items():
        within = np.where(rest == angle, exact, within)
    return np.asarray(within * np.take(QUARTERS, np.nan_to_num(quarters % 4).astype(np.intp)))


_ON_ARRAYS = allowing_for_rounding(operations_on(np, _directions), np.where)


class Symbols(NamedTuple):
    """A word, as a code for each symbol and a column for each argument."""

    alphabet: list[tuple[str, int]]  # each symbol with its number of arguments; the brackets come first
    codes: Codes  # indices into the alphabet
    arguments: list[Floats]  # the first argument of every symbol, the second, and so on


@np.errstate(all="ignore")
def evaluate_all(expression: Expression, scope: Scope, count: int) -> Floats:
    """Work out a rule's expression at `count` places at once. Each result must be finite.

    A step on the way need not be, so `min(1/x, 5)` is 5 where x is 0.
    """
    results = np.broadcast_to(evaluate(expression.term, scope, _ON_ARRAYS), count)
    if not np.isfinite(results).all():
        # Working out the first wrong one alone gives an error that names its cause.
        wrong = np.isfinite(results).argmin()
        expression({name: float(np.broadcast_to(value, count)[wrong]) for name, value in scope.items()})
        expression.fail("has no real value")
    return results


def bracket_pairs(codes: Codes) -> tuple[Indices, Indices]:
    """Find the position of each [ in a word, and of the ] that closes it."""
    places = np.flatnonzero(codes <= CLOSE)
    closes = codes[places] == CLOSE
    depths = np.cumsum(1 - 2 * closes.astype(np.int32)) + closes
    # At one depth, brackets open and close in turn.
    by_depth = places[stable_order(depths)]
    return by_depth[::2], by_depth[1::2]


def branch_ends(codes: Codes) -> Indices:
    """Find, for each symbol, the ] that ends its branch, or the length of the word. For a ], that is itself."""
    opens, closes = bracket_pairs(codes)
    onward = np.append(np.arange(1, len(codes) + 1), len(codes))
    onward[opens], onward[closes] = closes + 1, closes
    return followed(onward)[:-1]


def followed(onward: Indices) -> Indices:
    """Follow each chain of indices to its end, an index that leads to itself. Each round doubles the stride."""
    while not np.array_equal(further := onward[onward], onward):
        onward = further
    return onward


def stable_order(depths: Indices) -> Indices:
    """Sort depths of brackets, keeping equal ones in order, and give the indices.

    NumPy sorts small integers in linear time, if their type says that they are small.
    """
    return np.argsort(depths.astype(np.min_scalar_type(depths.max(initial=0))), kind="stable")
