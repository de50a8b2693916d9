"""Takes from a request what the stages of `--mark` need."""

from collections.abc import Callable, Sequence

from fractalcurves.geometry import Affine
from fractalcurves.picture.annotations.marks import Panel
from fractalcurves.picture.annotations.room import room_for
from fractalcurves.picture.figure import Figure
from fractalcurves.picture.ink.pens import whole_layer
from fractalcurves.picture.layout.series import NO_ROOM, Layout, Room
from fractalcurves.picture.page import View
from fractalcurves.picture.plan.request import Request

_REFITS = 3  # the room shrinks the figures, which then need more of it. This many rounds come near enough.


def with_room(
    request: Request, lay_out: Callable[[Room], Layout], figures: Sequence[Figure], captions: Sequence[str]
) -> Layout:
    """Lay some figures out with the room that their marks need, if they have any."""
    layout, options = lay_out(NO_ROOM), request.options
    trees = [figure.tree.placed(Affine(figure.zoom or 1)) for figure in figures if options.mark]
    for _ in range(_REFITS if options.mark else 0):
        layout = lay_out(room_for(layout, options.mark, trees, captions))
    return layout


def panels_of(request: Request, figures: Sequence[Figure], views: Sequence[View], layout: Layout) -> list[Panel]:
    """Describe each figure that is to be marked. Of an overlay, that is only the last."""
    if not request.options.mark:
        return []
    page, widest = views[0].page, max(figure.width for figure in figures)
    room, is_overlay = layout.room.scaled(page.place.stretch), request.layout == "overlay"
    panels = [
        Panel(
            line=whole_layer(figure, view, scene.label, ()),
            frame=view.window or page.place.box_around(cell),
            caption=scene.label,
            room=room,
            side=layout.side(),
            widest=widest if is_overlay else figure.width,
        )
        for scene, figure, view, cell in zip(request.scenes, figures, views, layout.cells, strict=True)
    ]
    return panels[-1:] if is_overlay else panels
