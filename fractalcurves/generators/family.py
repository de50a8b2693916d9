"""A definition at all its orders, and which of them to use when the user does not say."""

import re
from collections.abc import Callable
from functools import cached_property, lru_cache
from typing import NamedTuple

from fractalcurves import limits
from fractalcurves.basics.expressions import parse_expression
from fractalcurves.definitions.model import Definition, FunctionSystem, LSystem
from fractalcurves.errors import CallError, LimitError, quoted
from fractalcurves.generators.asymptotics import (
    deep_order,
    deep_order_for_scale,
    growth_dimension,
    settled_period,
    turn_per_order,
)
from fractalcurves.generators.compiled import Compiled
from fractalcurves.generators.compiler import Compiler
from fractalcurves.geometry.measures.hull import diameter, hull_area
from fractalcurves.geometry.tree.parts import Part

_CHOSEN_ORDERS = 24  # how far an order is raised by trying each in turn


class Limit(NamedTuple):
    family: "Family"
    order: int  # deep enough to stand for the limit curve in floating point
    period: int


def parse_orders(value: object) -> range:
    """One order, or `A..B`, or a Python range."""
    text = f"{value[0]}..{value[-1]}" if isinstance(value, range) and value else str(value)
    match = re.fullmatch(r"\s*([0-9]{1,20})\s*(?:\.\.\s*([0-9]{1,20})\s*)?", text)
    if not match or int(match[1]) > int(match[2] or match[1]):
        raise CallError(f"an order is a whole number from 0 up, or a rising range such as 1..3, not {quoted(text)}")
    if int(match[2] or match[1]) > limits.ORDER:
        raise CallError(f"order {match[2] or match[1]} is over the limit of {limits.ORDER:,}")
    orders = range(int(match[1]), int(match[2] or match[1]) + 1, abs(value.step) if isinstance(value, range) else 1)
    if len(orders) > limits.OVERLAID_ORDERS:
        raise CallError(f"{text} is over the limit of {limits.OVERLAID_ORDERS} orders in one picture")
    return orders


