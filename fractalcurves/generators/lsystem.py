"""The shared engine for L-systems, which works out each distinct symbol, arguments and rewrites left just once.

Rules with chance or context cannot be shared, and go to the array engine in `rewriting` and `tracing`.
"""

import math
from collections.abc import Generator, Iterator
from functools import lru_cache
from typing import NamedTuple

from fractalcurves import limits
from fractalcurves.basics.angles import FULL_TURN, direction, to_degrees, to_ticks
from fractalcurves.basics.expressions import PLAIN_FLOATS, Expression
from fractalcurves.basics.recursion import recurse
from fractalcurves.definitions.model import SECOND_HEADING, Action, LSystem, Rule, Values, by_key
from fractalcurves.definitions.words import Key, Module, Word
from fractalcurves.errors import CurveError, LimitError
from fractalcurves.generators.compiled import Budget
from fractalcurves.generators.inks import WIDEST, Ink, Inks, rounded_width
from fractalcurves.generators.polygons import Corners
from fractalcurves.generators.symbols import evaluate_all
from fractalcurves.generators.turtle import SNAPPED, Effect, Turtle
from fractalcurves.geometry import Affine, Part, polyline

_FRACTINT_PENS = 16


class _SymbolCall(NamedTuple):
    """A symbol in all the circumstances that decide what it draws.

    `left` is the number of rewrites still to come. Below 0, it counts the times that `finally` has been applied.
    """

    symbol: str
    arguments: tuple[float, ...]
    left: int
    # What else a symbol's drawing can depend on. Each stays 0 unless the system uses the feature.
    second_heading: int
    mirrored: bool
    ink: Ink
    in_polygon: bool
    macros_left: int = 0  # levels, before the next order


_Effects = dict[_SymbolCall, Effect]
_Work = Generator[_SymbolCall, Effect, Effect]


class SharedEngine:
    """Compiles an L-system at any order, and carries the parts of one order over to the next."""

    def __init__(self, system: LSystem, inks: Inks, merges_arguments: bool = True) -> None:
        self.system, self.inks, self.merges_arguments = system, inks, merges_arguments
        self.rules, self.macros, self.final = map(by_key, (system.rules, system.macros, system.final))
        self._known: dict[tuple[float, ...], _Effects] = {}  # by the values of the params that the rules use

    def compile(self, values: Values, order: int) -> tuple[Part | None, Affine]:
        """Give the tree of an order, or None if it draws nothing, and the tree's map to the turtle's coordinates."""
        inputs = tuple(values[name] for name in sorted(_names_in_rules(self.system) & values.keys()))
        effects, self._known = self._known.pop(inputs, {}), {}
        axiom = _SymbolCall("", (), order, 0, False, Ink(), False)
        try:
            effect = recurse(_Interpreter(self, values, order).effect, axiom, effects)
        except LimitError as error:
            error.fits = self._order_that_fits(effects)
            raise
        del effects[axiom]
        self._known = {inputs: effects} if len(effects) < limits.PARTS // 2 else {}
        return effect.part, Affine(effect.unit * direction(self.system.heading(values)))

    def value(self, expression: Expression, values: Values) -> float:
        """Work out a rule's expression. If a step fails, as 1/0 does, go on with infinity as the array engine would."""
        try:
            return expression(values)
        except CurveError:
            return float(evaluate_all(expression, values, 1)[0])

    def is_same_in_plain_floats(self, values: Values, order: int) -> bool:
        """Whether an order has the same segments, length and end when its expressions are in plain floating point.

        That is how a Logo or Python script evaluates them: it fails on `min(1/0, 5)`, and has 0.1 + 0.2 above 0.3.
        """
        ours, _ = self.compile(values, order)
        for merges_arguments in (False, True):  # without merging, there may be too many parts to tell
            try:
                theirs, _ = _PlainEngine(self.system, self.inks, merges_arguments).compile(values, order)
            except LimitError:
                continue
            except CurveError:
                return False
            if not (ours and theirs):
                return ours is theirs
            return (
                ours.segments == theirs.segments
                and math.isclose(ours.length, theirs.length)
                and (abs(ours.last - theirs.last) <= 1e-9 * ours.length)
            )
        return False

    def _order_that_fits(self, finished: _Effects) -> int | None:
        """Guess an order that fits, from how many rewrites of each symbol were worked out before a limit was reached.

        A rule with a condition may stop long before its rewrites run out, and then their number says nothing.
        """
        if any(rule.head.condition for rule in self.system.rules):
            return None
        deepest: dict[Key, int] = {}
        for call, effect in finished.items():
            if effect.part and (key := (call.symbol, len(call.arguments))) in self.rules:
                deepest[key] = max(deepest.get(key, 0), call.left)
        return min(deepest.values(), default=0) - 2


