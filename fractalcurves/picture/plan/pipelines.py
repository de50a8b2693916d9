"""The list of stages for each kind of output.

A pipeline has two halves. The first lays the scenes out as layers on a sheet, and the second finishes those layers for
what the format holds. The functions here take values out of the request and hand them to stages, which never see it.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from fractalcurves import limits
from fractalcurves.errors import note
from fractalcurves.geometry import Box, bounds
from fractalcurves.picture.annotations.marks import Panel, mark_layers
from fractalcurves.picture.drawing import FILLS, Layer, Recipe
from fractalcurves.picture.figure import Figure
from fractalcurves.picture.finishing import count, detail, once, window
from fractalcurves.picture.finishing.flat_colours import by_flat_colour
from fractalcurves.picture.finishing.unbroken import unbroken
from fractalcurves.picture.ink import pens, widths
from fractalcurves.picture.ink.colours import mark_colour, pen_steps
from fractalcurves.picture.layout import fit
from fractalcurves.picture.layout.series import Layout
from fractalcurves.picture.page import Page, View
from fractalcurves.picture.plan.marking import panels_of
from fractalcurves.picture.plan.request import Medium, Request
from fractalcurves.picture.plan.scenes import (
    centre_of,
    colouring_of,
    figure_of,
    figures_for_page,
    gradient_of,
    layout_for,
    overlay_pen,
)
from fractalcurves.picture.shaping.snap import snap_tolerance

Stage = Callable[[Layer], Iterable[Layer]]

_FINEST = 0.3  # of a device pixel: the thinnest twig, where the width is left to us
_HAIRLINE = 0.5  # pixels; a line no wider than this needs no room of its own
_UNSEEN = 1 / 1000  # of a device pixel. Thinner lines tint no pixel, so in a raster they can share a layer.


class Sheet(NamedTuple):
    """Layers on their page, between the two halves of a pipeline. `view` and `figure` are the last scene's."""

    layers: list[Layer]
    view: View
    figure: Figure | None = None
    scale: float = 1.0  # pixels to a unit of the curve, before room was made for the pen
    recipe: Recipe | None = None
    panels: Sequence[Panel] = ()  # the figures that are to be marked
    is_shaped: bool = False  # whether the options that shape the line have had their effect


_Pipeline = tuple[Callable[[Request], Sheet], Callable[[Request, Sheet], list[Layer]]]


def pipeline_for(request: Request) -> _Pipeline:
    """Choose the two halves of the work for a request. A medium that is not known is taken for vector."""
    pipelines: dict[Medium, _Pipeline] = {
        "vector": (_page_of_ink, _for_vertices),
        "raster": (partial(_page_of_ink, shows_sequence=False, thinnest=_UNSEEN), _for_pixels),
        "animation": (partial(_page_of_ink, thinnest=_UNSEEN), _for_pixels),
        "script": (_script, _for_vertices),
        "cad": (_page_of_ink, _for_vertices),
        "data": (_data, _for_vertices),
    }
    lay_out, finish = pipelines.get(request.medium, pipelines["vector"])
    return _landscape if request.options.style == "trail" and request.medium != "data" else lay_out, finish


# The first halves


def _page_of_ink(
    request: Request, most_dots: int | None = None, shows_sequence: bool = True, thinnest: float = 0
) -> Sheet:
    """Lay out a picture in pens and fills.

    `most_dots` caps a chaos game. `shows_sequence` says whether the format can show which mark is drawn first. No line
    of a stated width is under `thinnest` device pixels wide.
    """
    options, figures = request.options, figures_for_page(request, most_dots, shows_sequence)
    layout = layout_for(request, figures)
    figures = with_line_widths(request, figures, layout)
    page = layout.paper.fit(layout.extent, 0) if request.has_hairlines else fit.page_for(figures, layout)
    is_reshaped = options.detail or any(each.rounding and (options.reshapes or each.tree.inks > 1) for each in figures)
    if not options.zoom and (is_reshaped or (len(figures) == 1 and not figures[0].has_one_width)):
        sheet = _fitted_again(request, figures, layout, page, thinnest, bool(is_reshaped))
    else:
        sheet = inked_sheet(request, figures, layout, page, thinnest)
    if options.stroke_width and options.stroke_width.unit != "px" and sheet.figure and not options.detail:
        widths.note_slab(sheet.figure, sheet.view.place.stretch, options.stroke_width, request.paper)
    return sheet


