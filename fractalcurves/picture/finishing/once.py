"""The stage for `--no-retrace`."""

from dataclasses import replace

from fractalcurves import limits
from fractalcurves.errors import LimitError, counted
from fractalcurves.geometry.blocks import joined
from fractalcurves.geometry.edits.coarsen import coarsen
from fractalcurves.geometry.tree.parts import from_block
from fractalcurves.geometry.tree.walk import walk
from fractalcurves.picture.drawing import Layer
from fractalcurves.picture.plan.request import Request
from fractalcurves.picture.shaping.clip import clip_strokes
from fractalcurves.picture.shaping.retrace import without_retracing


def is_urgent(layer: Layer) -> bool:
    """Which corners there are to round depends on strokes outside a window too, so all are joined if they can be."""
    return layer.rounding > 0 and layer.tree.marks <= limits.RETRACE_SEGMENTS


def drawn_once(layer: Layer, request: Request) -> list[Layer]:
    if not (request.options.no_retrace and layer.colours) or layer.is_drawn_once:
        return [layer]
    *fills, line = layer.apart()
    tree = line.tree
    if tree.marks > limits.RETRACE_SEGMENTS and request.is_raster:
        if len(line.colours) == 1:
            return [layer]  # pixels do not show how often they were covered
        tree = coarsen(tree, max(line.width, line.pixel))
    if tree.marks > limits.RETRACE_SEGMENTS:
        raise LimitError(
            f"--no-retrace holds the whole drawing in memory, and {counted(tree.marks)} segments are over its limit of "
            f"{limits.RETRACE_SEGMENTS:,}; lower -n, or use --detail"
        )
    blocks = walk(tree)
    if line.window is not None and not is_urgent(line):
        # What is the same place is judged by the size of the drawing, so what lies far outside must go first.
        blocks = clip_strokes(blocks, line.window, 1)
    seen = list(blocks)
    return (
        [*fills, replace(line, tree=from_block(without_retracing(joined(seen))), is_drawn_once=True)] if seen else fills
    )
