"""Deterministic L-systems: each distinct (symbol, arguments, rewrites left) is worked out once."""

import math
from collections.abc import Generator, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from fractalcurves import limits
from fractalcurves.basics.angles import FULL_TURN, direction, to_degrees, to_ticks
from fractalcurves.basics.recursion import recurse
from fractalcurves.definitions.model import SECOND_HEADING, Action, LSystem, Rule, Values
from fractalcurves.definitions.words import Key, Module, Word
from fractalcurves.errors import CurveError, LimitError
from fractalcurves.generators.compiled import Budget
from fractalcurves.generators.inks import Ink, Inks, rounded_width
from fractalcurves.generators.polygons import Corners
from fractalcurves.generators.turtle import Effect, Turtle
from fractalcurves.geometry.plane import Affine
from fractalcurves.geometry.tree.parts import Part, polyline

PENS = 16
_FINISHED = -1  # the rewrites left to a symbol that `finally` has been applied to


class _Call(NamedTuple):
    symbol: str
    arguments: tuple[float, ...]
    left: int
    # What else a symbol's drawing can depend on. Each stays 0 unless the system uses the feature.
    second_heading: int
    mirrored: bool
    ink: Ink
    in_polygon: bool


Effects = dict[_Call, Effect]
_Work = Generator[_Call, Effect, Effect]


def compile_shared(
    system: LSystem, values: Values, order: int, inks: Inks, known: dict[tuple[float, ...], Effects]
) -> tuple[Part | None, Affine]:
    """The tree, and its map to the turtle's coordinates. `known` carries parts from one order to another."""
    inputs = tuple(values[name] for name in sorted(_names_in_rules(system) & values.keys()))
    effects = known.pop(inputs, {})
    known.clear()
    axiom = _Call("", (), order, 0, False, Ink(), False)
    try:
        effect = recurse(_Interpreter(system, values, order, inks).effect, axiom, effects)
    except LimitError as error:
        error.fits = _order_that_fits(system, effects)
        raise
    del effects[axiom]
    if len(effects) < limits.PARTS // 2:
        known[inputs] = effects
    return effect.part, Affine(effect.unit * direction(system.heading(values)))


def _order_that_fits(system: LSystem, finished: Effects) -> int | None:
    """Guess an order that fits, from how many rewrites of each symbol were worked out before a limit was reached.

    A rule with a condition may stop long before its rewrites run out, and then their number says nothing.
    """
    if any(rule.head.condition for rule in system.rules):
        return None
    rewritten = _by_symbol(system.rules)
    deepest: dict[Key, int] = {}
    for call, effect in finished.items():
        if effect.part and (key := (call.symbol, len(call.arguments))) in rewritten:
            deepest[key] = max(deepest.get(key, 0), call.left)
    return min(deepest.values(), default=0) - 2


def _names_in_rules(system: LSystem) -> set[str]:
    expressions = [system.angle, system.factor, system.taper, *(rule.head.condition for rule in system.all_rules)]
    expressions += [argument for module in system.modules() for argument in module.arguments]
    return {name for expression in expressions if expression for name in expression.names}


