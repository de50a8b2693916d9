"""AutoCAD's numbered colours, by which a cutter's program tells one layer's job from another's."""

from collections.abc import Sequence
from colorsys import hsv_to_rgb

import numpy as np

from fractalcurves.options.colours import Colour
from fractalcurves.picture.ink.colours import to_oklab

_INK = 7  # black on a light screen, and white on a dark one
_LEAST_CHROMA = 0.06  # in Oklab. A colour that has less is taken for plain ink, as our default blue-black is.
_PRIMARIES = {1: (1, 0, 0), 2: (1, 1, 0), 3: (0, 1, 0), 4: (0, 1, 1), 5: (0, 0, 1), 6: (1, 0, 1)}
# The numbers from 10 to 249 are 24 hues, each in five shades, and each of those full and pale.
_SHADES = (1, 0.65, 0.5, 0.3, 0.15)
_HUES = {
    10 + 10 * hue + 2 * shade + is_pale: hsv_to_rgb(hue / 24, 1 - is_pale / 2, value)
    for hue in range(24)
    for shade, value in enumerate(_SHADES)
    for is_pale in (0, 1)
}


def colour_numbers(colours: Sequence[Colour]) -> list[int]:
    """Give each colour the nearest number that no other colour has taken, for as long as there are enough."""
    numbers = [*_PRIMARIES, *_HUES]
    table = to_oklab(np.array([*_PRIMARIES.values(), *_HUES.values()]))
    chosen: dict[Colour, int] = {}
    for colour in dict.fromkeys(colours):
        wanted = to_oklab(np.array(colour) / 255)
        ranking = [numbers[row] for row in np.argsort(np.linalg.norm(table - wanted, axis=1), kind="stable")]
        ranking = [_INK, *ranking] if np.hypot(*wanted[1:]) < _LEAST_CHROMA else ranking
        chosen[colour] = next((number for number in ranking if number not in chosen.values()), ranking[0])
    return [chosen[colour] for colour in colours]
