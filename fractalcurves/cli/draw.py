"""`curves draw`."""

from typing import Any

import click

from fractalcurves.cli.command import Command, examples, progress_bar
from fractalcurves.cli.common import NamedCurve, curve_options, drawing_options
from fractalcurves.cli.output import output_options, shows_preview, targets_for


@click.command(
    "draw",
    cls=Command,
    epilog=examples(
        "curves draw hilbert -n 6 -o out.svg",
        "curves draw gosper --size a4 --stroke-width 0.4mm --round 1 -o plot.svg",
        "curves draw hilbert -n 1..3 -o orders.png -o orders.gif",
        "curves draw koch --zoom 1e9 --at 0.3 -o deep.png",
        "curves draw koch --zoom 1..1e6 --at 0.3 -o dive.mp4",
        "curves draw random-shrub --seed 1..9 --layout grid -o sheet.png",
        "curves draw --axiom F --rule 'F=F+F--F+F' --angle 60 -n 4 -f logo",
    ),
)
@curve_options("The order, or a range such as 1..3.")
@output_options
@drawing_options()
def command(
    named: NamedCurve, paths: tuple[str, ...], format_name: str | None, order: str | None, **options: Any
) -> None:
    """Draw a curve.

    The format comes from -f, or else from each file's extension. With no -o, a pipe gets SVG and a terminal a preview.

    -n, --zoom, --set, --angle, --rotate, --round and --seed can each be a range A..B. That makes a film in gif, apng,
    mp4 or webm, panels with --layout, and otherwise an overlay.
    """
    from fractalcurves.writers.saving import save

    named, changes = named.without_ranges()
    family, targets = named.family(), targets_for(paths, format_name)
    with progress_bar("Drawing", hidden=shows_preview(paths)) as progress:
        save(family, targets, order, options, progress, changes)
