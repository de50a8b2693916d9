"""The order for a zoom that names none: the highest at which its lines can be told apart."""

import math

from fractalcurves import limits
from fractalcurves.definitions.model import LSystem
from fractalcurves.errors import LimitError, note
from fractalcurves.generators.family import Family
from fractalcurves.geometry.blocks import step_lengths, with_previous
from fractalcurves.geometry.edits.crop import crop
from fractalcurves.geometry.measures.hull import diameter
from fractalcurves.geometry.tree.parts import Part, distinct_parts
from fractalcurves.geometry.tree.walk import walk
from fractalcurves.picture.ink.widths import pitch
from fractalcurves.picture.layout import fit
from fractalcurves.picture.plan.figures import compile_figures
from fractalcurves.picture.plan.request import Request
from fractalcurves.picture.shaping.clip import clip_strokes

_FURTHER_ORDERS = 3000
_UNSHARED_ORDERS = 24
_UNSHARED_SEGMENTS = 100_000
_LINES_ACROSS = 160  # can be told apart on any page
_MANY_PARTS, _MANY_NEW_PARTS, _AFFORDABLE_PARTS = 200, 20, 2000
_PILING_ZOOM = 1e4  # beyond this, a curve that retraces itself in a few places may do so thousands of times
_COARSE = 5  # times the usual step; orders that each divide a step by up to 25 can always come nearer than this
_EFFORT = 12_000  # parts


def with_order_for_zoom(request: Request) -> Request:
    """Give the request the order that suits its zoom. If the curve has none so fine, a note says so."""
    family, zoom = request.family, request.options.zoom or 1
    if family.is_chaos:
        return request
    usual = family.drawn(family.default)
    if family.is_shared:
        further = _affordable_orders(family)
        # A curve that turns from one order to the next keeps the direction that it has at its default order.
        # With --raw it stays where the turtle drew it.
        if isinstance(family.definition.system, LSystem) and further is None and not request.options.raw:
            family = family.steadied
        request = request._replace(family=family)
        order, would_merge = _shared_order(request, usual, further)
    else:
        order, would_merge = _unshared_order(family, _grain(usual) / zoom), False
    if not would_merge and _grain(family.drawn(order)) * zoom > _COARSE * _grain(usual):
        note(
            f"{family.definition.name} is drawn at order {order}, which is coarse for this zoom: "
            "the next orders are no finer, or take too much work; give -n to choose the order"
        )
    return request._replace(orders=(order,))


def _shared_order(request: Request, usual: Part, further: int | None) -> tuple[int, bool]:
    """Choose the order for a curve of shared parts, at most `further` above its default.

    The second result says whether it was held back because the lines of a higher one would merge.
    """
    family, zoom = request.family, request.options.zoom or 1
    wanted = _grain(usual) / zoom
    # A curve that alternates keeps the form that it has at its default order.
    is_turtle = isinstance(family.definition.system, LSystem)
    period = family.limit.period if is_turtle and further is None and family.limit else 1

    def order(rounds: int) -> int:
        return family.default + period * rounds

    def is_coarse(rounds: int) -> bool:
        before, tree = (family.attempt(order(rounds - back)) for back in (1, 0))
        return bool(before and tree and _grain(tree) < _grain(before) and _grain(before) * _grain(tree) > wanted**2)

    def is_clear(rounds: int) -> bool:
        return _is_clear(request._replace(orders=(order(rounds),)), usual)

    most = min(_FURTHER_ORDERS if further is None else further, limits.ORDER - family.default) // period
    # Most curves shrink their steps steadily, so the search starts where that would put the answer.
    shrink = _grain(family.attempt(order(1)) or usual) / _grain(usual) if most and wanted else 1
    guess = min(round(math.log(zoom) / -math.log(shrink)), most) if 0 < shrink < 0.99 else 0
    low, high = (0, most) if guess < 1 else (guess, most) if is_coarse(guess) else (0, guess - 1)
    rounds = family.highest(is_coarse, low, high)
    tree = family.drawn(order(rounds))
    # With steps as long as usual, the lines are as far apart as usual too, unless the curve passes over itself.
    seems_clear = tree.similar and tree.segments and pitch(tree) * zoom > pitch(usual) / 2.5
    if seems_clear and (zoom < _PILING_ZOOM or is_clear(rounds)):
        return order(rounds), False
    clear = family.highest(is_clear, 0, rounds)
    return order(clear), clear < rounds


def _affordable_orders(family: Family) -> int | None:
    """For a curve that has many new parts at each order: how many further orders can be worked out quickly."""
    if len(distinct_parts(family.drawn(family.default))) < _MANY_PARTS or family.default < 2:
        return None
    trees = [family.attempt(family.default - back) for back in (2, 1, 0)]
    first, second, total = (len(distinct_parts(tree)) if tree else 0 for tree in trees)
    added, growth, further = float(total - second), max((total - second) / max(second - first, 1), 1.05), 0
    if added < _MANY_NEW_PARTS:
        return None
    while (total := total + round(added := added * growth)) < _AFFORDABLE_PARTS:
        further += 1
    return further


def _grain(tree: Part) -> float:
    return tree.step or diameter(tree) * math.exp(-math.log(tree.strokes) / 2)


def _unshared_order(family: Family, wanted: float) -> int:
    """Every order is worked out in full, however little of it is seen."""
    order = family.default
    while (tree := family.attempt(order + 1)) and wanted < tree.step < family.drawn(order).step:
        order += 1
        if tree.marks > _UNSHARED_SEGMENTS or order > family.default + _UNSHARED_ORDERS:
            break
    return order


def _is_clear(request: Request, usual: Part) -> bool:
    """Whether the window holds no more line than it could show at the usual spacing."""
    figures = compile_figures(request)
    _, place, window, *_ = fit.views(figures, fit.extent(figures, request.options), request)[0]
    assert window is not None
    most = max(4 * usual.marks, 20_000)
    try:
        seen = crop(figures[0].tree.placed(place), window, most=most, effort=_EFFORT)
    except LimitError:
        return False
    if seen is None:
        return True
    length = sum(step_lengths(block).sum() for block in with_previous(clip_strokes(walk(seen), window, 1)))
    spacing = window.side * min(1 / _LINES_ACROSS, pitch(usual) / (diameter(usual) or 1))
    return bool(length * spacing <= window.width * window.height and seen.marks <= 2 * most)
