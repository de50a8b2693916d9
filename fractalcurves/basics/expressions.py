"""The arithmetic that may stand wherever a definition has a number."""

import math
import operator
import re
import unicodedata
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import reduce
from types import ModuleType
from typing import Any, NamedTuple, NoReturn

from fractalcurves import limits
from fractalcurves.basics.angles import direction
from fractalcurves.errors import CurveError, quoted, suggestion

Operations = Mapping[str, Callable[..., Any]]  # the function for each operator and each name in FUNCTIONS

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
FUNCTIONS = ("sqrt", "abs", "min", "max", "floor", "sin", "cos", "tan", "asin", "acos", "atan")
RANDOM = "random"  # a function only in rules, and only before a parenthesis. So it is not reserved.
OTHER_RANDOMS = ("ran", "rand")  # what other programs call it
_DRAW = "?"  # starts the name of the number, from 0 up to 1, that a call of `random` draws. No user's name can.
_SAME_NUMBER = 1e-13  # of their size: numbers this near are equal. The shared engine merges none that are further.
_LARGEST_ROUNDING = 1e-4  # so that large numbers keep their fractions
_SNAP = "snap"  # the operation that a comparison begins with, in a table that allows for rounding
RESERVED = frozenset({*FUNCTIONS, "and", "or", "not", "if", "pi", "n"})
NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
# What word processors, web pages and East Asian keyboards make of plain characters.
PLAIN_SIGNS = str.maketrans("−–—‐‑∗", "-----*", "\u200b\ufeff\u00ad") | {
    code + 0xFEE0: code for code in range(0x21, 0x7F)
}
# How tightly each operator binds.
BINDING = {
    "or": 1,
    "and": 2,
    "not": 3,
    **dict.fromkeys(COMPARISONS, 4),
    **dict.fromkeys("+-", 5),
    **dict.fromkeys("*/%", 6),
    "negate": 7,
    "^": 8,
}

_SPELLINGS = {
    "**": "^",
    "∧": "^",
    "×": "*",
    "·": "*",
    "÷": "/",
    "π": "pi",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "<>": "!=",
    "=": "==",
    "&&": "and",
    "&": "and",
    "||": "or",
    "|": "or",
    "!": "not",
    "¬": "not",
}
# The books name their constants in Greek, and with subscripts.
PLAIN_NAMES = {
    ord(letter): unicodedata.name(letter).split()[-1].lower() for letter in "αβγδεζηθκλμρστφϕψω"
} | str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_TOKEN = re.compile(rf"{_NUMBER.pattern}|{NAME.pattern}|[<>=!]=|<>|\*\*|&&|\|\||[^\s°º◦˚]")


def operations_on(library: ModuleType, unit_vector: Callable[[Any], Any]) -> Operations:
    """Make the table of what each operator and function means, for single numbers or for arrays.

    `library` is `math` or NumPy, and `unit_vector` does for its numbers what `direction` does. Where `math` has no
    function, Python's own serves. NumPy's raise no exception, even for two constants.
    """
    return {
        "+": operator.add,
        "-": operator.sub,
        "*": operator.mul,
        "/": getattr(library, "divide", operator.truediv),
        "%": getattr(library, "mod", operator.mod),
        "^": library.pow,
        "negate": operator.neg,
        "<": lambda a, b: (a < b) * 1.0,
        "<=": lambda a, b: (a <= b) * 1.0,
        ">": lambda a, b: (a > b) * 1.0,
        ">=": lambda a, b: (a >= b) * 1.0,
        "==": lambda a, b: (a == b) * 1.0,
        "!=": lambda a, b: (a != b) * 1.0,
        "not": lambda a: (a == 0) * 1.0,
        "and": lambda a, b: ((a != 0) & (b != 0)) * 1.0,
        "or": lambda a, b: ((a != 0) | (b != 0)) * 1.0,
        "abs": abs,
        "sqrt": library.sqrt,
        "min": getattr(library, "minimum", min),
        "max": getattr(library, "maximum", max),
        RANDOM: lambda a, b, draw: a + (b - a) * draw,
        "floor": lambda a: library.floor(a) * 1.0,
        "sin": lambda a: unit_vector(a).imag,
        "cos": lambda a: unit_vector(a).real,
        "tan": lambda a: unit_vector(a).imag / unit_vector(a).real,
        "asin": lambda a: library.degrees(library.asin(a)),
        "acos": lambda a: library.degrees(library.acos(a)),
        "atan": lambda a: library.degrees(library.atan(a)),
    }


