"""The series of scenes that `-n` stands for: a range of orders, one order, or the order that suits the picture."""

from functools import partial

from fractalcurves.generators.family import Family
from fractalcurves.geometry.plane import Box
from fractalcurves.geometry.tree.parts import Part
from fractalcurves.options.table import Options
from fractalcurves.picture.layout import fit
from fractalcurves.picture.page import Paper
from fractalcurves.picture.plan.figures import figures_for_page, layout_for
from fractalcurves.picture.plan.request import Request, Scene


def scenes_at(family: Family, orders: tuple[int, ...], options: Options) -> tuple[Scene, ...]:
    """Make a scene of each order. Those before the last are left out if they draw nothing."""
    return tuple(Scene(family, order, options) for order in orders if order == orders[-1] or family.draws(order))


def usual_scene(family: Family, options: Options, paper: Paper) -> Scene:
    """Make the scene for a call that names no order: the limit for a landscape, and for a zoom what suits it."""
    if options.style == "trail" and family.limit:
        return Scene(family.limit.family, family.limit.order, options)
    if not options.zoom:
        return Scene(family, family.default, options)
    from fractalcurves.picture.sources.zoom_order import order_for_zoom

    # With --raw a curve stays where the turtle drew it.
    return Scene(*order_for_zoom(family, options.zoom, not options.raw, partial(_preview, options, paper)), options)


def _preview(options: Options, paper: Paper, family: Family, order: int) -> tuple[Part, Box]:
    """Place an order on the page of a zoom, as if its line had no width, and give its tree there and the window."""
    request = Request((Scene(family, order, options),), "vector", paper)
    figures = figures_for_page(request)
    layout = layout_for(request, figures)
    (view,) = fit.views_on(fit.page_for(figures, layout), figures, layout, options.at)
    assert view.window is not None
    return figures[0].tree.placed(view.place), view.window
