"""The JSON that the page sends, checked as it is read."""

from typing import Any

from fractalcurves.errors import CallError

_LARGEST = 1e150  # so that the product of two numbers is still finite


class Sent:
    """A JSON object from the page. Each method takes one field, and refuses it if it has the wrong form."""

    def __init__(self, fields: object, what: str = "the request") -> None:
        if not isinstance(fields, dict):
            raise CallError(f"{what} must be an object")
        self._fields: dict[str, Any] = fields

    def __contains__(self, key: str) -> bool:
        """Whether a field is there, and is neither null nor false."""
        return self._fields.get(key) is not None and self._fields[key] is not False

    def within(self, key: str) -> "Sent":
        """Take a field that is an object. A missing one is empty."""
        return Sent(self._fields[key] if key in self else {}, key)

    def text(self, key: str) -> str | None:
        """Take a field that is text, if it is there."""
        if not isinstance(value := self._fields.get(key), str | None):
            raise CallError(f"{key} must be text")
        return value

    def texts(self, key: str) -> dict[str, str]:
        """Take a field that maps names to text, without its empty values."""
        values = self.within(key)._fields
        if not all(isinstance(value, str) for value in values.values()):
            raise CallError(f"{key} must map names to text")
        return {name: value for name, value in values.items() if value}

    def number(self, key: str, low: float, high: float, default: float | None = None) -> float:
        """Take a number from `low` to `high`. It may be missing if it has a default."""
        value = self._fields[key] if key in self else default
        if not (isinstance(value, int | float) and low <= value <= high):
            raise CallError(f"{key} must be a number from {low:g} to {high:g}")
        return value

    def point(self, key: str) -> complex:
        """Take a pair of numbers, as a complex number."""
        match self._fields.get(key):
            case [int() | float() as x, int() | float() as y] if abs(x) < _LARGEST and abs(y) < _LARGEST:
                return complex(x, y)
        raise CallError(f"{key} must be a pair of numbers")


def pair(point: complex) -> list[float]:
    """Write a point as the page takes it."""
    return [point.real, point.imag]
