"""The picture on the stage: sharp, or as a rough draft while a gesture lasts."""

import io
import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from PIL import Image

from fractalcurves import limits
from fractalcurves.errors import CallError, EmptyWindowError, note
from fractalcurves.options.colours import WHITE, Colour, hex_code
from fractalcurves.picture.drawing import Drawing
from fractalcurves.picture.page import Paper
from fractalcurves.picture.plan.compose import compose
from fractalcurves.picture.plan.request import Scene
from fractalcurves.picture.plan.scenes import at_suitable_order
from fractalcurves.tools.viewer.call import Call
from fractalcurves.tools.viewer.camera import Motion, Viewpoint, aim, held_still
from fractalcurves.tools.viewer.jobs.panel import panel
from fractalcurves.tools.viewer.reading import as_written, outdated_settings, written_values
from fractalcurves.tools.viewer.sent import Sent, pair
from fractalcurves.tools.viewer.shown import Shown, show
from fractalcurves.tools.viewer.state import ViewerState
from fractalcurves.tools.viewer.workers import Answer
from fractalcurves.writers.raster.reel import reel_frames, timing
from fractalcurves.writers.stills import still


def frame(state: ViewerState, sent: Sent) -> Answer:
    """Draw the picture for the stage. A sharp one comes with all that the page shows beside it.

    A `draft` is the number of its pixels to one of the stage. The answer's `changes` are settings that the page is
    to adopt, or with None to drop.
    """
    outdated, draft = outdated_settings(state), sent.number("draft", 0.1, 10) if "draft" in sent else None
    shown, changes, held = _framed(state.without(*outdated), sent, draft)
    call, request, drawing, sheet = shown
    viewpoint = sheet and Viewpoint.of(call, sheet.view, drawing.order)
    facts = {
        "changes": {**dict.fromkeys(outdated), **changes},
        "written": written_values(as_written(state)),
        "viewpoint": viewpoint and viewpoint.for_page(),
        "held": None if held is None else pair(held),
        "sheet": _sheet(shown),
        "notes": call.notes,
    }
    number = None
    if call.is_film:
        length, seconds = timing(drawing)
        number = min(math.floor(sent.number("position", 0, 1, 0) * length), length - 1)
        facts["reel"] = {"length": length, "seconds": seconds}
        facts["caption"] = request.scenes[number].caption if drawing.film else ""
    if draft is None:
        facts["panel"] = panel(shown, viewpoint, sent)
    facts["pixels"], data = _pixels(_painted(shown, min(draft or math.inf, state.screen.density), number))
    return Answer(facts, data)


def thumbnail(state: ViewerState, sent: Sent) -> Answer:
    """Draw a small picture for the catalogue."""
    stream = io.BytesIO()
    still(compose(Call(state).request(at_suitable_order))).save(stream, "PNG", compress_level=1)
    return Answer({}, stream.getvalue())


class _Framed(NamedTuple):
    """A picture, the settings that have changed on the way to it, and the place of any ink that a zoom holds on to."""

    shown: Shown
    changes: Mapping[str, str | None] = {}
    held: complex | None = None


def _framed(state: ViewerState, sent: Sent, draft: float | None) -> _Framed:
    """Compose the picture with the first camera that finds ink: a gesture's, the state's own, or the whole curve's."""
    with suppress(EmptyWindowError):
        if "hold" in sent:
            fixed = held_still(state, Viewpoint.read(sent.within("hold")))
            return _Framed(show(state.with_settings(fixed), draft))
        if "motion" in sent:
            return _moved(state, Viewpoint.read(sent.within("viewpoint")), Motion.read(sent.within("motion")), draft)
    with suppress(EmptyWindowError):
        return _Framed(show(state, draft))
    note("nothing of the curve lay in the zoom's window, so it is shown whole")
    return _Framed(show(state.without("zoom", "at"), draft), {"zoom": None, "at": None})


def _moved(state: ViewerState, before: Viewpoint, motion: Motion, draft: float | None) -> _Framed:
    """Compose the picture as a gesture has moved it. If that leaves the window empty, fetch the nearest ink into it."""
    # Choosing an order can take longer than a draft may, and a pan seldom changes it.
    choose_order = partial(_at_order, before.order) if draft and motion.scale == 1 else at_suitable_order

    def aimed(needs_ink: bool) -> _Framed:
        settings, held = aim(state, before, motion, needs_ink)
        return _Framed(show(state.with_settings(settings), draft, choose_order), settings, held)

    with suppress(EmptyWindowError):
        return aimed(needs_ink=False)
    return aimed(needs_ink=True)


def _at_order(order: int, scene: Scene, paper: Paper) -> Scene:
    """Give a dive's scene that order, if its ladder has it. Any other gets the order that suits it."""
    if scene.dive and order in scene.dive.ladder.orders:
        return scene._replace(order=order)
    return at_suitable_order(scene, paper)


def _painted(shown: Shown, density: float, number: int | None) -> Image.Image:
    """Paint a drawing, or the frame with that number, with so many device pixels to one of the stage."""
    drawing = shown.drawing
    drawing = replace(drawing, density=density * shown.magnification)
    if drawing.width * drawing.height * drawing.density**2 > limits.VIEWER_PIXELS:
        raise CallError(f"a frame is at most {limits.VIEWER_PIXELS // 10**6} megapixels")
    return still(drawing) if number is None else next(reel_frames(drawing, _ground(drawing), [number]))


def _pixels(picture: Image.Image) -> tuple[dict[str, Any], bytes]:
    """Give a picture's size and any palette, and its bare pixels, which a browser takes far sooner than any file."""
    palette = picture.getpalette("RGBA") if picture.mode == "P" else None
    return {"width": picture.width, "height": picture.height, "palette": palette}, picture.tobytes()


def _ground(drawing: Drawing) -> Colour | None:
    return None if drawing.is_transparent else drawing.background or WHITE


def _sheet(shown: Shown) -> dict[str, Any]:
    """Describe the page as it lies on the stage: its size and margin in pixels, and its colour."""
    drawing, times, ground = shown.drawing, shown.magnification, _ground(shown.drawing)
    return {
        "width": times * drawing.width,
        "height": times * drawing.height,
        "margin": times * shown.request.paper.margin,
        "isPaper": shown.call.has_paper,
        "ground": ground and hex_code(ground),
    }
