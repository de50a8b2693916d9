"""The colours of a figure's lines and fills."""

from collections.abc import Sequence
from typing import NamedTuple

from fractalcurves.options.colours import PENS, WHITE, Colour, parse_colour
from fractalcurves.picture.ink.mixing import is_dark, mix

_BANDS = 256  # of a gradient: as many as a channel has values, so that no step shows
_ON_DARK = (244, 241, 232)
_OVERLAY = ("#f0b23c", "#d8483a", "#3a62b0", "#14213d")


class Colouring(NamedTuple):
    """What colours one figure. Pens are numbered from 0, and the lists of them repeat."""

    line: tuple[Colour, ...]  # of every line: one colour, or the bands of a gradient. If empty, the pens decide.
    fill: Colour | None  # of every polygon. If None, the pens decide.
    pen_lines: Sequence[Colour]
    pen_fills: Sequence[Colour | None]
    fills_polygons: bool  # or only outlines them

    def line_of(self, pen: int) -> tuple[Colour, ...]:
        return self.line or (self.pen_lines[pen % len(self.pen_lines)],)

    def fill_of(self, pen: int) -> Colour | None:
        return self.pen_fills[pen % len(self.pen_fills)] if self.pen_fills else None


def line_colours(stroke: Colour | None, gradient: Sequence[Colour] | None) -> tuple[Colour, ...]:
    """The bands of the gradient, or else the one colour, or else nothing."""
    return mix(gradient, _BANDS) if gradient else (stroke,) if stroke else ()


def pen_colours(stated: Sequence[Colour | None], ground: Colour | None) -> list[Colour]:
    """The line colour of each of a definition's pens, or of ours if it has none. A plain pen suits the background."""
    plain = _ON_DARK if is_dark(ground) else parse_colour(PENS[0])
    return [colour or plain for colour in stated or [None, *map(parse_colour, PENS[1:])]]


def overlay_colours(
    count: int, stroke: Colour | None, gradient: Sequence[Colour] | None, ground: Colour | None
) -> tuple[Colour, ...]:
    """One colour for each figure of an overlay: tints that rise to the stroke's colour, or steps along a gradient."""
    if stroke:
        return mix([ground or WHITE, stroke], count + 1)[1:]
    stops = list(gradient or map(parse_colour, _OVERLAY))
    if not gradient and is_dark(ground):
        stops[-1] = _ON_DARK
    # A gradient that ends where it starts must not give the first and the last figure one colour.
    return mix(stops, count + 1)[:-1] if stops[0] == stops[-1] else mix(stops, count)
