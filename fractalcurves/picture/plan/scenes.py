"""Scenes: which ones `-n` stands for, and their options unpacked into the plain values that stages take."""

from fractalcurves.basics.angles import direction
from fractalcurves.generators.family import Family
from fractalcurves.geometry import Affine
from fractalcurves.options.colours import parse_gradient
from fractalcurves.options.table import Options
from fractalcurves.picture.figure import Figure
from fractalcurves.picture.ink.colours import Colouring, line_colours, overlay_colours, pen_colours
from fractalcurves.picture.layout import fit
from fractalcurves.picture.layout.fit import extent
from fractalcurves.picture.layout.series import Layout, lay_out
from fractalcurves.picture.page import Paper
from fractalcurves.picture.plan.request import Request, Scene
from fractalcurves.picture.sources import source_of
from fractalcurves.picture.sources.source import Fineness, middle_of


def figure_of(scene: Scene, fineness: Fineness | None) -> Figure:
    """Work out a scene's curve, as fine as a picture needs it, or with no fineness exactly as it is defined."""
    family, order, options, dive = scene
    source = dive.source(order, options.range, fineness) if dive else source_of(family, order, options.range, fineness)
    return Figure(source, source.tree, Affine(direction(options.rotate)), options.zoom, options.round)


def figures_for_page(request: Request, most_dots: int | None = None, shows_sequence: bool = True) -> list[Figure]:
    """Work out each scene's curve for a picture, and lay them on each other.

    `shows_sequence` is false for a format in which only a gradient could show which mark is drawn first.
    """

    def fineness(options: Options) -> Fineness:
        most = (most_dots or options.max_segments) if options.points is None else None
        return Fineness(request.paper, options.zoom, most, shows_sequence or bool(options.gradient))

    return fit.aligned([figure_of(scene, fineness(scene.options)) for scene in request.scenes])


def layout_for(request: Request, figures: list[Figure]) -> Layout:
    """Measure the figures and lay them out. Their corners count as rounded unless an option will make new ones."""
    box = extent(figures, as_rounded=not request.options.reshapes)
    return lay_out(request.layout, request.paper, box, len(figures))


def colouring_of(request: Request, index: int) -> Colouring:
    """Choose the colours of one scene. An overlay or an option overrules the definition's pens."""
    family, _, options, *_ = request.scenes[index]
    pens, is_overlay = family.definition.pens, request.layout == "overlay"
    if is_overlay:
        line = overlay_colours(len(request.scenes), options.stroke, options.gradient, options.ground)[index : index + 1]
    else:
        usual = parse_gradient("trail") if options.style == "trail" and not options.stroke else None
        line = line_colours(options.stroke, options.gradient or usual)
    return Colouring(
        line=line,
        fill=options.fill_colour,
        pen_lines=pen_colours([pen.stroke for pen in pens], options.ground),
        pen_fills=[] if options.fill or is_overlay else [pen.fill for pen in pens],
        fills_polygons=options.fill != "none",
    )


def scenes_at(family: Family, orders: tuple[int, ...], options: Options) -> tuple[Scene, ...]:
    """Make a scene of each order. Those before the last are left out if they draw nothing."""
    return tuple(Scene(family, order, options) for order in orders if order == orders[-1] or family.draws(order))


def usual_scene(family: Family, options: Options, paper: Paper) -> Scene:
    """Make the scene for a call with no -n: the default order, the limit for a trail, or one that suits a zoom."""
    if options.style == "trail" and family.limit:
        return Scene(family.limit.family, family.limit.order, options)
    if not options.zoom or family.is_chaos:
        return Scene(family, family.default, options)
    from fractalcurves.generators.ladder import Ladder
    from fractalcurves.picture.sources.dive import Dive

    dive = Dive(Ladder(family, family.default, may_turn=not options.raw))
    return at_suitable_order(Scene(dive.ladder.family, family.default, options, dive), paper)


def at_suitable_order(scene: Scene, paper: Paper) -> Scene:
    """Give a scene the order that suits its zoom, if that is left to us. It is judged as if the line had no width."""
    if scene.dive is None:
        return scene
    request = Request((scene,), "vector", paper)
    figures = figures_for_page(request)
    layout = layout_for(request, figures)
    (view,) = fit.views_on(fit.page_for(figures, layout), figures, layout, scene.options.at)
    at = scene.options.at
    t = None if isinstance(at, complex) else middle_of(scene.options.range) if at is None else at
    return scene._replace(order=scene.dive.order_for(view, t))
