"""The limit on what an exact format writes, and the refusal that says what would fit."""

from typing import NoReturn

from fractalcurves.errors import LimitError, counted, note
from fractalcurves.geometry.plane import Box
from fractalcurves.geometry.tree.parts import Part
from fractalcurves.geometry.tree.walk import walk
from fractalcurves.picture.drawing import Layer
from fractalcurves.picture.plan.figures import in_range
from fractalcurves.picture.plan.request import Request
from fractalcurves.picture.shaping.clip import clip_strokes


def check_count(layers: list[Layer], request: Request) -> None:
    most = request.options.max_segments
    if (
        not request.is_raster
        and sum(_written_count(own.tree, own.window, most) for own in layers if not own.is_echo) > most
    ):
        refuse(request)


def note_overlap(request: Request) -> None:
    note(
        f"{request.family.definition.name} passes over itself too often at order {request.order} to be drawn in full, "
        "so its finer parts are left out; lower -n"
    )


def refuse(request: Request) -> NoReturn:
    family, options, name = request.family, request.options, request.family.definition.name
    limit = f"the limit of {options.max_segments:,} for this format"
    if options.zoom or options.detail or not family.is_shared:
        raise LimitError(
            f"what is to be written of {name} is over {limit}; ask for less, draw a PNG, or raise --max-segments"
        )

    def count(order: int) -> int:
        tree = family.compiled(order).tree
        return in_range(tree, options).marks if tree else 0

    def fits(order: int) -> bool:
        return sum(map(count, range(min(order, *request.orders), order + 1))) <= options.max_segments

    total = sum(map(count, request.orders))
    highest = f"the highest order that fits is {family.highest(fits, 0, request.order)}" if fits(0) else "no order fits"
    raise LimitError(
        f"{name} at order {request.order} has {counted(total)} segments, over {limit}; {highest}. "
        "For more, draw a PNG, or use --detail or --max-segments"
    )


def _written_count(tree: Part, window: Box | None, most: int) -> int:
    """The number of segments that would be written, or at least whether it is more than `most`."""
    if window is None or tree.marks <= most:
        return tree.marks
    vertices = strokes = 0
    for block in clip_strokes(walk(tree), window, 1):
        vertices, strokes = vertices + len(block), strokes + int(block.starts.sum())
        if max(vertices - strokes, strokes) > most:
            break
    return max(vertices - strokes, strokes)
