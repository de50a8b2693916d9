"""The stages of `--no-retrace`."""

from dataclasses import replace

from fractalcurves import limits
from fractalcurves.errors import LimitError, counted
from fractalcurves.geometry import coarsen, from_block, joined, walk
from fractalcurves.picture.drawing import Layer
from fractalcurves.picture.shaping.clip import clip_strokes
from fractalcurves.picture.shaping.retrace import without_retracing


def as_one_line(layers: list[Layer], whole: Layer) -> list[Layer]:
    """If all the lines in a figure's layers look alike, draw them as the one layer `whole`, over the fills.

    Tiles of different fills share their edges, which can be drawn once only if they are in one layer.
    """
    if len({(layer.colours, layer.width) for layer in layers if layer.colours}) != 1:
        return layers
    return under_one_line(layers, replace(whole, colours=layers[-1].colours))


def under_one_line(layers: list[Layer], whole: Layer) -> list[Layer]:
    """Keep only the fills of a figure's layers, and draw all of its lines over them as the one layer `whole`."""
    return [*(layer.apart()[0] for layer in layers if layer.fill), whole]


def must_join_before_cropping(layer: Layer) -> bool:
    """Whether a layer's strokes must be joined before a window cuts them, and are few enough for that.

    Joining makes new corners, and rounding has to see those even where one of the two strokes is out of sight.
    """
    return layer.rounding > 0 and layer.tree.marks <= limits.RETRACE_SEGMENTS


def drawn_once(layer: Layer, in_pixels: bool = False) -> list[Layer]:
    """Drop the edges that a layer draws again, and join the strokes that meet.

    `in_pixels` lets a layer that is too large for that be coarsened, or left as it is, where pixels would not show it.
    """
    if not layer.colours:
        return [layer]
    *fills, line = layer.apart()
    tree = line.tree
    if tree.marks > limits.RETRACE_SEGMENTS and in_pixels:
        if len(line.colours) == 1:
            return [layer]  # pixels do not show how often they were covered
        tree = coarsen(tree, max(line.width, line.device_pixel))
    if tree.marks > limits.RETRACE_SEGMENTS:
        raise LimitError(
            f"--no-retrace holds the whole drawing in memory, and {counted(tree.marks)} segments are over its limit of "
            f"{limits.RETRACE_SEGMENTS:,}; lower -n, or use --detail"
        )
    blocks = walk(tree)
    if line.window is not None and not must_join_before_cropping(line):
        # What is the same place is judged by the size of the drawing, so what lies far outside must go first.
        blocks = clip_strokes(blocks, line.window, 1)
    seen = list(blocks)
    return [*fills, replace(line, tree=from_block(without_retracing(joined(seen))))] if seen else fills
