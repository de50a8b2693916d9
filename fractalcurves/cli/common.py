"""The options that several commands share: those that name a curve, and those that draw it."""

import functools
from collections.abc import Callable, Collection, Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

import click
from click.shell_completion import CompletionItem

from fractalcurves.basics.files import STANDARD_STREAM, file_of, refuse_input
from fractalcurves.cli.command import Decorator, is_watched, option, stacked
from fractalcurves.errors import CallError, quoted
from fractalcurves.options.moving import ends_of
from fractalcurves.options.table import OPTIONS, flag, parsed
from fractalcurves.options.values import parse_seed

if TYPE_CHECKING:
    from fractalcurves.curve import Curve
    from fractalcurves.definitions.lookup import Listed
    from fractalcurves.definitions.model import Definition
    from fractalcurves.definitions.readers.inline import Inline
    from fractalcurves.generators.family import Family

# For commands whose arguments may be negative numbers.
NUMBERS_AS_ARGUMENTS = {"ignore_unknown_options": True}
# For each field of `Inline`: what the help calls its value, and the help itself.
_INLINE = {
    "axiom": ("WORD", "The start word: of a file, or of an L-system given here in place of CURVE."),
    "rules": ("RULE", "Its rules, such as 'F=F+F'; repeat, or join with ';'."),
    "angle": ("DEG", "The turn. This and the rest also complete or override a file."),
    "draw": ("SYMBOLS", "The symbols that draw (default F)."),
    "move": ("SYMBOLS", "The symbols that move (default f)."),
    "heading": ("DEG", "The start direction (default 0, east)."),
    "ignore": ("SYMBOLS", "The symbols that context skips."),
    "dialect": ("NAME", "What the symbols mean: default, book, cpfg, bourke, inkscape or fractint."),
}


class NamedCurve(NamedTuple):
    """A curve as the command line names it: by CURVE or --axiom, and the options that alter it."""

    source: str | None
    settings: tuple[str, ...]
    seed_text: str | None
    entry: str | None
    inline: "Inline"

    @property
    def seed(self) -> int | None:
        """The value of --seed."""
        self._refuse_ranges()
        return None if self.seed_text is None else parsed(parse_seed, self.seed_text, "--seed")

    @property
    def params(self) -> dict[str, str]:
        """The values of --set, by the name of the param."""
        for setting in self.settings:
            if "=" not in setting:
                raise CallError(f"--set takes NAME=VALUE, not {quoted(setting)}")
        return {name.strip(): value for name, _, value in (setting.partition("=") for setting in self.settings)}

    def before(self, arguments: Iterable[str], is_curve: Callable[[str], bool]) -> tuple["NamedCurve", list[str]]:
        """Tell the CURVE from the arguments that follow it, and return both.

        With --axiom there may be no CURVE. What click took for one is then the first of the other arguments, unless
        `is_curve` holds of it.
        """
        if self.inline.axiom is None or self.source is None or is_curve(self.source):
            return self, list(arguments)
        return self._replace(source=None), [self.source, *arguments]

    def without_ranges(self) -> tuple["NamedCurve", dict[str, Any]]:
        """Take out the ranges of --seed, --angle and --set, and give what is left with those, as `save` takes them.

        What is left has each range's last value, since the definition may need an angle to be read at all.
        """
        ranges = self._ranges()
        last = {option: text.partition("..")[2] for option, text in ranges.items()}
        settings = (f"{name}={last.get(f'--set {name}', value)}" for name, value in self.params.items())
        inline = self.inline._replace(angle=last.get("--angle", self.inline.angle))
        params = {name: value for name, value in self.params.items() if f"--set {name}" in ranges}
        return (
            NamedCurve(self.source, tuple(settings), last.get("--seed", self.seed_text), self.entry, inline),
            {"seed": ranges.get("--seed"), "angle": ranges.get("--angle"), "params": params},
        )

    def _ranges(self) -> dict[str, str]:
        """The options that are given as `A..B`, with their texts."""
        stated = {"--seed": self.seed_text, "--angle": self.inline.angle}
        stated |= {f"--set {name}": value for name, value in self.params.items()}
        return {option: text for option, text in stated.items() if text and parsed(ends_of, text, option)}

    def _refuse_ranges(self) -> None:
        if ranges := self._ranges():
            raise CallError(f"{next(iter(ranges))}: only 'curves draw' can take a range")

    def definition(self) -> "Definition":
        """Read the definition, as the options alter it. Echo it on a terminal, and issue its notes."""
        from fractalcurves.definitions.lookup import read_definition
        from fractalcurves.definitions.overrides import with_params
        from fractalcurves.meaning import noted

        self._refuse_ranges()
        if self.source is None and self.entry is not None:
            raise CallError("--entry is for Fractint files; name one as the CURVE")
        definition = with_params(read_definition(self.source, self.entry, self.inline), self.params)
        refuse_input(STANDARD_STREAM, [definition.file])
        if is_watched():
            from fractalcurves.cli.echo import echo_reading

            echo_reading(definition)
        return noted(definition)

    def family(self) -> "Family":
        """Read the definition as a family, with the seed of --seed."""
        from fractalcurves.generators.family import Family

        return Family(self.definition(), self.seed)

    def curve(self) -> "Curve":
        """Read the definition as the library's `Curve`, with the seed of --seed."""
        from fractalcurves.curve import Curve

        return Curve(self.definition(), self.seed)


def listed_curves(file: str | None, inline: "Inline") -> "list[Listed]":
    """List the presets, or the curves in a file, a folder or the options. A lone definition gets its notes."""
    from fractalcurves.definitions.lookup import list_definitions

    curves = list_definitions(file, inline)
    refuse_input(STANDARD_STREAM, [file_of(file)])
    if len(curves) == 1 and curves[0].definition:
        from fractalcurves.meaning import noted

        noted(curves[0].definition)
    return curves


def inline_options(command: Callable[..., Any]) -> Any:
    """Add the options that spell out an L-system to a command, which gets them as one argument, `inline`."""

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
    """Make a decorator that adds CURVE and its options to a command, which gets them as one argument, `named`.

    Unless `order_help` is None, it also adds -n, as `order`. `source` is an option to take the place of CURVE.
    """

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
            option("Curve", "--seed", "seed_text", metavar="N", help="Seed for random rules and the chaos game."),
            option("Curve", "--entry", metavar="NAME", help="The entry of a Fractint file that has several."),
            inline_options,
        )(gathered)

    return decorate


def drawing_options(names: Collection[str] = OPTIONS) -> Decorator:
    """Make a decorator that adds the named options of the table `OPTIONS` to a command, in the table's order."""
    return stacked(
        *(
            option(
                row.group,
                flag(name),
                *row.also,
                name,
                metavar=row.form,
                is_flag=not row.form or None,
                multiple=row.repeats,
                help=row.help,
            )
            for name, row in OPTIONS.items()
            if name in names
        )
    )


def complete_curve(context: click.Context, parameter: click.Parameter, start: str) -> list[CompletionItem]:
    """Complete a CURVE for the shell: with the presets that begin with `start`, or else with file names."""
    from fractalcurves.definitions.catalogue import preset_files

    names = [CompletionItem(name) for name in preset_files() if name.lower().startswith(start.lower())]
    return names or [CompletionItem(start, type="file")]
