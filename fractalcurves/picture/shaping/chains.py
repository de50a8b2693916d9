"""Makes one stroke of those that meet end to end."""

import numpy as np

from fractalcurves.geometry import Block, Indices, firsts_and_lasts, spread


def in_chains(block: Block, places: Indices) -> Block:
    """Make one stroke of those that meet. `places` numbers where the first and the last end of each stroke lie."""
    firsts, lasts = firsts_and_lasts(block.starts)
    entries, is_start = _chained(places)
    strokes, is_backwards = entries >> 1, entries & 1 == 1
    # A stroke that continues another leaves out its first vertex.
    owners, ranks = spread((lasts - firsts)[strokes] + is_start, 1 - is_start)
    rows = np.where(is_backwards[owners], lasts[strokes][owners] - ranks, firsts[strokes][owners] + ranks)
    return Block(block.points[rows], ranks == 0)


def _chained(places: Indices) -> tuple[Indices, Indices]:
    """Link strokes that end in the same place into chains, and put them in the order of drawing.

    Stroke s has the ends 2s and 2s + 1, and `places` numbers where each end lies. The results are the end by which to
    enter each stroke, and 1 where the pen must lift to get there.
    """
    count, ends = len(places), np.arange(len(places))
    # The ends at one place are paired off in turn.
    order = np.argsort(places, kind="stable")
    ranks = ends - np.searchsorted(places[order], places[order])
    seconds = np.flatnonzero(ranks & 1)
    partners = np.full(count, -1)
    partners[order[seconds]], partners[order[seconds - 1]] = order[seconds - 1], order[seconds]
    # Each chain is found once in each direction; the one to keep is that which holds its lowest end as an entry.
    previous = np.where(partners < 0, ends, partners ^ 1)
    lowest, behind, ahead = ends, previous, np.where(partners[ends ^ 1] < 0, ends, partners[ends ^ 1])
    for _ in range(count.bit_length()):
        lowest = np.minimum(lowest, np.minimum(lowest[behind], lowest[ahead]))
        behind, ahead = behind[behind], ahead[ahead]
    # A ring is opened at its lowest end. Doubling again gives each stroke's distance from the start of its chain.
    previous = np.where((partners[behind] >= 0) & (lowest == ends), ends, previous)
    distances = (previous != ends).astype(np.intp)
    for _ in range(count.bit_length()):
        distances, previous = distances + distances[previous], previous[previous]
    entries = np.flatnonzero(lowest & 1 == 0)
    entries = entries[np.lexsort((distances[entries], lowest[entries]))]
    return entries, (distances[entries] == 0).astype(np.intp)
