"""The options of each scene, unpacked into the plain values that stages take: its figure, and its colours."""

from fractalcurves.basics.angles import direction
from fractalcurves.geometry.plane import Affine
from fractalcurves.options.colours import parse_gradient
from fractalcurves.picture.figure import Figure
from fractalcurves.picture.ink.colours import Colouring, line_colours, overlay_colours, pen_colours
from fractalcurves.picture.layout.alignment import aligned
from fractalcurves.picture.layout.fit import extent
from fractalcurves.picture.layout.series import Layout, lay_out
from fractalcurves.picture.plan.request import Request, Scene
from fractalcurves.picture.sources import source_of
from fractalcurves.picture.sources.source import Fineness


def figure_of(scene: Scene, fineness: Fineness | None) -> Figure:
    """Work out a scene's curve, as fine as a picture needs it, or with no fineness exactly as it is defined."""
    family, order, options = scene
    source = source_of(family, order, options.range, fineness)
    return Figure(source, source.tree, Affine(direction(options.rotate)), options.zoom, options.round)


def figures_for_page(request: Request, most_dots: int | None = None, shows_order: bool = True) -> list[Figure]:
    """Work out each scene's curve for a picture, and lay them on each other.

    `shows_order` is false for a format in which only a gradient could show which mark is drawn first.
    """
    figures = []
    for scene in request.scenes:
        options = scene.options
        most = (most_dots or options.max_segments) if options.points is None else None
        figures.append(
            figure_of(scene, Fineness(request.paper, options.zoom, most, shows_order or bool(options.gradient)))
        )
    return aligned(figures)


def layout_for(request: Request, figures: list[Figure]) -> Layout:
    """Measure the figures and lay them out. Their corners count as rounded unless an option will make new ones."""
    box = extent(figures, as_rounded=not request.options.reshapes)
    return lay_out(request.layout, request.paper, box, len(figures))


def colouring_of(request: Request, index: int) -> Colouring:
    """Choose the colours of one scene. An overlay or an option overrules the definition's pens."""
    family, _, options = request.scenes[index]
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
