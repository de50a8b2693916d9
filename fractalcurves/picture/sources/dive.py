"""A zoom that names no order, as a source. Stills, films and the viewer all take their orders from here."""

import math
from bisect import bisect_left
from functools import cache, partial

import numpy as np

from fractalcurves.errors import LimitError, note
from fractalcurves.generators.ladder import Ladder, mean_step
from fractalcurves.geometry import (
    Affine,
    Box,
    Part,
    comes_within,
    crop,
    diameter,
    drawn_length,
    nearest_spot,
    pitch,
    point_at,
    walk,
)
from fractalcurves.picture.page import View
from fractalcurves.picture.shaping.clip import clip_strokes
from fractalcurves.picture.sources.source import Fineness, Source, Span, as_pictured, in_span, middle_of

_COARSE_STEP = 5  # times the usual step; orders that each divide a step by up to 25 can always come nearer than this
_LINES_ACROSS = 160  # can be told apart on any page
_FEW_MARKS = 20_000  # a window may always hold this many, however few the usual order has
_EFFORT = 12_000  # parts to look at; a window that needs more is too crowded
_STATIONS = (1, 10, 1e2, 1e3, 1e4, 1e6, 1e9, 1e12)  # the zooms at which a crowded curve's window is looked at
_PILING_ZOOM = 1e4  # from here on, a curve that retraces itself in a few places may do so thousands of times
_FINEST = 1e-14  # of a curve's size: the step at the deepest zoom
_BEFORE_A_JUMP = 1e-12  # of t: far more than rounding, and far too little to see
_MIDDLE_REACH = 1 / 4  # of the window's side: a zoom about a t has some ink this near to its centre


class Dive:
    """Chooses the order for each zoom into one curve. About one centre, that never falls as the zoom grows."""

    def __init__(self, ladder: Ladder) -> None:
        self.ladder = ladder
        self.usual = ladder.tree(ladder.orders[0])
        self.target = cache(self._target)
        self._point_on = cache(lambda rung, t: point_at(ladder.tree(ladder.orders[rung]), t))
        self._clear_rung = cache(self._highest_clear_rung)

    def source(self, order: int, span: Span, fineness: Fineness | None) -> Source:
        """Make the source of one of the ladder's orders. The arguments are as for `source_of`."""
        return DiveSource(self, order, span, is_for_picture=fineness is not None)

    def order_for(self, view: View, t: float | None) -> int:
        """Choose the order for a zoomed view, whose centre may be the point at `t`. A note says if it is coarse."""
        ladder, orders = self.ladder, self.ladder.orders
        top = len(orders) - 1 if t is None else self.target(t)[1]
        rung = min(self._uncrowded_rung(view), top)
        # Where pieces are unequal, those at the centre may be far longer than the mean, and end out of sight.
        while t is not None and rung < top and not self._has_ink_in_the_middle(rung, view, t):
            rung += 1
        if rung == top and view.zoom > _COARSE_STEP * ladder.fineness[rung]:
            note(
                f"{ladder.family.definition.name} is drawn at order {orders[rung]}, which is coarse for this zoom: "
                "the next orders are no finer, lie elsewhere, or take too much work; give -n to choose the order"
            )
        return orders[rung]

    def _target(self, t: float) -> tuple[complex, int]:
        """Find the point that a zoom about t closes in on, and the rung that it lies on.

        That is the last rung, unless so many parts lie over each other there that no window could be worked out.
        """
        orders = self.ladder.orders
        family = self.ladder.family
        if self.usual.strokes > 1 and self.ladder.dimension is None and (family.branches or family.limit is None):
            # A round t may fall between two branches, where the pen jumps from a tip back to a bare fork.
            t *= 1 - _BEFORE_A_JUMP
        point, top = point_at(self.ladder.deepest, t), len(orders) - 1
        may_overlap = self.ladder.dimension is None or self.ladder.piles_up
        if top and may_overlap and not _can_be_searched(self.ladder.deepest, point):
            top = family.highest(
                lambda rung: _can_be_searched(self.ladder.tree(orders[rung]), self._point_on(rung, t)), 0, top - 1
            )
            point = self._point_on(top, t)
        return point, top

    def _uncrowded_rung(self, view: View) -> int:
        """Find the rung that suits a view's zoom, or a lower one if its lines would merge.

        Crowding comes and goes as a window closes in. So it is looked at only at fixed zooms, the stations, and the
        rung rises evenly between those.
        """
        wanted, after = self.ladder.rung_for(view.zoom), bisect_left(_STATIONS, view.zoom)
        if not wanted or self._clear_rung(view.zoomed(1), after) == self.ladder.rung_for(_STATIONS[after]):
            return wanted
        rungs = [self._clear_rung(view.zoomed(1), station) for station in (after - 1, after)]
        between = np.interp(math.log(view.zoom), np.log(_STATIONS[after - 1 : after + 1]), rungs)
        return min(wanted, math.floor(between + 1e-9))

    def _highest_clear_rung(self, view: View, station: int) -> int:
        """Find the highest rung that suits a station and whose lines are apart there, but no lower than at the last."""
        zoom = _STATIONS[station]
        wanted, is_clear = self.ladder.rung_for(zoom), partial(self._is_clear, view.zoomed(zoom))
        if not wanted or (not self.ladder.piles_up and (zoom < _PILING_ZOOM or is_clear(wanted))):
            return wanted
        return self.ladder.family.highest(is_clear, self._clear_rung(view, station - 1), wanted)

    def _is_clear(self, view: View, rung: int) -> bool:
        """Whether a rung's lines in a view are not many more, and no closer, than those of the usual order."""
        window, most = view.window, max(4 * self.usual.marks, _FEW_MARKS)
        assert window is not None
        try:
            seen = crop(
                self.ladder.tree(self.ladder.orders[rung]).placed(view.place), window, most=most, effort=_EFFORT
            )
        except LimitError:
            return False
        if seen is None:
            return True
        length = drawn_length(clip_strokes(walk(seen), window, 1))
        spacing = window.side * min(1 / _LINES_ACROSS, pitch(self.usual) / (diameter(self.usual) or 1))
        return length * spacing <= window.width * window.height and seen.marks <= 2 * most

    def _has_ink_in_the_middle(self, rung: int, view: View, t: float) -> bool:
        """Whether a rung has a mark near the centre of a view, which is the point at `t`."""
        assert view.window is not None
        reach = _MIDDLE_REACH * min(view.window.width, view.window.height) / view.place.stretch
        tree = self.ladder.tree(self.ladder.orders[rung])
        return abs(self._point_on(rung, t) - view.centre) <= reach or comes_within(tree, view.centre, reach)


