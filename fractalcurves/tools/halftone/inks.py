"""The inks of a colour halftone, and how much of the paper each must cover to give a colour.

An ink passes its own share of each channel. Lines that cross at random leave, on the whole, the product of
`1 - cover * (1 - ink)` over the inks. As for greys, channels are taken as they are stored, in sRGB.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from fractalcurves import limits
from fractalcurves.errors import CallError, quoted
from fractalcurves.geometry import Array, Floats, in_batches
from fractalcurves.options.colours import WHITE, Colour, colour_texts, parse_colour
from fractalcurves.tools.halftone.tones import LUMA

_SETS = {"cmyk": ["cyan", "magenta", "yellow", "black"], "cmy": ["cyan", "magenta", "yellow"]}
_LEVELS = 33  # of each channel, at which the covers are worked out. Those between are interpolated.
_STRIDES = _LEVELS ** np.arange(3)[::-1]  # from one level of each channel to the next, in the table of covers
_BATCH = 50_000  # pixels
_ROUNDS = 40  # of improving each ink's cover in turn
# Where the other inks leave less light than this, an ink hardly shows, and is faded out to spare the paper.
_HIDDEN = 0.12
_OVERPRINT = 0.004  # the squared error that is put up with, to save one ink of a solid mix
_DEPTH = 0.01  # how much it counts that a solid mix is too dark, beside an error in its hue
_CHANNEL_WEIGHTS = np.sqrt(LUMA)  # for a colour that the inks cannot give. An error in green shows most.
Mixing = Callable[[Floats, Floats, Floats], Floats]  # finds the covers for some colours, as `tinted` does


class ColouredInk(NamedTuple):
    """The ink of one pen."""

    name: str
    colour: Colour


def parse_inks(value: object) -> list[ColouredInk]:
    """Parse `cmyk`, `cmy`, or a list of colours."""
    texts = colour_texts(value)
    try:
        inks = [ColouredInk(text, parse_colour(text)) for text in _SETS.get(",".join(texts), texts)]
    except CallError as error:
        raise CallError(f"{error}; a set of inks is {' or '.join(_SETS)}") from None
    if not 1 <= len(inks) <= limits.HALFTONE_INKS:
        raise CallError(f"give cmyk, or from 1 to {limits.HALFTONE_INKS} colours")
    if white := next((ink for ink in inks if ink.colour == WHITE), None):
        raise CallError(f"an ink can only darken the paper, so {quoted(white.name)} would draw nothing")
    return inks


def tinted(wanted: Floats, absorbed: Floats, paper: Floats) -> Floats:
    """Find the covers that come nearest to some colours, as a row for each ink. `absorbed` is 1 less each ink.

    Dark inks are tried first, so that a grey is drawn in black and not in three colours.
    """
    covers, darkest_first = np.zeros((len(absorbed), len(wanted))), np.argsort(-absorbed @ LUMA, kind="stable")

    def without(ink: int) -> Floats:
        """The colours that all the other inks give."""
        others = np.arange(len(absorbed)) != ink
        return np.asarray(paper * (1 - covers[others, :, None] * absorbed[others, None]).prod(axis=0))

    # To start with, each takes as much as it can without making any channel too dark.
    for ink in darkest_first:
        rest, channels = without(ink), absorbed[ink] > 0
        covers[ink] = ((rest - wanted) / (rest * absorbed[ink] + 1e-9))[:, channels].min(axis=1).clip(0, 1)
    # The colour is linear in any one cover, so least squares gives the best for that at once.
    for ink in np.tile(darkest_first, _ROUNDS):
        rest = without(ink)
        taken = rest * absorbed[ink]
        step = ((rest - covers[ink, :, None] * taken - wanted) * taken) @ _CHANNEL_WEIGHTS
        covers[ink] = (covers[ink] + step / (taken**2 @ _CHANNEL_WEIGHTS + 1e-9)).clip(0, 1)
    for ink in darkest_first[::-1]:
        covers[ink] *= np.minimum(without(ink).max(axis=1) / _HIDDEN, 1)
    return covers


def solid(wanted: Floats, absorbed: Floats, paper: Floats, bare: float = np.inf) -> Floats:
    """Choose for each colour a mix in which each ink covers all or nothing. The arguments are those of `tinted`.

    A colour gets no ink if it is nearer to the paper's than to any mix, and is within `bare` of it. Any other gets the
    mix that has a tint most like it. The nearest mix itself would often have another hue, as orange for light green.
    """
    mixes = np.indices((2,) * len(absorbed)).reshape(len(absorbed), -1)
    # Colours are measured from the paper's, so that a tint of a mix is a share of it.
    asked, given = paper - wanted, paper - paper * (1 - mixes[..., None] * absorbed[:, None]).prod(axis=0)
    squares, products = given**2 @ _CHANNEL_WEIGHTS, (asked * _CHANNEL_WEIGHTS) @ given.T
    # These are squared errors, less the square of what is asked, which is the same for all mixes.
    shares = (products / (squares + 1e-9)).clip(0, 1)
    errors, tint_errors = squares - 2 * products, shares * (shares * squares - 2 * products)
    overprints = _OVERPRINT * mixes.sum(axis=0)
    is_bare = ((errors + overprints).argmin(axis=1) == 0) & (asked.max(axis=1) <= bare)
    best = 1 + (tint_errors + _DEPTH * errors + overprints)[:, 1:].argmin(axis=1)
    return np.asarray(mixes[:, np.where(is_bare, 0, best)], float)


def separated(colours: Floats, inks: Sequence[Colour], paper: Colour, mixing: Mixing = tinted) -> Floats:
    """Find each ink's cover at each pixel of an image, whose channels are from 0 to 1. The first axis is the ink's."""
    wanted = np.indices((_LEVELS,) * 3).reshape(3, -1).T / (_LEVELS - 1)
    table = mixing(wanted, 1 - np.array(inks) / 255, np.array(paper) / 255).astype(np.float32)
    covers = [_looked_up(some, table) for some in in_batches(colours.reshape(-1, 3), _BATCH)]
    return np.concatenate(covers, axis=1).reshape(len(inks), *colours.shape[:2])


def _looked_up(colours: Floats, table: Array) -> Floats:
    """Interpolate a table of covers at some colours, between the corners of a tetrahedron within each cube.

    A grey then depends on greys alone. Pillow's tables use all eight corners, which would put colour under it.
    """
    scaled = colours * (_LEVELS - 1)
    lowest = np.minimum(scaled.astype(np.intp), _LEVELS - 2)
    # The corners lie on a way from the cube's darkest to its lightest, which first raises the channel that is furthest.
    order = np.argsort(lowest - scaled, axis=1)
    corners = np.cumsum(np.column_stack([lowest @ _STRIDES, _STRIDES[order]]), axis=1)
    weights = -np.diff(np.take_along_axis(scaled - lowest, order, axis=1), prepend=1, append=0)
    return np.asarray(np.einsum("ipc,pc->ip", table[:, corners], weights.astype(np.float32)))
