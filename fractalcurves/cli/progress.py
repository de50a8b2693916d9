"""A progress bar that appears only on a terminal, and only once the work has lasted a second."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

from fractalcurves.cli.command import is_quiet

_PATIENCE = 1.0  # seconds before the bar appears, so that quick work shows none
_REFRESH = 0.1  # seconds between redrawings
_WIDTH = 30  # characters, so that the whole line fits a narrow terminal


@contextmanager
def progress_bar(label: str, hidden: bool = False) -> Iterator[Callable[[float], None]]:
    """Show a progress bar while the body runs, and yield a function to call with each further share that is done."""
    done = 0.0
    finished = threading.Event()

    def advance(share: float) -> None:
        nonlocal done
        done = min(done + share, 1)

    # A thread of its own shows the bar, and the time, even during work that cannot tell how far it has got.
    def show() -> None:
        start, line = time.monotonic(), ""
        while not finished.wait(_REFRESH if line else _PATIENCE):
            line = f"{label} [{'#' * round(done * _WIDTH):-<{_WIDTH}}] {done:4.0%} {time.monotonic() - start:.0f} s"
            click.echo(f"\r{line}", nl=False, err=True)
        if line:
            click.echo(f"\r{' ' * len(line)}\r", nl=False, err=True)

    display = threading.Thread(target=show, daemon=True)
    if not (hidden or is_quiet()) and sys.stderr.isatty():
        display.start()
    try:
        yield advance
    finally:
        finished.set()
        if display.is_alive():
            display.join()
