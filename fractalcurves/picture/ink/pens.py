"""Stages that turn a figure into layers: one for the whole of it, or one for each pen and width."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from fractalcurves.errors import CallError
from fractalcurves.generators.inks import Ink
from fractalcurves.geometry import (
    Part,
    anticlockwise,
    drawn_by,
    greatest_near,
    is_closed,
    pitch,
    solid_polygons,
    unmirrored,
)
from fractalcurves.options.colours import Colour
from fractalcurves.picture.drawing import Layer
from fractalcurves.picture.figure import Figure
from fractalcurves.picture.ink.colours import Colouring
from fractalcurves.picture.page import View

_MOST_WIDTHS, _SAME_WIDTH = 48, 1.05  # with more inks than this, those whose widths are within that ratio share a layer
_FINEST_OUTLINE = 0.5  # pixels, so that leaves do not vanish along with the last twigs of a deep order
_EFFORT = 20_000  # parts to look at, to find the widest line in a window


def whole_layer(figure: Figure, view: View, name: str, colours: tuple[Colour, ...]) -> Layer:
    """Make one layer of all of a figure, whatever its pens and widths."""
    return Layer(
        name=name,
        tree=figure.tree.placed(view.place),
        colours=colours,
        width=figure.width,
        window=view.window_for(figure.width),
        rounding=figure.rounding,
        device_pixel=view.pixel / view.page.density,
        pitch=pitch(figure.tree) * view.place.stretch,
    )


def widest_in_window(figure: Figure, whole: Layer) -> float:
    """The relative width of the widest line that is in sight. In a zoom, the trunk may be far outside.

    A line outside counts for less the further it is, so that the others do not jump in width as it leaves the window.
    """
    widths = figure.line_widths()
    if whole.window is None or min(widths) == max(widths):
        return max(widths)
    reach = whole.window.side / 2
    lines = sorted(((ink.width, bit) for ink, bit in figure.inks.items() if not ink.is_polygon), reverse=True)
    widest_of = cache(lambda inks: next((width for width, bit in lines if bit & inks), 0.0))

    def width_as_seen(part: Part, distance: float) -> float:
        return widest_of(part.inks) / max(distance / reach, 1) ** 2

    return max(greatest_near(whole.tree, whole.window.centre, width_as_seen, _EFFORT), min(widths))


def ink_groups(figure: Figure, colouring: Colouring, widest: float, thinnest: float) -> dict[Ink, int]:
    """Group a figure's inks that will look alike on the page, so that each group can be one layer.

    Each key is an ink whose width is in pixels, and its value has the bits of the inks in that group. Lines of the
    relative width `widest` or more get the figure's width, and none gets less than `thinnest` pixels. A polygon
    that is only outlined gets the finest line, since a leaf would be lost under one as wide as the trunk.
    """
    inks, unit = figure.inks, figure.width / widest
    outline_width = max(unit * min(figure.line_widths()), min(unit, _FINEST_OUTLINE), thinnest)
    polygon_width = unit if colouring.fills_polygons else outline_width
    groups: dict[Ink, int] = {}
    for ink, bit in inks.items():
        relative = ink.width if len(inks) < _MOST_WIDTHS else _SAME_WIDTH ** round(math.log(ink.width, _SAME_WIDTH))
        width = polygon_width if ink.is_polygon else max(unit * relative, thinnest)
        pen = 0 if colouring.line and not colouring.fill_of(ink.pen) else ink.pen
        group = Ink(pen, min(width, figure.width), ink.is_polygon)
        groups[group] = groups.get(group, 0) | bit
    return groups


def by_pen(
    figure: Figure, view: View, whole: Layer, groups: dict[Ink, int], colouring: Colouring, names_pens: bool
) -> Iterator[Layer]:
    """Divide the layer `whole` into one for each of the `ink_groups`: pen by pen, each with its fills under its lines.

    With `names_pens`, the layers of different pens get different names, so that a plotter can tell them apart.
    """
    names_pens = names_pens and len({group.pen for group in groups}) > 1
    for group in sorted(groups, key=lambda group: (group.pen, not group.is_polygon, group.width)):
        if (tree := drawn_by(figure.tree, groups[group])) is None:
            continue
        name, colours, fill = f"pen {group.pen + 1}", colouring.line_of(group.pen), colouring.fill_of(group.pen)
        layer = replace(whole, name=name, fill_name=name) if names_pens else whole
        if group.is_polygon and colouring.fills_polygons:
            fill = colouring.fill or fill or colours[len(colours) // 2]
            solid = solid_polygons(tree).placed(view.place)
            yield replace(layer, tree=solid, colours=(), width=group.width, window=view.window_for(0), fill=fill)
            continue
        window = view.window_for(group.width)
        layer = replace(layer, tree=tree.placed(view.place), colours=colours, width=group.width, window=window)
        yield from _filled(layer, tree, view, fill) if fill and not figure.has_polygons else [layer]


def with_fill(layers: list[Layer], figure: Figure, view: View, whole: Layer, fill: Colour, apart: bool) -> list[Layer]:
    """Fill a figure's closed strokes, under its layers. With `apart` the fill is always a layer of its own.

    A figure that has polygons is left alone, since it is those that are filled.
    """
    if figure.has_polygons:
        return layers
    if not is_closed(figure.tree):
        what = "that range of it" if figure.source.span else f"order {figure.source.order}"
        raise CallError(f"--fill needs closed strokes, but {figure.source.name} is open ({what})")
    if len(layers) == 1 and not apart:
        return _filled(layers[0], figure.tree, view, fill)
    return [_filled(whole, figure.tree, view, fill)[0].apart()[0], *layers]


def _filled(layer: Layer, tree: Part, view: View, fill: Colour) -> list[Layer]:
    """Give a layer a fill. `tree` is the layer's, in curve coordinates.

    A plotter would trace a separate fill as a second line, so the fill shares the line's path where it can.
    """
    wound = unmirrored(tree) if is_closed(tree) else anticlockwise(tree)
    filled = replace(layer, tree=wound.placed(view.place), fill=fill)
    return [filled] if len(layer.colours) == 1 and wound.strokes == tree.strokes else [filled.apart()[0], layer]
