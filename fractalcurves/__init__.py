"""Draw, measure and search fractal and space-filling curves. The names in `__all__` are the whole public API."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractalcurves.curve import Curve, Info, load, parse
    from fractalcurves.errors import CurveError, CurveWarning
    from fractalcurves.finds import Found, search
    from fractalcurves.geometry.blocks import Block
    from fractalcurves.picture.drawing import Drawing, Layer
    from fractalcurves.writers import Writer

__version__ = "0.2.0"
__all__ = [
    "Block",
    "Curve",
    "CurveError",
    "CurveWarning",
    "Drawing",
    "Found",
    "Info",
    "Layer",
    "Writer",
    "load",
    "parse",
    "search",
]

# Imported on first use, so that `curves --help` does not wait for NumPy.
_HOMES = {
    "Block": "geometry.blocks",
    "Curve": "curve",
    "CurveError": "errors",
    "CurveWarning": "errors",
    "Drawing": "picture.drawing",
    "Found": "finds",
    "Info": "curve",
    "Layer": "picture.drawing",
    "Writer": "writers",
    "load": "curve",
    "parse": "curve",
    "search": "finds",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
