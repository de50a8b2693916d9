"""The picture on the stage: sharp, or as a rough draft while a gesture lasts."""

import io
import math
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, NamedTuple

from PIL import Image

from fractalcurves import limits
from fractalcurves.errors import CallError, EmptyWindowError, note
from fractalcurves.geometry import coarsen
from fractalcurves.options.colours import WHITE, Colour, hex_code
from fractalcurves.picture.drawing import Drawing, Layer
from fractalcurves.picture.page import Paper
from fractalcurves.picture.plan.compose import compose
from fractalcurves.picture.plan.film import compose_film
from fractalcurves.picture.plan.pipelines import Sheet, pipeline_for
from fractalcurves.picture.plan.request import Request, Scene
from fractalcurves.picture.plan.scenes import at_suitable_order
from fractalcurves.tools.viewer.call import Call, ChooseOrder
from fractalcurves.tools.viewer.camera import Motion, Viewpoint, aim, held_still, magnification
from fractalcurves.tools.viewer.jobs.panel import panel
from fractalcurves.tools.viewer.reading import as_written, outdated_settings, written_values
from fractalcurves.tools.viewer.sent import Sent, pair
from fractalcurves.tools.viewer.state import ViewerState
from fractalcurves.tools.viewer.workers import Answer
from fractalcurves.writers.raster.reel import reel_frame, timing
from fractalcurves.writers.stills import still

_DRAFT_SEGMENTS = 50_000  # so few are drawn in full
# A draft of the chaos game has the dots of a page so many times as wide: if it is rough, and if it is fine. There are
# only two, since each needs a game of its own.
_DRAFT_DOTS, _FINE_DRAFT = (0.22, 0.5), 0.7


class _Composed(NamedTuple):
    """A call's drawing, and what it was made from. The frames of a film have no one sheet."""

    call: Call
    request: Request
    sheet: Sheet | None
    drawing: Drawing


def frame(state: ViewerState, sent: Sent) -> Answer:
    """Draw the picture for the stage. A sharp one comes with all that the page shows beside it.

    A `draft` is the number of its pixels to one of the stage. The answer's `changes` are settings that the page is
    to adopt, or with None to drop.
    """
    outdated, draft = outdated_settings(state), sent.number("draft", 0.1, 10) if "draft" in sent else None
    composed, changes, held = _framed(state.without(*outdated), sent, draft)
    call, request, sheet, drawing = composed
    viewpoint = sheet and Viewpoint.of(call, sheet.view, drawing.order)
    facts = {
        "changes": dict.fromkeys(outdated) | changes,
        "written": written_values(as_written(state)),
        "viewpoint": viewpoint and viewpoint.for_page(),
        "held": None if held is None else pair(held),
        "sheet": _sheet(composed),
        "notes": call.notes,
    }
    number = None
    if call.is_film:
        length, seconds = timing(drawing)
        number = min(math.floor(sent.number("position", 0, 1, 0) * length), length - 1)
        facts["reel"] = {"length": length, "seconds": seconds}
        facts["caption"] = request.scenes[number].caption if drawing.film else ""
    if draft is None:
        facts["panel"] = panel(call, request, drawing, sheet, viewpoint, sent)
    facts["pixels"], data = _pixels(_painted(composed, min(draft or math.inf, state.screen.density), number))
    return Answer(facts, data)


def thumbnail(state: ViewerState, sent: Sent) -> Answer:
    """Draw a small picture for the catalogue."""
    stream = io.BytesIO()
    still(compose(Call(state).request(at_suitable_order))).save(stream, "PNG", compress_level=1)
    return Answer({}, stream.getvalue())


def _framed(
    state: ViewerState, sent: Sent, draft: float | None
) -> tuple[_Composed, dict[str, str | None], complex | None]:
    """Compose the picture as any gesture has moved it, so that it has ink.

    The other results are the settings that have changed on the way, and the place of any ink that the gesture holds.
    """
    if "hold" in sent:
        settings = held_still(state, Viewpoint.read(sent.within("hold")))
        with suppress(EmptyWindowError):
            return _compose(state.with_settings(settings), draft), {}, None
    elif "motion" in sent:
        shown, motion = Viewpoint.read(sent.within("viewpoint")), Motion.read(sent.within("motion"))
        # Choosing an order can take longer than a draft may, and a pan seldom changes it.
        choose_order = partial(_at_order, shown.order) if draft and motion.scale == 1 else at_suitable_order
        for needs_ink in (False, True):  # if neither finds ink, the picture stays where it is
            settings, held = aim(state, shown, motion, needs_ink)
            with suppress(EmptyWindowError):
                return _compose(state.with_settings(settings), draft, choose_order), {**settings}, held
    try:
        return _compose(state, draft), {}, None
    except EmptyWindowError:
        note("nothing of the curve lay in the zoom's window, so it is shown whole")
        return _compose(state.without("zoom", "at"), draft), {"zoom": None, "at": None}, None


