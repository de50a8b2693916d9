"""`curves gallery`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from fractalcurves.cli.command import Command, examples, progress_bar
from fractalcurves.cli.common import inline_options, listed_curves

if TYPE_CHECKING:
    from fractalcurves.definitions.readers.inline import Inline


@click.command(
    "gallery",
    cls=Command,
    epilog=examples(
        "curves gallery -o presets", "curves gallery fractint.l -o fractint", "curves gallery mine --analyse -o mine"
    ),
)
@click.argument("file", metavar="[FILE|FOLDER]", required=False, type=click.Path(readable=False))
@click.option(
    "-o",
    "--output",
    "folder",
    required=True,
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="The folder to fill.",
)
@click.option(
    "--analyse", "--analyze", "analyses", is_flag=True, help="Add boundary dimensions and dilations, to sort by."
)
@inline_options
def command(inline: "Inline", file: str | None, folder: Path, analyses: bool) -> None:
    """Make a searchable HTML contact sheet of the presets, a file's entries or a folder's definitions."""
    from fractalcurves.tools.gallery.sheet import write_gallery

    with progress_bar("Drawing") as progress:
        problems = write_gallery(listed_curves(file, inline), file, inline, folder, progress, analyses)
    for problem in problems:
        click.echo(f"Not drawn: {problem}", err=True)
