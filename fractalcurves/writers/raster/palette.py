"""Pictures as the frames of a GIF.

Pillow's own animation merges equal frames, and matches colours only roughly, which loses a pale line.
"""

from collections.abc import Iterable, Sequence
from typing import BinaryIO

import numpy as np
from PIL import GifImagePlugin, Image

from fractalcurves.geometry import Bytes
from fractalcurves.options.colours import Colour

_SAMPLES = 200_000  # the most pixels from which a palette is chosen, so that choosing is quick


class Palette:
    """One palette for all the frames of a GIF, whose colours would otherwise flicker.

    It is chosen from some finished pictures. Its first entry is exactly the background.
    """

    def __init__(self, stills: Sequence[Image.Image], background: Colour) -> None:
        seen = np.concatenate([np.asarray(still.convert("RGB")).reshape(-1, 3) for still in stills])
        # Pillow chooses 255 entries from an even sample of the pixels that are not background.
        inked = seen[(seen != background).any(axis=1)]
        inked = np.append(inked[:: 1 + len(inked) // _SAMPLES], np.array([background], np.uint8), axis=0)
        reduced = Image.fromarray(inked[None]).quantize(255, Image.Quantize.MEDIANCUT)  # an octree merges faint tints
        entries = np.reshape(reduced.getpalette() or [], (-1, 3))[:255]
        self.colours = np.vstack([background, entries]).astype(np.int32)
        self._known = np.zeros(1 << 24, np.uint16)  # by colour: one more than its nearest entry

    def indices(self, picture: Image.Image) -> Bytes:
        """Find the nearest entry of the palette for each pixel of a picture."""
        # Each colour is one number. Only those that no earlier frame had are searched for.
        codes = np.asarray(picture.convert("RGB").convert("RGBX")).view("<u4")[..., 0] & 0xFFFFFF
        new = np.unique(codes[self._known[codes] == 0])
        channels = new[:, None] >> np.array([0, 8, 16]) & 255
        # The squared distance to each entry, less the colour's own square, which is the same for all.
        self._known[new] = 1 + ((self.colours**2).sum(axis=1) - 2 * channels @ self.colours.T).argmin(axis=1)
        return np.asarray(self._known[codes] - 1, np.uint8)

    def image(self, indices: Bytes) -> Image.Image:
        """Make an image with this palette from an array of its entries."""
        image = Image.fromarray(np.ascontiguousarray(indices))
        image.putpalette(self.colours.astype(np.uint8).tobytes().ljust(768, b"\0"))
        return image


def write_frames(pictures: Iterable[Image.Image], delays: Sequence[int], palette: Palette, stream: BinaryIO) -> None:
    """Write pictures as a GIF that loops, each shown for its delay in milliseconds.

    After the first, a frame holds only the box in which it differs from the one before.
    """
    before = None
    for picture, delay in zip(pictures, delays, strict=True):
        frame = palette.indices(picture)
        if before is None:
            stream.writelines(GifImagePlugin.getheader(palette.image(frame), info={"loop": 0, "optimize": False})[0])
        changed = np.ones(frame.shape, bool) if before is None else frame != before
        left, top, right, bottom = Image.fromarray(changed).getbbox() or (0, 0, 1, 1)
        patch = palette.image(frame[top:bottom, left:right])
        stream.writelines(GifImagePlugin.getdata(patch, (left, top), duration=delay, disposal=1))
        before = frame
    stream.write(b";")
