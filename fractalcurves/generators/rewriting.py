"""The first half of the array engine: random and context rules, applied to all the symbols of a word at once."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from fractalcurves import limits
from fractalcurves.basics.expressions import Expression
from fractalcurves.definitions.model import Action, LSystem, Rule, Values
from fractalcurves.definitions.words import Pattern, Word
from fractalcurves.errors import CurveError, LimitError
from fractalcurves.generators.compiled import uniform
from fractalcurves.generators.symbols import (
    CLOSE,
    OPEN,
    Scope,
    Symbols,
    bracket_pairs,
    branch_ends,
    evaluate_all,
    followed,
)
from fractalcurves.geometry import Floats, Indices

_Replacement = tuple[Indices, Word, Scope]  # some places, the word that replaces each, and the values of its names
_CALL_COST = 600  # what trying a rule costs on even the shortest word, in symbols


def rewrite(system: LSystem, values: Values, order: int, seed: int) -> Symbols:
    """Write out the whole word of an L-system at an order, with its macros and final rules applied."""
    rewriter = _Rewriter(system, values, seed)
    blank = Symbols(rewriter.alphabet, np.zeros(1, np.uint16), [np.zeros(1)] * rewriter.most_arguments)
    axiom = rewriter.replaced(blank, [(np.zeros(1, np.intp), system.axiom, values)])
    word = rewriter.expanded(axiom, is_after_order=False)
    for done, rules in enumerate([system.rules] * order + [system.final] * system.final_depth):
        try:
            word = rewriter.cut(word, is_last=False)
            word = rewriter.expanded(rewriter.replaced(word, list(rewriter.matches(word, rules))), done < order)
        except LimitError as error:
            error.fits = min(done, order) - bool(system.final)
            raise
    return rewriter.cut(word, is_last=True)


class _Rewriter:
    """Applies an L-system's rules to words that are arrays, and counts the work against the limit."""

    def __init__(self, system: LSystem, values: Values, seed: int) -> None:
        self.system, self.values = system, values
        self.bits = np.random.PCG64(seed)
        used = {module.key for module in system.modules() if module.symbol not in "[]"}
        self.alphabet = [("[", 0), ("]", 0), *sorted(used)]
        self.codes = {letter: code for code, letter in enumerate(self.alphabet)}
        self.most_arguments = max(count for _, count in self.alphabet)
        self.steps = 0

    def code(self, pattern: Pattern) -> int:
        """The code of the symbol that a pattern matches, or if no word has that symbol, a code that matches nothing."""
        return self.codes.get(pattern.key, len(self.alphabet))

    def spend(self, steps: int) -> None:
        """Count some steps of work, and refuse the order once they are over the limit."""
        self.steps += steps
        if self.steps > limits.REWRITING_STEPS:
            raise LimitError(f"rewriting it takes more than the limit of {limits.REWRITING_STEPS:,} steps")

    def evaluated(self, expression: Expression, scope: Scope, count: int) -> Floats:
        """Work out an expression at `count` places. Each `random` in it draws a fresh number for each place."""
        draws = {name: uniform(self.bits, count) for name in expression.draws}
        return evaluate_all(expression, {**scope, **draws}, count)

    def cut(self, word: Symbols, is_last: bool) -> Symbols:
        """Drop each symbol whose action is `cut`, and the rest of its branch.

        If such a symbol has a rule, it may yet be rewritten, so it cuts only in the last word.
        """
        waiting = set() if is_last else {rule.head.subject.key for rule in self.system.all_rules}
        codes = [
            code for key, code in self.codes.items() if self.system.action(key[0]) is Action.CUT and key not in waiting
        ]
        if not codes or not len(cuts := np.flatnonzero(np.isin(word.codes, codes))):
            return word
        # Count the cuts that are in force at each place: one more at a cut, and one fewer at the end of its branch.
        changes = np.bincount(cuts, minlength=len(word.codes) + 1)
        changes -= np.bincount(branch_ends(word.codes)[cuts], minlength=len(changes))
        kept = np.cumsum(changes[:-1]) == 0
        return Symbols(word.alphabet, word.codes[kept], [column[kept] for column in word.arguments])

    def expanded(self, word: Symbols, is_after_order: bool) -> Symbols:
        """Apply the macros to a word until none matches.

        If the system has a `macro_depth`, they apply at most that many times, and only to a word that an order has
        just rewritten.
        """
        if self.system.macro_depth and not is_after_order:
            return word
        for level in range(limits.MACRO_DEPTH + 1):
            if level == self.system.macro_depth:
                return word
            replacements = list(self.matches(word, self.system.macros))
            if not replacements:
                return word
            word = self.replaced(word, replacements)
        where = self.system.macros[0].where
        raise CurveError(f"{where}: a macro does not end within the limit of {limits.MACRO_DEPTH:,} levels")

    def matches(self, word: Symbols, rules: Sequence[Rule]) -> Iterator[_Replacement]:
        """Find where each rule applies, and what it puts there. Each place goes to the first rule that matches it."""
        free = np.ones(len(word.codes), bool)
        neighbours = _Context(word, self.system.ignore)
        for rule in rules:
            self.spend(len(word.codes) // 8 + _CALL_COST)
            places = np.flatnonzero((word.codes == self.code(rule.head.subject)) & free)
            if len(places) and rule.head.has_context:
                self.spend(len(word.codes))
            places, scope = self.applicable(rule, word, places, neighbours)
            if len(places):
                free[places] = False
                yield from self.choices(rule, places, scope)

    def applicable(self, rule: Rule, word: Symbols, places: Indices, neighbours: "_Context") -> tuple[Indices, Scope]:
        """Keep the places where a rule's context and condition hold, and give what its names stand for at each."""
        found = [(rule.head.subject, places)]
        holds = np.ones(len(places), bool)
        for side, patterns in (("before", rule.head.left[::-1]), ("after", rule.head.right)):
            at = places
            for pattern in patterns if len(places) else ():
                at = neighbours.towards(pattern.symbol, at) if side == "after" else neighbours.before[at]
                holds &= (at >= 0) & (word.codes[at] == self.code(pattern))
                found.append((pattern, at))
        if not len(kept := np.flatnonzero(holds)):
            return kept, {}
        bound = {name: word.arguments[i][at[kept]] for pattern, at in found for i, name in enumerate(pattern.names)}
        places = places[kept]
        scope: Scope = {**self.values, **bound}
        if rule.head.condition is None:
            return places, scope
        kept = np.flatnonzero(self.evaluated(rule.head.condition, scope, len(places)))
        return places[kept], _narrowed(scope, kept)

    def choices(self, rule: Rule, places: Indices, scope: Scope) -> Iterator[_Replacement]:
        """Divide some places among a rule's words, at random by their weights."""
        if len(rule.choices) == 1:
            yield places, rule.choices[0].word, scope
            return
        weights = [self.evaluated(choice.weight, scope, len(places)) for choice in rule.choices]
        total = np.sum(weights, axis=0)
        if any(weight.min() < 0 for weight in weights) or not 0 < total.min() <= total.max() < np.inf:
            raise CurveError(f"{rule.where}: weights cannot be negative, and must add up to a positive number")
        draws = uniform(self.bits, len(places)) * total
        chosen = np.zeros(len(places), np.uint16)
        for weight in weights[:-1]:
            draws -= weight
            chosen += draws >= 0
        for index, choice in enumerate(rule.choices):
            if len(kept := np.flatnonzero(chosen == index)):
                yield places[kept], choice.word, _narrowed(scope, kept)

    def replaced(self, word: Symbols, replacements: Sequence[_Replacement]) -> Symbols:
        """Make the next word, with all the replacements made at once."""
        if not replacements:
            return word
        size = len(word.codes) + sum(len(places) * (len(body) - 1) for places, body, _ in replacements)
        if size * (1 + self.most_arguments / 4) > limits.REWRITTEN_SYMBOLS:
            raise LimitError(
                f"random and context rules share no parts, and its word is over the limit of "
                f"{limits.REWRITTEN_SYMBOLS:,} symbols (an argument counts a quarter)"
            )
        self.spend(size + sum(_CALL_COST * (1 + len(body) // 4) for _, body, _ in replacements))
        # Repeat each symbol as often as its replacement is long, and then write the replacements over the repeats.
        lengths = np.ones(len(word.codes), np.intp)
        for places, body, _ in replacements:
            lengths[places] = len(body)
        codes, arguments = np.repeat(word.codes, lengths), [np.repeat(column, lengths) for column in word.arguments]
        firsts = np.cumsum(lengths) - lengths
        for places, body, scope in replacements:
            starts = firsts[places]
            for offset, module in enumerate(body):
                codes[offset:][starts] = self.codes[module.key]
                for column, argument in zip(arguments, module.arguments, strict=False):
                    column[offset:][starts] = self.evaluated(argument, scope, len(places))
        return Symbols(self.alphabet, codes, arguments)


def _narrowed(scope: Scope, kept: Indices) -> dict[str, float | Floats]:
    """Keep the values of a scope at only some of its places."""
    return {name: value if isinstance(value, float) else value[kept] for name, value in scope.items()}


class _Context:
    """Finds each symbol's neighbours along its branch, or -1. Side branches and ignored symbols are stepped over."""

    def __init__(self, word: Symbols, ignore: frozenset[str]) -> None:
        self.word, self.ignore = word, ignore

    def towards(self, symbol: str, places: Indices) -> Indices:
        """Find where the next symbol of a right context must be, after each place. A ] skips the rest of its branch."""
        if symbol == "]":
            ends = self._ends.take(np.minimum(places + 1, len(self._ends) - 1))
            return np.where((places < 0) | (ends == len(self.word.codes)), -1, ends)
        return (self._next if symbol == "[" else self.after).take(places)

    @cached_property
    def _ends(self) -> Indices:
        return np.append(branch_ends(self.word.codes), len(self.word.codes))

    @cached_property
    def _next(self) -> Indices:
        """For each place, the next symbol that is not ignored, even if that is a bracket."""
        return followed(self._onward(1))[1:]

    @cached_property
    def before(self) -> Indices:
        """For each place, the symbol before it on the way to the root."""
        opens, closes = bracket_pairs(self.word.codes)
        onward = self._onward(-1)
        onward[opens], onward[closes] = opens - 1, opens - 1
        return np.append(-1, followed(onward)[:-2])

    @cached_property
    def after(self) -> Indices:
        """For each place, the symbol after it in its own branch."""
        opens, closes = bracket_pairs(self.word.codes)
        onward = self._onward(1)
        onward[opens], onward[closes] = closes + 1, -1
        return followed(onward)[1:]

    def _onward(self, step: int) -> Indices:
        """Say where a search goes from each place: on by `step` from an ignored symbol, and nowhere from any other.

        An extra last place stands for no symbol.
        """
        skipped = np.array([symbol in self.ignore for symbol, _ in self.word.alphabet])
        skipped[[OPEN, CLOSE]] = False
        return np.append(np.arange(len(self.word.codes)) + step * skipped[self.word.codes], -1)
