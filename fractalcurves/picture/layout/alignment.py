"""Lays the orders of an L-system on each other."""

from fractalcurves.generators.compiled import Compiled


def shift_on_to(lower: Compiled, highest: Compiled) -> complex:
    """The move that brings the turtle's start nearest to the highest order's, with one frame still within the other.

    Curve coordinates put each frame's lower left corner at the origin. If the frames differ in shape, that would line
    up the roots of a plant that grows upwards, but the tips of one that hangs down.
    """
    box, target = lower.frame, highest.frame
    assert box is not None and target is not None
    wanted = highest.to_raw.inverse().c - lower.to_raw.inverse().c
    across = sorted([wanted.real, target.x0 - box.x0, target.x1 - box.x1])[1]
    up = sorted([wanted.imag, target.y0 - box.y0, target.y1 - box.y1])[1]
    return complex(across, up)
