"""From a request to the drawing that a writer is given."""

from dataclasses import replace

from fractalcurves.basics.progress import Progress, unwatched
from fractalcurves.errors import EmptyWindowError, LimitError, counted, note
from fractalcurves.picture.drawing import FILLS, Drawing
from fractalcurves.picture.finishing.count import TooManySegmentsError
from fractalcurves.picture.finishing.window import is_seen
from fractalcurves.picture.plan.pipelines import Sheet, marks_for, pipeline_for
from fractalcurves.picture.plan.request import Request
from fractalcurves.picture.sources.source import in_span


def compose(request: Request, progress: Progress = unwatched, sheet: Sheet | None = None) -> Drawing:
    """Turn a request into a drawing, by the two halves of its pipeline.

    A tool such as the halftone lays out its own `sheet`, and so needs only the second half.
    """
    lay_out, finish = pipeline_for(request)
    sheet = sheet or lay_out(request)
    try:
        # A script with a recipe is as long as its rules, whatever the order, so there is nothing to finish.
        layers = sheet.layers if sheet.recipe else list(filter(is_seen, finish(request, sheet)))
    except TooManySegmentsError:
        raise _refusal(request) from None
    if not layers:
        raise EmptyWindowError
    family, order, options, *_ = request.scenes[-1]
    if options.unbroken and len(request.scenes) > 1:
        note("--unbroken makes one path of each figure, and the pen lifts between them; draw one value at a time")
    layers = [*layers, *marks_for(request, sheet, layers)]
    fills_first = sorted(layers, key=lambda layer: layer.name != FILLS)
    return Drawing.on(
        sheet.view.page,
        (replace(layer, progress=lambda share: progress(share / len(layers))) for layer in fills_first),
        options,
        name=family.definition.name,
        title=family.definition.title,
        order=order,
        place=sheet.view.place,
        recipe=sheet.recipe,
        edge=sheet.view.window_for(0) if options.zoom else None,
    )


def _refusal(request: Request) -> LimitError:
    """Make the error for a request that has too many segments. It names the highest order that fits, if it can."""
    (family, order, options, *_), orders = request.scenes[-1], [scene.order for scene in request.scenes]
    name, limit = family.definition.name, f"the limit of {options.max_segments:,} for this format"

    def count(order: int) -> int:
        tree = family.compiled(order).tree
        return in_span(tree, options.range).marks if tree else 0

    def fits(last: int) -> bool:
        return sum(map(count, range(min(last, *orders), last + 1))) <= options.max_segments

    # The orders' counts explain nothing if what is written is cut down from them, or is a halftone's line.
    is_counted = family.is_shared and len(set(orders)) == len(orders) and not (options.zoom or options.detail)
    total = sum(map(count, orders)) if is_counted else 0
    if total <= options.max_segments:
        return LimitError(
            f"what is to be written of {name} is over {limit}; ask for less, draw a PNG, or raise --max-segments"
        )
    highest = f"the highest order that fits is {family.highest(fits, 0, order)}" if fits(0) else "no order fits"
    return LimitError(
        f"{name} at order {order} has {counted(total)} segments, over {limit}; {highest}. "
        "For more, draw a PNG, or use --detail or --max-segments"
    )
