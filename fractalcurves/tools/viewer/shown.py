"""Composes the picture of a state: as `draw` would, or roughly for a draft."""

import warnings
from copy import copy
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from fractalcurves.errors import CurveWarning, note
from fractalcurves.generators.family import Family
from fractalcurves.geometry import coarsen
from fractalcurves.picture.drawing import Drawing, Layer
from fractalcurves.picture.plan.compose import compose
from fractalcurves.picture.plan.film import compose_film
from fractalcurves.picture.plan.pipelines import Sheet, pipeline_for
from fractalcurves.picture.plan.request import Request
from fractalcurves.picture.plan.scenes import at_suitable_order
from fractalcurves.tools.viewer.call import Call, ChooseOrder
from fractalcurves.tools.viewer.camera import magnification
from fractalcurves.tools.viewer.state import ViewerState

_DRAFT_SEGMENTS = 50_000  # so few are drawn in full
# A draft of the chaos game has the dots of a page so many times as wide: if it is rough, and if it is fine. There are
# only two, since each needs a game of its own.
_ROUGH_DOTS, _FINE_DOTS = 0.22, 0.5
_FINE_DRAFT = 0.7  # pixels to one of the stage


class Shown(NamedTuple):
    """The picture that is shown, from its call to its drawing. The frames of a film have no one sheet."""

    call: Call
    request: Request
    drawing: Drawing
    sheet: Sheet | None

    @property
    def family(self) -> Family:
        return self.call.variations.last

    @property
    def unit(self) -> str:
        """The unit in which the controls give lengths: millimetres on real paper, and otherwise pixels."""
        return "mm" if self.call.has_paper and self.drawing.unit != "px" else "px"

    @property
    def magnification(self) -> float:
        """The pixels of the stage to one of the page."""
        return magnification(self.call, self.drawing.width, self.drawing.height)


def show(state: ViewerState, draft: float | None, choose_order: ChooseOrder = at_suitable_order) -> Shown:
    """Compose a state's picture. A `draft` is the number of its pixels to one of the stage, if it is to be rough."""
    if state.film is not None:
        shown, notes = _film(_Key(state))
        for text in notes:
            note(text)
        return shown
    call = Call(state)
    request = call.request(choose_order)
    if draft and call.variations.last.is_chaos:
        request = request._replace(paper=copy(request.paper))
        request.paper.density = _FINE_DOTS if draft >= _FINE_DRAFT else _ROUGH_DOTS
    return _still(call, request, draft)


def _still(call: Call, request: Request, draft: float | None = None) -> Shown:
    sheet = pipeline_for(request)[0](request)
    if draft:
        pixel = 1 / (draft * magnification(call, sheet.view.page.width, sheet.view.page.height))
        sheet = sheet._replace(layers=[_roughened(layer, pixel) for layer in sheet.layers])
    return Shown(call, request, compose(request, sheet=sheet), sheet)


def _roughened(layer: Layer, pixel: float) -> Layer:
    """Mark a layer to be painted quickly and roughly, for a frame that is shown only during a gesture.

    If it has very many segments, and they are far shorter than `pixel`, the detail below that size is dropped too.
    """
    is_heavy = layer.tree.segments > _DRAFT_SEGMENTS and layer.tree.step < pixel / 2
    tree = coarsen(layer.tree, pixel, keeps_hulls=True) if is_heavy else layer.tree
    return replace(layer, tree=tree, is_draft=True)


class _Key:
    """A state as the key of a cache, which it cannot be itself, since it has dicts."""

    def __init__(self, state: ViewerState) -> None:
        self.state = state._replace(written=None)

    def __hash__(self) -> int:
        return hash(self.state.curve)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Key) and self.state == other.state


@lru_cache(maxsize=1)
def _film(key: _Key) -> tuple[Shown, list[str]]:
    """Compose a film, or the drawing that the pen traces, with its notes. The last is kept: every frame needs it."""
    with warnings.catch_warnings(record=True, action="always", category=CurveWarning) as caught:
        call = Call(key.state)
        request = call.request(at_suitable_order)
        shown = Shown(call, request, compose_film(request), None) if request.is_film else _still(call, request)
    return shown, [str(each.message) for each in caught if each.category is CurveWarning]
