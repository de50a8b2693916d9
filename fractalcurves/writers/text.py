"""A preview in Braille characters, each of which is two dots wide and four high."""

import math
import os
import shutil
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import groupby, product
from typing import Any, BinaryIO

import numpy as np

from fractalcurves import limits
from fractalcurves.errors import LimitError
from fractalcurves.geometry import sample
from fractalcurves.picture.drawing import Drawing
from fractalcurves.picture.ink.colours import to_oklab
from fractalcurves.writers import Writer

_BLANK = "\u2800"
_DOT_BITS = np.array([[1, 8], [2, 16], [4, 32], [64, 128]])  # what each Braille dot adds to the blank's code
_SPACING = 0.7  # Braille dots between samples of a line: under 1, so that it has no gaps
# The colours of terminals that have fewer than all, by their codes: xterm's cube and greys, and ANSI's eight.
_CUBE, _GREYS = product((0, 95, 135, 175, 215, 255), repeat=3), ((grey,) * 3 for grey in range(8, 239, 10))
_XTERM = {f"38;5;{number}": colour for number, colour in enumerate([*_CUBE, *_GREYS], 16)}
_BASIC = {str(number): colour[::-1] for number, colour in enumerate(product((0, 205), repeat=3), 30)}


def write(drawing: Drawing, stream: BinaryIO) -> None:
    """Write the drawing as lines of Braille, in colour if that is asked for and the terminal has it."""
    columns, rows = math.ceil(drawing.width / 2), math.ceil(drawing.height / 4)
    if 8 * columns * rows > limits.TEXT_DOTS:
        raise LimitError(f"a text preview is limited to {limits.TEXT_DOTS:,} dots; lower --size")
    dots, colours = np.zeros((rows * 4, columns * 2), bool), np.zeros((rows, columns, 3), np.uint8)
    for layer in (layer for layer in drawing.layers if not layer.is_echo):
        for colour, blocks in layer.runs(merged=False):
            for points, _ in sample(blocks, _SPACING):
                # The nudge keeps a line that runs along the edge between two dots on one side of it.
                x, y = (points.real + 1e-6).astype(int), (points.imag + 1e-6).astype(int)
                x, y = x.clip(0, columns * 2 - 1), y.clip(0, rows * 4 - 1)
                dots[y, x], colours[y // 4, x // 2] = True, colour or 0
    # Each cell of four rows and two columns becomes the code of one character.
    cells = ord(_BLANK) + (dots.reshape(rows, 4, columns, 2) * _DOT_BITS[:, None, :]).sum(axis=(1, 3))
    lines = [row.tobytes().decode("utf-32-le").rstrip(_BLANK) for row in cells.astype("<u4")]
    if (drawing.options.stroke or drawing.options.gradient) and (code_of := _colour_codes()):
        lines = [
            "".join(_coloured(line, map(code_of, map(tuple, row.tolist()))))
            for line, row in zip(lines, colours, strict=True)
        ]
    stream.write(("\n".join(lines).strip("\n") + "\n").encode())


def _coloured(line: str, codes: Iterable[str]) -> Iterator[str]:
    """Wrap each run of characters that have one colour code in the terminal's escapes for it."""
    for code, run in groupby(zip(line, codes, strict=False), lambda cell: cell[1]):
        text = "".join(character for character, _ in run)
        yield f"\x1b[{code}m{text}\x1b[39m" if text.strip(_BLANK) else text


def _colour_codes() -> Callable[[Any], str] | None:
    """Make the function that gives the terminal's nearest code for a colour, or give None if it is to have none.

    The environment tells what it has. The old Windows console sets none of these, and would print the codes.
    """
    term = os.environ.get("TERM", "dumb")
    if os.environ.get("NO_COLOR"):
        return None
    if os.environ.get("COLORTERM") in ("truecolor", "24bit") or "WT_SESSION" in os.environ or term.endswith("-direct"):
        return lambda colour: "38;2;{};{};{}".format(*colour)
    if term in ("dumb", "") or term.startswith("vt"):
        return None
    known = _XTERM if "256color" in term else _BASIC
    codes, places = list(known), to_oklab(np.array(list(known.values())) / 255)
    return cache(lambda colour: codes[np.linalg.norm(places - to_oklab(np.array(colour) / 255), axis=1).argmin()])


def _terminal() -> str:
    """The --size that fills the terminal, but for two lines for the prompt."""
    columns, lines = shutil.get_terminal_size()
    return f"{2 * max(columns, 4)}x{4 * max(lines - 2, 2)}"


TEXT = Writer(write, "raster", {"size", "landscape", "margin"}, size=_terminal)
# A definition's own colour is meant for white paper, so a terminal shows colour only when it is asked for.
ON_TERMINAL = replace(TEXT, options={*TEXT.options, "stroke", "gradient", "pens"})
