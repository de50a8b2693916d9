"""Numbers that move: `A..B` in place of a number, and its value in each frame or panel."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from fractalcurves.errors import CallError, quoted

_WIDEST = 10**15  # from end to end of a range, so that its length and its steps are exact on any machine
_PLAINLY_WRITTEN = 1e6  # the largest number that a caption has in full, and not with an exponent
_CAPTION_DIGITS = 4  # at the least


@dataclass(frozen=True)
class Ramp:
    """A number that passes through every value from its first to its last: by equal steps, or by equal factors."""

    first: float
    last: float
    by_factors: bool = False

    def at(self, index: int, count: int) -> float:
        """The value in one of `count` frames. The first and the last are exact."""
        if index in (0, count - 1):
            return self.last if index else self.first
        if self.by_factors:
            return float(self.first * (self.last / self.first) ** (index / (count - 1)))
        return self.first + (self.last - self.first) * index / (count - 1)

    def text(self, value: float, count: int) -> str:
        """Format a value for a caption, with enough digits that `count` panels or frames all get different ones."""
        step = min(abs(self.at(index, count) - self.at(index - 1, count)) for index in (1, count - 1))
        digits = math.ceil(math.log10(abs(value) / step)) + 1 if value and step else 0
        rounded = f"{value:.{max(digits, _CAPTION_DIGITS)}g}"
        return f"{float(rounded):.0f}" if "e+" in rounded and abs(value) <= _PLAINLY_WRITTEN else rounded


@dataclass(frozen=True)
class Steps:
    """A number that takes only certain whole values, in turn."""

    values: Sequence[int]

    @property
    def first(self) -> int:
        return self.values[0]

    @property
    def last(self) -> int:
        return self.values[-1]

    def at(self, index: int, count: int) -> int:
        """The value in one of `count` frames, which the values share as equally as they can."""
        if count < len(self.values):
            return self.values[round(index * (len(self.values) - 1) / (count - 1))]
        return self.values[index * len(self.values) // count]

    def text(self, value: float, count: int) -> str:
        """Format a value for a caption, with all its digits."""
        return str(value)


Moving = Ramp | Steps


def has_ramp(numbers: Iterable[object]) -> bool:
    """Whether any of the numbers moves smoothly. If so, --frames says how many values it takes."""
    return any(isinstance(number, Ramp) for number in numbers)


def ends_of(value: object) -> tuple[object, object] | None:
    """Split `A..B`, a pair or a Python range into its first and last values, or give None for anything else."""
    if isinstance(value, range | tuple | list):
        if not value or (not isinstance(value, range) and len(value) != 2):
            raise CallError(f"{quoted(str(value))} is not a range; give 'A..B', a pair, or a range that is not empty")
        return value[0], value[-1]
    if not (isinstance(value, str) and ".." in value):
        return None
    first, _, last = value.partition("..")
    if not (first.strip() and last.strip()) or last.startswith(".") or ".." in last:
        raise CallError(f"{quoted(value)} is not a range of the form A..B, such as 0.5..2")
    return first.strip(), last.strip()


def parse_moving(value: object, parse: Callable[[Any], Any], is_whole: bool = False, by_factors: bool = False) -> Any:
    """Parse a number, or a range of numbers as a `Moving`. `parse` reads one number, and checks its bounds."""
    if (ends := ends_of(value)) is None:
        return parse(value)
    first, last = map(parse, ends)
    if first == last:
        return first
    if abs(last - first) >= _WIDEST:
        raise CallError("the ends of a range must be less than 10^15 apart")
    if not (is_whole or isinstance(value, range)):
        return Ramp(first, last, by_factors)
    if first % 1 or last % 1:
        raise CallError(f"it must be whole, so its range cannot be {first:g}..{last:g}")
    sign = 1 if first < last else -1
    return Steps(value if isinstance(value, range) else range(int(first), int(last) + sign, sign))
