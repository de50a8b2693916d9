"""Where the curve lies on the stage, and the --zoom and --at that a gesture asks for.

The page knows only pixels, which it measures from the middle of the stage. It keeps the viewpoint of the frame that it
shows, and sends that back with each gesture.
"""

import math
from typing import Any, NamedTuple

from fractalcurves import limits
from fractalcurves.errors import CallError
from fractalcurves.geometry import Affine, Box, Part, nearest_spot
from fractalcurves.picture.layout import fit
from fractalcurves.picture.page import Page, View
from fractalcurves.picture.plan.pipelines import with_line_widths
from fractalcurves.picture.plan.scenes import figures_for_page, layout_for
from fractalcurves.picture.sources.source import Source, in_span
from fractalcurves.tools.viewer.call import Call, at_usual_order
from fractalcurves.tools.viewer.sent import Sent, pair
from fractalcurves.tools.viewer.state import ViewerState

LEAST_ZOOM = 0.05
_ROUND_THE_SHEET = 24  # pixels of the stage that show on each side of a paper
_ON_THE_INK = 0.25  # pixels: how closely the nearest ink is found
_NEAR_THE_LINE = 24  # pixels
_KEPT_INSIDE = 0.08  # of the window's shorter side: how far inside it is put, when ink has to be fetched back


class Viewpoint(NamedTuple):
    """How a frame shows its curve."""

    place: Affine  # from curve coordinates to the stage
    order: int
    zoom: float | None
    centre: complex  # of the zoom, in curve coordinates

    @classmethod
    def of(cls, call: Call, view: View, order: int) -> "Viewpoint":
        return cls(_on_stage(call, view.page) @ view.place, order, view.window and view.zoom, view.centre)

    @classmethod
    def read(cls, sent: Sent) -> "Viewpoint":
        """Take back what `for_page` gave."""
        place, order = Affine(0, sent.point("turn"), sent.point("origin")), int(sent.number("order", 0, limits.ORDER))
        if not place.stretch > 1e-150:
            raise CallError("the viewpoint is not that of a frame")
        zoom = sent.number("zoom", 0.01, limits.ZOOM) if "zoom" in sent else None
        return cls(place, order, zoom, sent.point("centre"))

    def for_page(self) -> dict[str, Any]:
        points = {"turn": self.place.b, "origin": self.place.c, "centre": self.centre}
        return {"order": self.order, "zoom": self.zoom} | {name: pair(point) for name, point in points.items()}


class Motion(NamedTuple):
    """A gesture: the picture is enlarged by `scale`, and what was at `start` on the stage goes to `end`."""

    scale: float = 1.0
    start: complex = 0
    end: complex = 0

    @classmethod
    def read(cls, sent: Sent) -> "Motion":
        return cls(sent.number("scale", 1e-30, 1e30), sent.point("from"), sent.point("to"))


class Aim(NamedTuple):
    """The settings that a gesture comes to, and the place on the stage of any ink that it holds on to."""

    settings: dict[str, str]
    held: complex | None = None


def magnification(call: Call, page_width: float, page_height: float) -> float:
    """The pixels of the stage to one of the page. A paper is shown whole, and any other page is the stage."""
    if not call.has_paper:
        return 1.0
    width, height = (max(side - 2 * _ROUND_THE_SHEET, side / 2) for side in call.screen[:2])
    return min(width / page_width, height / page_height)


def aim(state: ViewerState, shown: Viewpoint, motion: Motion, needs_ink: bool = False) -> Aim:
    """Find the --zoom and --at that show a frame as a gesture has moved it.

    A gesture that enlarges does so about the nearest ink, since any point beside a fractal is soon alone in the window.
    `needs_ink` is for a second try, when the window was empty: the nearest ink is then fetched well into it.
    """
    holds = needs_ink or motion.scale > 1
    if shown.zoom and motion.scale == 1 and not holds:
        shift = shown.place._replace(c=0).inverse()(motion.start - motion.end)
        return Aim(_settings(state.settings.get("zoom", str(shown.zoom)), shown.centre + shift, shown.place))
    before, zoom = shown.place, shown.zoom
    if zoom is None:
        source, _, unzoomed = _layout(state, "1")
        # A zoom may be a dive, whose coordinates are those of the deepest order and not of the one that was shown.
        before = before @ source.to_data(False)
        zoom = before.stretch / unzoomed.stretch
    zoom_text = _zoom_text(zoom * motion.scale)
    source, window, place = _layout(state, zoom_text)
    anchor, end = before.inverse()(motion.start), motion.end
    if holds:
        line = line_at_order(Call(state.with_settings({"zoom": zoom_text})), shown.order)
        ink = _ink_near(anchor, 1 / before.stretch, source, line, trusts_limit=not needs_ink)
        anchor, end = ink, _inside(window, end + before._replace(c=0)(ink - anchor), needs_ink)
    return Aim(_settings(zoom_text, anchor - place.inverse()(end), place), end if holds else None)


