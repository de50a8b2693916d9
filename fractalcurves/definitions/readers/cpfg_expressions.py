"""Restates cpfg's arithmetic in ours.

There a sign binds more tightly than `^`, which groups from the left, and `!` binds most tightly of all. `%` is C's, on
whole numbers. This follows cpfg's grammar and its evaluator, in the source of the Virtual Laboratory.
"""

import math
import re

from fractalcurves.basics.expressions import (
    BINDING,
    FUNCTIONS,
    NAME,
    PLAIN_NAMES,
    RANDOM,
    Call,
    Syntax,
    Term,
    parse_expression,
)
from fractalcurves.errors import CurveError, quoted

# What cpfg means by an operation, in our words. Its `trunc` rounds to the nearest.
_MEANINGS = {
    "%": "((({0}) > 0) - (({0}) < 0)) * (floor(abs({0})) % floor(abs({1})))",
    "fabs": "abs({0})",
    "ceil": "-floor(-({0}))",
    "trunc": "floor(({0}) + 0.5)",
    "sign": "(({0}) > 0) - (({0}) < 0)",
    "ran": "random(0, {0})",
    "exp": f"{math.e}^({{0}})",
}
_SYNTAX = Syntax(BINDING | {"^": 7, "negate": 8, "not": 9}, (), (*FUNCTIONS, RANDOM, *_MEANINGS.keys() - {"%"}))
_CALL = re.compile(rf"({NAME.pattern})\s*\(")
_MOST_CHARACTERS = 10_000  # of a restated operation; remainders within remainders would triple at every level


def restated(text: str, where: str) -> str:
    """Write one of cpfg's expressions so that it means the same here. One that does already stays as it is."""
    called = set(_CALL.findall(text)) - {"and", "or", "not"}
    if unknown := called - set(_SYNTAX.functions):
        raise CurveError(f"{where}: cpfg's function {min(unknown)!r}, in {quoted(text)}, cannot be worked out here")
    if not (re.search(r"[\^%]|!(?!=)", text) or called & _MEANINGS.keys()):
        return text
    names = set(NAME.findall(text.translate(PLAIN_NAMES))) - called  # they are checked with the restated text
    syntax = _SYNTAX._replace(functions=called)
    return _spelled(parse_expression(text, where, names, syntax).term, where)


def calls_random(text: str) -> bool:
    """Whether a restated expression draws a random number."""
    return RANDOM in _CALL.findall(text)


def _spelled(term: Term, where: str) -> str:
    """Write a term in our syntax, with parentheses round every operand that is not plain."""
    if not isinstance(term, Call):
        return term if isinstance(term, str) else "pi" if term == math.pi else repr(term).removesuffix(".0")
    operands = [_spelled(operand, where) for operand in term.operands]
    if sum(map(len, operands)) > _MOST_CHARACTERS:
        raise CurveError(f"{where}: the expression has too many remainders and signs within each other")
    if meaning := _MEANINGS.get(term.operation):
        if meaning.count("{0}") > 1 and calls_random(operands[0]):  # each copy would draw its own number
            raise CurveError(f"{where}: cpfg's {term.operation!r} of a random number cannot be worked out here")
        return meaning.format(*operands)
    if term.operation == RANDOM:
        return f"{RANDOM}({operands[0]}, {operands[1]})"
    if term.operation in FUNCTIONS:
        return f"{term.operation}({', '.join(operands)})"
    *left, right = (text if re.fullmatch(r"[\w.]+", text) else f"({text})" for text in operands)
    return f"-{right}" if term.operation == "negate" else " ".join([*left, term.operation, right])
