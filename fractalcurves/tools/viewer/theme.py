"""A curve's own colours, changed to show on the stage of the dark theme."""

from collections.abc import Collection, Sequence

import numpy as np

from fractalcurves.options.colours import Colour, hex_code
from fractalcurves.options.table import Options
from fractalcurves.picture.ink.colours import from_oklab, mix, to_oklab

_STAGE = "#1c2029"
# The lightness in Oklab that black and white each get: as a line, along a gradient, and as a fill.
_LINE, _GRADIENT, _FILL = (0.64, 0.96), (0.52, 0.97), (0.26, 0.4)
_FILL_CHROMA = 0.8  # of a fill's own, since a dark colour cannot be as vivid
_DARKEST_LINE = 0.45  # the lightness of a line that still shows on the stage
_MOST_STOPS = 8  # of a gradient, so that the command stays short


def dark_look(on_white: Options, stated: Collection[str]) -> dict[str, str]:
    """Give the options that put a picture on the dark stage, in the same hues. Those that are `stated` are left alone.

    `on_white` has the picture's options without the theme. One that has its own background is not changed, and
    nor is one whose stated line would be lost on the stage.
    """
    line = on_white.stroke if "stroke" in stated else None
    if on_white.background is not None or (line and to_oklab(np.array(line) / 255)[0] < _DARKEST_LINE):
        return {}
    look = {"background": _STAGE}
    if stops := on_white.gradient:
        look["gradient"] = _with_lightness(stops if len(stops) <= _MOST_STOPS else mix(stops, _MOST_STOPS), _GRADIENT)
    elif on_white.stroke:
        look["stroke"] = _with_lightness([on_white.stroke], _LINE)
    if on_white.fill_colour:
        look["fill"] = _with_lightness([on_white.fill_colour], _FILL, _FILL_CHROMA)
    return {name: value for name, value in look.items() if name not in stated}


def _with_lightness(colours: Sequence[Colour], ends: tuple[float, float], chroma: float = 1) -> str:
    """Squeeze the lightness of some colours between two ends, and list them as an option's value."""
    changed = to_oklab(np.array(colours) / 255) * (ends[1] - ends[0], chroma, chroma) + (ends[0], 0, 0)
    return ",".join(map(hex_code, from_oklab(changed)))