def _can_be_searched(tree: Part, centre: complex) -> bool:
    """Whether few enough parts of a tree come within a step of a point, for a window there to be worked out."""
    try:
        crop(
            tree,
            Box.around(np.array([centre])).grown(max(mean_step(tree), _FINEST * diameter(tree))),
            grain=1,
            vertices=math.inf,
            effort=_EFFORT,
        )
    except LimitError:
        return False
    return True


class DiveSource(Source):
    """One order of a dive. The page and the width are chosen for the usual order, and so are the same at every zoom."""

    def __init__(self, dive: Dive, order: int, span: Span, is_for_picture: bool) -> None:
        ladder, usual = dive.ladder, dive.ladder.orders[0]
        (_, to_raw, frame), back = ladder.family.compiled(usual), ladder.place(usual).inverse()
        frame = frame and back.inverse().box_around(frame)
        super().__init__(ladder.family, order, span, dive.usual, to_raw @ back, frame)
        self.dive, self.is_for_picture = dive, is_for_picture

    def point(self, t: float | None) -> complex:
        return self.dive.target(middle_of(self.span) if t is None else t)[0]

    def ink_near(self, point: complex, tolerance: float) -> complex:
        return nearest_spot(in_span(self.dive.ladder.deepest, self.span), point, tolerance).point

    def spreading(self, zoom: float) -> float:
        return min(zoom, 1)  # a higher order keeps the steps as long as they were

    def in_view(self, view: View) -> Part:
        tree = self.dive.ladder.tree(self.order)
        return in_span(as_pictured(self.family, tree) if self.is_for_picture else tree, self.span)

    def to_data(self, is_raw: bool) -> Affine:
        back = self.dive.ladder.place(self.order).inverse()
        return self.family.compiled(self.order).to_raw @ back if is_raw else back
