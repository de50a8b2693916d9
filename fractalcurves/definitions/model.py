"""A checked definition. Numbers stay expressions, because they may depend on the order."""

from collections.abc import Iterable, Iterator, Mapping
from enum import StrEnum
from itertools import accumulate, chain
from typing import NamedTuple

from fractalcurves import limits
from fractalcurves.basics.expressions import Expression
from fractalcurves.basics.files import File
from fractalcurves.basics.recursion import post_order
from fractalcurves.definitions.nodes import Node
from fractalcurves.definitions.words import Head, Key, Module, Word
from fractalcurves.errors import CurveError
from fractalcurves.options.colours import Colour

Values = Mapping[str, float]


class Point(NamedTuple):
    """A point whose coordinates are expressions. Calling it with values for their names gives a complex number."""

    x: Expression
    y: Expression

    def __call__(self, values: Values) -> complex:
        return complex(self.x(values), self.y(values))


class Action(StrEnum):
    """What a symbol makes the turtle do. Those ending in 2 use a second heading, as Fractint has."""

    NOTHING = "nothing"
    DRAW = "draw"
    MOVE = "move"
    LEFT = "left"
    RIGHT = "right"
    AROUND = "around"
    SWAP = "swap"
    SCALE = "scale"
    DIVIDE = "divide"
    DOT = "dot"
    DRAW2 = "draw2"
    MOVE2 = "move2"
    LEFT2 = "left2"
    RIGHT2 = "right2"
    PEN = "pen"
    PEN_NEXT = "pen-next"
    PEN_PREVIOUS = "pen-previous"
    COLOUR = "colour"
    COLOUR_BACK = "colour-back"
    WIDER = "wider"
    THINNER = "thinner"
    POLYGON = "polygon"
    CORNER = "corner"
    POLYGON_END = "polygon-end"
    CUT = "cut"

    @property
    def sense(self) -> int:
        """Which way the action goes: -1 if it is the opposite of its partner, as `right` is of `left`, and else 1.

        It is the sign of a turn or a change of pen, and the power of a factor. Both L-system engines go by it.
        """
        return -1 if self in _OPPOSITES else 1


SECOND_HEADING = frozenset({Action.DRAW2, Action.MOVE2, Action.LEFT2, Action.RIGHT2})
PEN_CHANGES = frozenset({Action.PEN, Action.PEN_NEXT, Action.PEN_PREVIOUS})
COLOURS = frozenset({Action.COLOUR, Action.COLOUR_BACK})
WIDTHS = frozenset({Action.WIDER, Action.THINNER})
POLYGONS = frozenset({Action.POLYGON, Action.CORNER, Action.POLYGON_END})
SCALINGS = frozenset({Action.SCALE, Action.DIVIDE})
TURNS = frozenset({Action.LEFT, Action.RIGHT, Action.LEFT2, Action.RIGHT2})
# Each of these does the opposite of its partner: it turns clockwise, divides, steps back a pen, or undoes a taper.
_OPPOSITES = frozenset(
    {Action.RIGHT, Action.RIGHT2, Action.AROUND, Action.DIVIDE, Action.COLOUR_BACK, Action.PEN_PREVIOUS, Action.WIDER}
)


class Choice(NamedTuple):
    """One of the words that a rule may give, with its weight beside the others."""

    weight: Expression
    word: Word


class Rule(NamedTuple):
    """A head, and the words that may replace what it matches. A rule with several is random."""

    head: Head
    choices: tuple[Choice, ...]
    where: str


def by_key(rules: Iterable[Rule]) -> dict[Key, list[Rule]]:
    """Group rules by the symbol that they rewrite and its number of arguments, keeping their order."""
    groups: dict[Key, list[Rule]] = {}
    for rule in rules:
        groups.setdefault(rule.head.subject.key, []).append(rule)
    return groups


