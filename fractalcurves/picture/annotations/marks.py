"""The stage of `--mark`: layers of dots, arrows, numbers and captions for figures that are on their page."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from fractalcurves import limits
from fractalcurves.errors import CallError, LimitError, note
from fractalcurves.geometry import Block, Box, crop, from_block, joined, sample, times_of, walk
from fractalcurves.options.colours import Colour
from fractalcurves.picture.annotations.anchors import Anchors, anchors_of
from fractalcurves.picture.annotations.font import PEN, lettered
from fractalcurves.picture.annotations.room import ABOVE_CAPTION, caption_size, least_size, sign_size
from fractalcurves.picture.drawing import Layer
from fractalcurves.picture.layout.series import Room

_MOST_SHRUNK = 8  # times: signs that need to be smaller still are lost beside their figure, even on a large page
_SAMPLES_TO_A_SIZE = 3  # points along the line, by which the signs keep off it


class Panel(NamedTuple):
    """One figure on the page, as its marks need it."""

    line: Layer  # all of the figure, as its rules draw it
    frame: Box  # where it is shown
    caption: str
    room: Room  # round the frame, in pixels
    side: float  # the size of the picture, by which that of the marks is chosen
    widest: float  # of the lines that are drawn in its frame


def mark_layers(panels: Sequence[Panel], kinds: Sequence[str], drawn: Sequence[Layer], colour: Colour) -> list[Layer]:
    """Make the layers of those kinds of mark, which all have one name. They keep off the layers that are `drawn`."""
    signs = [kind for kind in kinds if kind != "captions"]
    made = list(_signs(panels, signs, drawn)) if signs else []
    if "captions" in kinds:
        made += map(_caption, panels)
    pixel = panels[0].line.device_pixel
    return [Layer("marks", from_block(block), (colour,), PEN * size, device_pixel=pixel) for block, size in made]


def _caption(panel: Panel) -> tuple[Block, float]:
    """Write a panel's caption under it. Give the strokes, and the height of a digit."""
    size = min(panel.room.caption, caption_size(panel.side, panel.line.device_pixel))
    if size < least_size(panel.line.device_pixel):
        raise CallError("--mark captions: they would be too small to read; raise --size, or draw fewer panels")
    down = panel.room.around + panel.widest / 2 + (ABOVE_CAPTION + 0.5) * size
    return lettered([panel.caption], np.array([complex(panel.frame.centre.real, panel.frame.y1 + down)]), size), size


def _signs(panels: Sequence[Panel], kinds: Sequence[str], drawn: Sequence[Layer]) -> Iterator[tuple[Block, float]]:
    """Make the dots, arrows and numbers of each panel that has any. Give the strokes, and the height of a digit."""
    anchors = [_anchors(panel, kinds) for panel in panels]
    # These come after any quick refusal, because SciPy is slow to import.
    from fractalcurves.picture.annotations.placing import PointIndex
    from fractalcurves.picture.annotations.signs import Signs

    sizes = [sign_size(panel.side, panel.line.tree) for panel in panels]
    least = max(least_size(panels[0].line.device_pixel), min(sizes) / _MOST_SHRUNK)
    samples = (points for layer in drawn for points, _ in sample(layer.previewed(), least / _SAMPLES_TO_A_SIZE))
    line = PointIndex(np.concatenate([np.zeros(0, complex), *samples]))
    for panel, found, size in zip(panels, anchors, sizes, strict=True):
        if found is None:
            continue
        if "arrows" in kinds and not panel.line.tree.length:
            note("--mark arrows: the figure is dots, which have no direction, so it gets no arrows")
        signs = Signs(found, kinds, line, panel.widest / 2, panel.frame.grown(panel.room.around + panel.widest / 2))
        if not (made := signs.largest(size, least)):
            more_room = "lower --stroke-width or raise --size" if panel.widest > least else "raise --size"
            raise CallError(
                f"{_blame(panel, kinds)} would be too many or too close to read; {_remedy(panel)}, or {more_room}"
            )
        blocks, height = made
        if blocks:
            # In the curve's order, they give a plotter little way to go, and in a film they keep up with the pen.
            block = joined(blocks)
            yield block[np.argsort(times_of(block), kind="stable")], height


def _anchors(panel: Panel, kinds: Sequence[str]) -> Anchors | None:
    """Find what is to be marked in a panel, or give None if nothing of its figure is in sight."""
    line = panel.line
    # Numbers count from the curve's start, so they need all of it, even in a zoom.
    tree = line.tree if line.window is None or "numbers" in kinds else crop(line.tree, line.window, reach=1)
    if tree is None:
        return None
    if tree.vertices <= limits.NUMBERED_VERTICES:
        anchors = anchors_of(joined(list(walk(tree))), line.rounding, line.window)
        if len(anchors.points) <= limits.MARKED_VERTICES:
            return anchors
    raise LimitError(
        f"{_blame(panel, kinds)} would be too many to read; {_remedy(panel)}. "
        f"The limit is {limits.MARKED_VERTICES:,} vertices in sight, or for numbers {limits.NUMBERED_VERTICES:,} in all"
    )


def _blame(panel: Panel, kinds: Sequence[str]) -> str:
    """Name the option and the figure, as the start of a refusal."""
    return f"--mark {','.join(kinds)}: at {panel.caption}, the marks"


def _remedy(panel: Panel) -> str:
    """Say how to give a figure fewer vertices. Only one that is dots can have --points."""
    return f"give a lower -n{'' if panel.line.tree.length else ' or --points'}, or show less with --range"
