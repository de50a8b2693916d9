"""A whole word as arrays, for the L-systems whose parts cannot be shared."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fractalcurves.basics.angles import EXACT_DIRECTIONS, QUARTERS
from fractalcurves.basics.expressions import ARITHMETIC, Expression, Operations, evaluate
from fractalcurves.geometry.plane import Floats, Indices, Points

Codes = NDArray[np.uint16]
Scope = Mapping[str, float | Floats]
OPEN, CLOSE = 0, 1


def _directions(degrees: Floats) -> Points:
    """The unit vector at each angle.

    It is exact wherever `angles.direction` is, so that a rule's condition holds under either engine.
    """
    quarters, rest = np.divmod(degrees, 90.0)
    within = np.exp(1j * np.radians(rest))
    for angle, exact in EXACT_DIRECTIONS.items():
        within = np.where(rest == angle, exact, within)
    return np.asarray(within * np.take(QUARTERS, np.nan_to_num(quarters % 4).astype(np.intp)))


_ON_ARRAYS: Operations = {
    **ARITHMETIC,
    "/": np.divide,
    "%": np.mod,
    "^": np.power,
    "sqrt": np.sqrt,
    "min": np.minimum,
    "max": np.maximum,
    "floor": np.floor,
    "sin": lambda a: _directions(a).imag,
    "cos": lambda a: _directions(a).real,
    "tan": lambda a: _directions(a).imag / _directions(a).real,
    "asin": lambda a: np.degrees(np.arcsin(a)),
    "acos": lambda a: np.degrees(np.arccos(a)),
    "atan": lambda a: np.degrees(np.arctan(a)),
}


class Symbols(NamedTuple):
    alphabet: list[tuple[str, int]]  # each symbol with its number of arguments; the brackets come first
    codes: Codes  # indices into the alphabet
    arguments: list[Floats]  # the first argument of every symbol, the second, and so on


def evaluate_all(expression: Expression, scope: Scope, count: int) -> Floats:
    results = np.broadcast_to(evaluate(expression.term, scope, _ON_ARRAYS), count)
    if not np.isfinite(results).all():
        expression.fail("has no finite value")
    return results


def bracket_pairs(codes: Codes) -> tuple[Indices, Indices]:
    """The position of each [, and of the ] that closes it."""
    places = np.flatnonzero(codes <= CLOSE)
    closes = codes[places] == CLOSE
    depths = np.cumsum(1 - 2 * closes.astype(np.int32)) + closes
    # At one depth, brackets open and close in turn.
    by_depth = places[stable_order(depths)]
    return by_depth[::2], by_depth[1::2]


def branch_ends(codes: Codes) -> Indices:
    """For each symbol, the ] of the branch that it stands in, or the length of the word. A ] is its own."""
    opens, closes = bracket_pairs(codes)
    onward = np.append(np.arange(1, len(codes) + 1), len(codes))
    onward[opens], onward[closes] = closes + 1, closes
    return followed(onward)[:-1]


def followed(onward: Indices) -> Indices:
    """Where each chain of pointers ends, by doubling."""
    while not np.array_equal(further := onward[onward], onward):
        onward = further
    return onward


def stable_order(depths: Indices) -> Indices:
    """NumPy sorts small integers in linear time, if their type says that they are small."""
    return np.argsort(depths.astype(np.min_scalar_type(depths.max(initial=0))), kind="stable")
