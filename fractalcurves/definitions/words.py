"""The words and rule heads of an L-system."""

from collections.abc import Collection, Iterable
from itertools import accumulate
from typing import NamedTuple

from fractalcurves import limits
from fractalcurves.basics.expressions import (
    NAME,
    PLAIN_NAMES,
    PLAIN_SIGNS,
    RESERVED,
    RULE_SYNTAX,
    Expression,
    parse_expression,
)
from fractalcurves.definitions.tokens import Kind, split_arguments, tokens
from fractalcurves.errors import CurveError, quoted

Key = tuple[str, int]  # a symbol and its number of arguments, which is what a head must match
STRAY_BRACKETS = {"]": "closes nothing", "[": "is never closed"}  # what a message says of each


class Module(NamedTuple):
    """A symbol with its arguments."""

    symbol: str
    arguments: tuple[Expression, ...] = ()

    @property
    def key(self) -> Key:
        """Its symbol and its number of arguments, which a rule's head must both match."""
        return self.symbol, len(self.arguments)


Word = tuple[Module, ...]


class Pattern(NamedTuple):
    """A symbol in a rule's head, with a name for each argument."""

    symbol: str
    names: tuple[str, ...]

    @property
    def key(self) -> Key:
        """The symbol and the number of arguments that it matches."""
        return self.symbol, len(self.names)


class Head(NamedTuple):
    """What a rule matches: the symbol that it rewrites, the context on each side, and any condition."""

    subject: Pattern
    left: tuple[Pattern, ...]
    right: tuple[Pattern, ...]
    condition: Expression | None

    @property
    def names(self) -> list[str]:
        """The names of all the arguments in the head, from left to right."""
        return [name for pattern in (*self.left, self.subject, *self.right) for name in pattern.names]

    @property
    def reach(self) -> tuple[tuple[Key, ...], ...]:
        """The symbols that it matches, left, middle and right. Heads that differ only in names and conditions agree."""
        return tuple(tuple(pattern.key for pattern in side) for side in (self.left, [self.subject], self.right))

    @property
    def has_context(self) -> bool:
        return bool(self.left or self.right)


def parse_word(text: str, where: str, names: Collection[str]) -> Word:
    """Parse a word such as `F(2)[+X]`, whose brackets must balance. Its arguments may use `names`."""
    word = tuple(
        Module(symbol, tuple(parse_expression(argument, where, names, RULE_SYNTAX) for argument in arguments))
        for symbol, arguments in _scan(text, where)
    )
    if bracket := stray_bracket(module.symbol for module in word):
        raise CurveError(f"{where}: unbalanced brackets: a {bracket!r} in {quoted(text)} {STRAY_BRACKETS[bracket]}")
    return word


def parse_head(text: str, where: str, names: Collection[str]) -> Head:
    """Parse `LEFT < SUBJECT > RIGHT if CONDITION`, of which only the subject is needed."""
    patterns_text, condition = split_condition(text)
    patterns = [_pattern(symbol, arguments, where) for symbol, arguments in _scan(patterns_text, where)]
    symbols = [pattern.symbol for pattern in patterns] if len(patterns) > 1 else []
    start = symbols.index("<") + 1 if "<" in symbols else 0
    stop = symbols.index(">", start) if ">" in symbols[start:] else len(patterns)
    if stop - start != 1:
        raise CurveError(f"{where}: a rule rewrites one symbol, which is one character, but {quoted(text)} is not one")
    if any(pattern.symbol in "[]" for pattern in patterns[:stop]) or stray_bracket(symbols[stop:]) == "]":
        raise CurveError(f"{where}: in a rule's head, brackets may only enclose a branch of the right context")
    argument_names = [name for pattern in patterns for name in pattern.names]
    if len(set(argument_names)) < len(argument_names):
        raise CurveError(f"{where}: {quoted(text)} gives two arguments one name")
    return Head(
        patterns[start],
        _context(patterns[: max(start - 1, 0)]),
        _context(patterns[stop + 1 :]),
        None if condition is None else parse_expression(condition, where, {*names, *argument_names}, RULE_SYNTAX),
    )


def split_condition(head: str) -> tuple[str, str | None]:
    """Split a head at its `if` into the symbols and the condition, which is None if there is no `if`."""
    found = next((token for token in tokens(head) if token.kind is Kind.IF), None)
    return (head[: found.start], head[found.end :]) if found else (head, None)


def stray_bracket(symbols: Iterable[str]) -> str:
    """Find a bracket that has no partner: a ] if there is one, or else a [, or else give the empty text."""
    depths = list(accumulate(((symbol == "[") - (symbol == "]") for symbol in symbols), initial=0))
    return "]" if min(depths) < 0 else "[" if depths[-1] else ""


def _context(patterns: list[Pattern]) -> tuple[Pattern, ...]:
    """One side of a head's context. A lone `*` matches anything, and so is no context."""
    return () if patterns == [Pattern("*", ())] else tuple(patterns)


def _pattern(symbol: str, arguments: list[str], where: str) -> Pattern:
    """Make a symbol of a head into a pattern, checking that each of its arguments is a name."""
    names = tuple(argument.strip().translate(PLAIN_NAMES) for argument in arguments)
    for name in names:
        # The books often call an argument n; inside its rule it hides the order.
        if not NAME.fullmatch(name) or name in RESERVED - {"n"}:
            raise CurveError(f"{where}: {quoted(name)} cannot name an argument of {symbol}")
    return Pattern(symbol, names)


def _scan(text: str, where: str) -> list[tuple[str, list[str]]]:
    """Split a word into its symbols, each with the texts of its arguments."""
    text = text.translate(PLAIN_SIGNS)
    if len(text) > limits.WORD_SYMBOLS:
        raise CurveError(f"{where}: the word is longer than the limit of {limits.WORD_SYMBOLS:,} characters")
    modules: list[tuple[str, list[str]]] = []
    for token in tokens(text, plain=True):
        if token.kind is Kind.GROUP and modules and not modules[-1][1]:
            modules[-1][1].extend(split_arguments(token.text))
            continue
        for symbol in "".join(token.text.split()):
            if symbol in "()":
                problem = "is never closed" if token.text == "(" and modules else "belongs to no symbol's arguments"
                raise CurveError(f"{where}: a {symbol!r} in {quoted(text)} {problem}")
            if symbol in "\ufffd→" or not symbol.isprintable():
                raise CurveError(f"{where}: {quoted(text)} has the character {symbol!r}, which cannot be a symbol")
            modules.append((symbol, []))
    return modules
