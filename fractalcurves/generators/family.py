"""A definition at all its orders, and which of them to use when the user does not say."""

import re
from collections.abc import Callable
from functools import cached_property, lru_cache
from typing import NamedTuple

from fractalcurves import limits
from fractalcurves.basics.expressions import parse_expression
from fractalcurves.definitions.model import Definition, LSystem
from fractalcurves.definitions.overrides import with_points
from fractalcurves.errors import CallError, LimitError, quoted
from fractalcurves.generators.asymptotics import (
    deep_order,
    deep_order_for_scale,
    growth_dimension,
    settled_period,
    turn_per_order,
)
from fractalcurves.generators.compiler import Compiler
from fractalcurves.generators.copies import dimension_of
from fractalcurves.geometry import Part, diameter, hull_area, longest_stroke

_CHOSEN_ORDERS = 24  # how far an order is raised by trying each in turn
_ALIKE = 4  # times the mean step: a quick sign of a figure that is no tiling is a step that is longer
_LATER_ORDERS = 12  # that are tried, to tell the user which is the first that draws
# A default order has at least the first number of marks if it can, and at most the last. Past the middle one, its
# lines must be far enough apart to be told from each other on the usual page.
_FEW_MARKS, _SOME_MARKS, _MOST_MARKS, _LINES_ACROSS = 20, 2_500, 30_000, 240


class Limit(NamedTuple):
    """The limit curve, as a very high order of a family. The curve is the same again every `period` orders."""

    family: "Family"
    order: int  # deep enough to stand for the limit curve in floating point
    period: int


def parse_orders(value: object) -> range:
    """Parse the value of `-n` as a range of orders. It is one order, or `A..B`, or a Python range."""
    text = f"{value[0]}..{value[-1]}" if isinstance(value, range) and value else str(value)
    match = re.fullmatch(r"\s*([0-9]{1,20})\s*(?:\.\.\s*([0-9]{1,20})\s*)?", text)
    if not match or int(match[1]) > int(match[2] or match[1]):
        raise CallError(f"an order is a whole number from 0 up, or a rising range such as 1..3, not {quoted(text)}")
    if int(match[2] or match[1]) > limits.ORDER:
        raise CallError(f"order {match[2] or match[1]} is over the limit of {limits.ORDER:,}")
    orders = range(int(match[1]), int(match[2] or match[1]) + 1, abs(value.step) if isinstance(value, range) else 1)
    if len(orders) > limits.OVERLAID_SCENES:
        raise CallError(f"{text} is over the limit of {limits.OVERLAID_SCENES} orders in one picture")
    return orders


