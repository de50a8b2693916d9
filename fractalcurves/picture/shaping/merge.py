"""Straight runs as single segments, so that a plotter does not stutter along them."""

from collections.abc import Iterable, Iterator

import numpy as np

from fractalcurves.geometry.blocks import Block, with_neighbours
from fractalcurves.geometry.plane import Mask, Points


def merge_straight_runs(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in with_neighbours(blocks, after=1):
        passed = goes_straight(np.diff(block.points))
        if passed.any():
            fixed = block.starts[1:-1] | block.starts[2:]
            if block.controls is not None:
                fixed |= block.controls[:-2] | block.controls[1:-1] | block.controls[2:]
            kept = np.flatnonzero(fixed | ~passed) + 1
            if len(kept):
                yield block[kept]
        else:
            yield block[1:-1]


def goes_straight(steps: Points) -> Mask:
    """Whether each step but the last has the direction of the next."""
    turns = steps[1:] * steps[:-1].conjugate()
    return np.abs(turns.imag) < 1e-9 * turns.real
