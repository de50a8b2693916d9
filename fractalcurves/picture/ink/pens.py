"""Figures as layers: what is filled, and what each pen draws at each width."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from fractalcurves.errors import CallError, LimitError
from fractalcurves.generators.inks import Ink
from fractalcurves.geometry.edits.by_ink import drawn_by
from fractalcurves.geometry.edits.crop import crop
from fractalcurves.geometry.edits.winding import anticlockwise, solid_polygons, unmirrored
from fractalcurves.geometry.measures.hull import bounds
from fractalcurves.geometry.measures.outline import is_closed
from fractalcurves.geometry.plane import Box
from fractalcurves.geometry.tree.parts import Part
from fractalcurves.options.colours import Colour
from fractalcurves.picture.drawing import Layer
from fractalcurves.picture.ink import widths as ink
from fractalcurves.picture.plan.request import Figure, Request, View
from fractalcurves.picture.shaping.snap import snap_tolerance

_MOST_WIDTHS = 48  # beyond which those within a few percent share a layer
_UNSEEN = 1 / 1000  # of a dot; thinner lines, which tint no pixel, share a layer of a raster
_FINEST = 0.3  # of a dot, for a line whose width is left to us
_RISE = 0.2  # of a window's height: how far above or below it a trail's land can lie, and still be seen in it
_SHADOW = 0.1  # of its shorter side: from how far beside it shadows are let in


def laid_out(figure: Figure, view: View, request: Request) -> list[Layer]:
    """Pen by pen, each with its fills under its lines. A fill of the whole figure comes before them all."""
    options, inks = request.options, request.family.inks.among(figure.tree.inks)
    whole = figure.tree.placed(view.place)
    base = Layer(
        name=f"order {figure.order}",
        order=figure.order,
        tree=whole,
        colours=_colours(figure, request, 0),
        width=figure.width,
        window=view.window_for(figure.width),
        rounding=options.round,
        pixel=view.pixel / request.paper.density,
        pitch=ink.pitch(figure.tree) * view.place.stretch,
        snap=snap_tolerance(bounds(whole)) if options.raw else 0.0,
        keeps_name=request.has_panels,
    )
    if options.style == "trail" and options.zoom and base.window:
        return [replace(base, window=_land_in_sight(base.window.grown(figure.width)))]
    if request.medium == "data" or options.style == "trail":
        return [base]
    has_polygons = any(own.is_polygon for own in inks)
    groups = _groups(inks, base, request)
    has_pens = len({own.pen for own in groups}) > 1 and len(request.orders) == 1
    layers = []
    for own in sorted(groups, key=lambda own: (own.pen, not own.is_polygon, own.width)):
        if tree := drawn_by(figure.tree, groups[own]):
            layer = replace(
                base,
                tree=tree.placed(view.place),
                colours=_colours(figure, request, own.pen),
                width=own.width,
                window=view.window_for(0 if own.is_polygon and not request.is_unfilled else own.width),
            )
            layer = replace(layer, name=f"pen {own.pen + 1}", keeps_name=True) if has_pens else layer
            fill = _pens_fill(own.pen, request)
            if own.is_polygon and not request.is_unfilled:
                fill = options.fill or fill or layer.colours[len(layer.colours) // 2]
                layers.append(replace(layer, tree=solid_polygons(tree).placed(view.place), colours=(), fill=fill))
            elif fill and not has_polygons:
                layers += _filled(layer, tree, fill, view)
            else:
                layers.append(layer)
    if (
        options.no_retrace
        and not has_polygons
        and len({(own.colours, own.width) for own in layers if own.colours}) == 1
    ):
        # Tiles of different fills share their edges, so their lines must be one layer for those to be drawn once.
        fills = [own.apart()[0] for own in layers if own.fill]
        layers = [*fills, replace(base, colours=layers[-1].colours)]
    if options.fill is None or has_polygons or (request.is_overlay and figure.order != request.order):
        return layers
    if not is_closed(figure.tree):
        what = "that range of it" if options.range else f"order {figure.order}"
        raise CallError(f"--fill needs closed strokes, but {request.family.definition.name} is open ({what})")
    if len(layers) == 1 and not request.is_overlay:
        return list(_filled(layers[0], figure.tree, options.fill, view))
    return [next(_filled(base, figure.tree, options.fill, view)).apart()[0], *layers]


def _land_in_sight(window: Box) -> Box:
    """Grow a window to hold all of a trail's land that can rise into it or cast a shadow on it."""
    across, down = _SHADOW * min(window.width, window.height), _RISE * window.height
    return Box(window.x0 - across, window.y0 - down, window.x1 + across, window.y1 + down)


def _groups(inks: dict[Ink, int], base: Layer, request: Request) -> dict[Ink, int]:
    """The inks that look alike on the page, with their width in its pixels, and all their bits."""
    options, seen = request.options, base.tree
    if base.window and len(inks) > 1 and not options.stroke_width:
        # The trunk may be far outside a zoom, and the widest line in sight then takes its part.
        with suppress(LimitError):
            seen = crop(base.tree, base.window, vertices=math.inf, effort=20_000) or seen
    unit = base.width / ink.widest(seen, request)
    is_one_colour = bool(options.stroke or options.gradient or request.is_overlay)
    finest = _UNSEEN * request.is_raster if options.stroke_width else _FINEST
    groups: dict[Ink, int] = {}
    for own, bit in inks.items():
        width = own.width if len(inks) < _MOST_WIDTHS else 1.05 ** round(math.log(own.width, 1.05))
        width = min(unit * width, base.width)
        width = max(width, min(finest * base.pixel, base.width))
        pen = 0 if is_one_colour and not _pens_fill(own.pen, request) else own.pen
        key = Ink(pen, min(unit, base.width) if own.is_polygon else width, own.is_polygon)
        groups[key] = groups.get(key, 0) | bit
    return groups


def _colours(figure: Figure, request: Request, pen: int) -> tuple[Colour, ...]:
    if request.is_overlay:
        return (ink.overlay_colours(request.options, len(request.orders))[request.orders.index(figure.order)],)
    return ink.line_colours(request, pen)


def _pens_fill(pen: int, request: Request) -> Colour | None:
    pens, is_overruled = (
        request.family.definition.pens,
        request.options.fill or request.is_unfilled or request.is_overlay,
    )
    return pens[pen % len(pens)].fill if pens and not is_overruled else None


def _filled(layer: Layer, tree: Part, fill: Colour, view: View) -> Iterator[Layer]:
    """A plotter would trace a separate fill as a second line, so it shares the line's path where it can."""
    filled = replace(layer, tree=(unmirrored if is_closed(tree) else anticlockwise)(tree).placed(view.place), fill=fill)
    if len(layer.colours) == 1 and filled.tree.strokes == tree.strokes:
        yield filled
    else:
        yield from (filled.apart()[0], layer)
