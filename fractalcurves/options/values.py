"""Parses the numbers, pairs and choices of options, as the command line or Python gives them."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from fractalcurves.basics.expressions import parse_expression
from fractalcurves.errors import CallError, quoted


def parse_number(value: object) -> float:
    """Parse a number, or work out an expression such as 1/4."""
    return parse_expression(str(value), "")({})


def between(low: float, high: float) -> Callable[[object], float]:
    """Make a parser of numbers from `low` to `high`, inclusive."""

    def parse(value: object) -> float:
        number = parse_number(value)
        if not low <= number <= high:
            raise CallError(f"{value} is outside the range from {low:g} to {high:g}")
        return number

    return parse


def whole(low: float, high: float) -> Callable[[object], int]:
    """Make a parser of whole numbers from `low` to `high`, inclusive. It allows underscores, as in 1_000."""

    def parse(value: object) -> int:
        number = between(low, high)(str(value).replace("_", ""))
        if not number.is_integer():
            raise CallError(f"{value} is not a whole number")
        return int(number)

    return parse


def parse_seed(value: object) -> int:
    """Parse a seed, which is a whole number from 0 up of any size."""
    with suppress(ValueError):
        if (seed := int(str(value))) >= 0:
            return seed
    raise CallError(f"a seed is a whole number from 0 up, not {quoted(str(value))}")


def _pair(value: object, separator: str, form: str) -> list[Any]:
    """Split a text in two at `separator`, or take a pair as it is. `form` describes it for the message."""
    halves = list(value) if isinstance(value, tuple | list) else str(value).split(separator)
    if len(halves) != 2:
        raise CallError(f"{quoted(str(value))} is not of the form {form}")
    return halves


def parse_range(value: object) -> tuple[float, float]:
    """Parse `A:B`, or a pair, as a range of t. A missing start is 0, and a missing end is 1."""
    first, last = _pair(value, ":", "A:B, such as 1/4:3/4")
    start, stop = between(0, 1)(0 if first == "" else first), between(0, 1)(1 if last == "" else last)
    if start >= stop:
        raise CallError(f"the start, {start:g}, must be less than the end, {stop:g}")
    return start, stop


def parse_centre(value: object) -> float | complex:
    """Parse the centre of a window: a point `X,Y`, which becomes a complex number, or a t along the curve."""
    value = (value.real, value.imag) if isinstance(value, complex) else value
    if isinstance(value, tuple | list) or "," in str(value):
        return complex(*map(parse_number, _pair(value, ",", "T or X,Y")))
    return between(0, 1)(value)


def one_of(*words: str) -> Callable[[object], str]:
    """Make a parser that accepts only these choices, in any case, and gives them in lower case."""

    def parse(value: object) -> str:
        if str(value).lower() not in words:
            raise CallError(f"the choices are {', '.join(words[:-1])} and {words[-1]}, not {quoted(str(value))}")
        return str(value).lower()

    return parse


def some_of(*words: str) -> Callable[[object], tuple[str, ...]]:
    """Make a parser of some of these choices, in a list or with commas between them. It gives them in their order."""

    def parse(value: object) -> tuple[str, ...]:
        text = ",".join(map(str, value)) if isinstance(value, list | set | frozenset) else str(value)
        chosen = {one_of(*words)(word.strip()) for word in text.split(",")}
        return tuple(word for word in words if word in chosen)

    return parse


def plain(value: object) -> object:
    """Turn NumPy's arrays and numbers, and any tuples, into Python's lists and numbers."""
    if isinstance(value, tuple | list):
        return [plain(element) for element in value]
    return value.tolist() if hasattr(value, "tolist") else value
