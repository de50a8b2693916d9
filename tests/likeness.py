"""How alike two pictures are, and how alike they must be.

Rasterisers differ in the edges of thin lines, so both pictures are blurred a little. Each tolerance stands just above
the greatest error of `make soak MIXES=5000`, which prints them.
"""

import io
import os
from functools import reduce
from typing import NamedTuple

import numpy as np
from PIL import Image
from screens import blurred, in_librsvg, in_poppler
from support import ink


class Error(NamedTuple):
    share: float  # all the differences, as a share of all the ink
    peak: float  # the greatest in one place, out of 255


# For comparison: ink that is 10% paler has a share of 0.1, and an edge that is a pixel out has a peak of over 60.
TOLERANCES = {
    # Measured: 0.080 and 33.6, with medians of 0.004 and 2. The worst are rounded loops smaller than a pixel.
    "PNG against librsvg": Error(0.085, 36),
    # Measured: 0.058 and 45.2. Thinning keeps one point in each part of a pixel, which moves the edge of a wide line.
    "PNG against librsvg, dense": Error(0.065, 48),
    "PNG against discs": Error(0.055, 18),  # measured: 0.049 and 15.5
    "PDF against SVG": Error(0.03, 12),  # measured: 0.024 and 5.9; above half of the peak, it is judged larger
    "GIF against PNG": Error(0.03, 20),  # measured: 0.026 and 18.7
}
_JPEG_PEAK = 8  # measured: 6.6
_LEAST_INK = 3 * 3 * 255  # three black pixels, so that a picture in the colour of its ground has a share at all
_CLOSE = 0.015  # a share so small that no second opinion is worth its time
IS_MEASURING = "MIXES" in os.environ  # only then are the errors reported
measured = []  # the errors of the test that is running, for the tally


def error_of(ours, *references):
    """How far a picture is from a reference, or from lying between several."""
    assert np.abs(np.subtract(ours.shape, references[0].shape)).max() <= 1
    # librsvg rounds a page's size up, and its background then covers the last row and column in part.
    rows, columns = np.min([picture.shape[:2] for picture in (ours, *references)], axis=0) - 1
    ours, *soft = (blurred(picture[:rows, :columns], 1.5) for picture in (ours, *references))
    difference = np.abs(ours - ours.clip(reduce(np.minimum, soft), reduce(np.maximum, soft)))
    ground = references[0][0, 0]
    return Error(difference.sum() / max(np.abs(soft[0] - ground).sum(), _LEAST_INK), difference.max())


def assert_within(error, judge):
    measured.extend((f"{judge}, {name}", float(value)) for name, value in error._asdict().items())
    assert error.share <= TOLERANCES[judge].share, judge
    assert error.peak <= TOLERANCES[judge].peak, judge


def assert_alike(ours, reference, judge):
    assert_within(error_of(ours, reference), judge)


def assert_is_picture_of(ours, svg, judge="PNG against librsvg"):
    """A raster is what librsvg makes of an SVG, which this gives.

    At its own size librsvg drops hairlines and draws small curves as coarse polygons. At 8 times the size it does not,
    but it then blends layers within a pixel more exactly than any rasteriser does. The truth lies between the two.
    """
    plain = in_librsvg(svg)
    error, tolerance = error_of(ours, plain), TOLERANCES[judge]
    # A second opinion can only lower the error, so a verdict needs one less often than a measurement does.
    enough = Error(_CLOSE, tolerance.peak / 2) if IS_MEASURING else tolerance
    if error.share > enough.share or error.peak > enough.peak:
        error = error_of(ours, plain, in_librsvg(svg, 8 if max(ours.shape) <= 400 else 3))
    assert_within(error, judge)
    return plain


def assert_pdf_is_picture_of(pdf, svg, plain):
    """`plain` is librsvg's picture of the SVG.

    A PDF splits long paths elsewhere, which darkens other pixels at their edges. At 8 times the size that is slight.
    """
    error = error_of(in_poppler(pdf), plain)
    if error.share > _CLOSE / 2 or error.peak > TOLERANCES["PDF against SVG"].peak / 2:
        zoom = 8 if max(plain.shape) <= 400 else 3
        error = error_of(in_poppler(pdf, zoom), in_librsvg(svg, zoom))
    assert_within(error, "PDF against SVG")


def assert_jpeg_is_picture_of(jpeg, png):
    """A JPEG rings around every line, so it is held to the PNG as its own tables would compress that."""
    with Image.open(jpeg) as ours, Image.open(png) as exact:
        stream = io.BytesIO()
        exact.convert("RGB").save(stream, "JPEG", qtables=ours.quantization, subsampling=0)
    assert np.array_equal(ink(jpeg), ink(stream))
    peak = float(error_of(ink(jpeg), ink(png)).peak)
    measured.append(("JPEG against PNG, peak", peak))
    assert peak <= _JPEG_PEAK
