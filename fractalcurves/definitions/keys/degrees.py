"""An angle as people write it, restated in degrees. Every notation's angles come through here."""

import math
import re
from collections.abc import Collection, Mapping

from fractalcurves.basics.expressions import PLAIN_SIGNS, Call, Expression, Term, is_expression, parse_expression

_NO_NAMES: Mapping[str, float] = {}
_LIBRARY = re.compile(r"\b(?:math|mathf|np|numpy)\.", re.IGNORECASE)  # as in `Math.PI`
_PI = re.compile(r"(?<![A-Za-z_])(?:pi|Pi|(?:M_|TWO_|HALF_|QUARTER_)?PI)\b|π|\\pi\b")
_SHARES_OF_PI = {"TWO_PI": "(2*pi)", "HALF_PI": "(pi/2)", "QUARTER_PI": "(pi/4)"}
# A program's conversion of degrees to the radians that it needs.
_CONVERSION = re.compile(r"(?:(?:to_?)?radians|deg(?:2|_?to_?)rad)\(((?:[^()]|\([^()]*\))*+)\)", re.IGNORECASE)
_DEGREES = re.compile(r"\s*(?:(?<![a-z])deg(?:rees?)?|[°º◦˚]|(?<=[0-9])o|\^\{?\\circ\}?)\.?$", re.IGNORECASE)
_ARC = re.compile(r"\ba(sin|cos|tan)\b")
_RADIANS = re.compile(r"\s*(?<![a-z])rad(?:ians?)?\.?$", re.IGNORECASE)


def in_degrees(text: str, names: Mapping[str, float] = _NO_NAMES) -> str:
    """Restate an angle as an expression in degrees. It may use `names`, which are given with their usual values.

    It is in radians if it says so, or if it is a multiple of π: of at most a full turn, or printed as `7π/3` is. One
    that says it is in degrees ends with °.
    """
    if is_expression(text, names) and not re.search("pi|π", text):
        return text
    text, is_printed = _with_plain_pi(text, names), re.search(r"[0-9](π|pi)", text)
    if conversion := _CONVERSION.fullmatch(text):
        return f"{conversion[1]}°"
    if _DEGREES.search(text):
        return _DEGREES.sub("°", text)
    bare = _RADIANS.sub("", text)
    if not is_expression(bare, names):
        return text  # the error comes when it is parsed, and quotes it
    angle = parse_expression(bare, "", names)
    if is_multiple_of_pi(angle) and (bare != text or is_printed or abs(angle.attempt(names) or 0) <= math.tau):
        return re.sub(r"\bpi\b", "180", bare)  # this keeps pi/3 exact
    return text if bare == text else f"({bare}) * 180 / pi"


def has_degree_sign(angle: Expression) -> bool:
    return re.search("[°º◦˚]", angle.text) is not None


def says_degrees(angle: Expression) -> bool:
    """Whether an angle is plainly in degrees, as `1.5°`, `360/250` and `atan(0.02)` are."""
    return has_degree_sign(angle) or bool(re.search(r"(?<![0-9.])(360|180)\b", angle.text) or _ARC.search(angle.text))


def is_multiple_of_pi(angle: Expression) -> bool:
    """Whether an angle is π times something that has no π in it, as `2*pi/7` is and `180/pi` is not."""
    return _power_of_pi(angle.term) == 1


def converts_an_arc(angle: Expression) -> bool:
    """Whether an angle divides an inverse sine, cosine or tangent by π, as a program does to get degrees."""
    return _power_of_pi(angle.term) == -1 and _ARC.search(angle.text) is not None


def _with_plain_pi(text: str, names: Collection[str]) -> str:
    """Spell π as `pi`, with a `*` between it and any number before it."""
    text = _LIBRARY.sub("", " ".join(text.translate(PLAIN_SIGNS).split()))
    text = _PI.sub(lambda pi: pi[0] if pi[0] in names else _SHARES_OF_PI.get(pi[0], "π"), text)
    return re.sub(r"(?<=[0-9])\s*π", "*π", text).replace("π", "pi")


def _power_of_pi(term: Term) -> float:
    """The power of π in a product or quotient. A sum of unlike powers has none, and gives NaN."""
    if not isinstance(term, Call):
        return float(term == math.pi)
    powers = [_power_of_pi(operand) for operand in term.operands]
    match term.operation:
        case "*" | "negate":
            return sum(powers)
        case "/":
            return powers[0] - powers[1]
        case "+" | "-":
            return powers[0] if powers[0] == powers[1] else math.nan
        case "random":
            return max(powers)  # the other bound may be 0
    return math.nan if any(powers) else 0.0
