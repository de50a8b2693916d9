"""Scenes, with their options unpacked into the figures and the plain values that stages take."""

from functools import cached_property, partial

from fractalcurves.basics.angles import direction
from fractalcurves.geometry import Affine, Box, hull_centre
from fractalcurves.options.colours import WHITE, Colour, parse_gradient
from fractalcurves.options.table import Options
from fractalcurves.picture.figure import Figure
from fractalcurves.picture.ink.colours import (
    Colouring,
    line_colours,
    overlay_colours,
    pen_colours,
    pen_steps,
    visible_stops,
)
from fractalcurves.picture.layout import fit
from fractalcurves.picture.layout.fit import extent
from fractalcurves.picture.layout.series import Layout, lay_out
from fractalcurves.picture.page import Paper
from fractalcurves.picture.plan.marking import with_room
from fractalcurves.picture.plan.request import Request, Scene, blaming
from fractalcurves.picture.sources import source_of
from fractalcurves.picture.sources.source import Fineness, middle_of

_UNEQUAL = 3  # times: the most by which the sizes of a varying L-system may differ, for it to keep its length of step


def figure_of(scene: Scene, fineness: Fineness | None) -> Figure:
    """Work out a scene's curve, as fine as a picture needs it, or with no fineness exactly as it is defined."""
    family, order, options, dive, *_ = scene
    source = dive.source(order, options.range, fineness) if dive else source_of(family, order, options.range, fineness)
    turn = Affine(direction(options.rotate))
    return Figure(source, source.tree, turn, options.zoom, options.round, is_one_line=options.unbroken)


class Arrangement:
    """Works out the figures of a request's scenes for a picture, and lays each on that of the last scene.

    `shows_sequence` is false for a format in which only a gradient could show which mark is drawn first.
    """

    def __init__(self, request: Request, most_dots: int | None = None, shows_sequence: bool = True) -> None:
        self._paper, self._most_dots, self._shows_sequence = request.paper, most_dots, shows_sequence
        self._scenes, self._scene = request.scenes, request.scenes[-1]
        self._last = self._alone(self._scene)
        is_turning = request.scenes[0].options.rotate != self._scene.options.rotate
        self._pivot = hull_centre(self._last.tree) if is_turning else 0

    def figure(self, scene: Scene) -> Figure:
        """Work out a scene's figure. A zoom about a t follows each curve, but not each of its orders."""
        figure = self._last if scene is self._scene else self._alone(scene)
        is_varied = scene.family is not self._scene.family
        if figure is not self._last and figure.source.frame:
            twin = self._twin(scene) if is_varied and self._keeps_steps else figure
            figure = fit.moved_on_to(figure, twin, self._last)
        if figure.zoom:
            figure = figure._replace(centre=centre_of(figure, scene.options.at) if is_varied else self._centre)
        return figure._replace(turn=Affine(c=self._pivot) @ figure.turn @ Affine(c=-self._pivot))

    def _twin(self, scene: Scene) -> Figure:
        """Work out the last scene's curve at another scene's order. It gives that scene its length of step."""
        is_alike = scene.dive or scene.order == self._scene.order
        return self._last if is_alike else self._alone(self._scene._replace(order=scene.order))

    @cached_property
    def _keeps_steps(self) -> bool:
        """Whether a varying L-system is drawn with one length of step in every scene, and not at one overall size.

        It is, unless its size changes so much over the range that some scenes would be specks.
        """
        some = self._scenes[0], self._scenes[len(self._scenes) // 2]
        sizes = [1, *(self._alone(one).source.to_raw.stretch / self._twin(one).source.to_raw.stretch for one in some)]
        return max(sizes) <= _UNEQUAL * min(sizes)

    @cached_property
    def _centre(self) -> complex:
        return centre_of(self._last, self._scene.options.at)

    def _alone(self, scene: Scene) -> Figure:
        options = scene.options
        most = (self._most_dots or options.max_segments) if options.points is None else None
        fineness = Fineness(self._paper, options.zoom, most, self._shows_sequence or bool(options.gradient))
        with blaming(scene.caption):
            return figure_of(scene, fineness)


def centre_of(figure: Figure, at: float | complex | None) -> complex:
    """The centre of a zoom, which `at` gives as a point, or as a t of the figure."""
    return at if isinstance(at, complex) else figure.move(figure.source.point(at))


def figures_for_page(request: Request, most_dots: int | None = None, shows_sequence: bool = True) -> list[Figure]:
    """Work out each scene's figure for a picture. The arguments are those of `Arrangement`."""
    return list(map(Arrangement(request, most_dots, shows_sequence).figure, request.scenes))


def layout_for(request: Request, figures: list[Figure], box: Box | None = None) -> Layout:
    """Lay out figures that lie within a box, or else measure them first.

    Their corners then count as rounded, unless an option will make new ones.
    """
    box = box or extent(figures, as_rounded=not request.options.reshapes)
    is_graded = len({scene.order for scene in request.scenes if not scene.dive}) > 1
    laid_out = partial(lay_out, request.layout, request.paper, box, len(figures), is_graded)
    return with_room(request, laid_out, figures, [scene.label for scene in request.scenes])


def colouring_of(request: Request, index: int) -> Colouring:
    """Choose the colours of one scene. An overlay or an option overrules the definition's pens."""
    family, _, options, *_ = request.scenes[index]
    pens, is_overlay = family.definition.pens, request.layout == "overlay"
    gradient = gradient_of(options)
    if is_overlay and gradient and options.pens:
        line: tuple[Colour, ...] = (pen_steps(gradient, options.pens)[overlay_pen(request, index) - 1],)
    elif is_overlay:
        line = overlay_colours(len(request.scenes), options.stroke, gradient, options.ground)[index : index + 1]
    else:
        usual = parse_gradient("trail") if options.style == "trail" and not options.stroke else None
        line = line_colours(options.stroke, gradient or usual, options.pens)
    return Colouring(
        line=line,
        fill=options.fill_colour,
        pen_lines=pen_colours([pen.stroke for pen in pens], options.ground),
        pen_fills=[] if options.fill or is_overlay else [pen.fill for pen in pens],
        fills_polygons=options.fill != "none",
    )


def gradient_of(options: Options) -> tuple[Colour, ...] | None:
    """The stops of the gradient that is drawn. All of a palette stays on a clear ground, and in a lit landscape."""
    if options.style == "trail" or options.background == "none":
        return options.gradient
    return visible_stops(options.gradient, options.ground or WHITE)


def overlay_pen(request: Request, index: int) -> int:
    """The number of the pen that draws one scene of an overlay with --pens, from 1. Without those it is 0."""
    pens = request.options.pens
    return 1 + index * pens // len(request.scenes) if pens and request.layout == "overlay" else 0


def at_suitable_order(scene: Scene, paper: Paper) -> Scene:
    """Give a scene the order that suits its zoom, if that is left to us. It is judged as if the line had no width."""
    if scene.dive is None:
        return scene
    request = Request((scene,), "vector", paper)
    figures = figures_for_page(request)
    layout = layout_for(request, figures)
    (view,) = fit.views_on(fit.page_for(figures, layout), figures, layout)
    at = scene.options.at
    t = None if isinstance(at, complex) else middle_of(scene.options.range) if at is None else at
    return scene._replace(order=scene.dive.order_for(view, t))
