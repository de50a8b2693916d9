"""Tells a logo's shape from the plain ground that it lies on."""

import numpy as np

from fractalcurves.geometry import Floats

BLANK = 0.05  # the most cover that counts as none. Scanned paper and a JPEG's white are not quite white.
_LIGHT_GROUND, _OF_THE_RIM, _OF_THE_IMAGE = 0.7, 0.5, 0.2  # a ground's least brightness, and its least shares
_RINGING, _NARROW = 16, 9  # pixels: the side of a JPEG's block of colour, within which it rings; and of a ripple
_CLEAR_GROUND = 0.1  # of the image. Less that is clear may be only the rounded corners of a white ground.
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
    rim = np.concatenate([colours[0], colours[-1], colours[:, 0], colours[:, -1]])
    ground = np.median(rim, axis=0)
    is_plain = ground.min() > _LIGHT_GROUND and np.mean(np.abs(rim - ground).max(axis=1) < BLANK) > _OF_THE_RIM
    if is_plain and not is_clear.any():
        return np.asarray(np.minimum(colours / ground, 1))
    has_white_corners = is_white[[0, 0, -1, -1], [0, -1, 0, -1]].all()
    return colours if has_white_corners or (is_white.mean() > _OF_THE_IMAGE and _is_flat(colours)) else None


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
