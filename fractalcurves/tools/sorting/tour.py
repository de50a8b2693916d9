"""Points put in the order in which a curve passes them."""

import numpy as np

from fractalcurves.definitions.model import LSystem
from fractalcurves.errors import CallError, note
from fractalcurves.generators.family import Family
from fractalcurves.geometry import Block, Box, Indices, Part, Points, bounds, from_block, hull_area
from fractalcurves.geometry.search.locate import locate
from fractalcurves.options.colours import PENS, parse_colour
from fractalcurves.options.table import Options
from fractalcurves.options.units import parse_size
from fractalcurves.picture.drawing import Drawing, Layer
from fractalcurves.picture.page import Paper
from fractalcurves.writers import Writer

_STRAY = 1e-6  # of the frame's side: as far as rounding takes a curve beyond it
_FULL = 0.8  # of the box around a curve; a square that is turned by 7 degrees fills this much


def curve_order(family: Family, order: object, points: Points) -> Indices:
    """The indices that put points in the order in which a curve passes them. Ties keep their order.

    The points are centred in the curve's frame, as large as they fit with their proportions kept.
    """
    family, followed = family.to_follow(order)
    tree, frame = family.drawn(followed), family.compiled(followed).frame
    if not len(points):
        return np.zeros(0, np.intp)
    _check_frame(family, tree, frame)
    frame, box = frame or bounds(tree), Box.around(points)
    scales = [
        room / extent for room, extent in ((frame.width, box.width), (frame.height, box.height)) if room and extent
    ]
    fitted = (points - box.centre) * min(scales, default=frame.side / (box.side or 1)) + frame.centre
    return np.argsort(locate(tree, fitted), kind="stable")


def _check_frame(family: Family, tree: Part, frame: Box | None) -> None:
    """Note a stated frame in which many points would lie off the curve."""
    name, system, box = family.definition.name, family.definition.system, bounds(tree)
    if frame is None or not isinstance(system, LSystem) or system.frame is None:
        return
    if not frame.grown(_STRAY).contains(box):
        note(
            f"{name} leaves its 'frame', in which the points are laid, so the order may be poor; "
            "if 'heading' or 'angle' was changed, change the frame too, or leave it out"
        )
    elif hull_area(tree) < _FULL * box.width * box.height:
        note(
            f"{name} fills only {hull_area(tree) / (box.width * box.height):.0%} of its frame, so points in the "
            "corners may come in a poor order; turn it by whole right angles, if at all"
        )


def tour_length(points: Points) -> float:
    """The length of the round trip through the points, in their order."""
    return float(np.abs(points - np.roll(points, 1)).sum())


def tour_drawing(points: Points, name: str, writer: Writer) -> Drawing:
    """Draw the round trip through the points, with a dot at each stop. `name` is the curve that ordered them."""
    if not len(points):
        raise CallError("--plot: the table has no points to draw")
    paper = Paper(Options(), parse_size(writer.size()))
    # A stop is small beside the page, and beside the spacing of the stops.
    dot = min(paper.room / 90, paper.room / (6 * len(points) ** 0.5))
    page = paper.fit(Box.around(points), dot)
    stops = points if writer.medium == "data" else page.place(points)
    trip = Block(np.append(stops, stops[0]), np.arange(len(stops) + 1) == 0)
    layers = (
        Layer("tour", from_block(trip), (parse_colour(PENS[0]),), dot / 4),
        Layer("stops", from_block(Block(stops, np.ones(len(stops), bool))), (parse_colour(PENS[3]),), dot),
    )
    return Drawing.on(page, layers, Options(), name=name, title=f"Tour by {name}", order=0)
