"""`curves locate`."""

import click

from fractalcurves.cli.command import Command, examples
from fractalcurves.cli.common import NUMBERS_AS_ARGUMENTS, NamedCurve, curve_options


@click.command(
    "locate",
    cls=Command,
    context_settings=NUMBERS_AS_ARGUMENTS,
    epilog=examples("curves locate hilbert 0.3,0.7", "curves point duck 0.2 0.9 | curves locate duck"),
)
@curve_options("The order (default: the limit curve).")
@click.argument("points", metavar="[X,Y]...", nargs=-1)
def command(named: NamedCurve, points: tuple[str, ...], order: int | None) -> None:
    """Print, for each point, a t at which the curve is nearest to it.

    With no X,Y, they are read from standard input, one a line.
    """
    from fractalcurves.cli.rows import answer_rows

    answer_rows(named, points, "X,Y", lambda curve, rows: curve.locate(rows[:, :1] + 1j * rows[:, 1:], order))