def allowing_for_rounding(plain: Operations, where: Callable[[Any, Any, Any], Any]) -> Operations:
    """Change a table of operations so that numbers which only rounding has parted count as equal.

    So 0.1 + 0.2 is not above 0.3, and their difference is 0. `where` chooses between two values, as NumPy's does.
    """

    def is_rounding(gap: Any, size: Any) -> Any:
        return (abs(gap) < _SAME_NUMBER * abs(size)) & (abs(gap) < _LARGEST_ROUNDING)

    def snapped(a: Any, b: Any, size: Any = None) -> Any:
        return where(is_rounding(a - b, a if size is None else size), b, a)

    def remainder(a: Any, b: Any) -> Any:
        rest = plain["%"](a, b)
        return where(is_rounding(rest, a) | is_rounding(b - rest, a), 0.0, rest)

    return {
        **plain,
        _SNAP: snapped,
        "-": lambda a, b: snapped(a, b) - b,
        "+": lambda a, b: snapped(a, -b) + b,
        "%": remainder,
        "floor": lambda a: plain["floor"](snapped(a, plain["floor"](a) + 1)),
    }


PLAIN_FLOATS = operations_on(math, direction)  # as Python and Logo evaluate
_ON_FLOATS = allowing_for_rounding(PLAIN_FLOATS, lambda holds, one, other: one if holds else other)


class Syntax(NamedTuple):
    """How a language groups its operators, and which functions it has."""

    binding: Mapping[str, int]
    from_the_right: Collection[str]  # the operators that group that way
    functions: Collection[str]


OUR_SYNTAX = Syntax(BINDING, ("^",), FUNCTIONS)
RULE_SYNTAX = OUR_SYNTAX._replace(functions=(*FUNCTIONS, RANDOM))


class Call(NamedTuple):
    """An operator or a function, applied to its operands."""

    operation: str
    operands: tuple["Term", ...]


Term = float | str | Call  # a string is a name


class Expression(NamedTuple):
    """A parsed expression. Calling it with a number for each of its `names` gives its value, which is finite.

    `text` and `where` are for messages, and `size` is its number of tokens.
    """

    term: Term
    text: str
    where: str
    names: frozenset[str]
    size: int

    def __call__(self, values: Mapping[str, float], operations: Operations = _ON_FLOATS) -> float:
        try:
            result: float = evaluate(self.term, values, operations)
        except ZeroDivisionError:
            self.fail("divides by zero")
        except OverflowError:
            self.fail("is too large")
        except ValueError:
            self.fail("has no real value")
        if not math.isfinite(result):
            self.fail("is too large")
        return result

    @property
    def draws(self) -> list[str]:
        """Those of its names that each stand for a fresh random number from 0 up to 1: one for each `random`."""
        return sorted(name for name in self.names if name.startswith(_DRAW))

    def attempt(self, values: Mapping[str, float]) -> float | None:
        """The value, or None if there is none, or if the expression uses a name that `values` lacks."""
        try:
            return self(values) if self.names <= values.keys() else None
        except CurveError:
            return None

    def fail(self, problem: str) -> NoReturn:
        """Raise an error that says where the expression was stated, quotes it, and goes on with `problem`."""
        raise CurveError(f"{self.where}: {quoted(self.text)} {problem}") from None


def evaluate(term: Term, values: Mapping[str, Any], operations: Operations) -> Any:
    """Work out a term, with numbers or arrays as `values` and the `operations` that suit them."""
    if isinstance(term, float):
        return term
    if isinstance(term, str):
        return values[term]
    if term.operation in COMPARISONS and _SNAP in operations:
        (first, size), (second, other_size) = (_with_size(operand, values, operations) for operand in term.operands)
        return operations[term.operation](operations[_SNAP](first, second, operations["max"](size, other_size)), second)
    first = evaluate(term.operands[0], values, operations)
    if len(term.operands) == 1:
        return operations[term.operation](first)
    # A guard such as `x != 0 and 1/x > 2` must keep its second half from being worked out.
    if term.operation in ("and", "or") and isinstance(first, float) and bool(first) == (term.operation == "or"):
        return float(bool(first))
    second = evaluate(term.operands[1], values, operations)
    if term.operation == RANDOM:
        return operations[RANDOM](first, second, evaluate(term.operands[2], values, operations))
    return operations[term.operation](first, second)


def _with_size(term: Term, values: Mapping[str, Any], operations: Operations) -> tuple[Any, Any]:
    """Work out a term, and the size that sets its rounding error. For `x - 1000` that is at least 1000."""
    if not isinstance(term, Call) or term.operation not in ("+", "-", "*", "/", "negate", "abs"):
        return (value := evaluate(term, values, operations)), abs(value)
    operands, sizes = zip(*(_with_size(operand, values, operations) for operand in term.operands), strict=True)
    value = operations[term.operation](*operands)
    if term.operation == "/":
        return value, operations["/"](sizes[0], abs(operands[1]))
    return value, reduce(operations["*" if term.operation == "*" else "max"], sizes)