class Family:
    def __init__(self, definition: Definition, seed: int | None = None) -> None:
        self.definition, self.seed = definition, definition.seed if seed is None else seed
        self._compiler = Compiler(definition, self.seed)
        self.inks, self.game = self._compiler.inks, self._compiler.game
        self.compiled: Callable[[int], Compiled] = lru_cache(maxsize=3)(self._compile)
        system = definition.system
        self.is_chaos = isinstance(system, FunctionSystem) and system.chaos
        self.is_shared = not self.is_chaos and (not isinstance(system, LSystem) or system.shares_parts)
        self._branches = isinstance(system, LSystem) and system.branches

    def of(self, definition: Definition) -> "Family":
        """The family of an altered definition, with the same seed."""
        return self if definition is self.definition else Family(definition, self.seed)

    def _compile(self, order: int) -> Compiled:
        try:
            return self._compiler.compile(order)
        except LimitError as error:
            advice = f"try -n {error.fits}" if error.fits and error.fits > 0 else "try a lower order"
            raise LimitError(f"{self.definition.name} at order {order} is refused: {error}; {advice}") from None

    def drawn(self, order: int) -> Part:
        """The tree, for the callers that cannot do without one."""
        tree = self.compiled(order).tree
        if tree is not None:
            return tree
        for later in range(order + 1, order + 13):
            if self.attempt(later):
                raise CallError(
                    f"{self.definition.name} draws nothing at order {order}; the first order that draws is {later}"
                )
        raise CallError(
            f"{self.definition.name} draws nothing at order {order}; does 'draw' name the symbols that should draw?"
        )

    def draws(self, order: int) -> bool:
        """Whether anything is drawn at that order. The chaos game need not be played to tell."""
        return self.is_chaos or self.compiled(order).tree is not None

    def single(self, order: object) -> int:
        """The one order that was asked for, or the default."""
        orders = [self.default] if order is None else parse_orders(order)
        if len(orders) > 1:
            raise CallError("only a drawing can have a range of orders")
        return orders[0]

    def to_follow(self, order: object) -> tuple["Family", int]:
        """Where to find positions along the curve: at the order that was asked for, or on the limit curve."""
        if self.is_chaos:
            raise CallError(
                f"{self.definition.name} is dots of the chaos game, with no path to follow; give it a shape"
            )
        if order is not None:
            return self, self.single(order)
        limit = self.limit or self.steadied.limit
        if limit is None:
            reason = "it branches" if self._branches else "its orders do not settle"
            reason = reason if self.is_shared else "its rules depend on chance or context"
            raise CallError(f"{self.definition.name} has no limit curve, because {reason}: give an order with -n")
        return limit.family, limit.order

    def attempt(self, order: int) -> Part | None:
        """The tree, or None if that order is refused or draws nothing."""
        try:
            return self.compiled(order).tree
        except LimitError:
            return None

    @cached_property
    def default(self) -> int:
        """The stated order, or else the highest at which the lines can still be told apart on a page."""
        if self.definition.order is not None or self.is_chaos:
            return self.definition.order or 0
        best, most = None, 0
        for order in range(_CHOSEN_ORDERS + 1):
            try:
                tree = self.compiled(order).tree
            except LimitError:
                break
            if tree is None:
                continue
            if best is not None and most > 20 and _is_crowded(tree):
                break
            if tree.marks > most:
                best, most = order, tree.marks
        return best or 0

    def highest(self, fits: Callable[[int], bool], low: int, high: int) -> int:
        """The highest order from `low` to `high` that fits, taking `low` to. Cheap orders are tried first."""
        stride = 1
        while low < high:
            trial = min(low + stride, (low + high + 1) // 2)
            if fits(trial):
                low, stride = trial, 2 * stride
            else:
                high = trial - 1
        return low

    @cached_property
    def limit(self) -> Limit | None:
        system = self.definition.system
        if not self.is_shared or self._branches:
            return None
        if not isinstance(system, LSystem) and system.longest_only:
            # Both ways of refining have one limit, and replacing every piece gets there in far fewer orders.
            evenly = self.definition._replace(system=system._replace(longest_only=False))
            return self.of(evenly).limit
        if isinstance(system, LSystem):
            order = deep_order(self.attempt, self.default)
        elif (scale := self._compiler.largest_scale(self.default)) < 1:
            order = deep_order_for_scale(scale)
            if scale**order < 1e-15 and self._compiler.is_same_at(self.default, order) and self.attempt(order):
                return Limit(self, order, 1)  # by Hutchinson's theorem
        else:
            return None
        period = settled_period(self.attempt, order)
        return Limit(self, order, period) if period else None

    @cached_property
    def steadied(self) -> "Family":
        """This family with each order turned back to stand as the default order does.

        Only an L-system that does nothing but turn from one deep order to the next is changed.
        """
        system = self.definition.system
        if not isinstance(system, LSystem) or system.frame or not self.is_shared or self._branches:
            return self
        if self.limit and self.limit.period == 1:
            return self
        turn = turn_per_order(self.attempt, self.limit.order if self.limit else deep_order(self.attempt, self.default))
        if turn is None:
            return self
        text = f"({system.heading.text}) - ({turn}) * (n - {self.default})"
        heading = parse_expression(text, system.heading.where, {"n", *system.heading.names})
        order = parse_expression(str(self.default), system.heading.where)
        return self.of(self.definition._replace(system=system._replace(heading=heading), stated_order=order))

    def dimension(self, order: int) -> float | None:
        if not isinstance(self.definition.system, LSystem):
            return self._compiler.stated_dimension(order)
        return self._growth_dimension

    @cached_property
    def _growth_dimension(self) -> float | None:
        return growth_dimension(self.attempt) if self.is_shared and not self._branches else None


def _is_crowded(tree: Part) -> bool:
    size = diameter(tree)
    spacing = min(tree.step, max(hull_area(tree), size**2 / 10) / (tree.length or 1))
    return tree.marks > 30_000 or (tree.marks > 2_500 and spacing < size / 240)
