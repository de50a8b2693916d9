"""`curves point`."""

import click

from fractalcurves.cli.command import Command, examples
from fractalcurves.cli.common import NUMBERS_AS_ARGUMENTS, NamedCurve, curve_options


@click.command(
    "point",
    cls=Command,
    context_settings=NUMBERS_AS_ARGUMENTS,
    epilog=examples("curves point sierpinski 0 1/4 0.5", "seq 0 0.1 1 | curves point hilbert -n 4"),
)
@curve_options("The order (default: the limit curve).")
@click.argument("times", metavar="[T]...", nargs=-1)
def command(named: NamedCurve, times: tuple[str, ...], order: int | None) -> None:
    """Print x,y for each t from 0 to 1.

    With no T, they are read from standard input, one a line.
    """
    from fractalcurves.cli.rows import answer_rows

    # The last digit is rounding error, and would print a corner as 1e-16.
    answer_rows(named, times, "T", lambda curve, rows: curve.point(rows, order).view(float).round(15))
