"""The errors that input can cause, and help with wording them."""

import math
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

_LONGEST_QUOTED = 60  # characters of the user's text in a message, so that the remedy stays in sight
_FIRST_UNREADABLE = 10**24  # a count of 25 digits or more is too long to read


class CurveError(Exception):
    """A failure caused by input. Its text is the whole message for the user."""


class CallError(CurveError):
    """A wrong argument or option, as opposed to a wrong file."""


class LimitError(CurveError):
    """Work that is refused for its size; a lower order may succeed."""

    fits: int | None = None  # an order that is likely to succeed, if the work that was done shows one


class EmptyWindowError(CallError):
    """A window in which nothing of the curve lies."""

    def __init__(self, message: str = "nothing of the curve lies in the window; move --at or lower --zoom") -> None:
        super().__init__(message)


class CurveWarning(UserWarning):
    """A note: there is a result, but it may not be what was meant. The text names the cause and the remedy."""


def note(text: str) -> None:
    """Issue a note as a CurveWarning, in the name of the nearest caller outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith((f"{__package__}.", "contextlib")):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, CurveWarning, stacklevel=level)


@contextmanager
def as_call_error() -> Iterator[None]:
    """Turn any CurveError into a CallError, for text that came from an option and not from a file."""
    try:
        yield
    except CurveError as error:
        raise CallError(str(error)) from None


@contextmanager
def refusing_vast_numbers() -> Iterator[None]:
    """Turn Python's refusal to spell a whole number of thousands of digits into a CallError. It is also a decorator."""
    try:
        yield
    except ValueError as error:
        if "integer string conversion" not in str(error):
            raise
        raise CallError(f"a whole number is too large: it has over {sys.get_int_max_str_digits():,} digits") from None


def suggestion(word: str, choices: Iterable[str]) -> str:
    """Make a clause for a message that offers the nearest choice. It is empty if no choice is near."""
    from difflib import get_close_matches

    nearest = get_close_matches(word[:100], list(choices), n=1)  # comparing all of a vast word would be slow
    return f"; did you mean {nearest[0]!r}?" if nearest else ""


def quoted(text: str) -> str:
    """Quote the user's text, making it short and printable enough for a message."""
    return repr(shortened(text, _LONGEST_QUOTED))


def shortened(text: str, longest: int) -> str:
    """Cut a text to so many characters, and mark any cut with dots, so that the rest cannot pass for the whole."""
    return text if len(text) <= longest else f"{text[: longest - 3]}..."


def counted(number: int) -> str:
    """Write a count for people: in full, or as a power of ten once it is too long to read."""
    return f"{number:,}" if number < _FIRST_UNREADABLE else f"about 10^{round(math.log10(number))}"
