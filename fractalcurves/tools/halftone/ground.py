"""Tells a logo's shape from the plain ground that it lies on."""

import math

import numpy as np
from scipy import ndimage

from fractalcurves.geometry import Floats, Mask
from fractalcurves.tools.halftone.tones import BLANK, DARK, LUMA

_LIGHT_GROUND, _OF_THE_RIM, _OF_THE_IMAGE = 0.7, 0.5, 0.2  # a ground's least brightness, and its least shares
_CLEAR_GROUND = 0.1  # of the image. Less that is clear may be only the rounded corners of a white ground.
_MORE_THAN_A_FRAME = 1 / 3  # of the image: the least of a dark or strong ground
_FEW_COLOURS, _IN_FEW_COLOURS = 6, 0.75  # a logo has this share of its pixels in so many colours
_SHADING = 0.1  # how far unevenly lit paper may be from its usual colour
_SAMPLES, _FITS = 64, 4  # along the longer side, at which the paper's shading is fitted; and how many times
_RINGING, _NARROW = 16, 9  # pixels: the side of a JPEG's block of colour, within which it rings; and of a ripple
_SOFT_EDGE = 1 / 150  # of the longer side: how far a shape's edge may take to fade


def for_one_pen(colours: Floats, opacity: Floats, is_lossy: bool) -> Floats | None:
    """Give a logo's shape as it would be on white, or None for an image that has no plain ground, as a photograph.

    One pen cannot tell two colours apart, so a pale one is left bare where it is only the backing of a dark one.
    """
    if (shape := without_ground(_in_two_tones(colours, opacity, is_lossy), opacity)) is None:
        return None
    shape = without_fringes(shape, opacity, is_lossy)
    is_bare, is_dark = _depths(shape, opacity) <= BLANK, (1 - shape @ LUMA) * opacity > DARK
    is_pale = ~is_bare & ~is_dark
    shore = ndimage.maximum_filter(is_bare, _soft_window(is_bare) + 2, mode="constant", cval=True)
    # What is dark and enclosed, and more than a speck, is drawn on its pale surroundings. What is pale and enclosed
    # is cut out of its dark ones.
    detail = ndimage.minimum_filter(is_dark & ~_meeting(is_dark, shore), 3)
    is_backing = _meeting(is_pale, ndimage.maximum_filter(detail, 5)) | (is_pale & ~_meeting(is_pale, shore))
    return np.where(is_backing[..., None], 1, shape)


def without_ground(colours: Floats, opacity: Floats) -> Floats | None:
    """Give a logo's colours as they would be on white, or None for an image that has no clear or light ground.

    A light ground is one colour round most of the rim, or is white in the corners or between flat colours.
    """
    is_clear, is_white = np.broadcast_to(opacity < BLANK, colours.shape[:2]), _depths(colours, opacity) < BLANK
    if is_clear.mean() > _CLEAR_GROUND:
        # White that stands alone is part of the shape. Beside a colour, it is what that colour is drawn on.
        is_paint, is_colour = is_white & ~is_clear, ~is_white & (opacity > 1 - BLANK)
        return np.where((is_paint & ~_meeting(is_paint, ndimage.maximum_filter(is_colour, 3)))[..., None], 0, colours)
    ground = _rim_colour(colours, _SHADING)
    if ground is not None and ground.min() > _LIGHT_GROUND and not is_clear.any():
        return np.asarray(np.minimum(colours / _shaded(ground, colours), 1))
    is_on_white = _has_white_corners(colours, opacity) or (is_white.mean() > _OF_THE_IMAGE and _is_flat(colours))
    return colours if is_on_white else None


def without_fringes(colours: Floats, opacity: Floats, is_lossy: bool) -> Floats:
    """Whiten the fainter half of each soft edge, and the narrow specks that a lossy format leaves near darker ink."""
    depths = _depths(colours, opacity)
    window = _soft_window(depths)
    is_kept = (depths >= ndimage.maximum_filter(depths, window) / 2) | (ndimage.minimum_filter(depths, window) > BLANK)
    if is_lossy:
        is_strong = depths > ndimage.maximum_filter(depths, 2 * _RINGING + 1) / 2
        is_kept &= is_strong | ndimage.maximum_filter(ndimage.grey_opening((depths > BLANK) & ~is_strong, _NARROW), 3)
    return np.where(is_kept[..., None], colours, 1)