def _ink_near(point: complex, pixel: float, source: Source, line: Part | None, trusts_limit: bool) -> complex:
    """Find the ink to hold on to. It is the limit's, which lasts however far it is enlarged.

    But where lines crowd, the order stops rising, and the limit is left far from the `line` that is drawn. It is then
    that line's.
    """
    limit, reach = source.ink_near(point, _ON_THE_INK * pixel), _NEAR_THE_LINE * pixel
    if line is None or (trusts_limit and nearest_spot(line, limit, reach / 2).distance < reach):
        return limit
    return nearest_spot(line, point, _ON_THE_INK * pixel).point


def line_at_order(call: Call, order: int) -> Part | None:
    """The tree that a call shows at an order, in the coordinates of its --at, or None if it is the chaos game's."""
    family, _, options, dive, *_ = call.request(at_usual_order).scenes[-1]
    if family.is_chaos:
        return None
    return in_span(dive.ladder.tree(order) if dive else family.drawn(order), options.range)


def held_still(state: ViewerState, shown: Viewpoint) -> dict[str, str]:
    """Find the settings that keep the camera where it was, although the curve has changed its size."""
    order = {"order": str(shown.order)}
    zoom_text = _zoom_text(shown.place.stretch / _layout(state.with_settings(order), "1")[2].stretch)
    return order | _settings(zoom_text, shown.place.inverse().c, shown.place)


def _layout(state: ViewerState, zoom: str) -> tuple[Source, Box, Affine]:
    """Lay a curve out under a zoom about its origin, and give its source, its window and its place on the stage."""
    call = Call(state.with_settings({"zoom": zoom, "at": "0,0"}))
    request = call.request(at_usual_order)
    figures = figures_for_page(request)
    layout = layout_for(request, figures)
    figures = with_line_widths(request, figures, layout)
    view = fit.views_on(fit.page_for(figures, layout), figures, layout)[-1]
    assert view.window is not None
    on_stage = _on_stage(call, view.page)
    return figures[-1].source, on_stage.box_around(view.window), on_stage @ view.place


def _on_stage(call: Call, page: Page) -> Affine:
    """The map from a page to the stage, in whose middle it lies."""
    return Affine(magnification(call, page.width, page.height)) @ Affine(c=-complex(page.width, page.height) / 2)


def _inside(window: Box, point: complex, must_be_well_inside: bool) -> complex:
    """Move a point to the nearest place well inside a window, unless it is in the window and that is enough."""
    if window.contains(Box(point.real, point.imag, point.real, point.imag)) and not must_be_well_inside:
        return point
    inner = window.grown(-_KEPT_INSIDE * min(window.width, window.height))
    return complex(min(max(point.real, inner.x0), inner.x1), min(max(point.imag, inner.y0), inner.y1))


def _zoom_text(zoom: float) -> str:
    return f"{min(max(zoom, LEAST_ZOOM), limits.ZOOM):.5g}".replace("e+0", "e").replace("e+", "e")


def _settings(zoom: str, centre: complex, place: Affine) -> dict[str, str]:
    return {"zoom": zoom, "at": ",".join(coordinates(centre, 1 / (100 * place.stretch)))}


def coordinates(point: complex, precision: float) -> list[str]:
    """Write a point's x and y, with no more digits than that precision needs."""
    digits = max(-math.floor(math.log10(precision)), 0)
    return [repr(round(value, digits) + 0.0).removesuffix(".0") for value in pair(point)]
