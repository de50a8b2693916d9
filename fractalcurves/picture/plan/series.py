"""The scenes that a call stands for: one, or a series in which some numbers move."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from fractalcurves.generators.family import Family
from fractalcurves.generators.variations import SET, Variations
from fractalcurves.options.moving import Moving, Steps
from fractalcurves.options.table import OPTIONS, Options
from fractalcurves.picture.page import Paper
from fractalcurves.picture.plan.pacing import morph_frames
from fractalcurves.picture.plan.request import Scene, blaming
from fractalcurves.picture.plan.scenes import at_suitable_order

if TYPE_CHECKING:
    from fractalcurves.picture.sources.dive import Dive

ORDER = "order"  # the name of -n among the numbers that move
_ODD_COUNT = 98  # of frames: the second of so many has values that are hardly ever round numbers


def moving_numbers(variations: Variations, orders: Sequence[int], stated: Mapping[str, Any]) -> dict[str, Moving]:
    """Gather the numbers of a call that move. Orders before the last are left out if they draw nothing."""
    drawn = [order for order in orders if order == orders[-1] or variations.last.draws(order)]
    options = {name: value for name, value in stated.items() if isinstance(value, Moving)}
    return ({ORDER: Steps(drawn)} if len(orders) > 1 else {}) | variations.moving | options


def samples(variations: Variations, moving: Mapping[str, Moving], orders: Sequence[int]) -> list[tuple[Family, int]]:
    """Pick a few of the curves that a call will draw, each with its order, to try the definition's default look on.

    A default fill, for one, applies only if all are closed. A curve may be closed at both ends of a range and open
    between, so one sample is taken just after the start. The list ends with the call's last curve.
    """
    curves = [(variations.last, order) for order in orders or [variations.last.default]]
    if not moving or (ORDER in moving and not variations.moving):
        return curves
    values = (tuple(number.at(index, _ODD_COUNT) for number in variations.moving.values()) for index in (0, 1))
    return [*((variations.at(some), curves[-1][1]) for some in values), *curves]


def steady_order(variations: Variations, options: Options, paper: Paper) -> int | None:
    """Choose one order for all the scenes of a call that has a fixed --zoom and a range of angles, params or seeds.

    It is the order that suits the last curve. If each chose its own, the order would come and go. The result is None
    for any other call, for a chaos game, and where the range changes the default order itself.
    """
    if not (variations.moving and options.zoom):
        return None
    first, last = Series(variations, variations.moving, 2, None, options)
    return at_suitable_order(last, paper).order if last.dive and first.order == last.order else None


class Series(Sequence[Scene]):
    """`count` scenes, through which some numbers move together. `order` is that of -n, unless that moves.

    A scene is made when it is asked for, so that a film need not hold the trees of all its frames.
    """

    def __init__(
        self, variations: Variations, moving: Mapping[str, Moving], count: int, order: int | None, options: Options
    ) -> None:
        self._variations, self._moving, self._count = variations, moving, count
        self._order, self._options = order, options
        self._dive = lru_cache(maxsize=2)(self._new_dive)
        orders = moving.get(ORDER)
        self._morph = morph_frames(orders.values, count) if options.morph and isinstance(orders, Steps) else None
        self._last = self._scene(count - 1)

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, index: Any) -> Any:
        index = range(self._count)[index]
        return self._last if index == self._count - 1 else self._scene(index)

    def _scene(self, index: int) -> Scene:
        values: dict[str, Any] = {name: number.at(index, self._count) for name, number in self._moving.items()}
        family = self._variations.at(tuple(values[name] for name in self._variations.moving))
        options = replace(self._options, **{name: value for name, value in values.items() if name in OPTIONS})
        order, bend = self._morph[index] if self._morph else (values.get(ORDER, self._order), None)
        if self._morph:  # a bent frame is named after the order that it is nearer to
            values[ORDER] = bend.order if bend and bend.share > 0.5 else order
        caption = ", ".join(
            f"{name.removeprefix(SET)} {self._moving[name].text(value, self._count)}" for name, value in values.items()
        )
        with blaming(caption):
            scene = self._usual_scene(family, options) if order is None else Scene(family, order, options, bend=bend)
        return scene._replace(caption=caption)

    def _usual_scene(self, family: Family, options: Options) -> Scene:
        """Make a scene for a call with no -n: the default order, the limit for a trail, or a dive for a zoom."""
        if options.style == "trail" and family.limit:
            return Scene(family.limit.family, family.limit.order, options)
        # An order that we choose must not come and go as a number moves.
        order = (self._variations.last if family.definition.order is None else family).default
        if not options.zoom or family.is_chaos:
            return Scene(family, order, options)
        dive = self._dive(family, order)
        return Scene(dive.ladder.family, order, options, dive)

    def _new_dive(self, family: Family, order: int) -> "Dive":
        from fractalcurves.picture.sources.dive import Dive

        # --raw leaves a curve where the turtle drew it.
        return Dive(self._variations.ladder(family, order, not self._options.raw))
