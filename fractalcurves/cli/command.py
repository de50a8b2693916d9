"""What every command has: help under headings, with examples; notes; and -q to hide them."""

import warnings
from collections.abc import Callable
from typing import Any

import click

from fractalcurves.errors import CurveWarning

Decorator = Callable[[Any], Any]
_UNGROUPED = "Options"  # the heading of the options that have no other, which comes last
_QUIET = "fractalcurves.quiet"  # the key under which click's context holds -q


class _GroupedOption(click.Option):
    """An option that knows its heading in the help."""

    def __init__(self, *arguments: Any, group: str, **settings: Any) -> None:
        super().__init__(*arguments, **settings)
        self.group = group


class Command(click.Command):
    """A command that takes -q, prints each note once, and lists its options under headings."""

    def __init__(self, *arguments: Any, **settings: Any) -> None:
        super().__init__(*arguments, **settings)
        self.params.append(click.Option(["-q", "--quiet"], is_flag=True, help="Show no notes and no progress bar."))

    def invoke(self, ctx: click.Context) -> Any:
        ctx.meta[_QUIET] = ctx.params.pop("quiet")
        shown: set[str] = set()
        show_otherwise = warnings.showwarning

        def show(message: Warning | str, category: type[Warning], *where: Any, **more: Any) -> None:
            if category is not CurveWarning:
                show_otherwise(message, category, *where, **more)
            elif not (ctx.meta[_QUIET] or str(message) in shown):
                shown.add(str(message))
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


def option(group: str, *names: str, **settings: Any) -> Decorator:
    """Declare a click option that the help lists under the heading `group`."""
    return click.option(*names, cls=_GroupedOption, group=group, **settings)


def stacked(*decorators: Decorator) -> Decorator:
    """Combine several decorators into one. Their options keep their order in the help."""

    def decorate(function: Any) -> Any:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def examples(*commands: str) -> str:
    """Make the "Examples" section that ends a command's help, which click must not wrap."""
    return "\b\nExamples:\n" + "\n".join(f"  {command}" for command in commands)
