"""Loops with a different length for each item, as array operations."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from fractalcurves.geometry.plane import Indices


def spread(counts: Indices, firsts: Indices | int = 0) -> tuple[Indices, Indices]:
    """The pairs (i, j) of `for i, count in enumerate(counts): for j in range(firsts[i], firsts[i] + count)`."""
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) + (firsts + counts - np.cumsum(counts))[owners]


def batches(counts: Indices, size: int) -> Iterator[slice]:
    """Runs of items whose counts add up to about `size`, so that spreading one fits the processor's cache."""
    totals = np.cumsum(counts)
    if len(counts):
        cuts = np.searchsorted(totals, np.arange(size, totals[-1], size), side="right")
        for start, stop in pairwise(sorted({0, *cuts.tolist(), len(counts)})):
            yield slice(start, stop)
