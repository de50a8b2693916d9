"""Keeps a stated frame around its curve when options turn, mirror or otherwise change the L-system."""

from fractalcurves.basics.angles import direction, to_ticks
from fractalcurves.basics.expressions import Expression
from fractalcurves.definitions.model import TURNS, Action, LSystem


def frame_after(stated: LSystem, altered: LSystem) -> list[str] | None:
    """The four expressions of the altered system's frame.

    If that system is not the stated one turned or mirrored, the frame says nothing about it, and the result is None.
    """
    assert stated.frame is not None
    symbols = {module.symbol for module in stated.modules()}
    if stated.ignore != altered.ignore or any(stated.action(symbol) != altered.action(symbol) for symbol in symbols):
        return None
    is_mirrored = not _is_same_angle(stated.angle, altered.angle)
    if is_mirrored and (_has_turns_of_its_own(stated) or not _is_same_angle(stated.angle, altered.angle, sign=-1)):
        return None
    x0, y0, x1, y1 = (side.text for side in stated.frame)
    if not is_mirrored and _is_same_angle(stated.heading, altered.heading):
        return [x0, y0, x1, y1]
    if stated.heading.names or altered.heading.names:
        return None
    # A mirror lies along the heading. `across` and `up` are where the steps east and north end up.
    across = direction(altered.heading({}) + stated.heading({}) * (1 if is_mirrored else -1))
    up = across * (-1j if is_mirrored else 1j)
    rows = ((across.real, up.real), (across.imag, up.imag))
    lows = [_sum([(x, x0 if x > 0 else x1), (y, y0 if y > 0 else y1)]) for x, y in rows]
    highs = [_sum([(x, x1 if x > 0 else x0), (y, y1 if y > 0 else y0)]) for x, y in rows]
    return lows + highs


def _is_same_angle(one: Expression | None, other: Expression | None, sign: int = 1) -> bool:
    """Whether the first is `sign` times the second at every order. An angle that is not stated is never used."""
    if one is None or other is None:
        return True
    if one.names or other.names:
        return sign == 1 and one.term == other.term
    return to_ticks((one({}) - sign * other({})) % 360) == 0


def _has_turns_of_its_own(system: LSystem) -> bool:
    """Whether any turn has an argument, and so does not follow `angle`."""
    return any(arguments and system.action(symbol) in {*TURNS, Action.AROUND} for symbol, arguments in system.modules())


def _sum(products: list[tuple[float, str]]) -> str:
    """A sum of factors times expressions, with no zeros and no ones."""
    plain = {1.0: "{}", -1.0: "-({})"}
    return " + ".join(plain.get(factor, f"{factor!r} * ({{}})").format(text) for factor, text in products if factor)
