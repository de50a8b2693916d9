"""The stage that lays the figures of a series on each other."""

from fractalcurves.geometry.plane import Affine
from fractalcurves.picture.figure import Figure


def aligned(figures: list[Figure]) -> list[Figure]:
    """Move each figure that has a frame so that its start is nearest to the last figure's, one frame within the other.

    Curve coordinates put each frame's lower left corner at the origin. If the frames differ in shape, that would line
    up the roots of a plant that grows upwards, but the tips of one that hangs down.
    """
    return [*(_moved_on_to(figure, figures[-1]) for figure in figures[:-1]), figures[-1]]


def _moved_on_to(figure: Figure, last: Figure) -> Figure:
    box, target = figure.source.frame, last.source.frame
    if box is None or target is None:
        return figure
    wanted = last.source.to_raw.inverse().c - figure.source.to_raw.inverse().c
    # The middle of three numbers is the first, held between the other two.
    across = sorted([wanted.real, target.x0 - box.x0, target.x1 - box.x1])[1]
    up = sorted([wanted.imag, target.y0 - box.y0, target.y1 - box.y1])[1]
    return figure._replace(tree=figure.tree.placed(Affine(c=complex(across, up))))
