"""The refusal of a drawing that is over the limit on segments, with advice on what would fit."""

from fractalcurves.errors import LimitError, counted
from fractalcurves.picture.plan.request import Request
from fractalcurves.picture.sources.source import in_span


def refusal(request: Request) -> LimitError:
    """Make the error for a request that has too many segments. It names the highest order that fits, if it can."""
    (family, order, options), orders = request.scenes[-1], [scene.order for scene in request.scenes]
    name, limit = family.definition.name, f"the limit of {options.max_segments:,} for this format"
    if options.zoom or options.detail or not family.is_shared:
        return LimitError(
            f"what is to be written of {name} is over {limit}; ask for less, draw a PNG, or raise --max-segments"
        )

    def count(order: int) -> int:
        tree = family.compiled(order).tree
        return in_span(tree, options.range).marks if tree else 0

    def fits(last: int) -> bool:
        return sum(map(count, range(min(last, *orders), last + 1))) <= options.max_segments

    total = sum(map(count, orders))
    highest = f"the highest order that fits is {family.highest(fits, 0, order)}" if fits(0) else "no order fits"
    return LimitError(
        f"{name} at order {order} has {counted(total)} segments, over {limit}; {highest}. "
        "For more, draw a PNG, or use --detail or --max-segments"
    )
