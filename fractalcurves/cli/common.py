"""What the commands share: the options that name a curve and those that draw it, and their text out."""

import functools
import sys
from collections.abc import Callable, Collection, Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

import click
from click.shell_completion import CompletionItem

from fractalcurves.cli.command import Decorator, option, stacked
from fractalcurves.errors import CallError, quoted
from fractalcurves.options.table import OPTIONS, flag

if TYPE_CHECKING:
    from fractalcurves.curve import Curve
    from fractalcurves.definitions.model import Definition
    from fractalcurves.definitions.readers.inline import Inline
    from fractalcurves.generators.family import Family

# For commands whose arguments may be negative numbers.
NUMBERS_AS_ARGUMENTS = {"ignore_unknown_options": True}
_INLINE = {
    "axiom": ("WORD", "The start word of an L-system that is given here, in place of CURVE."),
    "rules": ("RULE", "Its rules, such as 'F=F+F'; repeat, or join with ';'."),
    "angle": ("DEG", "The turn. This and the rest also complete or override a file."),
    "draw": ("SYMBOLS", "The symbols that draw (default F)."),
    "move": ("SYMBOLS", "The symbols that move (default f)."),
    "heading": ("DEG", "The start direction (default 0, east)."),
    "ignore": ("SYMBOLS", "The symbols that context skips."),
    "dialect": ("NAME", "What the symbols mean: default, book, bourke, inkscape or fractint."),
}


class NamedCurve(NamedTuple):
    """A curve as the command line names it."""

    source: str | None
    settings: tuple[str, ...]
    seed: int | None
    entry: str | None
    inline: "Inline"

    @property
    def params(self) -> dict[str, str]:
        for setting in self.settings:
            if "=" not in setting:
                raise CallError(f"--set takes NAME=VALUE, not {quoted(setting)}")
        return {name.strip(): value for name, _, value in (setting.partition("=") for setting in self.settings)}

    def before(self, arguments: Iterable[str]) -> tuple["NamedCurve", list[str]]:
        """With --axiom there is no CURVE, so the first argument is one of the others."""
        if self.inline.axiom is None or self.source is None:
            return self, list(arguments)
        return self._replace(source=None), [self.source, *arguments]

    def definition(self) -> "Definition":
        from fractalcurves.definitions.overrides import with_params
        from fractalcurves.definitions.sources import read_definition

        if self.source is None and self.entry is not None:
            raise CallError("--entry is for Fractint files; name one as the CURVE")
        return with_params(read_definition(self.source, self.entry, self.inline), self.params)

    def family(self) -> "Family":
        from fractalcurves.generators.family import Family

        return Family(self.definition(), self.seed)

    def curve(self) -> "Curve":
        from fractalcurves.curve import Curve

        return Curve(self.definition(), self.seed)


def inline_options(command: Callable[..., Any]) -> Any:
    """Gives the command `inline`."""

    @functools.wraps(command)
    def gathered(**given: Any) -> Any:
        from fractalcurves.definitions.readers.inline import Inline

        return command(inline=Inline(**{key: given.pop(key) for key in _INLINE}), **given)

    return stacked(
        *(
            option("L-system", flag(key.removesuffix("s")), key, multiple=key == "rules", metavar=form, help=text)
            for key, (form, text) in _INLINE.items()
        )
    )(gathered)


def curve_options(order_help: str | None, source: Decorator | None = None) -> Decorator:
    """Gives the command `named`, and `order` if that has help. `source` may stand in for the CURVE argument."""

    def decorate(command: Callable[..., Any]) -> Any:
        @functools.wraps(command)
        def gathered(**given: Any) -> Any:
            return command(named=NamedCurve(*(given.pop(field) for field in NamedCurve._fields)), **given)

        order = option("Curve", "-n", "--order", "--iterations", "--depth", metavar="N", help=order_help)
        return stacked(
            source or click.argument("source", metavar="[CURVE]", required=False, shell_complete=complete_curve),
            *([order] if order_help else []),
            option(
                "Curve",
                "--set",
                "settings",
                multiple=True,
                metavar="NAME=VALUE",
                help="Replace a param of the definition.",
            ),
            option(
                "Curve", "--seed", type=click.IntRange(0), metavar="N", help="Seed for random rules and the chaos game."
            ),
            option("Curve", "--entry", metavar="NAME", help="The entry of a Fractint file that has several."),
            inline_options,
        )(gathered)

    return decorate


def drawing_options(names: Collection[str] = OPTIONS) -> Decorator:
    return stacked(
        *(
            option(
                row.group, flag(name), *row.also, name, metavar=row.form, is_flag=not row.form or None, help=row.help
            )
            for name, row in OPTIONS.items()
            if name in names
        )
    )


def emit(text: str) -> None:
    """UTF-8 whatever the locale, so that a definition or a name survives a pipe."""
    sys.stdout.buffer.write(text.encode(errors="replace"))
    sys.stdout.buffer.flush()


def complete_curve(context: click.Context, parameter: click.Parameter, start: str) -> list[CompletionItem]:
    from fractalcurves.definitions.catalogue import preset_files

    names = [CompletionItem(name) for name in preset_files() if name.lower().startswith(start.lower())]
    return names or [CompletionItem(start, type="file")]
