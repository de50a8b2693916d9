"""Stages that choose how wide each figure's widest line is, in pixels of the page."""

import math
from collections.abc import Callable

import numpy as np

from fractalcurves.errors import note
from fractalcurves.geometry import Part, coarsen, diameter, pitch, walk
from fractalcurves.options.units import Length
from fractalcurves.picture.figure import Figure
from fractalcurves.picture.layout.series import Layout
from fractalcurves.picture.page import Paper
from fractalcurves.picture.sources.source import in_span

# A width for a figure, from its pixels to a unit, the size of the page, and the size of a device pixel.
WidthRule = Callable[[Figure, float, float, float], float]

# Device pixels between lines, below which they cannot be told apart. A gradient looks better solid than hatched.
_MERGING, _MERGING_IN_COLOUR = 1.2, 2.6
_OVERLAPPING = 1.5  # times their spacing: lines this wide leave no gap
_LINE_SHARE, _ROUNDED_LINE_SHARE = 0.3, 0.23  # of the spacing; rounded corners need room to come apart
_WIDEST_SHARE = 0.42  # of the spacing, so that more than half of the paper shows between the thinnest lines
_SHARP = math.radians(50)  # a turn at which two steps are neighbours, and not one smooth line
_MARKED_SHARE = 0.4  # of the usual width
_THINNEST_SHARE = 12  # lines in the spacing, for a curve whose steps are much shorter than that
_DOT_SHARE, _SMALLEST_DOT = 0.55, 0.9  # of the spacing of dots; and in device pixels, below which they fade
_COVERING = 4.2  # times the spacing of random dots: discs this wide miss one place in a million, exp(-π·2.1²)
# How many would fit across the page: of the thinnest line, the widest line, the largest dot, and the widest trunk.
_THINNEST, _WIDEST, _LARGEST_DOT, _WIDEST_TRUNK = 450, 100, 60, 55


def with_stated_widths(figures: list[Figure], width: float) -> list[Figure]:
    """Give each figure's plain lines that width. Rules that widen a line do so from there."""
    return [figure._replace(width=width * max(figure.line_widths())) for figure in figures]


def with_suitable_widths(figures: list[Figure], layout: Layout, rule: WidthRule, detail: float) -> list[Figure]:
    """Give each figure the width of line that `rule` finds for it in this layout.

    `detail` is --detail in pixels, or 0. The lines that it leaves are further apart, and so may be wider.
    """
    side, pixel = layout.side(), 1 / layout.paper.density
    widths = []
    for figure in figures:
        zoom = figure.zoom or 1
        scale = layout.scale * figure.source.spreading(zoom)
        seen = figure._replace(tree=coarsen(figure.tree, detail / scale)) if detail else figure
        usual = rule(seen, scale, side, pixel)
        if figure.source.is_solid:
            usual = max(usual, _solid_width(figure.tree, scale, max(zoom, 1), layout.window_area(), pixel))
        # Where the rules taper the lines, the finest are about as usual, unless the widest would then be clumsy.
        trunk = min(usual * max(figure.line_widths()) / min(figure.line_widths()), side / _WIDEST_TRUNK)
        widths.append(min(max(usual, trunk), layout.paper.room / 4))
    return [figure._replace(width=width) for figure, width in zip(figures, layout.adjusted(widths), strict=True)]


def note_slab(figure: Figure, scale: float, width: Length, paper: Paper) -> None:
    """Give a note if lines of a stated width are wider than their spacing, and name the highest order that fits.

    `scale` is in pixels to a unit of the curve.
    """
    source, size = figure.source, scale * diameter(figure.tree)

    def spacing(tree: Part) -> float:
        return _gap(tree) * size / (diameter(tree) or 1) if tree.length else math.inf

    thinnest = paper.pixels(width) * min(figure.line_widths())
    if thinnest <= (apart := spacing(figure.tree)):
        return

    def fits(order: int) -> bool:
        tree = source.family.attempt(order)
        return tree is None or spacing(in_span(tree, source.span)) >= thinnest

    order = source.family.highest(fits, 0, source.order - 1) if source.order and fits(0) else None
    has_one = order is not None and source.family.draws(order)
    remedy = f"order {order} is the highest that fits" if has_one else "lower it, or raise --size"
    note(
        f"--stroke-width {width.amount:g}{width.unit} is more than the {apart / paper.pixels(width) * width.amount:.3g}"
        f"{width.unit} between the lines of {source.name}, so they merge; {remedy}"
    )


def _gap(tree: Part) -> float:
    """About how far apart a tree's neighbouring lines are.

    Where it turns sharply at most steps, that is a step, however little of its hull it fills. Otherwise it is the
    pitch, but no less than a step, since a line that comes back to its vertices leaves holes of that size.
    """
    steps = np.diff(next(walk(tree)).points)
    turns = np.abs(np.angle(steps[1:] * steps[:-1].conjugate()))
    return tree.step if np.count_nonzero(turns > _SHARP) > len(turns) / 2 else max(pitch(tree), tree.step)


def line_width(figure: Figure, scale: float, side: float, pixel: float, has_gradient: bool = False) -> float:
    """A width that suits the spacing of a figure's lines or dots. This is the usual `WidthRule`."""
    apart, step = scale * pitch(figure.tree), scale * figure.tree.step
    if not figure.tree.length:
        return min(max(_DOT_SHARE * apart, _SMALLEST_DOT * pixel), side / _LARGEST_DOT)
    # Lines too close to tell apart would only make moiré, so they are widened until they merge.
    if apart < (_MERGING_IN_COLOUR if has_gradient else _MERGING) * pixel:
        return max(_OVERLAPPING * apart, pixel)
    finest = min(max(pixel, min(side / _THINNEST, apart / _THINNEST_SHARE)), _WIDEST_SHARE * apart)
    share = _ROUNDED_LINE_SHARE if figure.rounding else _LINE_SHARE
    return float(f"{min(max(share * min(apart, step), finest), side / _WIDEST):.3g}")


def marked_width(figure: Figure, scale: float, side: float, pixel: float) -> float:
    """A width that leaves room for dots, arrows and numbers. This is the `WidthRule` of a figure that has those."""
    usual = line_width(figure, scale, side, pixel)
    return min(max(_MARKED_SHARE * usual, pixel), usual)


def trail_width(figure: Figure, scale: float, side: float, pixel: float) -> float:
    """A width at which a figure's lines merge into land. This is the `WidthRule` of a landscape."""
    return max(_OVERLAPPING * min(scale * pitch(figure.tree), side / _LARGEST_DOT), 2 * pixel)


def _solid_width(tree: Part, scale: float, zoom: float, window_area: float, pixel: float) -> float:
    """The width at which random dots cover their area with no specks, or 0 if they are far enough apart to be seen.

    In a zoom the same number of dots spreads, until it covers the whole window.
    """
    whole = scale * pitch(tree)
    apart = max(whole, min(zoom * whole, math.sqrt(window_area / tree.strokes)))
    return _COVERING * apart if apart < _MERGING * pixel else 0.0