class LSystem(NamedTuple):
    """A start word, the rules that rewrite it, and what a turtle does for each symbol.

    `rules` apply once for each order, `macros` wherever they can, and `final` `final_depth` times at the end. With a
    `macro_depth`, macros apply only after each order, and only that many levels deep.
    """

    axiom: Word
    where: str  # where the axiom was stated
    rules: tuple[Rule, ...]
    macros: tuple[Rule, ...]
    final: tuple[Rule, ...]
    actions: Mapping[str, Action]
    ignore: frozenset[str]
    angle: Expression | None
    factor: Expression | None  # the default of `scale` and `divide`
    taper: Expression  # what `thinner` multiplies the width by
    heading: Expression
    frame: tuple[Expression, ...] | None
    macro_depth: int | None
    final_depth: int
    corner_steps: str | None  # as a `Dialect` has them

    @property
    def all_rules(self) -> tuple[Rule, ...]:
        return self.rules + self.macros + self.final

    @property
    def is_random(self) -> bool:
        """Whether a rule has several choices, or any expression calls `random`."""
        conditions = (rule.head.condition for rule in self.all_rules if rule.head.condition)
        arguments = (argument for module in self.modules() for argument in module.arguments)
        return any(rule.choices[1:] for rule in self.all_rules) or any(
            expression.draws for expression in chain(conditions, arguments)
        )

    @property
    def shares_parts(self) -> bool:
        """Whether what a symbol draws depends on nothing else: no chance, no context, and no polygon left open."""
        if self.is_random or any(rule.head.has_context for rule in self.all_rules):
            return False
        used = self.actions_used()
        return not used & POLYGONS or (
            Action.CUT not in used and all(self._closes_polygons(word) for word, _ in self.words())
        )

    def _closes_polygons(self, word: Word) -> bool:
        """Whether a word closes each polygon that it opens and no other, and no rule can rewrite their braces."""
        steps = {Action.POLYGON: 1, Action.POLYGON_END: -1}
        depths = list(accumulate((steps.get(self.action(module.symbol), 0) for module in word), initial=0))
        has_rule = any(self.action(rule.head.subject.symbol) in steps for rule in self.all_rules)
        return min(depths) == depths[-1] == 0 and not has_rule

    @property
    def branches(self) -> bool:
        """Whether any word has a bracket."""
        return any(module.symbol == "[" for module in self.modules())

    def words(self) -> Iterator[tuple[Word, str]]:
        """Give the axiom and each word of every rule, with where it was stated."""
        yield self.axiom, self.where
        for rule in self.all_rules:
            for choice in rule.choices:
                yield choice.word, rule.where

    def modules(self) -> Iterator[Module]:
        """Give each symbol of every word, with its arguments."""
        return (module for word, _ in self.words() for module in word)

    def action(self, symbol: str) -> Action:
        return self.actions.get(symbol, Action.NOTHING)

    def reachable(self) -> set[Key]:
        """Find each symbol, with its number of arguments, that rewriting the axiom can lead to.

        Every condition and context is taken to hold.
        """
        rules, present = by_key(self.all_rules), set[Key]()

        def successors(key: Key) -> list[Key]:
            return [module.key for rule in rules.get(key, ()) for choice in rule.choices for module in choice.word]

        return {key for module in self.axiom for key in post_order(module.key, successors, present)}

    def actions_used(self) -> set[Action]:
        return {self.action(module.symbol) for module in self.modules()}

    def default_amount(self, action: Action, values: Values) -> float:
        """The argument that a symbol with this action has when it is written without one."""
        if action in TURNS:
            return self.angle(values) if self.angle else 0.0
        if action in SCALINGS and self.factor:
            return self.factor(values)
        return 180.0 if action is Action.AROUND else 1.0


class Step(NamedTuple):
    """A point of a generator or initiator, with the flags of the piece that ends there."""

    to: Point
    reverse: bool = False
    mirror: bool = False
    gap: bool = False
    fixed: bool = False
    pen: int | None = None  # from 0


class Substitution(NamedTuple):
    """A start polyline, and the generator that replaces each of its segments at every order.

    With `longest_only`, an order replaces only the longest. With `outermost_pen`, a copy's pen overrules those within
    it.
    """

    generator: tuple[Step, ...]
    initiator: tuple[Step, ...]
    longest_only: bool
    outermost_pen: bool


