"""Decides which generators fill the plane without overlap: by a quick sieve, and then by the analysis."""

from collections.abc import Iterator, Sequence

import numpy as np

from fractalcurves.geometry import Affine, Indices, Mask, Points, in_batches
from fractalcurves.tools.analysis.clans import clans_of
from fractalcurves.tools.analysis.motifs import ROOT, MotifCopy, Motifs
from fractalcurves.tools.search.generator import MIRROR, REVERSE, Generator
from fractalcurves.tools.search.grids import Grid

Verdict = tuple[Generator, bool | None]  # True if it fills the plane without overlap, and None if that is undecided
_PROBE = 0.38196601125 + 0.2113248654j  # a point that two different maps are most unlikely to take to one place
_SAME_IMAGE = 1e-13  # of the chord: two images of the probe that are nearer differ only by rounding
_CELLS = 2**26  # along the chord, in the grid by which images are sorted; a row then fits half an int64
_IMAGES = 100_000  # at most, in one array of the sieve: a deeper order would cost more than it saves the analysis


def verdicts(grid: Grid, generators: Sequence[Generator]) -> Iterator[Verdict]:
    """Give those of some generators that fill the plane without overlap, and those that the analysis cannot decide."""
    if not generators:
        return
    headings, flips = np.array(generators).transpose(1, 0, 2)
    # Each piece is a map: z, or its conjugate if the piece is mirrored, times a span, plus an origin.
    steps = np.array(grid.steps)[headings]
    steps /= steps.sum(axis=1, keepdims=True)
    is_reversed, is_mirrored = flips & REVERSE > 0, flips & MIRROR > 0
    spans, origins = np.where(is_reversed, -steps, steps), steps.cumsum(axis=1) - steps * ~is_reversed
    for row in _sieved(spans, origins, is_mirrored).tolist():
        places = map(Affine.similarity, spans[row].tolist(), origins[row].tolist(), is_mirrored[row].tolist())
        (clan,) = clans_of(Motifs([[MotifCopy(ROOT, place) for place in places]]))
        if clan.fills is not False:
            yield generators[row], clan.fills


def _sieved(spans: Points, origins: Points, is_mirrored: Mask) -> Indices:
    """The rows of maps in which no two copies coincide at any low order.

    Such a pair is just what the analysis would look for, so this drops nothing that it would accept.
    """
    rows, pieces = np.arange(len(spans)), spans.shape[1]
    order = 1
    while len(rows) and pieces**order <= _IMAGES:
        kept = []
        for batch in in_batches(rows, _IMAGES // pieces**order):
            images = np.full((len(batch), 1, 1), _PROBE)
            for _ in range(order):
                images = np.where(is_mirrored[batch, :, None], images.conjugate(), images)
                images = (spans[batch, :, None] * images + origins[batch, :, None]).reshape(len(batch), 1, -1)
            kept.append(batch[~_has_repeat(images[:, 0])])
        rows, order = np.concatenate(kept), order + 1
    return rows


def _has_repeat(points: Points) -> Mask:
    """For each row, whether two of its points are found to be one. A pair may be missed, but is never imagined."""
    cells = (points.real * _CELLS).astype(np.int64) * 2**32 + (points.imag * _CELLS).astype(np.int64)
    ordered = np.sort(cells, axis=1)
    is_shared = ordered[:, 1:] == ordered[:, :-1]
    # Two points in one cell may still differ, so those of the first such cell are compared.
    rows = np.arange(len(points))
    is_inside = cells == ordered[rows, is_shared.argmax(axis=1), None]
    first, last = points[rows, is_inside.argmax(axis=1)], points[rows, -1 - is_inside[:, ::-1].argmax(axis=1)]
    return np.asarray(is_shared.any(axis=1) & (np.abs(first - last) < _SAME_IMAGE))
