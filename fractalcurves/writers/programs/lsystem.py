"""An L-system as procedures, one for each symbol that has a rule."""

from collections.abc import Iterator, Sequence

from fractalcurves.basics.expressions import Call, Term
from fractalcurves.definitions.model import SCALINGS, TURNS, Action, LSystem, Rule, by_key
from fractalcurves.definitions.words import Key, Word
from fractalcurves.writers.programs.syntax import Names, Syntax, renamed

_Clause = tuple[Term | None, list[str]]  # a condition, or None for always, and the statements that it guards
_FINISHED = -1.0  # the level within `finally`, where only macros still apply
_HAS_REWRITES = Call(">", ("level", 0.0))


class LSystemProgram:
    """Writes an L-system's rules as procedures, whose input `level` is the number of rewrites that remain.

    `names` has the program's variable for each param, and `taken` the names that an input may not have.
    """

    def __init__(self, system: LSystem, syntax: Syntax, names: Names, taken: set[str]) -> None:
        self.system, self.syntax, self.names, self.taken = system, syntax, names, taken
        self.swaps = Action.SWAP in system.actions_used()
        self.macros = {rule.head.subject.key for rule in system.macros}
        self.first_rules = {key: rules[0] for key, rules in by_key(system.all_rules).items()}
        # A macro that `finally` uses is called at the level _FINISHED, where `finally` must not apply again.
        in_finally = {module.key for rule in system.final for module in rule.choices[0].word}
        self.is_unfinished = Call(">=", ("level", 0.0)) if in_finally & self.macros else None

    def procedures(self) -> Iterator[list[str]]:
        """Write a procedure for each symbol that has a rule, and then `curve`, for the axiom."""
        for key, first in self.first_rules.items():
            taken = set(self.taken)
            inputs = [self.syntax.fresh_name(name, taken) for name in first.head.subject.names]
            yield self.syntax.procedure(self._name(key), ["level", *inputs], list(self._body(key, inputs)))
        yield self.syntax.procedure("curve", ["level"], self._statements(self.system.axiom, "level", self.names))

    def _name(self, key: Key) -> str:
        """Name a symbol's procedure, so that it differs from the others even where case is ignored."""
        symbol, count = key
        letter = symbol.lower() if symbol.isascii() and symbol.isalnum() else f"u{ord(symbol):04x}"
        is_overloaded = sum(other == symbol for other, _ in self.first_rules) > 1
        return f"rule_{'small_' * symbol.islower()}{letter}{f'_{count}' * is_overloaded}"

    def _body(self, key: Key, inputs: list[str]) -> Iterator[str]:
        """Write a symbol's procedure. It tries macros, then rules, then `finally`, and else acts as the symbol does."""
        clauses = [
            *self._clauses(self.system.macros, key, inputs, None, "level"),
            *self._clauses(self.system.rules, key, inputs, _HAS_REWRITES, Call("-", ("level", 1.0))),
            *self._clauses(self.system.final, key, inputs, self.is_unfinished, _FINISHED),
            (None, self._command(key[0], inputs)),
        ]
        # Nothing after the first clause without a condition can be reached.
        clauses = clauses[: [condition for condition, _ in clauses].index(None) + 1]
        if len(clauses) > 1 and clauses[-2][0] == _HAS_REWRITES:
            # People write the base case first.
            clauses[-2:] = [(Call("<", ("level", 1.0)), clauses[-1][1]), (None, clauses[-2][1])]
        for condition, statements in clauses:
            yield from (
                statements if condition is None else self.syntax.finish_if(self.syntax.condition(condition), statements)
            )

    def _clauses(
        self, rules: Sequence[Rule], key: Key, inputs: list[str], guard: Term | None, level: Term
    ) -> Iterator[_Clause]:
        """Write a clause for each of these rules that is for the symbol `key`.

        A clause applies if `guard` and the rule's condition both hold. Its calls pass `level` on.
        """
        for rule in (rule for rule in rules if rule.head.subject.key == key):
            names = {**self.names, **dict(zip(rule.head.subject.names, inputs, strict=True))}
            stated = renamed(rule.head.condition.term, names) if rule.head.condition else None
            condition = guard if stated is None else stated if guard is None else Call("and", (guard, stated))
            yield condition, self._statements(rule.choices[0].word, level, names)

    def _statements(self, word: Word, level: Term, names: Names) -> list[str]:
        """Write a word: a call for each module that can still be rewritten, and a turtle command for the rest."""
        statements = []
        for symbol, arguments in word:
            key, terms = (symbol, len(arguments)), [renamed(argument.term, names) for argument in arguments]
            has_rule = key in (self.macros if level == _FINISHED else self.first_rules)
            statements += (
                [self.syntax.call(self._name(key), level, *terms)] if has_rule else self._command(symbol, terms)
            )
        return statements

    def _command(self, symbol: str, arguments: Sequence[Term]) -> list[str]:
        """Write the turtle command for a symbol, or nothing if it has no action."""
        syntax, action = self.syntax, self.system.action(symbol)
        if symbol in "[]":
            return [syntax.helper("remember" if symbol == "[" else "recall")]
        if action in (Action.DRAW, Action.MOVE):
            distance = Call("*", ("step", arguments[0])) if arguments else "step"
            return [syntax.call("forward", distance) if action is Action.DRAW else syntax.helper("jump", distance)]
        if action in TURNS:
            angle = arguments[0] if arguments else "angle"
            return [syntax.call(action.value, Call("*", (syntax.hand(), angle)) if self.swaps else angle)]
        if action is Action.AROUND:
            return [syntax.call("right", arguments[0] if arguments else 180.0)]
        if action is Action.SWAP:
            return [syntax.helper("swap_hands")]
        if action in SCALINGS:
            usual = renamed(self.system.factor.term, self.names) if self.system.factor else 1.0
            factor = arguments[0] if arguments else usual
            return [syntax.helper("scale_step", factor if action is Action.SCALE else Call("/", (1.0, factor)))]
        return []
