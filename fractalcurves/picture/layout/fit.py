"""Where the figures lie on the page, and how wide their lines are."""

import math

import numpy as np

from fractalcurves.basics.angles import direction
from fractalcurves.geometry.edits.by_ink import drawn_by
from fractalcurves.geometry.measures.hull import hull
from fractalcurves.geometry.plane import Affine, Box, Points
from fractalcurves.geometry.search.flat_tree import FlatTree
from fractalcurves.geometry.search.point import points_at
from fractalcurves.geometry.tree.parts import Part
from fractalcurves.geometry.tree.walk import walk
from fractalcurves.options.table import Options
from fractalcurves.picture.finishing.detail import as_asked
from fractalcurves.picture.ink import widths as ink
from fractalcurves.picture.layout.series import panels
from fractalcurves.picture.page import Page
from fractalcurves.picture.plan.request import Figure, Request, View
from fractalcurves.picture.shaping.rounding import extreme_points, round_corners

_HAIRLINE = 0.5  # pixels
_VISIBLY_ROUNDED = 100_000  # vertices


def extent(figures: list[Figure], options: Options) -> Box:
    """The box around the figures, once they are turned."""
    return Box.around(np.concatenate([_extremes(figure.tree, options) for figure in figures]))


def page_scale(box: Box, request: Request) -> float:
    """Pixels to a unit of the curve, before room is made for the pen."""
    return request.paper.fit(_around(panels(box, request)), 0).place.stretch * (request.options.zoom or 1)


def with_widths(figures: list[Figure], box: Box, scale: float, request: Request) -> list[Figure]:
    options, paper, side = request.options, request.paper, max(request.paper.sides)
    if options.stroke_width:
        stated = paper.pixels(options.stroke_width)
        return [figure._replace(width=stated * ink.widest(figure.tree, request)) for figure in figures]
    if request.has_panels:
        side = math.sqrt(side * box.side * scale / (options.zoom or 1)) or side
    if request.family.is_chaos:
        scale /= max(options.zoom or 1, 1)  # a zoom has as many dots as the whole
    widths = []
    for figure in figures:
        usual = ink.default_width(as_asked(figure.tree, scale, request), scale, side, 1 / paper.density, options)
        if figure.order in request.tile_orders:
            usual = max(usual, _width_for_a_tile(figure, box, scale, request))
        widths.append(min(ink.trunk_width(figure.tree, usual, side, request), paper.room / 4))
    if request.is_overlay:
        widths = [min(width, paper.room / 2) for width in ink.overlay_widths(widths[-1], side, len(widths))]
    return [figure._replace(width=width) for figure, width in zip(figures, widths, strict=True)]


def _width_for_a_tile(figure: Figure, box: Box, scale: float, request: Request) -> float:
    """The least width of the dots of a chaos game that fills an area evenly."""
    paper = request.paper
    has_shape_of_its_own = len(paper.sides) == 2 and not request.has_panels
    window_area = math.prod(paper.sides) if has_shape_of_its_own else box.width * box.height * scale**2
    return ink.solid_width(figure.tree, scale, window_area if (request.options.zoom or 1) > 1 else 0, 1 / paper.density)


def views(figures: list[Figure], box: Box, request: Request) -> list[View]:
    """One for each figure, all on one page."""
    options, cells, pen = request.options, panels(box, request), max(figure.width for figure in figures)
    page = request.paper.fit(_around(cells), pen)
    if len(figures) == 1 and not options.zoom and request.medium != "data":
        page = _fitted_to_each_width(figures[0], box, page, request)
    centre = _centre(figures[-1], request) if options.zoom else 0
    found = []
    for cell in cells:
        view = View(page, page.place @ Affine(c=cell.centre - box.centre) @ _turn(options))
        if options.zoom:
            window = page.place.box_around(cell).grown(1e-9) if request.has_panels else page.window
            place = Affine(0, options.zoom * view.place.b, window.centre) @ Affine(c=-centre)
            view = View(page, place, window, pen=pen)
        found.append(_off_the_page(view, request) if request.medium == "data" else view)
    return found


def _fitted_to_each_width(figure: Figure, box: Box, page: Page, request: Request) -> Page:
    """A trunk needs room for its own width, and a leaf at the top needs none."""
    inks, widest = request.family.inks.among(figure.tree.inks), ink.widest(figure.tree, request)
    if request.is_unfilled or request.options.style == "trail" or all(own[1:] == (widest, False) for own in inks):
        return page
    wide: dict[float, int] = {}
    for own, bit in inks.items():
        width = 0.0 if own.is_polygon else figure.width * own.width / widest
        wide[width] = wide.get(width, 0) | bit
    trees = [(drawn_by(figure.tree, bits), width) for width, bits in wide.items() if width > _HAIRLINE]
    boxes = [(box, 0.0), *((Box.around(_turn(request.options)(hull(own))), width) for own, width in trees if own)]
    for _ in range(40):
        page = request.paper.fit(_around([own.grown(width / 2 / page.place.stretch) for own, width in boxes]), 0)
    return page


def _around(boxes: list[Box]) -> Box:
    return Box.around(np.concatenate([box.corners() for box in boxes]))


def _turn(options: Options) -> Affine:
    return Affine(direction(options.rotate))


def _extremes(tree: Part, options: Options) -> Points:
    """Rounding cuts the outermost corners off, which shows unless the steps are tiny."""
    # Where strokes are yet to be cut, joined or coarsened, it is not known which corners there will be.
    keeps_corners = tree.inks == 1 and not (options.no_retrace or options.detail)
    if options.round and tree.vertices <= _VISIBLY_ROUNDED and keeps_corners:
        return extreme_points(round_corners(lambda: walk(tree, _turn(options)), options.round))
    return _turn(options)(hull(tree))


def _centre(figure: Figure, request: Request) -> complex:
    at = request.options.at
    if isinstance(at, complex):
        return at
    if request.family.is_chaos:
        return request.family.game(figure.order).point(sum(request.options.range or (0, 1)) / 2 if at is None else at)
    tree = figure.tree if at is None else request.family.drawn(figure.order)
    return complex(points_at(FlatTree(tree), np.array([0.5 if at is None else at]))[0])


def _off_the_page(view: View, request: Request) -> View:
    """Data is written in the curve's coordinates; the page still decides the window and the meaning of lengths."""
    place = _turn(request.options)
    if request.options.raw:
        place @= request.family.compiled(request.order).to_raw
    from_page = place @ view.place.inverse()
    return View(view.page, place, view.window and Box.around(from_page(view.window.corners())), from_page.stretch)
