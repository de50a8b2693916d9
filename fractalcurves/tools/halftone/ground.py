"""Tells a logo's shape from the plain ground that it lies on."""

import numpy as np

from fractalcurves.geometry import Floats

BLANK = 0.05  # the most cover that counts as none. Scanned paper and a JPEG's white are not quite white.
LUMA = np.array([0.299, 0.587, 0.114], np.float32)  # the weights by which Pillow makes a grey
_LIGHT_GROUND, _OF_THE_RIM, _OF_THE_IMAGE = 0.7, 0.5, 0.2  # a ground's least brightness, and its least shares
_RINGING, _NARROW = 16, 9  # pixels: the side of a JPEG's block of colour, within which it rings; and of a ripple
_CLEAR_GROUND = 0.1  # of the image. Less that is clear may be only the rounded corners of a white ground.
_MORE_THAN_A_FRAME = 1 / 3  # of the image: the least of a dark or strong ground
_FEW_COLOURS, _IN_FEW_COLOURS = 6, 0.75


def without_ground(colours: Floats, opacity: Floats) -> Floats | None:
    """Give a logo's colours as they would be on white, or None for an image that has no plain ground, as a photograph.

    A ground is clear, or is one light colour round most of the rim, or is white in the corners or between flat colours.
    """
    from scipy import ndimage

    is_clear = np.broadcast_to(opacity < BLANK, colours.shape[:2])
    is_white = (1 - colours.min(axis=2)) * opacity < BLANK
    if is_clear.mean() > _CLEAR_GROUND:
        # White that borders on the ground is part of the shape, and white within a colour is a hole.
        return np.where(ndimage.binary_propagation(is_clear, mask=is_white)[..., None], 0, colours)
    if (ground := _rim_colour(colours)) is not None and ground.min() > _LIGHT_GROUND and not is_clear.any():
        return np.asarray(np.minimum(colours / ground, 1))
    has_white_corners = is_white[[0, 0, -1, -1], [0, -1, 0, -1]].all()
    return colours if has_white_corners or (is_white.mean() > _OF_THE_IMAGE and _is_flat(colours)) else None


def in_black_and_white(colours: Floats, opacity: Floats, is_lossy: bool) -> Floats:
    """Give a logo on a dark or a strong ground in two tones, with black for the darker of the shape and the ground.

    Any other image stays as it is.
    """
    ground = _rim_colour(colours)
    if ground is None or ground.min() > _LIGHT_GROUND or np.mean(opacity < BLANK) > _CLEAR_GROUND:
        return colours
    likeness = 1 - np.abs(colours - ground)
    likeness = without_ringing(likeness, opacity) if is_lossy else likeness
    is_shape = (1 - likeness.min(axis=2)) * opacity > BLANK
    if not (0 < is_shape.mean() < 1 - _MORE_THAN_A_FRAME and _is_flat(colours)):
        return colours
    is_white = is_shape if colours[is_shape].mean(axis=0) @ LUMA > ground @ LUMA else ~is_shape
    return np.broadcast_to(is_white[..., None].astype(colours.dtype), colours.shape)


def _rim_colour(colours: Floats) -> Floats | None:
    """The one colour that lies round most of an image's rim, if any does."""
    rim = np.concatenate([colours[0], colours[-1], colours[:, 0], colours[:, -1]])
    colour = np.median(rim, axis=0)
    return colour if np.mean(np.abs(rim - colour).max(axis=1) < BLANK) > _OF_THE_RIM else None


def _is_flat(colours: Floats) -> bool:
    """Whether most of an image is in a few colours, as a logo or a flag is."""
    counts = np.bincount((np.rint(31 * colours).astype(np.intp) @ [1024, 32, 1]).ravel())
    return bool(np.sort(counts)[-_FEW_COLOURS:].sum() > _IN_FEW_COLOURS * counts.sum())


def without_ringing(colours: Floats, opacity: Floats) -> Floats:
    """Whiten the faint specks that a JPEG leaves round a shape: those that are narrow, and lie near far darker ink."""
    from scipy import ndimage

    depths = (1 - colours.min(axis=2)) * opacity
    is_strong = depths > ndimage.maximum_filter(depths, 2 * _RINGING + 1) / 2
    is_wide = ndimage.grey_opening((depths > BLANK) & ~is_strong, _NARROW)
    return np.where(ndimage.maximum_filter(is_wide | is_strong, 3)[..., None], colours, 1)  # with their soft edges
