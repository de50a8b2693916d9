"""The first stages: a tree for each order, and the stretch of it that is wanted."""

from fractalcurves.definitions.model import FunctionSystem, LSystem
from fractalcurves.errors import CallError
from fractalcurves.geometry.edits.joining import joined_up
from fractalcurves.geometry.edits.trim import trim
from fractalcurves.geometry.plane import Affine
from fractalcurves.geometry.tree.parts import Part
from fractalcurves.options.table import Options
from fractalcurves.picture.layout.alignment import shift_on_to
from fractalcurves.picture.plan.request import Figure, Request
from fractalcurves.picture.sources.dots import unordered_dots


def with_orders_that_draw(request: Request) -> Request:
    """The first orders of a range may be blank. The last must draw."""
    earlier = (order for order in request.orders[:-1] if request.family.is_chaos or request.family.compiled(order).tree)
    return request._replace(orders=(*earlier, request.order))


def compile_figures(request: Request) -> list[Figure]:
    figures = [Figure(order, in_range(_tree(order, request), request.options)) for order in request.orders]
    return [*(_aligned(figure, request) for figure in figures[:-1]), figures[-1]]


def _aligned(figure: Figure, request: Request) -> Figure:
    """Move a lower order of a range to lie on the highest. Only an L-system needs it."""
    family = request.family
    if not isinstance(family.definition.system, LSystem):
        return figure
    shift = shift_on_to(family.compiled(figure.order), family.compiled(request.order))
    return figure._replace(tree=figure.tree.placed(Affine(c=shift)))


def _tree(order: int, request: Request) -> Part:
    """The copies of an IFS are strokes of their own in data. A pen need not lift between those that meet."""
    family = request.family
    if family.is_chaos and (unordered := unordered_dots(order, request)):
        return unordered
    are_copies = isinstance(family.definition.system, FunctionSystem) and not family.is_chaos
    return joined_up(family.drawn(order)) if are_copies and request.medium != "data" else family.drawn(order)


def in_range(tree: Part, options: Options) -> Part:
    kept = trim(tree, *options.range) if options.range else tree
    if kept is None:
        raise CallError("--range: nothing is drawn in that range")
    return kept
