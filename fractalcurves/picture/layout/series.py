"""Where each order of a range lies, when they are side by side."""

import math

from fractalcurves.geometry.plane import Box
from fractalcurves.picture.plan.request import Request

_GAP = 0.08  # of a panel's longer side


def panels(box: Box, request: Request) -> list[Box]:
    """For each order, the place of that box, which is around them all. They read as text does."""
    count = len(request.orders)
    if not request.has_panels:
        return [box] * count
    gap = _GAP * (box.side or 1)
    across, down = box.width + gap, box.height + gap
    width, height = (request.paper.sides * 2)[:2]

    def shrinking(columns: int) -> float:
        return max((columns * across - gap) / width, (math.ceil(count / columns) * down - gap) / height)

    columns = {"row": count, "column": 1}.get(request.options.layout) or min(range(count, 0, -1), key=shrinking)
    shifts = [(index % columns * across, -(index // columns) * down) for index in range(count)]
    return [Box(box.x0 + x, box.y0 + y, box.x1 + x, box.y1 + y) for x, y in shifts]