class Family(Compiler):
    """One definition and seed at all their orders, with the facts that take several orders to find."""

    def of(self, definition: Definition) -> "Family":
        """Make the family of an altered definition, with the same seed."""
        return self if definition is self.definition else Family(definition, self.seed)

    @cached_property
    def with_dots(self) -> Callable[[int], "Family"]:
        """Make the family of a chaos game with another number of dots.

        The last few are kept, since a film asks again, and the viewer asks for rough and fine ones by turns.
        """
        return lru_cache(maxsize=3)(lambda count: self.of(with_points(self.definition, count)))

    def drawn(self, order: int) -> Part:
        """The tree of an order. It is an error if that order draws nothing."""
        if tree := self.compiled(order).tree:
            return tree
        first = next(filter(self.attempt, range(order + 1, order + 1 + _LATER_ORDERS)), None)
        advice = f"the first order that draws is {first}" if first else "does 'draw' name the symbols that should draw?"
        raise CallError(f"{self.definition.name} draws nothing at order {order}; {advice}")

    def draws(self, order: int) -> bool:
        """Whether anything is drawn at that order. The chaos game need not be played to tell."""
        return self.is_chaos or self.compiled(order).tree is not None

    def single(self, order: object) -> int:
        """Parse an order as the user gave it, which may not be a range. None gives the default."""
        orders = [self.default] if order is None else parse_orders(order)
        if len(orders) > 1:
            raise CallError("only a drawing can have a range of orders")
        return orders[0]

    def to_follow(self, order: object) -> tuple["Family", int]:
        """Choose the family and the order in which to find positions: the order asked for, or else the limit curve."""
        if self.is_chaos:
            raise CallError(
                f"{self.definition.name} is dots of the chaos game, with no path to follow; give it a shape"
            )
        if order is not None:
            return self, self.single(order)
        if self.limit is None:
            name = self.definition.name
            raise CallError(f"{name} has no limit curve, because {self.why_no_limit}: give an order with -n")
        return self.limit.family, self.limit.order

    @property
    def why_no_limit(self) -> str:
        """The reason why `limit` is None, as a clause for a message."""
        if not self.is_shared:
            return "it is dots of the chaos game" if self.is_chaos else "its rules depend on chance or context"
        return "its orders do not settle" if self._may_settle else "it branches"

    @cached_property
    def default(self) -> int:
        """The stated order, or else the highest at which the lines can still be told apart on a page."""
        if self.definition.order is not None or self.is_chaos:
            return self.definition.order or 0
        best, most = 0, 0
        for order in range(_CHOSEN_ORDERS + 1):
            try:
                tree = self.compiled(order).tree
            except LimitError:
                break
            if tree and most > _FEW_MARKS and _is_crowded(tree):
                break
            if tree and tree.marks > most:
                best, most = order, tree.marks
        return best

    def highest(self, fits: Callable[[int], bool], low: int, high: int) -> int:
        """Find the highest number from `low` to `high` that fits, given that `low` does and that higher ones fit less.

        It gallops up from `low` before it bisects, since low orders are cheap to try.
        """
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
        """The family and order that stand for the limit curve, or None if there is none. Every command asks here.

        A curve that turns from each order to the next has the limit of its `steadied` family.
        """
        return self._settled or self.steadied._settled

    @cached_property
    def _settled(self) -> Limit | None:
        """The limit of the orders just as they lie, or None if they do not settle to one."""
        system = self.definition.system
        if not self._may_settle:
            return None
        if not isinstance(system, LSystem) and system.longest_only:
            # Both ways of refining have one limit, and replacing every piece gets there in far fewer orders.
            return self.of(self.definition._replace(system=system._replace(longest_only=False))).limit
        if isinstance(system, LSystem):
            order = deep_order(self.attempt, self.default)
        elif (scale := max((place.stretch for place in self.maps(self.default)), default=0.0)) < 1:
            order = deep_order_for_scale(scale)
            if scale**order < 1e-15 and self.has_same_copies((self.default, order, order + 1)) and self.attempt(order):
                return Limit(self, order, 1)  # by Hutchinson's theorem
        else:
            return None
        period = settled_period(self.attempt, order)
        return Limit(self, order, period) if period else None

    @cached_property
    def steadied(self) -> "Family":
        """This family, with each order turned back to stand as the default order does.

        Only an L-system that does nothing but turn from one deep order to the next is changed.
        """
        system = self.definition.system
        if (
            not isinstance(system, LSystem)
            or system.frame
            or not self._may_settle
            or (self._settled and self._settled.period == 1)
        ):
            return self
        deep = self._settled.order if self._settled else deep_order(self.attempt, self.default)
        turn = turn_per_order(self.attempt, deep)
        if turn is None:
            return self
        text = f"({system.heading.text}) - ({turn}) * (n - {self.default})"
        heading = parse_expression(text, system.heading.where, {"n", *system.heading.names})
        order = parse_expression(str(self.default), system.heading.where)
        return self.of(self.definition._replace(system=system._replace(heading=heading), stated_order=order))

    @property
    def branches(self) -> bool:
        """Whether it is an L-system with brackets."""
        return isinstance(self.definition.system, LSystem) and self.definition.system.branches

    def dimension(self, order: int) -> float | None:
        """The fractal dimension, from the scales of the copies or from an L-system's growth, or None if it has none."""
        return self._growth_dimension if isinstance(self.definition.system, LSystem) else dimension_of(self.maps(order))

    @cached_property
    def _may_settle(self) -> bool:
        """Whether a limit curve is worth seeking: not under stochastic or context-sensitive rules, or for a plant.

        An L-system with brackets counts only if it is a tiling. That has the dimension 2,
        and strokes that do not grow with the order, as the stems of a plant do.
        """
        if not (self.is_shared and self.branches):
            return self.is_shared
        tree, later = self.attempt(self.default + 1), self.attempt(self.default + 3)
        if not (tree and later) or later.longest > _ALIKE * later.step or longest_stroke(later) > longest_stroke(tree):
            return False
        return growth_dimension(self.attempt) == 2

    @cached_property
    def _growth_dimension(self) -> float | None:
        return growth_dimension(self.attempt) if self._may_settle else None


def _is_crowded(tree: Part) -> bool:
    """Whether a tree has too much detail for a default order. A thin figure counts as a tenth as wide as long."""
    size = diameter(tree)
    spacing = min(tree.step, max(hull_area(tree), size**2 / 10) / (tree.length or 1))
    return tree.marks > _MOST_MARKS or (tree.marks > _SOME_MARKS and spacing < size / _LINES_ACROSS)