def _at_order(order: int, scene: Scene, paper: Paper) -> Scene:
    return (
        scene._replace(order=order)
        if scene.dive and order in scene.dive.ladder.orders
        else at_suitable_order(scene, paper)
    )


def _compose(state: ViewerState, draft: float | None, choose_order: ChooseOrder = at_suitable_order) -> _Composed:
    if state.film is not None:
        return _compose_film(_Key(state))
    call = Call(state)
    request = call.request(choose_order)
    if draft and call.variations.last.is_chaos:
        request = request._replace(paper=copy(request.paper))
        request.paper.density = _DRAFT_DOTS[draft >= _FINE_DRAFT]
    return _still(call, request, draft)


def _still(call: Call, request: Request, draft: float | None = None) -> _Composed:
    sheet = pipeline_for(request)[0](request)
    if draft:
        pixel = 1 / (draft * magnification(call, sheet.view.page.width, sheet.view.page.height))
        sheet = sheet._replace(layers=[_roughened(layer, pixel) for layer in sheet.layers])
    return _Composed(call, request, sheet, compose(request, sheet=sheet))


def _roughened(layer: Layer, pixel: float) -> Layer:
    """Leave out what is smaller than a draft's pixel, if that is most of a layer that has many segments."""
    is_heavy = layer.tree.segments > _DRAFT_SEGMENTS and layer.tree.step < pixel / 2
    return replace(layer, tree=coarsen(layer.tree, pixel, keeps_hulls=True)) if is_heavy else layer


class _Key:
    """A state as the key of a cache, which it cannot be itself, since it has dicts."""

    def __init__(self, state: ViewerState) -> None:
        self.state = state._replace(written=None)

    def __hash__(self) -> int:
        return hash(self.state.curve)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Key) and self.state == other.state


@lru_cache(maxsize=1)
def _compose_film(key: _Key) -> _Composed:
    """Compose a film, or the drawing that the pen traces. The last is kept, since every frame needs it."""
    call = Call(key.state)
    request = call.request(at_suitable_order)
    return _Composed(call, request, None, compose_film(request)) if request.is_film else _still(call, request)


def _painted(composed: _Composed, density: float, number: int | None) -> Image.Image:
    """Paint a drawing, or the frame with that number, with so many device pixels to one of the stage."""
    drawing = composed.drawing
    drawing = replace(drawing, density=density * _magnification(composed))
    if drawing.width * drawing.height * drawing.density**2 > limits.VIEWER_PIXELS:
        raise CallError(f"a frame is at most {limits.VIEWER_PIXELS // 10**6} megapixels")
    return still(drawing) if number is None else reel_frame(drawing, _ground(drawing), number)


def _pixels(picture: Image.Image) -> tuple[dict[str, Any], bytes]:
    """Give a picture's size and any palette, and its bare pixels, which a browser takes far sooner than any file."""
    palette = picture.getpalette("RGBA") if picture.mode == "P" else None
    return {"width": picture.width, "height": picture.height, "palette": palette}, picture.tobytes()


def _ground(drawing: Drawing) -> Colour | None:
    return None if drawing.is_transparent else drawing.background or WHITE


def _magnification(composed: _Composed) -> float:
    return magnification(composed.call, composed.drawing.width, composed.drawing.height)


def _sheet(composed: _Composed) -> dict[str, Any]:
    """Describe the page as it lies on the stage: its size and margin in pixels, and its colour."""
    drawing, times, ground = composed.drawing, _magnification(composed), _ground(composed.drawing)
    return {
        "width": times * drawing.width,
        "height": times * drawing.height,
        "margin": times * composed.request.paper.margin,
        "isPaper": composed.call.has_paper,
        "ground": ground and hex_code(ground),
    }
