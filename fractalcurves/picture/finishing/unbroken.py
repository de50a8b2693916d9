"""The stage of `--unbroken`."""

from dataclasses import replace

import numpy as np

from fractalcurves import limits
from fractalcurves.errors import LimitError, counted, note
from fractalcurves.geometry import Block, from_block, joined, walk
from fractalcurves.picture.drawing import Layer

_UNSEEN_GAP = 1e-3  # of a device pixel: a gap that only rounding has made, and whose bridge needs no note


def unbroken(layer: Layer) -> list[Layer]:
    """Draw a layer's line as one stroke, over any fill. A line that is one stroke already stays as it is."""
    if not layer.colours or (layer.tree.strokes == 1 and layer.window is None):
        return [layer]
    *fills, line = layer.apart()
    if line.tree.marks > limits.UNBROKEN_SEGMENTS:
        raise LimitError(
            f"--unbroken holds the whole drawing in memory, and {counted(line.tree.marks)} segments or dots are over "
            f"its limit of {limits.UNBROKEN_SEGMENTS:,}; lower -n or --points, or use --detail"
        )
    # A corner that a window cuts must be rounded first, or it would be rounded as if the line ended there.
    blocks = list(line.previewed() if line.window else walk(line.tree))
    if not blocks:
        return fills
    block = joined(blocks)
    if block.starts[1:].any():
        from fractalcurves.picture.routing.route import route_over  # here, because SciPy is slow to import

        points, longest_bridge = route_over(block)
        block = Block(points, np.arange(len(points)) == 0)
        if longest_bridge > _UNSEEN_GAP * line.device_pixel:
            note("the drawing is in separate pieces, so --unbroken adds short lines to bridge them")
    # It is within the window now, and to cut it again could break it where it runs along the edge.
    return [*fills, replace(line, tree=from_block(block), window=None, rounding=0.0 if line.window else line.rounding)]