class _PlainEngine(SharedEngine):
    """The engine with the arithmetic of a script, which neither allows for rounding nor goes on with infinity."""

    def value(self, expression: Expression, values: Values) -> float:
        return expression(values, PLAIN_FLOATS)


def _names_in_rules(system: LSystem) -> set[str]:
    """The names that can change what a symbol draws."""
    expressions = [system.angle, system.factor, system.taper, *(rule.head.condition for rule in system.all_rules)]
    expressions += [argument for module in system.modules() for argument in module.arguments]
    return {name for expression in expressions if expression for name in expression.names}


class _Interpreter:
    """Finds the effect of each symbol, for one order of an L-system."""

    def __init__(self, engine: SharedEngine, values: Values, order: int) -> None:
        system = engine.system
        self.engine, self.system, self.values, self.inks = engine, system, values, engine.inks
        self.changing = {symbol for symbol, _ in (*engine.rules, *engine.macros)}
        self.has_second_heading = bool(system.actions_used() & SECOND_HEADING)
        self.has_fixed_turns = any(
            system.action(symbol) is Action.AROUND and arguments for symbol, arguments in system.modules()
        )
        size = sum(_cost(rule.choices[0].word) for rule in system.all_rules)
        self.budget = Budget(order * len(system.all_rules), order * size)
        self.macro_depth = 0
        self.arguments_seen: dict[str, float] = {}
        self.ends_seen: dict[int, Effect] = {}

    def effect(self, call: _SymbolCall) -> _Work:
        """Find a symbol's effect: that of the word of its macro, rule or final rule, or else that of its action.

        This is the `work` of `recurse`. The empty symbol stands for the axiom.
        """
        if not call.symbol:
            return (yield from self.run(self.system.axiom, self.values, call))
        depth, most = self.macro_depth, self.system.macro_depth
        macro = self.match(self.engine.macros, call)
        if (match := macro) and (most is None or call.macros_left):
            call = call._replace(macros_left=call.macros_left - 1) if most else call
            self.macro_depth += 1
            if self.macro_depth > limits.MACRO_DEPTH:
                raise CurveError(
                    f"{match[0].where}: the macro {call.symbol} does not end within the limit of "
                    f"{limits.MACRO_DEPTH:,} levels; stop it with a condition, or make it a rule"
                )
        elif call.left > 0 and (match := self.match(self.engine.rules, call)):
            self.macro_depth, call = 0, call._replace(left=call.left - 1, macros_left=most or 0)
        elif call.left > 0 and macro:  # it has waited for this order
            self.macro_depth = 0
            effect = yield call._replace(left=call.left - 1, macros_left=most or 0)
            self.macro_depth = depth
            return effect
        elif call.left > -self.system.final_depth and (match := self.match(self.engine.final, call)):
            self.macro_depth, call = 0, call._replace(left=min(call.left, 0) - 1, macros_left=0)
        else:
            return self.command(call)
        effect = yield from self.run(match[0].choices[0].word, match[1], call)
        self.macro_depth = depth
        return self.with_shared_end(effect, call.left)

    def with_shared_end(self, effect: Effect, left: int) -> Effect:
        """Give an effect the end of the first that had as many rewrites left, if the two differ only by rounding.

        A curve and its reverse have one end. Their difference could otherwise grow faster than the curve does.
        """
        if not effect.drift or abs(effect.drift) > SNAPPED * abs(effect.end):
            return effect
        other = self.ends_seen.setdefault(left, effect)
        is_same = max(abs(other.end - effect.end), abs(other.drift)) <= SNAPPED * abs(effect.end)
        return effect._replace(end=other.end, drift=other.drift) if is_same else effect

    def match(self, rules: dict[Key, list[Rule]], call: _SymbolCall) -> tuple[Rule, Values] | None:
        """Find the first rule that applies to a symbol, and the values of the names in it."""
        for rule in rules.get((call.symbol, len(call.arguments)), ()):
            values = {**self.values, **dict(zip(rule.head.subject.names, call.arguments, strict=True))}
            if rule.head.condition is None or self.engine.value(rule.head.condition, values):
                return rule, values
        return None

    def shared(self, argument: float) -> float:
        """Replace an argument by an earlier one that agrees with it to 14 digits, if there is one.

        Products such as s·a·b and s·b·a differ only in rounding, and should share their parts.
        """
        if argument.is_integer() or not self.engine.merges_arguments:
            return argument
        return self.arguments_seen.setdefault(f"{argument:.13e}", argument)

    def command(self, call: _SymbolCall) -> Effect:
        """Find the effect of a symbol that is rewritten no further, from its action."""
        action, ink = self.system.action(call.symbol), call.ink
        amount = call.arguments[0] if call.arguments else self.system.default_amount(action, self.values)
        match action:
            case Action.DRAW | Action.MOVE | Action.DRAW2 | Action.MOVE2:
                return self.step(call, action, amount)
            case Action.LEFT | Action.RIGHT | Action.AROUND:
                # Swapping left and right does not affect `around`, so in a mirrored part it turns the other way.
                is_undone = action is Action.AROUND and call.mirrored
                return Effect(ink, turn=to_ticks(amount) * (-action.sense if is_undone else action.sense))
            case Action.LEFT2 | Action.RIGHT2:
                return Effect(ink, second_turn=to_ticks(amount) * action.sense)
            case Action.SCALE | Action.DIVIDE:
                return Effect(ink, scale=amount if action.sense > 0 else 1 / amount if amount else math.inf)
            case Action.DOT:
                return Effect(ink, polyline([0], self.bit(ink)), enters=False, leaves=False)
            case Action.CORNER if call.in_polygon:
                return Effect(ink, declared=Corners())
        return Effect(self.changed_ink(call, action, amount), swaps=action is Action.SWAP, cuts=action is Action.CUT)

    def step(self, call: _SymbolCall, action: Action, amount: float) -> Effect:
        """Find the effect of a step forwards, with the pen up or down. A negative amount steps backwards."""
        size, sign = abs(amount), 1 if amount >= 0 else -1
        heading = direction(to_degrees(call.second_heading)) if action in SECOND_HEADING else 1
        line = _segment(self.bit(call.ink), sign) if action in (Action.DRAW, Action.DRAW2) else None
        line = line.placed(Affine(heading)) if line and action is Action.DRAW2 else line
        end = amount * heading
        effect = Effect(call.ink, line, size, size, end, leaves=bool(line) or not amount)
        corner, marking = Corners(end, end) if call.in_polygon else None, self.system.corner_steps
        if marking is None:
            return effect._replace(stepped=corner)
        return effect._replace(declared=corner if call.symbol in marking else None)

    def changed_ink(self, call: _SymbolCall, action: Action, amount: float) -> Ink:
        """Find the pen and the width after a symbol's action. Most actions leave both as they are."""
        pen, width, _ = call.ink
        match action:
            case Action.WIDER | Action.THINNER:
                taper = self.system.taper(self.values)
                tapered = width * taper if action.sense > 0 else width / (taper or 1 / WIDEST)
                width = self.shared(min(amount if call.arguments else tapered, WIDEST))
            case Action.COLOUR | Action.COLOUR_BACK:
                pen = (int(amount) - 1 if call.arguments else pen + action.sense) % self.inks.pen_count
            case Action.PEN:
                pen = _pen_for(int(amount) % _FRACTINT_PENS)
            case Action.PEN_NEXT | Action.PEN_PREVIOUS:
                # Fractint's colour 0 is its background, so it goes one colour further.
                colour = (_pen_for(pen) + action.sense * int(amount)) % _FRACTINT_PENS
                pen = _pen_for(colour or action.sense % _FRACTINT_PENS)
        return Ink(pen, width)

    def bit(self, ink: Ink) -> int:
        """The bit that stands for an ink in a part, once its width is rounded."""
        return self.inks.bit(ink._replace(width=rounded_width(ink.width)))

    def run(self, word: Word, values: Values, call: _SymbolCall) -> _Work:
        """Walk a turtle along the word that a symbol becomes, and give the effect of the whole."""
        self.budget.spend(_cost(word))
        turtle, modules = Turtle(call.second_heading, call.ink), iter(word)
        for symbol, arguments in modules:
            if symbol == "[":
                turtle.save()
            elif symbol == "]":
                turtle.restore()
            elif (action := self.system.action(symbol)) is Action.POLYGON:
                turtle.open_polygon()
            elif action is Action.POLYGON_END:
                turtle.close_polygon(self.inks.bit(Ink(turtle.ink.pen, is_polygon=True)))
            else:
                numbers = (
                    [self.shared(self.engine.value(argument, values)) for argument in arguments] if arguments else ()
                )
                turtle.follow(effect := (yield self.inner_call(symbol, tuple(numbers), turtle, call)))
                if effect.cuts and not turtle.saved:
                    return turtle.effect(cuts=True)
                if effect.cuts:
                    _skip_branch(modules)
                    turtle.restore()
        return turtle.effect(cuts=False)

    def inner_call(self, symbol: str, arguments: tuple[float, ...], turtle: Turtle, outer: _SymbolCall) -> _SymbolCall:
        """Describe a symbol that the turtle has come to, in the word that `outer` became.

        What cannot affect the symbol's drawing is left at 0, so that as many symbols as possible share one effect.
        """
        return _SymbolCall(
            symbol,
            arguments,
            outer.left if symbol in self.changing else min(outer.left, 0),
            # The second heading is measured from the first, as the symbol sees it: the other way round if mirrored.
            (turtle.second - turtle.heading) * (-1 if turtle.mirrored else 1) % FULL_TURN
            if self.has_second_heading
            else 0,
            # Only `around` with an argument can tell whether it is mirrored, since it must turn the same way in both.
            self.has_fixed_turns and turtle.mirrored != outer.mirrored,
            turtle.ink,
            outer.in_polygon or len(turtle.polygons) > 1,
            outer.macros_left if symbol in self.changing else 0,
        )


def _skip_branch(modules: Iterator[Module]) -> None:
    """Use up the modules of a word as far as the ] that ends the present branch."""
    depth = 1
    while depth:
        symbol = next(modules).symbol
        depth += (symbol == "[") - (symbol == "]")


def _cost(word: Word) -> int:
    """The size of a word in symbols and numbers, as the budget counts it."""
    return len(word) + sum(argument.size for module in word for argument in module.arguments)


def _pen_for(colour: int) -> int:
    """Turn Fractint's number for a colour into ours for a pen, or the other way round.

    Fractint starts with its last colour, and we with our first pen.
    """
    return _FRACTINT_PENS - 1 - colour


@lru_cache(maxsize=1024)
def _segment(inks: int, end: int) -> Part:
    """The leaf for a step from 0 to `end`, which is one object so that all steps in an ink share it."""
    return polyline([0, end], inks)
