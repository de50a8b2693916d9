"""The area of each motif of a curve that fills the plane without overlap."""

import numpy as np

from fractalcurves.geometry import Floats, Placements, Points
from fractalcurves.tools.analysis import UndecidedError
from fractalcurves.tools.analysis.motifs import ROOT, Motifs

_LEVELS = 4096  # of copies within copies: deep enough for the ratios of the motifs' areas to settle
# Density is measured in a square patch, and these four are in units of its side.
_SPOTS = (np.arange(-2, 3)[:, None] + 1j * np.arange(-2, 3)).ravel() / 8  # 5 by 5 places about its centre
_BUMP = 1 / 4  # the radius over which the density at a spot is averaged
_REACH = 0.62  # from the centre: a copy that is further off lies under no spot's bump
_FINE = 1 / 110  # a copy with this radius is small enough beside a bump to count as a point
_ZOOM = 2.5  # times smaller is each patch than the one before, to get away from gaps
_PATCHES = 24  # the most that are tried
_EVEN = 0.01  # of the density: it varies by less in a patch that has no gaps
_EXACT = 1e-4  # of the density: a variation so small that no further patch is tried
_ESTIMATES = 3  # the number of even patches from which the best is taken


def areas(motifs: Motifs) -> tuple[Floats, float]:
    """The area of each motif, and the share by which they may all be wrong.

    Their ratios follow from the scales. Their unit comes from how densely copies lie where they leave no gap, and its
    error is taken to be within the range of that density over 25 places.
    """
    # The ratios are an eigenvector of the squared scales. Averaging with the identity lets the powers converge to it.
    shares = np.linalg.matrix_power((motifs.matrix(2) + np.eye(len(motifs.counts))) / 2, _LEVELS).sum(axis=1)
    centres = motifs.outlines.mean(axis=1)
    radii = np.abs(motifs.outlines - centres[:, None]).max(axis=1)
    copies, centre, side = Placements.whole(ROOT), centres[ROOT], 2 * radii[ROOT]
    estimates = []
    for _ in range(_PATCHES):
        # Open the copies near the patch until all are fine, and drop the others.
        fine = []
        while len(copies.part):
            sizes = radii[copies.part] * np.abs(copies.a + copies.b)
            is_near = np.abs(copies.apply(centres[copies.part]) - centre) < _REACH * side + sizes
            fine.append(copies.take(np.flatnonzero(is_near & (sizes <= _FINE * side))))
            copies = motifs.opened(copies.take(np.flatnonzero(is_near & (sizes > _FINE * side))))[2]
        copies = Placements.joined(fine)
        # Each copy then counts as a weight at its centre.
        offsets = (copies.apply(centres[copies.part]) - centre) / side
        weights = shares[copies.part] * (np.abs(copies.a + copies.b) / side) ** 2
        densities = np.array([_density(offsets - spot, weights) for spot in _SPOTS])
        error = float(np.ptp(densities) / densities.max())
        if error < _EVEN:
            estimates.append((error, float(np.median(densities))))
            if error < _EXACT or len(estimates) == _ESTIMATES:
                break
        # The densest spot is the likeliest to have no gaps around it.
        centre, side = centre + side * _SPOTS[densities.argmax()], side / _ZOOM
    if not estimates:
        raise UndecidedError("no place was found that it fills without gaps, from which to tell its area")
    error, density = min(estimates)
    return shares / density, error


def _density(offsets: Points, weights: Floats) -> float:
    """The weight per unit of area about the origin, of points at those offsets.

    It is averaged under a smooth bump, whose integral is a seventh of the area of its disc.
    """
    bump = np.maximum(1 - (offsets.real**2 + offsets.imag**2) / _BUMP**2, 0) ** 6
    return float(weights @ bump) / (np.pi * _BUMP**2 / 7)
