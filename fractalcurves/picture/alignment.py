"""Lays the orders of an L-system on each other."""

from fractalcurves.generators.compiled import Compiled


def shift_on_to(lower: Compiled, highest: Compiled) -> complex:
    """The move that brings the turtle's start nearest to the highest order's, with one frame still within the other.

    Curve coordinates line the frames up by their lower left corners, which suits a curve only one way up.
    """
    box, target = lower.frame, highest.frame
    assert box is not None and target is not None
    wanted = highest.to_raw.inverse().c - lower.to_raw.inverse().c
    across = sorted([wanted.real, target.x0 - box.x0, target.x1 - box.x1])[1]
    up = sorted([wanted.imag, target.y0 - box.y0, target.y1 - box.y1])[1]
    return complex(across, up)
