"""Loops with a different length for each item, as array operations."""

from collections.abc import Iterator
from itertools import pairwise, starmap

import numpy as np

from fractalcurves.geometry.plane import Array, Indices


def spread(counts: Indices, firsts: Indices | int = 0) -> tuple[Indices, Indices]:
    """Run a nested loop as arrays: give the i and the j of each of its rounds, which callers name owners and ranks.

    The loop is `for i, count in enumerate(counts): for j in range(firsts[i], firsts[i] + count)`.
    """
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) + (firsts + counts - np.cumsum(counts))[owners]


def batches(counts: Indices, size: int) -> Iterator[slice]:
    """Cut items into runs whose counts add up to about `size`, so that spreading one fits the processor's cache."""
    cuts = np.searchsorted(np.cumsum(counts), np.arange(size, counts.sum(), size), side="right")
    return starmap(slice, pairwise(sorted({0, *cuts.tolist(), len(counts)})))


def in_batches(items: Array, size: int) -> list[Array]:
    """Cut an array into runs of `size` items, and a last one of the rest. An empty array gives one empty run."""
    return np.split(items, range(size, len(items), size))


def firsts_of(values: Array) -> Indices:
    """Find where each different value first stands, in rising order of those places."""
    return np.sort(np.unique(values, return_index=True)[1])
