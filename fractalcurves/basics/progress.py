"""How long work reports its progress."""

from collections.abc import Callable

Progress = Callable[[float], None]  # told each further share of the work that is done


def unwatched(share: float) -> None:
    """Ignore a report of progress. This serves where nobody is looking."""