class _Interpreter:
    def __init__(self, system: LSystem, values: Values, order: int, inks: Inks) -> None:
        self.system, self.values, self.inks = system, values, inks
        self.rules, self.macros, self.final = map(_by_symbol, (system.rules, system.macros, system.final))
        self.changing = {symbol for symbol, _ in (*self.rules, *self.macros)}
        self.has_second_heading = bool(system.actions_used() & SECOND_HEADING)
        self.has_fixed_turns = any(
            system.action(symbol) is Action.AROUND and arguments for symbol, arguments in system.modules()
        )
        size = sum(_cost(rule.choices[0].word) for rule in system.all_rules)
        self.budget = Budget(order * len(system.all_rules), order * size)
        self.macro_depth = 0
        self.arguments_seen: dict[str, float] = {}

    def effect(self, call: _Call) -> _Work:
        if not call.symbol:
            return (yield from self.run(self.system.axiom, self.values, call))
        depth = self.macro_depth
        if match := self.match(self.macros, call):
            self.macro_depth += 1
            if self.macro_depth > limits.MACRO_DEPTH:
                raise CurveError(
                    f"{match[0].where}: the macro {call.symbol} does not end within the limit of "
                    f"{limits.MACRO_DEPTH:,} levels; stop it with a condition, or make it a rule"
                )
        elif call.left > 0 and (match := self.match(self.rules, call)):
            self.macro_depth, call = 0, call._replace(left=call.left - 1)
        elif call.left >= 0 and (match := self.match(self.final, call)):
            self.macro_depth, call = 0, call._replace(left=_FINISHED)
        else:
            return self.command(call)
        effect = yield from self.run(match[0].choices[0].word, match[1], call)
        self.macro_depth = depth
        return effect

    def match(self, rules: dict[Key, list[Rule]], call: _Call) -> tuple[Rule, Values] | None:
        for rule in rules.get((call.symbol, len(call.arguments)), ()):
            values = {**self.values, **dict(zip(rule.head.subject.names, call.arguments, strict=True))}
            if rule.head.condition is None or rule.head.condition(values):
                return rule, values
        return None

    def shared(self, argument: float) -> float:
        """One float for those that differ only in rounding, as s·a·b and s·b·a do, so that their parts are shared."""
        return argument if argument.is_integer() else self.arguments_seen.setdefault(f"{argument:.13e}", argument)

    def command(self, call: _Call) -> Effect:
        action, ink = self.system.action(call.symbol), call.ink
        amount = call.arguments[0] if call.arguments else self.system.default_amount(action, self.values)
        match action:
            case Action.DRAW | Action.MOVE | Action.DRAW2 | Action.MOVE2:
                return self.step(call, action, amount)
            case Action.LEFT | Action.RIGHT:
                return Effect(ink, turn=to_ticks(amount) * (1 if action is Action.LEFT else -1))
            case Action.LEFT2 | Action.RIGHT2:
                return Effect(ink, second_turn=to_ticks(amount) * (1 if action is Action.LEFT2 else -1))
            case Action.AROUND:
                return Effect(ink, turn=to_ticks(amount) * (1 if call.mirrored else -1))
            case Action.SWAP:
                return Effect(ink, swaps=True)
            case Action.SCALE:
                return Effect(ink, scale=amount)
            case Action.DIVIDE:
                return Effect(ink, scale=1 / amount if amount else math.inf)
            case Action.DOT:
                return Effect(ink, polyline([0], self.bit(ink)), enters=False, leaves=False)
            case Action.CORNER:
                return Effect(ink, marked=Corners() if call.in_polygon else None)
            case Action.CUT:
                return Effect(ink, cuts=True)
            case Action.WIDER | Action.THINNER:
                taper = self.system.taper(self.values)
                tapered = ink.width * taper if action is Action.THINNER else ink.width / (taper or 1e-100)
                return Effect(ink._replace(width=self.shared(min(amount if call.arguments else tapered, 1e100))))
        return Effect(ink._replace(pen=self.changed_pen(call, action, amount)))

    def step(self, call: _Call, action: Action, amount: float) -> Effect:
        size, sign = abs(amount), 1 if amount >= 0 else -1
        heading = direction(to_degrees(call.second_heading)) if action in SECOND_HEADING else 1
        line = _segment(self.bit(call.ink), sign) if action in (Action.DRAW, Action.DRAW2) else None
        line = line.placed(Affine(heading)) if line and action is Action.DRAW2 else line
        end = amount * heading
        stepped = Corners(end, end) if call.in_polygon else None
        return Effect(call.ink, line, size, size, end, leaves=bool(line) or not amount, stepped=stepped)

    def changed_pen(self, call: _Call, action: Action, amount: float) -> int:
        pen = call.ink.pen
        match action:
            case Action.COLOUR | Action.COLOUR_BACK:
                following = pen + (1 if action is Action.COLOUR else -1)
                return (int(amount) - 1 if call.arguments else following) % self.inks.pen_count
            case Action.PEN:
                return _pen_for(int(amount) % PENS)
            case Action.PEN_NEXT:
                return _pen_for((_pen_for(pen) + int(amount)) % PENS or 1)
            case Action.PEN_PREVIOUS:
                return _pen_for((_pen_for(pen) - int(amount)) % PENS or PENS - 1)
        return pen

    def bit(self, ink: Ink) -> int:
        return self.inks.bit(ink._replace(width=rounded_width(ink.width)))

    def run(self, word: Word, values: Values, call: _Call) -> _Work:
        self.budget.spend(_cost(word))
        turtle, modules, depth = Turtle(call.second_heading, call.ink), iter(word), 0
        for symbol, arguments in modules:
            if symbol == "[":
                turtle.save()
                depth += 1
            elif symbol == "]":
                turtle.restore()
                depth -= 1
            elif (action := self.system.action(symbol)) is Action.POLYGON:
                turtle.open_polygon()
            elif action is Action.POLYGON_END:
                turtle.close_polygon(self.inks.bit(Ink(turtle.ink.pen, is_polygon=True)))
            else:
                apart = (turtle.second - turtle.heading) * (-1 if turtle.mirrored else 1)
                effect = yield _Call(
                    symbol,
                    tuple([self.shared(argument(values)) for argument in arguments]) if arguments else (),
                    call.left if symbol in self.changing else min(call.left, 0),
                    apart % FULL_TURN if self.has_second_heading else 0,
                    self.has_fixed_turns and turtle.mirrored != call.mirrored,
                    turtle.ink,
                    call.in_polygon or turtle.is_in_polygon,
                )
                turtle.follow(effect)
                if effect.cuts and not depth:
                    return turtle.effect(cuts=True)
                if effect.cuts:
                    _skip_branch(modules)
                    turtle.restore()
                    depth -= 1
        return turtle.effect(cuts=False)


def _skip_branch(modules: Iterator[Module]) -> None:
    depth = 1
    while depth:
        symbol = next(modules).symbol
        depth += (symbol == "[") - (symbol == "]")


def _cost(word: Word) -> int:
    return len(word) + sum(argument.size for module in word for argument in module.arguments)


def _by_symbol(rules: Iterable[Rule]) -> dict[Key, list[Rule]]:
    table: dict[Key, list[Rule]] = {}
    for rule in rules:
        table.setdefault(rule.head.subject.key, []).append(rule)
    return table


def _pen_for(colour: int) -> int:
    """Fractint starts with its last colour, and we with our first pen. The exchange is its own inverse."""
    return PENS - 1 - colour


@lru_cache(maxsize=1024)
def _segment(inks: int, end: int) -> Part:
    return polyline([0, end], inks)
