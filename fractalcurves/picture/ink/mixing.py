"""Mixing colours in the perceptual space Oklab."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from fractalcurves.options.colours import Colour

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


def mix(stops: Sequence[Colour], count: int) -> tuple[Colour, ...]:
    """That many colours, evenly spaced from the first stop to the last."""
    known = to_oklab(np.array(stops) / 255)
    places = np.linspace(0, len(stops) - 1, count)
    mixed = np.stack([np.interp(places, np.arange(len(stops)), channel) for channel in known.T], axis=1)
    linear = (((mixed @ np.linalg.inv(_TO_OKLAB).T) ** 3) @ np.linalg.inv(_TO_CONES).T).clip(0, 1)
    encoded = np.where(linear <= 0.0031308, 12.92 * linear, 1.055 * linear ** (1 / 2.4) - 0.055)
    return tuple(map(tuple, np.rint(255 * encoded).astype(int).tolist()))


def to_oklab(colours: NDArray[np.float64]) -> NDArray[np.float64]:
    linear = np.where(colours <= 0.04045, colours / 12.92, ((colours + 0.055) / 1.055) ** 2.4)
    return np.asarray(np.cbrt(linear @ _TO_CONES.T) @ _TO_OKLAB.T)


def is_dark(colour: Colour | str | None) -> bool:
    return isinstance(colour, tuple) and bool(to_oklab(np.array(colour) / 255)[0] < 0.55)
