"""A progress bar that appears only on a terminal, and only once the work has lasted a second."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

_PATIENCE = 1.0
_REFRESH = 0.1
_WIDTH = 30


@contextmanager
def progress_bar(label: str, quiet: bool = False) -> Iterator[Callable[[float], None]]:
    """Gives a function to tell of each further share of the work that is done."""
    due = time.monotonic() + _PATIENCE
    done, shown = 0.0, ""
    is_wanted = not quiet and sys.stderr.isatty()

    def advance(share: float) -> None:
        nonlocal due, done, shown
        done = min(done + share, 1)
        if is_wanted and time.monotonic() >= due:
            due = time.monotonic() + _REFRESH
            shown = f"{label} [{'#' * round(done * _WIDTH):-<{_WIDTH}}] {done:4.0%}"
            click.echo(f"\r{shown}", nl=False, err=True)

    try:
        yield advance
    finally:
        if shown:
            click.echo(f"\r{' ' * len(shown)}\r", nl=False, err=True)
