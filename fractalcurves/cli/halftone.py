"""`curves halftone`."""

from typing import Any

import click

from fractalcurves.cli.command import Command, examples, is_quiet, option, progress_bar
from fractalcurves.cli.common import NamedCurve, complete_curve, curve_options, drawing_options
from fractalcurves.cli.output import output_options, shows_preview, targets_for
from fractalcurves.options.table import HALFTONE_OPTIONS

_DEFAULT_CURVE = "hilbert"
_CURVE = option(
    "Curve",
    "--curve",
    "source",
    metavar="CURVE",
    shell_complete=complete_curve,
    help=f"A plane-filling curve (default {_DEFAULT_CURVE}).",
)


@click.command(
    "halftone",
    cls=Command,
    epilog=examples(
        "curves halftone portrait.jpg --size a3 --stroke-width 0.3mm -o plot.svg",
        "curves halftone portrait.jpg --curve gosper --round 1 --background black -o gosper.png",
        "curves halftone portrait.jpg --inks cmyk --blank --size a3 --stroke-width 0.4mm -o colour.svg",
        "curves halftone logo.png --spacing 2mm --size 120mm -o logo.dxf",
    ),
)
@click.argument("image", type=click.Path(readable=False))
@curve_options(None, _CURVE)
@output_options
@option("Tone", "--invert/--no-invert", default=None, help="Ink the light places, as a dark --background does.")
@option(
    "Tone", "--gamma", default="1", metavar="G", help="Above 1 lightens the middle tones, and below 1 darkens them."
)
@option("Tone", "--whole", is_flag=True, help="Keep the curve's own outline, within the image.")
@option("Tone", "--blank", is_flag=True, help="Lift the pen where the image is white or transparent.")
@option("Tone", "--spacing", metavar="LENGTH", help="Fill the image's shape with a line of this one spacing.")
@option("Tone", "--inks", metavar="INKS", help="Draw in colour, with a layer for each ink: cmyk, or a list of colours.")
@drawing_options(HALFTONE_OPTIONS)
def command(
    named: NamedCurve,
    image: str,
    paths: tuple[str, ...],
    format_name: str | None,
    **options: Any,
) -> None:
    """Draw an image as one line, which is finer where the image is dark.

    IMAGE is a file, or - for standard input. --stroke-width is the pen's width, and sets the finest spacing.
    """
    from fractalcurves.tools.halftone.saving import save_halftone

    if named.source is None and named.inline.axiom is None:
        named = named._replace(source=_DEFAULT_CURVE)
    tone = {name: options.pop(name) for name in ("invert", "gamma", "whole", "blank", "spacing", "inks")}
    family, targets = named.family(), targets_for(paths, format_name)
    with progress_bar("Drawing", hidden=shows_preview(paths)) as progress:
        length = save_halftone(family, image, targets, options, progress=progress, **tone)
    if not is_quiet():
        click.echo(f"line length: {length.amount:.{0 if length.amount >= 1000 else 1}f} {length.unit}", err=True)
