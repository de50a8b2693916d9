"""Angles and directions, exact wherever a float can be. Turns are added up as *ticks*, which are whole numbers."""

import math
from functools import lru_cache

# Turns are added as whole ticks, because a rounding error in a rule's net turn is multiplied at every order.
FULL_TURN = 360 * math.lcm(*range(1, 65)) * 10**9
_DENOMINATORS = (10**6, *range(3, 64, 2))  # of the angles that people state: six decimal places, or a share of a turn

QUARTERS = (1 + 0j, 1j, -1 + 0j, 0 - 1j)
EXACT_DIRECTIONS = {
    30.0: complex(math.sqrt(0.75), 0.5),
    45.0: complex(math.sqrt(0.5), math.sqrt(0.5)),
    60.0: complex(0.5, math.sqrt(0.75)),
}


@lru_cache(maxsize=4096)
def direction(degrees: float) -> complex:
    """The unit vector at that angle from east."""
    quarters, rest = divmod(degrees, 90.0)
    within = EXACT_DIRECTIONS.get(rest) or complex(math.cos(math.radians(rest)), math.sin(math.radians(rest)))
    return within * QUARTERS[int(quarters) % 4]


@lru_cache(maxsize=4096)
def to_ticks(degrees: float) -> int:
    """Convert degrees to ticks. A float that stands for a simple share of a turn, such as 360/7, becomes just that."""
    degrees = math.fmod(degrees, 360)
    for denominator in _DENOMINATORS:
        if abs(degrees * denominator - (numerator := round(degrees * denominator))) <= 1e-15 * abs(numerator):
            break
    else:
        numerator, denominator = degrees.as_integer_ratio()
    return numerator * (FULL_TURN // 360) // denominator


def to_degrees(ticks: int) -> float:
    """Convert ticks to degrees, from 0 up to 360."""
    return ticks % FULL_TURN * 360 / FULL_TURN


def settled(ticks: int) -> int:
    """Round a sum of turns, in ticks, to a multiple of 90 degrees if it is within rounding error of one.

    A turn by a and then by 90 - a misses a right angle in this way.
    """
    quarter = FULL_TURN // 4
    nearest = (ticks + quarter // 2) // quarter * quarter
    return (nearest if abs(ticks - nearest) * 10**13 < FULL_TURN else ticks) % FULL_TURN