def _fitted_again(
    request: Request, figures: list[Figure], layout: Layout, page: Page, thinnest: float, is_reshaped: bool
) -> Sheet:
    """Lay figures out on a first page, shape their lines there, and then fit a page to the lines as they are drawn.

    That is for figures whose own box does not tell the room that they need: their lines differ in width, or with
    `is_reshaped` are yet to get their corners.
    """
    shaped, lines = [], []
    for index, (figure, view) in enumerate(zip(figures, fit.views_on(page, figures, layout), strict=True)):
        layers = _shaped(request, Sheet(_inked(request, index, figure, view, thinnest), view, figure, layout.scale))
        shaped.append([layer.placed(view.place.inverse()) for layer in layers])
        for layer in shaped[-1]:
            width = 0.0 if request.has_hairlines or not layer.colours else layer.width
            if is_reshaped or width > _HAIRLINE:
                lines.append((fit.box_of(layer.tree, figure.turn, layer.rounding), width))
    if not is_reshaped or request.options.marks_vertices:  # marks tell of the figure as its rules draw it
        lines.append((layout.box, 0.0))
    fitted = layout_for(request, figures, Box.enclosing([box for box, _ in lines]))
    is_alone, widest = len(figures) == 1, max(width for _, width in lines)
    page = fit.page_for_lines(lines if is_alone else [(fitted.extent, widest)], fitted)
    views = fit.views_on(page, figures, fitted)
    layers = [layer.placed(view.place) for view, some in zip(views, shaped, strict=True) for layer in some]
    panels = panels_of(request, figures, views, fitted)
    return Sheet(layers, views[-1], figures[-1], layout.scale, panels=panels, is_shaped=True)


def with_line_widths(request: Request, figures: list[Figure], layout: Layout) -> list[Figure]:
    """Give the figures of a page of ink their widths."""
    rule = partial(widths.line_width, has_gradient=bool(request.options.gradient))
    return _with_widths(request, figures, layout, widths.marked_width if request.options.marks_vertices else rule)


def inked_sheet(
    request: Request, figures: list[Figure], layout: Layout, page: Page, thinnest: float = _UNSEEN
) -> Sheet:
    """Put figures that have their widths on a page, as layers. For `thinnest`, see `_page_of_ink`."""
    views = fit.views_on(page, figures, layout, request.bleeds)
    figures = fit.in_view(figures, views)
    inked = (_inked(request, index, *pair, thinnest) for index, pair in enumerate(zip(figures, views, strict=True)))
    sheet = Sheet([layer for layers in inked for layer in layers], views[-1], figures[-1], layout.scale)
    return sheet._replace(panels=panels_of(request, figures, views, layout))


def _script(request: Request) -> Sheet:
    """Lay out a page of ink, and add a recipe if it shows one whole curve, in one pen, just as its rules draw it."""
    from fractalcurves.picture.sources.recipe import recipe_for

    options, sheet = request.options, _page_of_ink(request, limits.TURTLE_DOTS)
    is_altered = options.reshapes or options.range or options.zoom or options.round or options.gradient
    if is_altered or options.mark or sum(not layer.is_echo for layer in sheet.layers) > 1:
        return sheet
    is_filled = any(layer.fill for layer in sheet.layers)
    return sheet._replace(recipe=sheet.figure and recipe_for(sheet.figure.source, sheet.view.place, is_filled))


def _landscape(request: Request) -> Sheet:
    """Lay out one scene as a single wide line, which the writer raises into land."""
    figures = figures_for_page(request)
    layout = layout_for(request, figures)
    figures = _with_widths(request, figures, layout, widths.trail_width)
    (view,) = fit.views_on(fit.page_for(figures, layout), figures, layout)
    (figure,) = fit.in_view(figures, [view])
    return Sheet([window.with_land_in_sight(_whole_layer(request, 0, figure, view))], view, figure, layout.scale)


def _data(request: Request) -> Sheet:
    """Lay out one scene's exact vertices, in curve coordinates or the turtle's. The page only decides the window."""
    options = request.options
    figure = figure_of(request.scenes[0], None)
    figures = [figure._replace(centre=centre_of(figure, options.at)) if options.zoom else figure]
    layout = layout_for(request, figures)
    (figure,) = figures = _with_widths(request, figures, layout, widths.line_width)
    (view,) = fit.views_on(fit.page_for(figures, layout), figures, layout)
    (figure,) = fit.in_view(figures, [view])
    view = fit.off_the_page(view, figure.turn @ figure.source.to_data(options.raw))
    layer = _whole_layer(request, 0, figure, view)
    snap = snap_tolerance(bounds(layer.tree)) if options.raw else 0.0
    return Sheet([replace(layer, snap=snap)], view, figure, layout.scale)


def _with_widths(request: Request, figures: list[Figure], layout: Layout, rule: widths.WidthRule) -> list[Figure]:
    """Give the figures the width that was asked for, or else the one that suits them by that rule."""
    options, paper = request.options, request.paper
    if options.stroke_width:
        return widths.with_stated_widths(figures, paper.pixels(options.stroke_width))
    return widths.with_suitable_widths(figures, layout, rule, paper.pixels(options.detail) if options.detail else 0)


def _whole_layer(request: Request, index: int, figure: Figure, view: View) -> Layer:
    """Make one layer of the figure of the scene with that index, in its first pen, and named after the scene.

    The fill of a panel takes the scene's name too. Other fills share one name, and so go under all the lines.
    """
    label = request.scenes[index].label
    layer = pens.whole_layer(figure, view, label, colouring_of(request, index).line_of(0))
    fill_name = FILLS if request.layout in ("frames", "overlay") else label
    return replace(layer, fill_name=fill_name, number=overlay_pen(request, index))