def _in_two_tones(colours: Floats, opacity: Floats, is_lossy: bool) -> Floats:
    """Give a logo on a dark or a strong ground in black and white, with black for the darker of shape and ground.

    Any other image stays as it is.
    """
    ground = _rim_colour(colours, BLANK)
    is_clear = np.mean(opacity < BLANK) > _CLEAR_GROUND
    if ground is None or ground.min() > _LIGHT_GROUND or is_clear or _has_white_corners(colours, opacity):
        return colours
    is_shape = _depths(without_fringes(1 - np.abs(colours - ground), opacity, is_lossy), opacity) > BLANK
    if not (0 < is_shape.mean() < 1 - _MORE_THAN_A_FRAME and _is_flat(colours)):
        return colours
    is_white = is_shape if colours[is_shape].mean(axis=0) @ LUMA > ground @ LUMA else ~is_shape
    return np.broadcast_to(is_white[..., None].astype(colours.dtype), colours.shape)


def _shaded(ground: Floats, colours: Floats) -> Floats:
    """Find the paper's colour at each pixel, as a quadratic, since a scan or a photograph of it is lit unevenly."""
    rows, columns = colours.shape[:2]
    y, x = np.linspace(-1, 1, rows, dtype=np.float32)[:, None], np.linspace(-1, 1, columns, dtype=np.float32)
    terms = np.stack(np.broadcast_arrays(x**0, x, y, x * x, x * y, y * y), axis=2)
    step = math.ceil(max(rows, columns) / _SAMPLES)
    sampled, shades = terms[::step, ::step], colours[::step, ::step] - ground
    weights = np.zeros((terms.shape[2], 3), np.float32)
    for _ in range(_FITS):  # each fit takes in more of the paper
        is_paper = np.abs(shades - sampled @ weights).max(axis=2) < BLANK
        weights = np.linalg.lstsq(sampled[is_paper], shades[is_paper], rcond=1e-4)[0]
    return np.asarray((ground + terms @ weights).clip(_LIGHT_GROUND, 1))


def _rim_colour(colours: Floats, tolerance: float) -> Floats | None:
    """The one colour that lies round most of an image's rim, to within some tolerance, if any does."""
    rim = np.concatenate([colours[0], colours[-1], colours[:, 0], colours[:, -1]])
    colour = np.median(rim, axis=0)
    return colour if np.mean(np.abs(rim - colour).max(axis=1) < tolerance) > _OF_THE_RIM else None


def _has_white_corners(colours: Floats, opacity: Floats) -> bool:
    """Whether all four corners of an image are white or clear."""
    corners = [0, 0, -1, -1], [0, -1, 0, -1]
    return bool((_depths(colours[corners], np.broadcast_to(opacity, colours.shape[:2])[corners]) < BLANK).all())


def _is_flat(colours: Floats) -> bool:
    """Whether most of an image is in a few colours, as a logo or a flag is."""
    counts = np.bincount((np.rint(31 * colours).astype(np.intp) @ [1024, 32, 1]).ravel())
    return bool(np.sort(counts)[-_FEW_COLOURS:].sum() > _IN_FEW_COLOURS * counts.sum())


def _depths(colours: Floats, opacity: Floats) -> Floats:
    """How far each pixel is from white paper, in the channel where that is furthest."""
    return np.asarray((1 - np.minimum(np.minimum(colours[..., 0], colours[..., 1]), colours[..., 2])) * opacity)


def _soft_window(pixels: Floats | Mask) -> int:
    """The side of a square that reaches across a soft edge, to either side of a pixel."""
    return 2 * math.ceil(_SOFT_EDGE * int(max(pixels.shape))) + 1


def _meeting(region: Mask, other: Mask) -> Mask:
    """Pick the connected parts of a region that share a pixel with another."""
    labels, count = ndimage.label(region)
    return np.asarray((np.bincount(labels[other & region], minlength=count + 1) > 0)[labels])
