"""The path of a drawing, from a request to the layers that a writer is given."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from fractalcurves.errors import EmptyWindowError
from fractalcurves.picture.drawing import Drawing, Layer, Progress, Recipe, unwatched
from fractalcurves.picture.finishing import detail, once, window
from fractalcurves.picture.ink import pens
from fractalcurves.picture.layout import fit
from fractalcurves.picture.plan import allowance
from fractalcurves.picture.plan.figures import compile_figures, with_orders_that_draw
from fractalcurves.picture.plan.request import Request, View
from fractalcurves.picture.sources import dots
from fractalcurves.picture.sources.recipe import recipe_for


def compose(request: Request, progress: Progress = unwatched) -> Drawing:
    request = dots.with_dots_for_the_page(with_orders_that_draw(request))
    figures = compile_figures(request)
    box = fit.extent(figures, request.options)
    scale = fit.page_scale(box, request)
    figures = fit.with_widths(figures, box, scale, request)
    views = fit.views(figures, box, request)
    placed = [(dots.played_in_window(own, view, request), view) for own, view in zip(figures, views, strict=True)]
    layers, view = [layer for own in placed for layer in pens.laid_out(*own, request)], views[-1]
    if recipe := recipe_for(figures[-1], layers, view, request):
        return _drawing(layers, view, request, progress, recipe)
    layers = [replace(own, tree=detail.as_asked(own.tree, scale / view.place.stretch, request)) for own in layers]
    return finished(layers, view, request, progress)


def finished(layers: list[Layer], view: View, request: Request, progress: Progress) -> Drawing:
    """The rest of the path, for layers that lie on their page."""
    layers = _through(layers, lambda layer: once.drawn_once(layer, request) if once.is_urgent(layer) else [layer])
    layers = _through(layers, lambda layer: window.in_window(layer, request))
    layers = _through(layers, lambda layer: once.drawn_once(layer, request))
    layers = _through(layers, lambda layer: detail.down_to_pixels(layer, view, request))
    layers = _through(layers, lambda layer: detail.within_one_path(layer, request))
    allowance.check_count(layers, request)
    layers = list(filter(window.is_seen, layers))
    if not layers:
        raise EmptyWindowError
    return _drawing(layers, view, request, progress)


def _through(layers: list[Layer], stage: Callable[[Layer], Iterable[Layer]]) -> list[Layer]:
    """A stage makes none, one or several layers of each."""
    return [result for layer in layers for result in stage(layer)]


def _drawing(
    layers: list[Layer], view: View, request: Request, progress: Progress, recipe: Recipe | None = None
) -> Drawing:
    fills_first = sorted(layers, key=lambda layer: layer.name != "fill")
    return Drawing(
        name=request.family.definition.name,
        title=request.family.definition.title,
        order=request.order,
        orders=() if request.has_panels else request.orders,
        width=view.page.width,
        height=view.page.height,
        background=request.options.ground,
        layers=tuple(replace(layer, progress=lambda share: progress(share / len(layers))) for layer in fills_first),
        precision=request.options.precision,
        unit=request.paper.unit,
        density=request.paper.density,
        options=request.options,
        place=view.place,
        recipe=recipe,
        edge=view.window_for(0) if request.options.zoom else None,
    )
