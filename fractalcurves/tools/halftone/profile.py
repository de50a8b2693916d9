"""The colour profile that an image carries, which says what its numbers mean."""

import io

import numpy as np
from PIL import Image

from fractalcurves.geometry import Floats
from fractalcurves.picture.ink.colours import srgb_encoded

_SRGB_GAMMA, _SAME_GAMMA = 1 / 2.2, 0.01  # programs write that gamma for sRGB itself
_MODES = {"RGB": "RGB", "GRAY": "L", "CMYK": "CMYK"}  # Pillow's mode for each colour space of a profile


class Profile:
    """Converts an image's colours to sRGB by its ICC profile, or else by a PNG's gamma. Any other is in sRGB already.

    If the profile cannot be used, `doubt` is the text of a note, and the colours are left as they are.
    """

    def __init__(self, image: Image.Image) -> None:
        self.doubt, self._transform = "", None
        # A PNG's sRGB chunk overrules its gamma, and so does a profile.
        gamma = None if {"srgb", "icc_profile"} & image.info.keys() else image.info.get("gamma")
        self._gamma = gamma if gamma and abs(gamma - _SRGB_GAMMA) > _SAME_GAMMA else None
        if not (data := image.info.get("icc_profile")) or image.mode == "LAB":
            return
        from PIL import ImageCms

        try:
            profile = ImageCms.ImageCmsProfile(io.BytesIO(data))
            mode = _MODES[profile.profile.xcolor_space.strip()]
            if mode in _suitable_modes(image):
                self._transform = ImageCms.buildTransform(profile, ImageCms.createProfile("sRGB"), mode, "RGB")
        except (ImageCms.PyCMSError, OSError, KeyError, TypeError):
            pass
        if self._transform is None:
            self.doubt = (
                "has a colour profile that is damaged or is for other channels, and that is left out; save it as sRGB"
            )

    def applied(self, image: Image.Image) -> Image.Image:
        """Convert an image of 8 bits a channel. Any opacity may be lost."""
        if self._gamma:
            return image.convert("RGB").point(np.rint(255 * self.applied_to_greys(np.arange(256) / 255)).tolist() * 3)
        return self._transform.apply(image.convert(self._transform.input_mode)) if self._transform else image

    def applied_to_greys(self, greys: Floats) -> Floats:
        """Convert greys from 0 to 1, which may be finer than 8 bits."""
        if self._gamma:
            return srgb_encoded(greys ** (1 / self._gamma))
        if self._transform is None:
            return greys
        ramp = self.applied(Image.frombytes("L", (256, 1), bytes(range(256)))).convert("L")
        return np.asarray(np.interp(greys, np.linspace(0, 1, 256), np.asarray(ramp)[0] / 255))


def _suitable_modes(image: Image.Image) -> tuple[str, ...]:
    """The modes to which an image can be converted with no change in what its numbers mean."""
    if image.mode == "CMYK":
        return ("CMYK",)
    return ("L", "RGB") if Image.getmodebase(image.mode) == "L" else ("RGB",)
