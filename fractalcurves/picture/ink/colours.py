"""The colours of a figure's lines and fills. They are mixed in Oklab, in which equal steps look equal."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fractalcurves.geometry import Floats
from fractalcurves.options.colours import PENS, WHITE, Colour, Palette, parse_colour

_BANDS = 256  # of a gradient: as many as a channel has values, so that no step shows
# The distance in Oklab at which a line shows on its background, under the glare that WCAG's contrast allows for.
_TOLD_APART, _GLARE = 0.15, 0.05
_ON_DARK = (244, 241, 232)
_MARK_ON_LIGHT, _MARK_ON_DARK = (200, 40, 40), (255, 170, 60)
_OVERLAY = ("#f0b23c", "#d8483a", "#3a62b0", "#14213d")
# Björn Ottosson's matrices: linear sRGB to cone responses, and their cube roots to Oklab.
_TO_CONES = np.array(
    [
        [0.4122214708, 0.5363325363, 0.0514459929],
        [0.2119034982, 0.6806995451, 0.1073969566],
        [0.0883024619, 0.2817188376, 0.6299787005],
    ]
)
_TO_OKLAB = np.array(
    [
        [0.2104542553, 0.7936177850, -0.0040720468],
        [1.9779984951, -2.4285922050, 0.4505937099],
        [0.0259040371, 0.7827717662, -0.8086757660],
    ]
)


class Colouring(NamedTuple):
    """The colours for one figure's lines and fills. A pen beyond the end of a list starts that list again."""

    line: tuple[Colour, ...]  # of every line: one colour, or the bands of a gradient. If empty, the pens decide.
    fill: Colour | None  # of every polygon. If None, the pens decide.
    pen_lines: Sequence[Colour]
    pen_fills: Sequence[Colour | None]
    fills_polygons: bool  # or only outlines them

    def line_of(self, pen: int) -> tuple[Colour, ...]:
        """The colour of a pen's lines, or the bands of their gradient."""
        return self.line or (self.pen_lines[pen % len(self.pen_lines)],)

    def fill_of(self, pen: int) -> Colour | None:
        """The fill that the definition gives to a pen, or None if it gives none or an option overrules it."""
        return self.pen_fills[pen % len(self.pen_fills)] if self.pen_fills else None


def line_colours(stroke: Colour | None, gradient: Sequence[Colour] | None, pens: int | None) -> tuple[Colour, ...]:
    """The colours of a line: the bands of its gradient, or else its one colour, or else none.

    With `pens`, the bands have only that many colours. There are still many, since a raster takes neighbouring bands
    to look alike.
    """
    if gradient and pens:
        return tuple(colour for colour in pen_steps(gradient, pens) for _ in range(_BANDS // pens))
    return mix(gradient, _BANDS) if gradient else (stroke,) if stroke else ()


def visible_stops(stops: tuple[Colour, ...] | None, ground: Colour) -> tuple[Colour, ...] | None:
    """Trim a named palette's gradient, so that neither end is too near the background's colour to be seen.

    A gradient whose colours the user listed is left as it is.
    """
    if not isinstance(stops, Palette):
        return stops
    bands = mix(stops, _BANDS)
    seen = to_oklab(np.array([ground, *bands]) / 255, _GLARE)
    shown = np.flatnonzero(np.linalg.norm(seen[1:] - seen[0], axis=1) > _TOLD_APART)
    return bands[shown[0] : shown[-1] + 1] if len(shown) > 1 and np.ptp(shown) < _BANDS - 1 else stops


def pen_colours(stated: Sequence[Colour | None], ground: Colour | None) -> list[Colour]:
    """Choose each pen's line colour, from those that a definition states, or from the built-in pens if it has none.

    A pen with no colour gets one that shows on the background.
    """
    plain = _ON_DARK if is_dark(ground) else parse_colour(PENS[0])
    return [colour or plain for colour in stated or [None, *map(parse_colour, PENS[1:])]]


def mark_colour(inks: Sequence[Colour], ground: Colour | None) -> Colour:
    """Choose a colour for marks: of two that show on the background, the one that is less like any of some inks."""
    plain, other = (_ON_DARK, _MARK_ON_DARK) if is_dark(ground) else (parse_colour(PENS[0]), _MARK_ON_LIGHT)
    used = to_oklab(np.array(inks).reshape(-1, 3) / 255)

    def contrast(colour: Colour) -> float:
        return float(np.linalg.norm(used - to_oklab(np.array(colour) / 255), axis=1).min(initial=1))

    return max(plain, other, key=contrast)


def overlay_colours(
    count: int, stroke: Colour | None, gradient: Sequence[Colour] | None, ground: Colour | None
) -> tuple[Colour, ...]:
    """One colour for each figure of an overlay: tints that rise to the stroke's colour, or steps along a gradient."""
    if stroke:
        return mix([ground or WHITE, stroke], count + 1)[1:]
    stops = list(gradient or map(parse_colour, _OVERLAY))
    if not gradient and is_dark(ground):
        stops[-1] = _ON_DARK
    return _steps(stops, count)


def pen_steps(stops: Sequence[Colour], pens: int) -> tuple[Colour, ...]:
    """The colour of each of the --pens: equal steps along a gradient, or its stops if there is one for each."""
    return tuple(stops) if len(stops) == pens else _steps(stops, pens)


def _steps(stops: Sequence[Colour], count: int) -> tuple[Colour, ...]:
    """Pick colours at equal steps along a gradient. If it ends where it starts, that colour is picked only once."""
    return mix(stops, count + 1)[:-1] if stops[0] == stops[-1] else mix(stops, count)


def mix(stops: Sequence[Colour], count: int) -> tuple[Colour, ...]:
    """Make `count` colours that are evenly spaced along a gradient, from its first stop to its last."""
    known = to_oklab(np.array(stops) / 255)
    places = np.linspace(0, len(stops) - 1, count)
    mixed = np.stack([np.interp(places, np.arange(len(stops)), channel) for channel in known.T], axis=1)
    return from_oklab(mixed)


def from_oklab(colours: Floats) -> tuple[Colour, ...]:
    """Convert rows of Oklab to sRGB colours. A channel that would be out of range is cut off."""
    linear = (((colours @ np.linalg.inv(_TO_OKLAB).T) ** 3) @ np.linalg.inv(_TO_CONES).T).clip(0, 1)
    return tuple(map(tuple, np.rint(255 * srgb_encoded(linear)).astype(int).tolist()))


def srgb_encoded(linear: Floats) -> Floats:
    """Convert amounts of light, from 0 to 1, to the channels of sRGB."""
    return np.where(linear <= 0.0031308, 12.92 * linear, 1.055 * linear ** (1 / 2.4) - 0.055)


def to_oklab(colours: Floats, glare: float = 0.0) -> Floats:
    """Convert sRGB colours, with channels from 0 to 1, to Oklab. `glare` is a share of white light that is added."""
    linear = np.where(colours <= 0.04045, colours / 12.92, ((colours + 0.055) / 1.055) ** 2.4)
    return np.asarray(np.cbrt((linear + glare) / (1 + glare) @ _TO_CONES.T) @ _TO_OKLAB.T)


def is_dark(colour: Colour | str | None) -> bool:
    """Whether a background is dark enough to need a light line, as greys up to about #707070 are."""
    return isinstance(colour, tuple) and bool(to_oklab(np.array(colour) / 255)[0] < 0.55)
