"""The `curves` command. Commands import what they need when they run, so that help and completion are instant."""

from functools import partial
from typing import Any

import click

from fractalcurves import __version__
from fractalcurves.basics.files import reporting_output
from fractalcurves.cli import analyse, draw, gallery, halftone, info, listing, locate, point, search, show, sort, view
from fractalcurves.cli.command import examples
from fractalcurves.cli.process import run_as_process
from fractalcurves.errors import CallError, CurveError


class _Curves(click.Group):
    """The group of all commands. It turns our errors into a message and an exit status."""

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return super().get_command(ctx, {"analyze": "analyse"}.get(cmd_name, cmd_name))

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with reporting_output():
                return super().invoke(ctx)
        except CurveError as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(2 if isinstance(error, CallError) else 1)
        except MemoryError:
            raise click.ClickException("out of memory; lower the order or the size") from None


@click.group(
    cls=_Curves,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    epilog=examples(
        "curves list",
        "curves draw hilbert -n 6 -o out.svg",
        "curves draw dragon -n 40 --gradient ember -o dragon.png",
        "curves info sierpinski -n 25",
    ),
)
@click.version_option(__version__, prog_name="curves")
def curves() -> None:
    """Draw, measure and search fractal and space-filling curves.

    A CURVE is a preset's name, a file (YAML, printed rules, Fractint, a table of maps), or - for standard input.
    """


for _module in (analyse, draw, gallery, halftone, info, listing, locate, point, search, show, sort, view):
    curves.add_command(_module.command)


def main() -> None:
    """Run `curves` on the arguments of this process, and exit."""
    run_as_process(partial(curves, prog_name="curves", windows_expand_args=False))
