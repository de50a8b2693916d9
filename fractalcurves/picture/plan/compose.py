"""From a request to the drawing that a writer is given."""

from dataclasses import replace

from fractalcurves.errors import EmptyWindowError
from fractalcurves.picture.drawing import FILLS, Drawing, Progress, unwatched
from fractalcurves.picture.finishing.count import TooManySegmentsError
from fractalcurves.picture.finishing.window import is_seen
from fractalcurves.picture.plan.paths import Sheet, path_for
from fractalcurves.picture.plan.request import Request


def compose(request: Request, progress: Progress = unwatched, sheet: Sheet | None = None) -> Drawing:
    """Run the stages that a request needs. A tool that lays out its own `sheet` skips the first half of them."""
    path = path_for(request)
    sheet = sheet or path.lay_out(request)
    try:
        # A script with a recipe is as long as its rules, whatever the order, so there is nothing to finish.
        layers = sheet.layers if sheet.recipe else list(filter(is_seen, path.finish(request, sheet)))
    except TooManySegmentsError:
        from fractalcurves.picture.plan.allowance import refusal

        raise refusal(request) from None
    if not layers:
        raise EmptyWindowError
    family, order, options = request.scenes[-1]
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
        frames=len(request.scenes) if request.layout == "frames" else 1,
        edge=sheet.view.window_for(0) if options.zoom else None,
    )
