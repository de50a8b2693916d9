"""Reads an image in any form."""

import io
import warnings
from contextlib import ExitStack
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import ExifTags, Image, ImageFile, ImageOps, UnidentifiedImageError

from fractalcurves import limits
from fractalcurves.definitions.lookup import read_bytes
from fractalcurves.errors import CallError, CurveError, LimitError, note
from fractalcurves.geometry import Floats
from fractalcurves.tools.halftone.profile import Profile

_KEPT_SIDE = 2400  # pixels; a line shows no finer detail than this
_LOSSY = ("JPEG", "MPO", "WEBP", "AVIF")  # formats that leave ripples beside an edge
_WHITE_IS_ZERO = 0  # TIFF's code for greys that run from white to black
_STRAYS = 0.001  # the share of the pixels, at either end, that may be faults of the sensor
_OVERSHOOT = 1.5  # times white: sharpening and resampling push values beyond it
_DOUBTFUL = 1 / 8  # of white: values that reach this far below 0, or no further above it, cast doubt on a guessed white


class Photograph:
    """An image, as the brightness and the opacity of its pixels, both from 0 to 1.

    `width` and `height` are the image's when upright. The arrays of a large one have fewer pixels. With
    `in_colour`, the brightness has a third axis, for the red, green and blue of sRGB.
    """

    def __init__(self, source: Any, in_colour: bool = False) -> None:
        """Read an image from `source`, which is a path, `-`, a binary stream, a Pillow image or an array."""
        origin = source if isinstance(source, str) else "the image"
        try:
            with warnings.catch_warnings(action="ignore"):
                self._read(_opened(source), origin, in_colour)
        except Image.DecompressionBombError:
            raise _too_large(origin) from None
        except UnidentifiedImageError:
            raise CurveError(f"{origin}: this is not an image in any format that Pillow reads") from None
        except (CurveError, MemoryError):
            raise
        except Exception as error:  # Pillow's decoders raise all sorts of errors for a damaged file
            problem = getattr(error, "strerror", "") or str(error) or "it is damaged"
            raise CurveError(f"cannot read {origin}: {problem.lower()}") from None
        if self.doubt:
            note(f"{origin} {self.doubt}")

    @property
    def size(self) -> complex:
        """Its width and height, scaled so that the longer is 1."""
        return complex(self.width, self.height) / max(self.width, self.height)

    def _read(self, image: Image.Image, origin: str, in_colour: bool) -> None:
        """Take the size, brightness and opacity from an image. `doubt` is set to a note if they may be misread."""
        if image.width * image.height > limits.IMAGE_PIXELS:
            raise _too_large(origin)
        if not image.width * image.height:
            raise CurveError(f"{origin} has no pixels")
        _load(image)  # this turns a TIFF upright, and takes the tag away
        tags, self.is_lossy = image.getexif(), image.format in _LOSSY
        is_negative = image.format == "TIFF" and tags.get(ExifTags.Base.PhotometricInterpretation) == _WHITE_IS_ZERO
        image = ImageOps.exif_transpose(image) if tags.get(ExifTags.Base.Orientation, 1) != 1 else image
        self.width, self.height = image.size
        factor = -(-max(image.size) // _KEPT_SIDE)  # rounded up
        is_deep = image.mode.startswith(("I", "F"))
        profile = Profile(image)
        seen, white, alpha, doubt = (
            _deep_channels(image, is_negative) if is_deep else (*_channels(image, profile, in_colour), "")
        )
        self.opacity: Floats | float = 1.0
        if alpha is not None:
            # What is transparent has no colour, and must not tint its neighbours.
            seen = seen if is_deep else Image.composite(seen, Image.new(seen.mode, seen.size), alpha)
            self.opacity = np.asarray(alpha.reduce(factor)) / 255
        shown = np.atleast_3d(np.asarray(seen.reduce(factor), np.float32 if in_colour else float)) / white
        # Clear pixels counted as black in that mean, which dividing by the opacity undoes. The floor avoids 0 / 0.
        shown = np.divide(shown, np.atleast_3d(np.maximum(self.opacity, 1e-3)), out=shown).clip(0, 1)
        shown = profile.applied_to_greys(shown) if is_deep else shown
        self.brightness = np.broadcast_to(shown, (*shown.shape[:2], 3)) if in_colour else shown[..., 0]
        self.doubt = doubt or profile.doubt


def _load(image: Image.Image) -> None:
    """Read the pixels. Pillow scrambles a turned TIFF that it maps into memory, which it does if it knows the name."""
    with ExitStack() as restore:
        if isinstance(image, ImageFile.ImageFile):
            restore.callback(setattr, image, "filename", image.filename)
            image.filename = ""
        image.load()


def _too_large(origin: str) -> LimitError:
    return LimitError(f"{origin} is over the limit of {limits.IMAGE_PIXELS // 10**6} megapixels; scale it down")


def _opened(source: Any) -> Image.Image:
    """Make a Pillow image of any source that `Photograph` takes."""
    if isinstance(source, Image.Image):
        return source
    if isinstance(source, np.ndarray):
        try:
            is_beyond_pillow = source.dtype.kind == "f" or source.dtype in (np.uint32, np.int64, np.uint64)
            return Image.fromarray(source.astype(np.float32) if is_beyond_pillow else source)
        except (TypeError, IndexError):
            raise CallError("an array is an image if it is rows of greys, or rows of colours in bytes") from None
    data = (
        read_bytes(source, limits.IMAGE_BYTES + 1)[0]
        if isinstance(source, str)
        else source.read(limits.IMAGE_BYTES + 1)
    )
    if len(data) > limits.IMAGE_BYTES:
        raise LimitError(f"the image's file is over the limit of {limits.IMAGE_BYTES // 10**6} MB")
    return Image.open(io.BytesIO(data))


def _deep_channels(image: Image.Image, is_negative: bool) -> tuple[Image.Image, float, Image.Image | None, str]:
    """Take an image of more than 8 bits apart: its greys, the value of white, its opacity if any, and a note if any.

    `is_negative` says that 0 means white. Pillow leaves such greys as they are stored.
    """
    values = np.asarray(image, np.float32)
    white, doubt = (65535.0, "") if image.mode.startswith("I;16") else _guessed_white(values, image.mode == "F")
    is_clear = np.isnan(values) | (values == image.info.get("transparency", np.nan))
    alpha = Image.fromarray((255 * ~is_clear).astype(np.uint8)) if is_clear.any() else None
    greys = np.where(is_clear, 0, white - values if is_negative else values).clip(0, white)
    return Image.fromarray(greys), white, alpha, doubt


def _guessed_white(values: NDArray[np.float32], are_floats: bool) -> tuple[float, str]:
    """Guess which value means white in an image of floats or 32-bit integers: 1, 255 or 65,535, if one of them fits.

    The second result is the text of a note if the guess is doubtful, and is otherwise empty.
    """
    finite = values[np.isfinite(values)]
    low, high = np.quantile(finite, [_STRAYS, 1 - _STRAYS]).tolist() if finite.size else (0, 0)
    usual = (1, 255, 65535) if are_floats else (255, 65535)
    white = next((white for white in usual if high <= _OVERSHOOT * white), high)
    doubt = f"has values from {low:g} to {high:g}, and 0 is taken for black and {white:g} for white; rescale it"
    return white, doubt if low < -_DOUBTFUL * white or (white != usual[0] and high < _DOUBTFUL * white) else ""


def _channels(image: Image.Image, profile: Profile, in_colour: bool) -> tuple[Image.Image, float, Image.Image | None]:
    """Split an image of up to 8 bits a channel into its colours or its greys, the value of white, and any opacity."""
    if image.mode == "LAB":
        return image.convert("RGB") if in_colour else image.getchannel("L"), 255, None
    alpha = None
    if image.has_transparency_data:
        image = image.convert("LA" if image.mode in ("La", "LA") else "RGBA")
        alpha = image.getchannel("A")
    image = profile.applied(image if image.mode != "HSV" else image.convert("RGB"))
    return image.convert("RGB" if in_colour else "L"), 255, alpha
