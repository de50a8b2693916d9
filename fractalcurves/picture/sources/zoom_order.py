"""The order for a zoom that names none: the highest at which its lines can be told apart."""

import math
from collections.abc import Callable

from fractalcurves import limits
from fractalcurves.definitions.model import LSystem
from fractalcurves.errors import LimitError, note
from fractalcurves.generators.family import Family
from fractalcurves.geometry import Box, Part, crop, diameter, distinct_parts, drawn_length, pitch, walk
from fractalcurves.picture.shaping.clip import clip_strokes

Preview = Callable[[Family, int], tuple[Part, Box]]  # an order's tree as it would lie on the page, and the window

_FURTHER_ORDERS = 3000  # above the default; enough for a step that shrinks by 1% to reach the deepest zoom
_COARSE = 5  # times the usual step; orders that each divide a step by up to 25 can always come nearer than this
_SLOWEST_SHRINKING = 0.99  # of a step in one round; a slower rate gives no useful guess at the order
# Under chance or context every order is worked out in full, so these bound the work.
_UNSHARED_ORDERS, _UNSHARED_MARKS = 24, 100_000
# A curve with many parts, and many new ones at each order, is taken only to the orders that compile quickly.
_MANY_PARTS, _MANY_NEW_PARTS, _AFFORDABLE_PARTS = 200, 20, 2000
_LEAST_GROWTH = 1.05  # that is assumed in the number of new parts, from one order to the next
_LINES_ACROSS = 160  # can be told apart on any page
_CLOSER = 2.5  # times: lines that are no closer together than this, beside the usual order's, still look apart
_PILING_ZOOM = 1e4  # beyond this, a curve that retraces itself in a few places may do so thousands of times
_FEW_MARKS = 20_000  # a window may always hold this many, however few the usual order has
_EFFORT = 12_000  # parts to look at; a window that needs more is too crowded


def order_for_zoom(family: Family, zoom: float, may_turn: bool, preview: Preview) -> tuple[Family, int]:
    """Choose the order that suits a zoom, and the family to take it from. If none is so fine, a note says so.

    With `may_turn`, a curve that turns from one order to the next keeps the direction of its default order.
    """
    if family.is_chaos:
        return family, family.default
    usual = family.drawn(family.default)
    if family.is_shared:
        further = _affordable_orders(family)
        family = family.steadied if may_turn and further is None else family
        order, would_merge = _shared_order(family, zoom, usual, further, preview)
    else:
        order, would_merge = _unshared_order(family, _grain(usual) / zoom), False
    if not would_merge and _grain(family.drawn(order)) * zoom > _COARSE * _grain(usual):
        note(
            f"{family.definition.name} is drawn at order {order}, which is coarse for this zoom: "
            "the next orders are no finer, or take too much work; give -n to choose the order"
        )
    return family, order


def _shared_order(family: Family, zoom: float, usual: Part, further: int | None, preview: Preview) -> tuple[int, bool]:
    """Choose the order for a curve of shared parts, at most `further` above its default.

    The second result says whether it was held back because the lines of a higher one would merge.
    """
    # A curve that alternates keeps the form of its default order, so it goes up in rounds of its whole period.
    is_turtle = isinstance(family.definition.system, LSystem)
    period = family.limit.period if is_turtle and further is None and family.limit else 1
    last = min(family.default + (_FURTHER_ORDERS if further is None else further), limits.ORDER)
    orders = range(family.default, last + 1, period)

    def is_clear(rounds: int) -> bool:
        return _is_clear(*preview(family, orders[rounds]), usual)

    rounds = _rounds_to_usual_step(family, orders, zoom, usual)
    tree = family.drawn(orders[rounds])
    # With steps as long as usual, the lines are as far apart as usual too, unless the curve passes over itself.
    seems_clear = tree.similar and tree.segments and pitch(tree) * zoom > pitch(usual) / _CLOSER
    if seems_clear and (zoom < _PILING_ZOOM or is_clear(rounds)):
        return orders[rounds], False
    clear = family.highest(is_clear, 0, rounds)
    return orders[clear], clear < rounds


def _rounds_to_usual_step(family: Family, orders: range, zoom: float, usual: Part) -> int:
    """Find the index in `orders` of the one whose steps, under the zoom, look as long as those of the tree `usual`."""
    wanted, most = _grain(usual) / zoom, len(orders) - 1

    def is_nearer(rounds: int) -> bool:
        before, tree = (family.attempt(orders[rounds - back]) for back in (1, 0))
        return bool(before and tree and _grain(tree) < _grain(before) and _grain(before) * _grain(tree) > wanted**2)

    # Most curves shrink their steps steadily, so the search starts where that would put the answer.
    shrink = _grain(family.attempt(orders[1]) or usual) / _grain(usual) if most and wanted else 1
    guess = min(round(math.log(zoom) / -math.log(shrink)), most) if 0 < shrink < _SLOWEST_SHRINKING else 0
    low, high = (0, most) if guess < 1 else (guess, most) if is_nearer(guess) else (0, guess - 1)
    return family.highest(is_nearer, low, high)


def _affordable_orders(family: Family) -> int | None:
    """Estimate how many orders above its default a curve can go before it has too many parts to compile quickly.

    It is None if the number of parts grows too slowly to matter.
    """
    if len(distinct_parts(family.drawn(family.default))) < _MANY_PARTS or family.default < 2:
        return None
    trees = [family.attempt(family.default - back) for back in (2, 1, 0)]
    first, second, total = (len(distinct_parts(tree)) if tree else 0 for tree in trees)
    added, growth, further = float(total - second), max((total - second) / max(second - first, 1), _LEAST_GROWTH), 0
    if added < _MANY_NEW_PARTS:
        return None
    while (total := total + round(added := added * growth)) < _AFFORDABLE_PARTS:
        further += 1
    return further


def _grain(tree: Part) -> float:
    """The mean length of a step, or for dots the distance between them if they were spread over a square."""
    return tree.step or diameter(tree) * math.exp(-math.log(tree.strokes) / 2)


def _unshared_order(family: Family, wanted: float) -> int:
    """Choose the order of a random or context L-system: the highest with steps longer than `wanted` that is cheap."""
    order = family.default
    while (tree := family.attempt(order + 1)) and wanted < tree.step < family.drawn(order).step:
        order += 1
        if tree.marks > _UNSHARED_MARKS or order > family.default + _UNSHARED_ORDERS:
            break
    return order


def _is_clear(tree: Part, window: Box, usual: Part) -> bool:
    """Whether the lines of a tree can be told apart within a window.

    They can if there are not many more of them, and they are no closer, than in `usual`, the tree of the default order.
    """
    most = max(4 * usual.marks, _FEW_MARKS)
    try:
        seen = crop(tree, window, most=most, effort=_EFFORT)
    except LimitError:
        return False
    if seen is None:
        return True
    length = drawn_length(clip_strokes(walk(seen), window, 1))
    spacing = window.side * min(1 / _LINES_ACROSS, pitch(usual) / (diameter(usual) or 1))
    return length * spacing <= window.width * window.height and seen.marks <= 2 * most