def parse_expression(text: str, where: str, names: Collection[str] = (), syntax: Syntax = OUR_SYNTAX) -> Expression:
    """Parse `text`, which may use `names`. Messages start with `where`."""
    parser = _Parser(text, where, names, syntax)
    term = parser.term(0, 0)
    if parser.token == ",":
        parser.fail("has a comma; write decimals with a point")
    if parser.token:
        parser.fail(f"has an unexpected {quoted(parser.token)}")
    return Expression(term, text.strip(), where, frozenset(parser.used), parser.count)


def is_expression(text: str, names: Collection[str] = (), syntax: Syntax = OUR_SYNTAX) -> bool:
    """Whether a text can be parsed as an expression that uses no names but these."""
    try:
        parse_expression(text, "", names, syntax)
    except CurveError:
        return False
    return True


class _Parser:
    """Parses an expression by precedence climbing. `token` is the next token, or empty at the end."""

    def __init__(self, text: str, where: str, names: Collection[str], syntax: Syntax) -> None:
        self.text, self.where, self.names = text, where, names
        self.binding, self.from_the_right, self.functions = syntax
        self.tokens: Iterator[re.Match[str]] = _TOKEN.finditer(text.translate(PLAIN_SIGNS).translate(PLAIN_NAMES))
        self.used: set[str] = set()
        self.count = -1
        self.token = ""
        self.take()

    def fail(self, problem: str) -> NoReturn:
        raise CurveError(f"{self.where}: {quoted(self.text.strip())} {problem}")

    def take(self) -> str:
        """Move on by one token, and return the one that was passed."""
        self.count += 1
        if self.count > limits.EXPRESSION_TOKENS:
            self.fail(f"is longer than the limit of {limits.EXPRESSION_TOKENS} numbers, names and signs")
        taken, match = self.token, next(self.tokens, None)
        self.token = _SPELLINGS.get(match[0], match[0]) if match else ""
        return taken

    def expect(self, token: str) -> None:
        """Take the next token, which must be this one."""
        if self.token == ",":
            self.fail("has a comma; write decimals with a point")
        if self.take() != token:
            self.fail(f"lacks a {token!r}")

    def term(self, floor: int, depth: int) -> Term:
        """Read the longest term whose operators bind more tightly than `floor`."""
        if depth > limits.EXPRESSION_DEPTH:
            self.fail(f"is nested deeper than the limit of {limits.EXPRESSION_DEPTH}")
        left = self.operand(depth + 1)
        while self.token not in ("not", "negate") and self.binding.get(self.token, 0) > floor:
            sign = self.take()
            left = Call(sign, (left, self.term(self.binding[sign] - (sign in self.from_the_right), depth + 1)))
            if sign in COMPARISONS and self.token in COMPARISONS:
                self.fail("chains comparisons; join them with 'and'")
        return left

    def operand(self, depth: int) -> Term:
        """Read a number, a name, a call, or a term that is in parentheses or follows a sign."""
        token = self.take()
        if token == "(":
            inner = self.term(0, depth)
            self.expect(")")
            return inner
        if token == "+":
            return self.term(self.binding["negate"], depth)
        if token in ("-", "not"):
            operation = "negate" if token == "-" else token
            return Call(operation, (self.term(self.binding[operation], depth),))
        if token == RANDOM and (self.token == "(" or token not in self.names):
            return self.random(depth)
        if token in self.functions and token != RANDOM:
            return self.call(token, depth)
        if token == "pi":
            return math.pi
        if _NUMBER.fullmatch(token):
            return float(token) if math.isfinite(float(token)) else self.fail("is too large")
        if token in self.names:
            self.used.add(token)
            return token
        if token in OTHER_RANDOMS and self.token == "(":
            self.fail(f"uses {token}; a random number from a to b is written random(a, b)")
        if NAME.fullmatch(token):
            self.fail(f"uses the unknown name {quoted(token)}{suggestion(token, [*self.names, *self.functions, 'pi'])}")
        self.fail(f"has an unexpected {quoted(token)}" if token else "lacks a number")

    def call(self, function: str, depth: int) -> Term:
        """Read a function's arguments. `min` and `max` take any number, which are combined two at a time."""
        self.expect("(")
        result = self.term(0, depth)
        if function not in ("min", "max"):
            result = Call(function, (result,))
        while function in ("min", "max") and self.token == ",":
            self.take()
            result = Call(function, (result, self.term(0, depth)))
        self.expect(")")
        return result

    def random(self, depth: int) -> Term:
        """Read the two bounds of `random`. The call gets a third operand, the name of the number that it draws."""
        if RANDOM not in self.functions:
            self.fail("uses random, which works only within an L-system's axiom and rules, as in +(random(20, 30))")
        bounds = []
        for before in "(,":
            if self.take() != before or self.token == ")":
                break
            bounds.append(self.term(0, depth))
        if len(bounds) < 2 or self.take() != ")":
            self.fail("must give random two numbers, as in random(20, 30)")
        self.used.add(draw := f"{_DRAW}{self.count:03}")
        return Call(RANDOM, (*bounds, draw))
