"""`curves sort`."""

import os
import sys
from functools import partial

import click

from fractalcurves.basics.files import STANDARD_STREAM, Content, file_of, is_stream, refuse_input, write_files
from fractalcurves.cli.command import Command, examples, is_watched, progress_bar
from fractalcurves.cli.common import NamedCurve, curve_options
from fractalcurves.errors import CallError


@click.command(
    "sort",
    cls=Command,
    epilog=examples("curves sort sierpinski stops.csv --plot tour.png", "curves sort hilbert --x 2 --y 3 < stops.csv"),
)
@curve_options("The order (default: the limit curve).")
@click.argument("file", required=False, type=click.Path(readable=False))
@click.option("--x", metavar="COL", help="The column of x, by name or by number from 1.")
@click.option("--y", metavar="COL", help="The column of y.")
@click.option(
    "-o",
    "--output",
    default=STANDARD_STREAM,
    type=click.Path(readable=False),
    metavar="FILE",
    help="Where to write the rows.",
)
@click.option(
    "--plot", type=click.Path(readable=False), metavar="FILE", help="Draw the round trip, and report its length."
)
def command(
    named: NamedCurve, file: str | None, x: str | None, y: str | None, output: str, plot: str | None, order: str | None
) -> None:
    """Sort a table's rows along a curve.

    With sierpinski this is a quick travelling-salesman tour, and with hilbert a spatial sort.
    """

    from fractalcurves.definitions.lookup import read_bytes
    from fractalcurves.tools.sorting.point_table import read_table
    from fractalcurves.tools.sorting.tour import curve_order, tour_drawing, tour_length
    from fractalcurves.writers import find_writer, format_of

    named, files = named.before(filter(None, [file]), is_curve=lambda _: file is not None)
    file = files[0] if files else STANDARD_STREAM
    if file == STANDARD_STREAM and (named.source == STANDARD_STREAM or sys.stdin.isatty()):
        raise CallError("name the FILE to sort, or pipe it in for a curve that is not piped in")
    if plot and os.path.realpath(plot) == os.path.realpath(output):
        raise CallError("--plot needs a file of its own")
    family = named.family()
    writer = find_writer(format_of(plot)) if plot else None
    data, origin = read_bytes(file)
    with progress_bar("Sorting") as progress:
        table = read_table(data, origin, x, y)
        progress(0.5)
        points = table.points
        ranking = curve_order(family, order, points)
    if table.reading and is_watched():
        click.echo(f"Read {origin} as {table.reading}", err=True)
    contents: list[tuple[str, Content]] = []
    if plot and writer:
        contents.append((plot, partial(writer.write, tour_drawing(points[ranking], family.definition.name, writer))))
    contents.append((output, lambda stream: stream.writelines(table.reordered(ranking))))
    # The sorted rows lose nothing of their table, so they alone may replace it.
    for destination in filter(None, [plot, output if is_stream(output) else None]):
        refuse_input(destination, [file_of(file)])
    write_files(contents, [family.definition.file])
    if plot:
        click.echo(f"tour length: {tour_length(points[ranking]):.9g}", err=True)
