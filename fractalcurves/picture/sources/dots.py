"""The chaos game on a page: as many dots as suit it, and all of them in the window."""

import numpy as np

from fractalcurves import limits
from fractalcurves.definitions.model import FunctionSystem, chaos_points
from fractalcurves.definitions.overrides import with_points
from fractalcurves.errors import EmptyWindowError, note
from fractalcurves.generators.copies import DIMENSION_ROUNDING
from fractalcurves.generators.family import Family
from fractalcurves.geometry.measures.hull import bounds
from fractalcurves.geometry.tree.parts import Part
from fractalcurves.options.table import Options
from fractalcurves.options.units import parse_size
from fractalcurves.picture.page import Paper
from fractalcurves.picture.plan.request import Figure, Request, View

_USUAL_PAGE = Paper(Options(), parse_size("800"))  # the one that a definition's `points` is meant for
_FEW = 3000
_HELD = 2_000_000
_TURTLE_DOTS = 20_000  # a turtle takes seconds over these
_SAME_CHANCE = 0.05  # weights are often printed with two digits
_TILE_DOTS = 600_000  # about one to each pixel of the usual page
# A sample of a tile has much of itself in cells that are nearly as full as any. The rest lies along its edge.
_SAMPLE, _CELLS, _FULL_CELL, _IN_FULL_CELLS = 65_536, 20, 0.7, 0.4


def _is_tile(family: Family, order: int) -> bool:
    """Whether a curve is a chaos game of similarities whose dots cover an area evenly, and so should look solid.

    Its copies must have just the area of the whole, and chances by their areas. A sample shows whether they overlap.
    """
    if not family.is_chaos or abs((family.dimension(order) or 0) - 2) > DIMENSION_ROUNDING:
        return False
    game = family.game(order)
    if not np.allclose(game.shares, np.abs(game.a + game.b) ** 2, rtol=_SAME_CHANCE):
        return False
    dots = game.next_dots(_SAMPLE).points
    counts = np.histogram2d(dots.real, dots.imag, _CELLS)[0]
    return bool(counts[counts > _FULL_CELL * counts.max()].sum() > _IN_FULL_CELLS * _SAMPLE)


def with_dots_for_the_page(request: Request) -> Request:
    """Give a chaos game as many dots as its page and its range need, and mark it if it is a tile."""
    family, options, system = request.family, request.options, request.family.definition.system
    if not (isinstance(system, FunctionSystem) and system.chaos) or request.medium == "data":
        return request
    request = request._replace(tile_orders=tuple(order for order in request.orders if _is_tile(family, order)))
    count = stated = chaos_points(system.points, family.definition.values(request.order))
    if options.points is None:
        box = bounds(family.drawn(request.order))
        page, usual, zoom = request.paper.fit(box, 0), _USUAL_PAGE.fit(box, 0), options.zoom or 1
        growth = (min(zoom, 1) * page.place.stretch / usual.place.stretch) ** 2
        if zoom > 1 and request.tile_orders:
            growth = page.width * page.height / (usual.width * usual.height)  # it may cover the page
        count = _TILE_DOTS if request.tile_orders and not system.states_points else stated
        count = max(round(count * growth * request.paper.density**2), min(stated, _FEW))
        count = min(count, _TURTLE_DOTS if request.medium == "script" else options.max_segments)
    if options.range and not options.zoom:
        count = round(count / (options.range[1] - options.range[0]))
    if count > limits.CHAOS_POINTS and options.points:
        note(
            f"the chaos game is limited to {limits.CHAOS_POINTS:,} dots, so --range keeps fewer than --points asks for"
        )
    count = min(count, limits.CHAOS_POINTS)
    return request if count == stated else request._replace(family=family.of(with_points(family.definition, count)))


def unordered_dots(order: int, request: Request) -> Part | None:
    """Very many dots, where the picture would not show their order. They then need not be held and sorted."""
    options = request.options
    if (
        request.medium != "raster"
        or options.style == "trail"
        or options.gradient
        or options.range
        or options.no_retrace
    ):
        return None
    game = request.family.game(order)
    return game.play_unordered() if game.count > _HELD and not any(game.pens) else None


def played_in_window(figure: Figure, view: View, request: Request) -> Figure:
    if view.window is None or not request.family.is_chaos:
        return figure
    from fractalcurves.generators.chaos_zoom import play_in_window

    game = request.family.game(figure.order)
    points, last_maps = play_in_window(game, view.place, view.window, request.options.range or (0, 1))
    if not len(points):
        raise EmptyWindowError
    if len(points) < game.count:
        note(f"the window barely touches the figure, so it has {len(points):,} of {game.count:,} dots; move --at")
    return figure._replace(tree=game.tree(points, last_maps, request.family.inks))
