"""Stages that lay the figures on each other, fit a page round them, and say where each lies on it."""

from fractalcurves.geometry import Affine, Box, Part, drawn_by, hull, walk
from fractalcurves.picture.figure import Figure
from fractalcurves.picture.layout.series import Layout
from fractalcurves.picture.page import Page, View
from fractalcurves.picture.shaping.rounding import extreme_points, round_corners

_VISIBLY_ROUNDED = 100_000  # vertices; with more, the steps are too short for rounding to shrink the figure
_FEW_INKS = 32  # with more, measuring each would be slow, so corners are measured as if they were sharp
_REFITS = 40  # the scale and the room for the lines depend on each other, and settle in fewer rounds than this


def extent(figures: list[Figure], as_rounded: bool) -> Box:
    """The box around the figures once they are turned, and with `as_rounded` once their corners are cut off."""
    return Box.enclosing([_box_of_inks(figure, figure.rounding * as_rounded) for figure in figures])


def _box_of_inks(figure: Figure, rounding: float) -> Box:
    """The box around a figure, once it is rounded. A stroke that changes ink is several, whose ends stay sharp."""
    tree = figure.tree
    # Inks that share a layer may reach a little further than each alone. That is harmless only in a zoom's window.
    if not (rounding and figure.zoom) or tree.inks == 1 or tree.inks.bit_count() > _FEW_INKS:
        return box_of(tree, figure.turn, rounding * (tree.inks == 1))
    trees = (drawn_by(tree, bit) for bit in figure.inks.values())
    return Box.enclosing([box_of(some, figure.turn, rounding) for some in trees if some])


def box_of(tree: Part, place: Affine, rounding: float) -> Box:
    """The box around a tree under a similarity, once its corners are rounded by that amount."""
    if rounding and tree.vertices <= _VISIBLY_ROUNDED:
        return Box.around(extreme_points(round_corners(lambda: walk(tree, place), rounding)))
    return Box.around(place(hull(tree)))


def page_for(figures: list[Figure], layout: Layout) -> Page:
    """Fit the page to the figures, with room all round for the widest line."""
    return layout.paper.fit(layout.extent, max(figure.width for figure in figures))


def page_for_lines(lines: list[tuple[Box, float]], layout: Layout) -> Page:
    """Fit the page to some boxes round lines, each with its width, leaving each line only the room that it needs.

    A trunk needs room for its own width, and a filled leaf at the top needs none.
    """
    widths = {width for _, width in lines}
    page = layout.paper.fit(layout.extent, max(widths))
    for _ in range(_REFITS if len(widths) > 1 else 0):
        grown = (box.grown(width / 2 / page.place.stretch) for box, width in lines)
        page = layout.paper.fit(Box.enclosing([layout.extent, *grown]), 0)
    return page


def views_on(page: Page, figures: list[Figure], layout: Layout, bleeds: bool = False) -> list[View]:
    """Say where each figure lies on the page. With `bleeds`, a zoom that has all of the page runs off its edges."""
    widest = max(figure.width for figure in figures)
    views = []
    for figure, cell in zip(figures, layout.cells, strict=True):
        view = View(page, page.place @ Affine(c=cell.centre - layout.box.centre) @ figure.turn)
        if figure.zoom:
            view = view._replace(window=layout.window(page, cell), widest=widest, centre=figure.centre)
            view = view._replace(bleeds=bleeds and view.window == page.window)
            view = view._replace(unzoomed=view.place._replace(c=0)).zoomed(figure.zoom)
        views.append(view)
    return views


def in_view(figures: list[Figure], views: list[View]) -> list[Figure]:
    """Replace each figure's tree by one made for its window, if its source has one, as a dive does."""
    trees = (figure.source.in_view(view) for figure, view in zip(figures, views, strict=True))
    return [
        figure._replace(tree=tree if figure.move == Affine() else tree.placed(figure.move)) if tree else figure
        for figure, tree in zip(figures, trees, strict=True)
    ]


def off_the_page(view: View, place: Affine) -> View:
    """Change a view to give the coordinates that `place` gives, and not the page's, as CSV and JSON need.

    The window, and the size of a pixel, are carried over into those coordinates.
    """
    from_page = place @ view.place.inverse()
    return View(view.page, place, view.window and Box.around(from_page(view.window.corners())), from_page.stretch)


def moved_on_to(figure: Figure, twin: Figure, last: Figure) -> Figure:
    """Lay a figure that has a frame on the last figure of its series.

    `twin` is the last one's curve at this one's order. The figure takes the twin's start and length of step, so that
    the camera holds still. The two are then moved until that start is nearest to the last figure's, one frame within
    the other. Without that, frames of different shapes would line up the roots of a plant that grows upwards, but the
    tips of one that hangs down.
    """
    box, target = twin.source.frame, last.source.frame
    if box is None or target is None:
        return figure
    wanted = last.source.to_raw.inverse().c - twin.source.to_raw.inverse().c
    # The middle of three numbers is the first, held between the other two.
    across = sorted([wanted.real, target.x0 - box.x0, target.x1 - box.x1])[1]
    up = sorted([wanted.imag, target.y0 - box.y0, target.y1 - box.y1])[1]
    move = Affine(c=complex(across, up))
    move = move if twin is figure else move @ twin.source.to_raw.inverse() @ figure.source.to_raw
    return figure._replace(tree=figure.tree.placed(move), move=move)
