"""Straight runs as single segments, so that a plotter does not stutter along them."""

from collections.abc import Iterable, Iterator

import numpy as np

from fractalcurves.geometry import Block, Mask, Points, control_mask, with_neighbours

_STRAIGHT = 1e-9  # radians: a turn that is only rounding error


def merge_straight_runs(blocks: Iterable[Block]) -> Iterator[Block]:
    """Drop each vertex at which a stroke goes straight on. The ends of strokes and of curves stay."""
    for block in with_neighbours(blocks, after=1):
        is_passed = goes_straight(np.diff(block.points))
        if is_passed.any():
            controls = control_mask(block)
            is_passed &= ~(block.starts[1:-1] | block.starts[2:] | controls[:-2] | controls[1:-1] | controls[2:])
        if not is_passed.all():
            yield block[np.flatnonzero(~is_passed) + 1] if is_passed.any() else block[1:-1]


def goes_straight(steps: Points) -> Mask:
    """Whether each step but the last has the direction of the next."""
    turns = steps[1:] * steps[:-1].conjugate()
    return np.abs(turns.imag) < _STRAIGHT * turns.real
