"""What every command has: help under headings, with examples; notes and a progress bar; and -q to hide those."""

import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from functools import reduce
from typing import Any

import click

from fractalcurves.basics.files import is_terminal, reporting_output
from fractalcurves.basics.progress import Progress
from fractalcurves.errors import CurveWarning

Decorator = Callable[[Any], Any]
_UNGROUPED = "Options"  # the heading of the options that have no other, which comes last
_QUIET = "fractalcurves.quiet"  # the key under which click's context holds -q
_PATIENCE = 1.0  # seconds before the bar appears, so that quick work shows none
_REFRESH = 0.1  # seconds between redrawings
_WIDTH = 30  # characters, so that the whole line fits a narrow terminal


class _BarLine:
    """The terminal's line on which a progress bar stands. Whatever else is printed must erase that first."""

    def __init__(self) -> None:
        self._lock, self._shown = threading.RLock(), ""

    def show(self, line: str) -> None:
        with self._lock:
            self._shown = line
            click.echo(f"\r{line}", nl=False, err=True)

    @contextmanager
    def erased(self) -> Iterator[None]:
        """Take the bar off the screen, and keep it off until the `with` statement ends."""
        with self._lock:
            if self._shown:
                click.echo(f"\r{' ' * len(self._shown)}\r", nl=False, err=True)
                self._shown = ""
            yield


_BAR = _BarLine()


class _GroupedOption(click.Option):
    """An option that knows its heading in the help."""

    def __init__(self, *arguments: Any, group: str, **settings: Any) -> None:
        super().__init__(*arguments, **settings)
        self.group = group


class Command(click.Command):
    """A command that takes -q, prints each note once, and lists its options under headings."""

    def __init__(self, *arguments: Any, **settings: Any) -> None:
        super().__init__(*arguments, **settings)
        self.params.append(click.Option(["-q", "--quiet"], is_flag=True, help="Show no notes, echo or progress bar."))

    def invoke(self, ctx: click.Context) -> Any:
        ctx.meta[_QUIET] = ctx.params.pop("quiet")
        shown: set[str] = set()
        show_otherwise = warnings.showwarning

        def show(message: Warning | str, category: type[Warning], *where: Any, **more: Any) -> None:
            if category is not CurveWarning:
                show_otherwise(message, category, *where, **more)
            elif not (ctx.meta[_QUIET] or str(message) in shown):
                shown.add(str(message))
                with _BAR.erased():
                    click.echo(f"Note: {message}", err=True)

        with warnings.catch_warnings(action="always", category=CurveWarning):
            warnings.showwarning = show
            return super().invoke(ctx)

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        groups: dict[str, list[tuple[str, str]]] = {}
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option) and (row := parameter.get_help_record(ctx)):
                groups.setdefault(getattr(parameter, "group", _UNGROUPED), []).append(row)
        for heading in sorted(groups, key=lambda heading: heading == _UNGROUPED):
            with formatter.section(heading):
                formatter.write_dl(groups[heading])


def is_quiet() -> bool:
    """Whether the running command was given -q."""
    return bool(click.get_current_context().meta[_QUIET])


def is_watched() -> bool:
    """Whether to show what is only for a person, such as a progress bar: on a terminal, unless -q is given."""
    return not is_quiet() and is_terminal(sys.stderr)


def option(group: str, *names: str, **settings: Any) -> Decorator:
    """Declare a click option that the help lists under the heading `group`."""
    return click.option(*names, cls=_GroupedOption, group=group, **settings)


def stacked(*decorators: Decorator) -> Decorator:
    """Combine several decorators into one. Their options keep their order in the help."""
    return lambda function: reduce(lambda decorated, decorator: decorator(decorated), reversed(decorators), function)


def examples(*commands: str) -> str:
    """Make the "Examples" section that ends a command's help, which click must not wrap."""
    return "\b\nExamples:\n" + "\n".join(f"  {command}" for command in commands)


@contextmanager
def progress_bar(label: str, hidden: bool = False) -> Iterator[Progress]:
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
            _BAR.show(line)
        with _BAR.erased():
            pass

    display = threading.Thread(target=show, daemon=True)
    if is_watched() and not hidden:
        display.start()
    try:
        yield advance
    finally:
        finished.set()
        if display.is_alive():
            display.join()


def emit(text: str) -> None:
    """Write text to standard output, as UTF-8 whatever the locale, so that a definition or a name survives a pipe."""
    with _BAR.erased() if is_terminal(sys.stdout) else nullcontext(), reporting_output():
        sys.stdout.buffer.write(text.encode(errors="replace"))
        sys.stdout.buffer.flush()


def emit_json(value: object, indent: int | None = None) -> None:
    """Write a value to standard output as JSON, with a line end."""
    import json

    emit(json.dumps(value, indent=indent, ensure_ascii=False) + "\n")