def _inked(request: Request, index: int, figure: Figure, view: View, thinnest: float) -> list[Layer]:
    """Divide the figure of the scene with that index into layers by pen and width, and fill it.

    Of an overlay, only the last scene is filled. `thinnest` is as for `_page_of_ink`.
    """
    options, colouring, is_overlay = request.options, colouring_of(request, index), request.layout == "overlay"
    whole = _whole_layer(request, index, figure, view)
    widest = max(figure.line_widths()) if options.stroke_width else pens.widest_in_window(figure, whole)
    groups = pens.ink_groups(
        figure, colouring, widest, (thinnest if options.stroke_width else _FINEST) * whole.device_pixel
    )
    layers = list(pens.by_pen(figure, view, whole, groups, colouring, names_pens=len(request.scenes) == 1))
    if options.no_retrace and not figure.has_polygons:
        layers = once.as_one_line(layers, whole)
    if colouring.fill and (not is_overlay or index == len(request.scenes) - 1):
        layers = pens.with_fill(layers, figure, view, whole, colouring.fill, apart=is_overlay)
    return once.under_one_line(layers, whole) if figure.is_one_line else layers


# The second halves


def _for_vertices(request: Request, sheet: Sheet) -> list[Layer]:
    """Finish layers for a format that lists every vertex, and holds each filled stroke in one path."""
    most = request.options.max_segments
    layers = _shaped(request, sheet, partial(window.cropped_exactly, most=most))
    layers = _in_pens(request, count.within_limit(_through(layers, [detail.within_one_path]), most))
    if 0 < (used := len({layer.name for layer in layers if layer.colours})) < (request.options.pens or 0):
        note(f"only {used} of the --pens draw, since there are too few figures in the overlay or too little in sight")
    return layers


def _for_pixels(request: Request, sheet: Sheet) -> list[Layer]:
    """Finish layers for a raster, which can show any order because it drops what is too small to see."""
    (family, order, *_), page = request.scenes[-1], sheet.view.page
    warning = (
        f"{family.definition.name} passes over itself too often at order {order} to be drawn in full, "
        "so its finer parts are left out; lower -n"
    )
    crop = partial(window.cropped_for_pixels, warning=warning)
    stages: list[Stage] = [detail.down_to_pixels, detail.without_hidden_fills]
    if all(scene.family.is_shared for scene in request.scenes):  # any other tree is small enough to be held
        stages.append(partial(detail.thinned, page_area=page.width * page.height, warning=warning))
    layers = _through(_shaped(request, sheet, crop), stages)
    # One line is quickest to paint whole. Several must be parted by pen, to lie over each other as they do in an SVG.
    return _in_pens(request, layers) if sum(bool(layer.colours) for layer in layers) > 1 else layers


def _in_pens(request: Request, layers: list[Layer]) -> list[Layer]:
    """Part the lines among the pens of --pens, if that is given."""
    gradient, number = gradient_of(request.options), request.options.pens
    return by_flat_colour(layers, pen_steps(gradient, number)) if gradient and number else layers


def _shaped(request: Request, sheet: Sheet, crop: Stage | None = None) -> list[Layer]:
    """Apply the options that shape the line, in every format. A new one adds its stage to this list.

    `crop` is the format's own stage for a zoom's window.
    """
    if sheet.is_shaped:
        return sheet.layers
    join = partial(once.drawn_once, in_pixels=request.medium in ("raster", "animation"))
    options, stages = request.options, _for_detail(request, sheet)
    stages.append(partial(_cropped_and_joined, crop=crop, join=join if options.no_retrace else None))
    if options.unbroken:
        stages.append(unbroken)
    return _through(sheet.layers, stages)


def _for_detail(request: Request, sheet: Sheet) -> list[Stage]:
    """List the stage of --detail, if that is given."""
    if not (length := request.options.detail):
        return []
    pixels_to_a_unit = sheet.scale * (request.options.zoom or 1) / sheet.view.place.stretch
    return [partial(detail.coarsened, tolerance=request.paper.pixels(length) / pixels_to_a_unit)]


def marks_for(request: Request, sheet: Sheet, drawn: list[Layer]) -> list[Layer]:
    """Make the layers of --mark, to lie over the finished layers of a sheet."""
    if not sheet.panels:
        return []
    options, stages = request.options, _for_detail(request, sheet)
    panels = [panel._replace(line=line) for panel in sheet.panels for line in _through([panel.line], stages)]
    inks = [ink for layer in drawn for ink in (*layer.colours, layer.fill) if ink and options.marks_vertices]
    return mark_layers(panels, options.mark, drawn, mark_colour(inks, options.ground))


def _cropped_and_joined(layer: Layer, crop: Stage | None, join: Stage | None) -> list[Layer]:
    """Crop a layer to any window, and join its strokes if that is asked for, in the order that the layer needs."""
    stages = [stage for stage in (layer.window and crop, join) if stage]
    return _through([layer], stages[::-1] if once.must_join_before_cropping(layer) else stages)


def _through(layers: list[Layer], stages: Sequence[Stage]) -> list[Layer]:
    """Pass layers through each stage in turn. A stage makes none, one or several layers of each."""
    for stage in stages:
        layers = [result for layer in layers for result in stage(layer)]
    return layers
