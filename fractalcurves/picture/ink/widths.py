"""The colour and width of the line, where the options leave them open."""

import math
import sys

from fractalcurves.geometry.measures.hull import diameter, hull_area
from fractalcurves.geometry.tree.parts import Part
from fractalcurves.options.colours import PENS, WHITE, Colour, parse_colour, parse_gradient
from fractalcurves.options.table import Options
from fractalcurves.picture.ink.mixing import is_dark, mix
from fractalcurves.picture.plan.request import Request

_BANDS = 256
_MERGING = 1.2  # pixels between lines or dots, below which they cannot be told apart
_COVERING = 4.2  # times the spacing of random dots: discs this wide miss one place in a million, exp(-π·2.1²)
_ON_DARK = (244, 241, 232)
_OVERLAY = "#f0b23c,#d8483a,#3a62b0,#14213d"


def pitch(tree: Part) -> float:
    """The mean distance between neighbouring lines or dots, were they spread over the hull."""
    area = max(hull_area(tree), diameter(tree) ** 2 / 50)
    if not area:
        return math.inf
    # At a high order the number of dots is too large for a float, though its logarithm is not.
    apart = area / tree.length if tree.length else math.exp((math.log(area) - math.log(tree.strokes)) / 2)
    return max(apart, sys.float_info.min)


def default_width(tree: Part, scale: float, side: float, dot: float, options: Options) -> float:
    """A width that suits the spacing of the lines. `side` is the page's, and `dot` is the finest it can show."""
    apart, step = scale * pitch(tree), scale * tree.step
    if options.style == "trail":
        return max(1.5 * min(apart, side / 60), 2 * dot)
    if not tree.length:
        return min(max(0.55 * apart, 0.9 * dot), side / 60)
    # Lines too close to tell apart would only make moiré, so they are widened until they merge.
    if apart < (2.6 if options.gradient else _MERGING) * dot:
        return max(1.5 * apart, dot)
    finest = min(max(dot, min(side / 450, apart / 12)), 0.42 * apart)
    share = 0.23 if options.round else 0.3  # rounded corners need room to come apart
    return float(f"{min(max(share * min(apart, step), finest), side / 100):.3g}")


def solid_width(tree: Part, scale: float, window_area: float, dot: float) -> float:
    """The width at which random dots cover their area with no specks, or 0 if they are far enough apart to be seen.

    In a zoom the same number of dots may be spread over the whole window.
    """
    apart = max(scale * pitch(tree), math.sqrt(window_area / tree.strokes))
    return _COVERING * apart if apart < _MERGING * dot else 0.0


def widest(tree: Part, request: Request) -> float:
    """The widest of its lines, as its rules have it."""
    return max((ink.width for ink in request.family.inks.among(tree.inks) if not ink.is_polygon), default=1.0)


def trunk_width(tree: Part, usual: float, side: float, request: Request) -> float:
    """Where the rules taper the lines, the finest are about as usual, unless the widest would then be clumsy."""
    finest = min((ink.width for ink in request.family.inks.among(tree.inks) if not ink.is_polygon), default=1.0)
    return max(usual, min(usual * widest(tree, request) / finest, side / 55))


def line_colours(request: Request, pen: int = 0) -> tuple[Colour, ...]:
    options, pens = request.options, request.family.definition.pens
    stops = options.gradient or (parse_gradient("trail") if options.style == "trail" and not options.stroke else None)
    if stops:
        return mix(stops, _BANDS)
    own = pens[pen % len(pens)].stroke if pens else parse_colour(PENS[pen]) if pen else None
    return (options.stroke or own or (_ON_DARK if is_dark(options.ground) else parse_colour(PENS[0])),)


def overlay_colours(options: Options, count: int) -> tuple[Colour, ...]:
    """One colour for each order, with the highest order in the strongest."""
    if options.stroke:
        return mix([options.ground or WHITE, options.stroke], count + 1)[1:]
    stops = list(options.gradient or map(parse_colour, _OVERLAY.split(",")))
    if not options.gradient and is_dark(options.ground):
        stops[-1] = _ON_DARK
    return mix(stops, count + 1)[:-1] if stops[0] == stops[-1] else mix(stops, count)


def overlay_widths(finest: float, side: float, count: int) -> list[float]:
    """Lower orders are heavier, so that each shows under the next."""
    heaviest = max(min(finest * 1.7 ** (count - 1), side / 40), 1.5 * finest)
    return [finest * (heaviest / finest) ** (1 - index / (count - 1)) for index in range(count)]
