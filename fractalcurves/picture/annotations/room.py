"""How large marks are, and the room that a figure must leave for them."""

from collections.abc import Collection, Sequence

from fractalcurves import limits
from fractalcurves.geometry import Part, pitch
from fractalcurves.picture.annotations.font import DESCENT, DIGIT_PITCH, PEN, text_width
from fractalcurves.picture.layout.series import Layout, Room

ABOVE_CAPTION = 0.9  # of its height: the gap between a caption and its figure
_LEGIBLE = 6  # pixels, both of the page and of the device: the height of the smallest digit that can be read
_COMFORT = 1.4  # times that: the least that a caption is given, where there is room
_DIGITS_ACROSS = 36  # of the largest size, stacked across the picture
_SIZE_TO_A_STEP = 0.26  # the most, so that the signs leave the figure to be seen
_BEYOND = 2.0  # sizes: how far from its vertex a number of one digit reaches


def room_for(layout: Layout, kinds: Collection[str], trees: Sequence[Part], captions: Sequence[str]) -> Room:
    """Work out the room that each figure of a layout needs for those kinds of mark, in curve coordinates.

    `trees` are the figures at their zooms, or some that stand for them all.
    """
    around = beside = caption = 0.0
    side, pixel = layout.side(), 1 / layout.paper.density
    if set(kinds) - {"captions"}:
        for tree in trees:
            digits = len(str(min(tree.vertices, limits.NUMBERED_VERTICES) - 1)) if "numbers" in kinds else 1
            size = max(sign_size(side, tree, layout.scale), least_size(pixel))
            around = max(around, size * (_BEYOND + DIGIT_PITCH * (digits - 1) / 2))
    if "captions" in kinds:
        # A long caption is made smaller to fit its panel. If that would be unreadable, it gets room on both sides.
        width, panel = max(map(text_width, captions)), layout.box.side * layout.scale + 2 * around
        caption = caption_size(min(side, _DIGITS_ACROSS * panel / width), pixel)
        beside = max(caption * (width + PEN) - layout.box.width * layout.scale - 2 * around, 0) / 2
    below = caption * (ABOVE_CAPTION + 1 + DESCENT + PEN)
    return Room(around, beside, below, caption).scaled(1 / layout.scale)


def least_size(device_pixel: float) -> float:
    """The height of the smallest digit that can be read, in pixels of the page."""
    return _LEGIBLE * max(device_pixel, 1)


def caption_size(side: float, device_pixel: float) -> float:
    """The height of a caption's digits, for a picture of that size."""
    return max(side / _DIGITS_ACROSS, _COMFORT * least_size(device_pixel))


def sign_size(side: float, tree: Part, scale: float = 1.0) -> float:
    """The height of a number's digits if nothing is in the way, for a tree with `scale` pixels to a unit."""
    return min(side / _DIGITS_ACROSS, _SIZE_TO_A_STEP * scale * (tree.step or pitch(tree)))
