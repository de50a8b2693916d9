"""From a request whose scenes are frames to a film: one camera for them all, and each frame's shots."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from fractalcurves.basics.progress import Progress, unwatched
from fractalcurves.errors import EmptyWindowError, note
from fractalcurves.geometry import Box, coarsen
from fractalcurves.picture.drawing import Drawing, Film, Layer, Shot
from fractalcurves.picture.figure import Figure
from fractalcurves.picture.layout import fit
from fractalcurves.picture.layout.morph import bent, has_forks
from fractalcurves.picture.layout.series import lay_out
from fractalcurves.picture.plan.compose import compose
from fractalcurves.picture.plan.marking import with_room
from fractalcurves.picture.plan.pacing import faded
from fractalcurves.picture.plan.pipelines import inked_sheet, with_line_widths
from fractalcurves.picture.plan.request import Bend, Medium, Request, Scene
from fractalcurves.picture.plan.scenes import Arrangement, at_suitable_order, colouring_of
from fractalcurves.picture.sources.source import as_pictured

_MEASURED_EVERY = 20  # frames, at the least. The widths between are interpolated, so that they cannot jump.


def compose_film(request: Request, progress: Progress = unwatched, medium: Medium = "animation") -> Drawing:
    """Turn a request for a film into a drawing. Its page is fitted now, and its frames as the writer reads them.

    The frames are finished for `medium`.
    """
    camera, (family, order, options, *_) = _Camera(request, progress, medium), request.scenes[-1]
    assert options.duration is not None
    if options.morph:  # its highest order is the likeliest to be refused, so a bend towards it is tried first
        next(camera.frames([max(number for number, order in enumerate(camera.resting) if order is None)]))
    film = Film(len(request.scenes), options.duration, camera.frames)
    names = {"name": family.definition.name, "title": family.definition.title}
    return Drawing.on(camera.page, (), options, order=order, film=film, **names)


def _shapes(scene: Scene) -> dict[int, object]:
    """Map the orders that bound a frame to all else that shapes them, so that a figure is measured only when it is new.

    A bent order lies between its two plain ones.
    """
    orders = (scene.order, scene.bend.order) if scene.bend else (scene.order,)
    return dict.fromkeys(orders, (scene.family, scene.options.rotate, scene.options.round))


class _Camera:
    """What the frames of a film share: one page that fits them all, and widths and orders that change gently."""

    def __init__(self, request: Request, progress: Progress, medium: Medium) -> None:
        self.request, self.progress, self.medium, self.arrangement = request, progress, medium, Arrangement(request)
        self._has_forks = lru_cache(maxsize=2)(
            lambda family, order: has_forks(as_pictured(family, family.drawn(order)))
        )
        zooms = request.scenes[0].options.zoom, request.options.zoom
        self.is_zooming, self.deepest_zoom = zooms[0] != zooms[1], max(zooms, key=lambda zoom: zoom or 0)
        self.resting: list[int | None] = []  # each frame's order, or None where that is bent
        before: dict[int, object] = {}
        boxes, chosen, captions = [], [], []
        for scene in request.scenes:
            shapes = _shapes(scene)
            boxes += [self._box(scene, order) for order, shape in shapes.items() if shape != before.get(order)]
            chosen.append(self._order_for(scene))
            self.resting.append(None if scene.bend else scene.order)
            captions.append(scene.label)
            before = shapes
        ends = [self.arrangement.figure(request.scenes[end]) for end in (0, -1) if request.options.mark]
        frames = partial(lay_out, "frames", request.paper, Box.enclosing(boxes), 1, False)
        self.layout = with_room(request, frames, ends, captions)
        self.widths = self._widths(self.resting)
        self.page = request.paper.fit(self.layout.extent, max(self.widths))
        self.orders = faded(chosen) if request.scenes[-1].dive else [{order: 1.0} for order in chosen]

    def _order_for(self, scene: Scene) -> int:
        """Choose the order at which a frame is drawn.

        In a dive it is the order that the last frame's curve would get at this zoom. If each curve of a moving param
        chose its own, the order could fall as the zoom grows.
        """
        last = self.request.scenes[-1]
        guide = last._replace(options=scene.options) if last.dive and scene.order == last.order else scene
        return at_suitable_order(guide, self.request.paper).order

    def _box(self, scene: Scene, order: int) -> Box:
        """Measure the whole figure of a scene at some order.

        A zoom does not change the whole figure, but a chaos game has more dots in a deeper one, so that is measured.
        """
        deepest = scene._replace(order=order, options=replace(scene.options, zoom=self.deepest_zoom))
        return fit.extent([self.arrangement.figure(deepest)], as_rounded=not scene.options.reshapes)

    def _widths(self, orders: list[int | None]) -> list[float]:
        """Choose each frame's width of line. `orders` has each frame's order, or None where that is bent."""

        def is_measured(frame: int) -> bool:
            is_within_run = orders[max(frame - 1, 0) : frame + 2] == [orders[frame]] * 3
            return orders[frame] is not None and not (is_within_run and frame % _MEASURED_EVERY)

        def measured(frame: int) -> float:
            figure = self.arrangement.figure(self.request.scenes[frame])
            return with_line_widths(self.request, [figure], self.layout)[0].width

        keys = {frame: measured(frame) for frame in range(len(orders)) if is_measured(frame)}
        between = np.exp(np.interp(range(len(orders)), list(keys), np.log(list(keys.values()))))
        return [keys.get(frame, width) for frame, width in enumerate(np.round(between, 9).tolist())]

    def frames(self, numbers: Sequence[int]) -> Iterator[list[Shot] | None]:
        """Give the shots of the frames with those numbers, as `Film.frames` does."""
        is_whole, blank, before = len(numbers) == len(self.widths), 0, None
        shots: list[Shot] = []
        for number in numbers:
            scene = self.request.scenes[number]
            content = (scene.family, scene.bend, vars(scene.options), self.orders[number], self.widths[number])
            if content != before:
                shots = [Shot(weight, self._layers(shown, self.widths[number])) for weight, shown in self._mix(number)]
            yield shots if content != before else None
            before, blank = content, blank + (not any(shot.layers for shot in shots))
            self.progress(1 / len(numbers) if is_whole else 0)
        if is_whole and blank == len(numbers):
            raise EmptyWindowError
        if is_whole and blank and self.is_zooming:
            note(f"the curve is outside the window in {blank} of the {len(numbers)} frames; move --at, or zoom less")

    def _mix(self, number: int) -> list[tuple[float, Scene]]:
        """List the scenes that are mixed into a frame, each with its weight."""
        scene = self.request.scenes[number]
        if scene.bend is None:
            return [(weight, scene._replace(order=order)) for order, weight in self.orders[number].items()]
        share, later = scene.bend.share, scene._replace(order=scene.bend.order, bend=None)
        figures = [self.arrangement.figure(plain) for plain in (scene, later)]
        fading = [(1 - share, scene._replace(bend=None)), (share, later)]
        if any(self._has_forks(figure.source.family, figure.source.order) for figure in figures):
            return fading
        if not self._can_bend(scene, figures):
            note(
                f"{scene.family.definition.name} has filled shapes, which bending would tear, so its orders fade into "
                "each other; give --fill none to bend their outlines"
            )
            return fading
        if len({ink for figure in figures for ink in figure.inks}) == 1:
            return [(1.0, scene)]
        # The same line is drawn in the inks of both orders.
        return [(1 - share, scene), (share, later._replace(bend=Bend(scene.order, 1 - share)))]

    def _can_bend(self, scene: Scene, figures: list[Figure]) -> bool:
        """Whether two orders can be bent into each other and keep their fills, as one closed stroke can."""
        colouring = colouring_of(self.request._replace(scenes=(scene,)), 0)
        if colouring.fills_polygons and any(figure.has_polygons for figure in figures):
            return False
        is_filled = colouring.fill or any(colouring.pen_fills)
        return not is_filled or all(figure.tree.strokes == len(figure.inks) == 1 for figure in figures)

    def _bent(self, scene: Scene) -> Figure:
        """Work out a scene's figure, bent if the scene is."""
        figure = self.arrangement.figure(scene)
        if scene.bend is None:
            return figure
        other = self.arrangement.figure(scene._replace(order=scene.bend.order))
        if detail := scene.options.detail:  # a bent figure has no parts, so --detail must act before
            tolerance = self.request.paper.pixels(detail) / (self.page.place.stretch * (scene.options.zoom or 1))
            figure, other = (each._replace(tree=coarsen(each.tree, tolerance)) for each in (figure, other))
        return bent(figure, other, scene.bend.share, max(self.request.paper.sides) * self.request.paper.density)

    def _layers(self, scene: Scene, width: float) -> tuple[Layer, ...]:
        """Lay one scene out on the film's page, and finish it."""
        request, page = self.request._replace(scenes=(scene,), medium=self.medium), self.page
        if self.is_zooming:  # a still leaves just the room that its own line needs, and so must this
            page = request.paper.with_sides(page.width, page.height).fit(self.layout.extent, width)
        with suppress(EmptyWindowError):
            sheet = inked_sheet(request, [self._bent(scene)._replace(width=width)], self.layout, page)
            return compose(request, sheet=sheet).layers
        return ()
