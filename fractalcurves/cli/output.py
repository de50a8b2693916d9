"""Where a drawing goes: the options -o and -f, and the preview on a terminal."""

import sys
from typing import TYPE_CHECKING

import click

from fractalcurves.basics.files import STANDARD_STREAM, is_terminal
from fractalcurves.cli.command import option, stacked
from fractalcurves.errors import CallError

if TYPE_CHECKING:
    from fractalcurves.writers.saving import Target

output_options = stacked(
    option(
        "Output",
        "-o",
        "--output",
        "paths",
        multiple=True,
        type=click.Path(readable=False),
        metavar="FILE",
        help="Where to write; may be repeated.",
    ),
    option(
        "Output",
        "-f",
        "--format",
        "format_name",
        metavar="FORMAT",
        help="svg, svgz, pdf, dxf, png, jpeg, webp, gif, apng, mp4, webm, logo, turtle, csv, json or text.",
    ),
)


def shows_preview(paths: tuple[str, ...]) -> bool:
    """Whether one of the outputs of -o, or the lack of any, sends the drawing to a terminal."""
    return (not paths or STANDARD_STREAM in paths) and is_terminal(sys.stdout)


def targets_for(paths: tuple[str, ...], format_name: str | None) -> "list[Target]":
    """Pair each path of -o with its format. With no path, the target is standard output."""
    from fractalcurves.writers.saving import Target

    return [
        _on_terminal(Target.of(path, format_name or "text")) if shows_preview((path,)) else Target.of(path, format_name)
        for path in paths or (STANDARD_STREAM,)
    ]


def _on_terminal(target: "Target") -> "Target":
    """Adapt a target for a terminal. A binary format is refused, and the Braille preview may be in colour."""
    from fractalcurves.writers.text import ON_TERMINAL

    if target.writer.binary:
        raise CallError(f"the {target.format_name} format would garble the terminal; give -o FILE, or use a pipe")
    return target._replace(writer=ON_TERMINAL, is_styled=False) if target.format_name.lower() == "text" else target