class Similarity(NamedTuple):
    """A map's scale, turn and mirror, which leave the point `about` where it is."""

    scale: Expression
    rotate: Expression
    mirror: bool
    about: Point


class Map(NamedTuple):
    """One affine map of an IFS: a similarity or the four entries of a matrix, and then an offset."""

    linear: Similarity | tuple[Expression, ...]
    offset: Point
    weight: Expression | None
    pen: int | None


class FunctionSystem(NamedTuple):
    """An iterated function system, drawn as copies of a shape or by the chaos game.

    `longest_only` and `outermost_pen` are as for a `Substitution`.
    """

    maps: tuple[Map, ...]
    shape: tuple[tuple[Point, ...], ...]
    longest_only: bool
    outermost_pen: bool
    chaos: bool
    points: Expression
    states_points: bool = False  # whether that is its own number, and not the default


def chaos_points(points: Expression, values: Values) -> int:
    """Work out the number of dots of a chaos game, and check it."""
    count = points(values)
    if not (count.is_integer() and 1 <= count <= limits.CHAOS_POINTS):
        points.fail(f"is not a whole number of points from 1 to the limit of {limits.CHAOS_POINTS:,}")
    return int(count)


System = LSystem | Substitution | FunctionSystem


class Pen(NamedTuple):
    """The colours that a definition gives to one pen."""

    stroke: Colour | None
    fill: Colour | None


class Notation(StrEnum):
    """What a definition was read as. The values are for messages."""

    YAML = "YAML"
    OPTIONS = "an L-system"
    PRINTED = "printed rules"
    CODE = "a program's literals"
    TIKZ = "TikZ"
    CPFG = "a cpfg file"
    FRACTINT = "a Fractint entry"
    TABLE = "a table of maps"
    BARE_TABLE = "rows of maps"


class Definition(NamedTuple):
    """A curve as its file states it, checked: what describes it, its default look, and the system that draws it."""

    name: str
    origin: str
    text: str  # as its author laid it out, if that was YAML
    root: Node  # its keys, with the rules in one form
    notes: tuple[str, ...]  # of its reader
    notation: Notation
    kind: str
    title: str
    description: str
    source: str
    aliases: tuple[str, ...]
    tags: tuple[str, ...]
    stated_order: Expression | None
    seed: int
    params: Mapping[str, Expression]
    style: Mapping[str, tuple[str | Expression, str]]
    pens: tuple[Pen, ...]
    system: System
    file: File = None  # that it was read from, which no output may replace

    @property
    def order(self) -> int | None:
        """The stated order, worked out from the params as they now stand."""
        if self.stated_order is None:
            return None
        values: dict[str, float] = {}
        for name, expression in self.params.items():
            if expression.names <= values.keys():
                values[name] = expression(values)
        if circular := self.stated_order.names - values.keys():
            self.stated_order.fail(f"cannot be the order, since {min(circular)} depends on the order")
        order = self.stated_order(values)
        if not (order.is_integer() and 0 <= order <= limits.ORDER):
            raise CurveError(
                f"{self.stated_order.where}: order must be a whole number from 0 to {limits.ORDER:,}, not {order:g}"
            )
        return int(order)

    @property
    def has_orders(self) -> bool:
        """Whether the order can change the figure. It cannot in a chaos game or with no rules, unless they use `n`."""
        system = self.system
        if isinstance(system, LSystem):
            is_refined = bool(system.rules or system.macro_depth)
        else:
            is_refined = isinstance(system, Substitution) or not system.chaos
        return is_refined or _uses_order((system, *self.params.values()))

    def values(self, order: int) -> dict[str, float]:
        """Work out the number that each name stands for at an order: `n`, and the params."""
        values = {"n": float(order)}
        for name, expression in self.params.items():
            values[name] = expression(values)
        return values


def _uses_order(value: object) -> bool:
    """Whether an expression, or any within some nested tuples, uses `n`."""
    if isinstance(value, Expression):
        return "n" in value.names
    return isinstance(value, tuple) and any(map(_uses_order, value))
