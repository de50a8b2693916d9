"""What the Logo and turtle writers share."""

from collections.abc import Iterable
from typing import BinaryIO

from fractalcurves.geometry import Block
from fractalcurves.options.colours import WHITE
from fractalcurves.picture.drawing import Drawing
from fractalcurves.writers import INK_OPTIONS, PAGE_OPTIONS, Writer
from fractalcurves.writers.digits import stroke_lists
from fractalcurves.writers.programs.polygons import streamed_polygons
from fractalcurves.writers.programs.program import opening, paragraphs, recursive_program, to_screen
from fractalcurves.writers.programs.syntax import Syntax

_DIGITS = 5  # decimal places of a turtle's step: far finer than a screen shows


def script_writer(language: type[Syntax]) -> Writer:
    """Make the writer for a language. It writes the rules if the drawing has a recipe, and otherwise its strokes."""

    def write(drawing: Drawing, stream: BinaryIO) -> None:
        if drawing.recipe is None:
            _write_strokes(drawing, language(), stream)
        else:
            stream.write(recursive_program(drawing, drawing.recipe, language()).encode())

    return Writer(write, "script", PAGE_OPTIONS | INK_OPTIONS, size=lambda: str(language.screen_side), opaque=True)


def _write_strokes(drawing: Drawing, syntax: Syntax, stream: BinaryIO) -> None:
    """Write a program that lists the vertices of every stroke and fill."""
    syntax.needed |= {"follow", "stroke", *(["shape"] if any(layer.fill for layer in drawing.layers) else [])}
    screen = syntax.screen(drawing.width, drawing.height, drawing.background or WHITE)
    stream.write(paragraphs([*opening(drawing, syntax), screen], syntax).encode())
    place = to_screen(drawing, syntax)
    start, comma, end = (separator.encode() for separator in syntax.list_separators)

    def write_calls(procedure: bytes, pen: list[str], blocks: Iterable[Block]) -> None:
        stream.write("\n".join([*pen, ""]).encode())
        placed = (Block(place(block.points), block.starts) for block in blocks)
        wrap = comma.rstrip() + b"\n    "
        stream.writelines(stroke_lists(placed, _DIGITS, procedure + start, comma, comma, end + b"\n", wrap))

    for layer in drawing.layers:
        # As in SVG, a layer's fill lies under all of its lines.
        if layer.fill:
            write_calls(b"shape", syntax.pen(layer.fill, 1), filter(len, streamed_polygons(layer.blocks())))
        for colour, blocks in layer.runs(merged=False):
            if colour:
                write_calls(b"stroke", syntax.pen(colour, layer.width), blocks)
    stream.write("".join(line + "\n" for line in syntax.ending()).encode())
