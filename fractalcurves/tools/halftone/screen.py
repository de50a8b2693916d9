"""From an image to the line of each ink, by the options that only a halftone has."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from fractalcurves.basics.angles import direction
from fractalcurves.geometry import BLOCK_SIZE, Block, Floats, Mask, joined, step_lengths
from fractalcurves.options.colours import Colour
from fractalcurves.options.units import Length
from fractalcurves.picture.shaping.rounding import flatten_curves, round_corners
from fractalcurves.tools.halftone.cells import Cells
from fractalcurves.tools.halftone.inks import ColouredInk, Mixing, separated, solid, tinted
from fractalcurves.tools.halftone.line import CellLine, EvenLine, HalftoneLine
from fractalcurves.tools.halftone.photograph import Photograph
from fractalcurves.tools.halftone.tones import BLANK, DARK, LUMA, Tones

# The share of white paper that a line covers. Several inks add up, and so must be sparser.
_FAINTEST, _FAINTEST_INK = 1 / 16, 1 / 64
# Degrees by which the last ink's curve is turned from the first's, with the others evenly between. With up to eight
# inks, no two then differ by 60 or 90, at which the curves of a triangular or a square grid would coincide.
_LAST_TURN = 67.5
_FLATNESS = 1 / 25  # of the pen's width: how far the segments that stand for a rounded corner may stray
_FINEST_TRIAL = 1 / 4800  # of the image: half of the smallest pixel that is kept, so closer trials would learn nothing


class Screen(NamedTuple):
    """How an image is turned into lines. `paper` is its colour, and each other field is the option of that name."""

    invert: bool
    gamma: float
    whole: bool
    blank: bool
    spacing: Length | None
    inks: list[ColouredInk]
    paper: Colour


class Line(NamedTuple):
    """The line of one ink, in the image's coordinates."""

    block: Block
    is_rounded: bool  # whether its corners have had their --round already
    overshoots: bool  # whether it is still to be cut at the image's edge


def lines_of(
    photograph: Photograph, cells: Cells, screen: Screen, pen: float, spacing: float | None, rounding: float
) -> Iterator[Line]:
    """Work out the line of each ink. `pen` is its width, and it and `spacing` are shares of the image's longer side."""
    size, has_several = photograph.size, len(screen.inks) > 1
    faintest = _FAINTEST_INK if has_several else _FAINTEST
    colours, opacity = photograph.brightness ** (1 / screen.gamma), np.asarray(photograph.opacity)
    colours = 1 - colours if screen.invert else colours  # as they would be in ink on white paper
    if spacing and (shape := _shape_in(colours, opacity, photograph.is_lossy, screen)) is not None:
        # Any colour that is not the paper's is in the shape, however light it is.
        colours, screen = shape if screen.inks else shape.min(axis=2), screen._replace(blank=True)
    elif spacing and not screen.inks:
        colours = colours @ LUMA
    for index, cover in enumerate(_covers(colours, opacity, screen)):
        turn = direction(_LAST_TURN * index / (len(screen.inks) - 1)) if has_several else None
        # Solid inks have allowed for --blank already.
        inked = cover > BLANK if screen.blank and not (screen.inks and spacing) else None
        line: CellLine = (
            EvenLine(cells, size, spacing, turn or 1)
            if spacing
            else HalftoneLine(cells, Tones(cover, size, inked), pen, rounding, screen.whole, turn, faintest)
        )
        if spacing or screen.blank:
            block = _within_shape(line.block(), cover, inked, size, pen, rounding, joins=bool(spacing))
            yield Line(block, is_rounded=True, overshoots=False)
        else:
            yield Line(line.block(), is_rounded=False, overshoots=line.is_cut)


def _shape_in(colours: Floats, opacity: Floats, is_lossy: bool, screen: Screen) -> Floats | None:
    """Give the shape that --spacing fills as colours on white, or None if the image has no ground to tell it from."""
    from fractalcurves.tools.halftone import ground  # it brings SciPy, which is slow to import

    if not screen.blank and len(screen.inks) < 2:
        return ground.for_one_pen(colours, opacity, is_lossy)
    shape = colours if screen.blank else ground.without_ground(colours, opacity)
    return None if shape is None else ground.without_fringes(shape, opacity, is_lossy)


def _covers(colours: Floats, opacity: Floats, screen: Screen) -> Iterator[Floats]:
    """Give the share of the paper that each ink should cover at each pixel, with the lowest row first.

    `colours` has channels if there are inks, and is otherwise greys.
    """
    if screen.inks:
        mixing: Mixing = partial(solid, bare=BLANK if screen.blank else np.inf) if screen.spacing else tinted
        covers = separated(colours, [ink.colour for ink in screen.inks], screen.paper, mixing)
    else:
        covers = 1 - colours[None]
    return ((cover * opacity)[::-1] for cover in covers)


def _within_shape(
    line: Block, cover: Floats, inked: Mask | None, size: complex, pen: float, rounding: float, joins: bool
) -> Block:
    """Round a line, and cut it to the pixels that are `inked`, or else to those that are dark.

    It is rounded first, since a round corner could leave the shape. With `joins`, its strokes are then joined along
    the outline.
    """
    # These bring SciPy, which is slow to import.
    from fractalcurves.tools.halftone.joining import joined_along
    from fractalcurves.tools.halftone.shape import Shape

    shape = Shape(cover - DARK, size) if inked is None else Shape.of_pixels(cover, inked, size)
    blocks = [line[start : start + BLOCK_SIZE] for start in range(0, len(line), BLOCK_SIZE)]
    rounded = flatten_curves(round_corners(lambda: blocks, rounding), _FLATNESS * pen) if rounding else blocks
    line = joined([line[:0], *shape.cut(rounded, max(pen / 2, _FINEST_TRIAL))])
    if joins and len(line):
        line = joined_along(line, shape.outline(), reach=2 * abs(shape.pixel) + pen / 2)
    return _without_specks(line, pen)


def _without_specks(line: Block, shortest: float) -> Block:
    """Drop the strokes that are shorter than some length, each of which would cost a lift and leave only a dot."""
    strokes = np.cumsum(line.starts) - 1
    lengths = np.bincount(strokes[1:], step_lengths(line), len(line))
    return line[np.flatnonzero(lengths[strokes] >= shortest)]
