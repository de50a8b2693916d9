"""The area of each motif of a curve that fills the plane without overlap."""

import numpy as np

from fractalcurves.geometry.plane import Floats, Points
from fractalcurves.geometry.search.flat_tree import Placements
from fractalcurves.tools.analysis import UndecidedError
from fractalcurves.tools.analysis.motifs import ROOT, Motifs

_FINE = 1 / 110  # of the window's side
_ZOOMS = 24
_EVEN = 0.01  # how little the density varies in a window that has no gaps
_EXACT = 1e-4  # a variation so small that no further window is tried
_ESTIMATES = 3
_SPOTS = (np.arange(-2, 3)[:, None] + 1j * np.arange(-2, 3)).ravel() / 8


def areas(motifs: Motifs, outlines: Points) -> tuple[Floats, float]:
    """The area of each motif, and the share by which they may all be wrong.

    Their ratios follow from the scales. Their unit comes from how densely copies lie where they leave no gap, and its
    error is taken to be within the range of that density over 25 places.
    """
    shares = np.linalg.matrix_power((motifs.matrix(2) + np.eye(len(motifs.counts))) / 2, 4096).sum(axis=1)
    centres = outlines.mean(axis=1)
    radii = np.abs(outlines - centres[:, None]).max(axis=1)
    copies, centre, side = Placements.whole(ROOT), centres[ROOT], 2 * radii[ROOT]
    estimates = []
    for _ in range(_ZOOMS):
        done = []
        while len(copies.part):
            sizes = radii[copies.part] * np.abs(copies.a + copies.b)
            is_near = np.abs(copies.apply(centres[copies.part]) - centre) < 0.62 * side + sizes
            done.append(copies.take(np.flatnonzero(is_near & (sizes <= _FINE * side))))
            copies = motifs.opened(copies.take(np.flatnonzero(is_near & (sizes > _FINE * side))))[2]
        copies = Placements.joined(done)
        offsets = (copies.apply(centres[copies.part]) - centre) / side
        weights = shares[copies.part] * (np.abs(copies.a + copies.b) / side) ** 2
        densities = np.array([_density(offsets - spot, weights, 1 / 4) for spot in _SPOTS])
        error = float(np.ptp(densities) / densities.max())
        if error < _EVEN:
            estimates.append((error, float(np.median(densities))))
            if error < _EXACT or len(estimates) == _ESTIMATES:
                break
        centre, side = centre + side * _SPOTS[densities.argmax()], side / 2.5
    if not estimates:
        raise UndecidedError("no place was found that it fills without gaps, from which to tell its area")
    error, density = min(estimates)
    return shares / density, error


def _density(offsets: Points, weights: Floats, radius: float) -> float:
    """The weight to a unit of area about the origin, under a smooth bump whose integral is a seventh of its disc."""
    bump = np.maximum(1 - (offsets.real**2 + offsets.imag**2) / radius**2, 0) ** 6
    return float(weights @ bump) / (np.pi * radius**2 / 7)
