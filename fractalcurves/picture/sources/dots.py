"""The chaos game as a source: as many dots as suit the page, and in a zoom all of them in the window."""

import numpy as np

from fractalcurves import limits
from fractalcurves.definitions.model import FunctionSystem, chaos_points
from fractalcurves.errors import EmptyWindowError, note
from fractalcurves.generators.chaos_zoom import Window, play_in_window
from fractalcurves.generators.copies import DIMENSION_ROUNDING
from fractalcurves.generators.family import Family
from fractalcurves.geometry import Affine, Box, Part, bounds, diameter
from fractalcurves.options.table import Options
from fractalcurves.options.units import parse_size
from fractalcurves.picture.page import Paper, View
from fractalcurves.picture.sources.source import Fineness, Source, Span, middle_of

_USUAL_PAPER = Paper(Options(), parse_size("800"))  # the page that a definition's `points` is meant for
_FEWEST = 3000  # dots on a tiny page, which fewer would leave without a shape
_HELD = 2_000_000  # dots; more are played again when they are needed, if their order does not show
_TILE_DOTS = 600_000  # about one to each pixel of the usual page
_SAME_CHANCE = 0.05  # weights are often printed with two digits
# A sample of a tile has much of itself in cells that are nearly as full as any. The rest lies along its edge.
_SAMPLE, _CELLS, _FULL_CELL, _IN_FULL_CELLS = 65_536, 20, 0.7, 0.4
# A search for ink plays so many dots in a window that reaches so many tolerances, and is then so many times wider.
_SEARCHING_DOTS, _FIRST_REACH, _WIDER = 2000, 40, 8


class ChaosGame(Source):
    """Random dots on an attractor. How many there are, and where they fall, follows the page and the window."""

    def __init__(self, family: Family, order: int, span: Span, fineness: Fineness | None) -> None:
        if fineness:
            self.is_solid = _is_tile(family, order)
            family = _with_enough_dots(family, order, span, fineness, self.is_solid)
        game = family.game(order)
        needs_sequence = not fineness or fineness.shows_sequence or span or any(game.pens)
        whole = family.drawn(order) if needs_sequence or game.count <= _HELD else game.play_unordered()
        super().__init__(family, order, span, whole, Affine(), None)

    def point(self, t: float | None) -> complex:
        return self.family.game(self.order).point(middle_of(self.span) if t is None else t)

    def ink_near(self, point: complex, tolerance: float) -> complex:
        """Play a few dots in ever larger windows about a point, until some fall there, and give the nearest."""
        game, reach = self.family.game(self.order), _FIRST_REACH * tolerance
        game.count = _SEARCHING_DOTS
        while reach < diameter(self.tree):
            window = Window(Affine(1 / reach) @ Affine(c=-point), Box(-1, -1, 1, 1), self.span or (0, 1))
            if len(dots := play_in_window(game, window, 1)[0]):
                return complex(dots[np.abs(dots - point).argmin()])
            reach *= _WIDER
        return super().ink_near(point, tolerance)

    def spreading(self, zoom: float) -> float:
        return min(zoom, 1)  # a window gets as many dots as the whole has

    def in_view(self, view: View) -> Part | None:
        """Play the game again with all its dots in the view's window, or give None if there is no zoom."""
        if (window := view.window_for(view.widest)) is None:
            return None
        game = self.family.game(self.order)
        points, last_maps = play_in_window(game, Window(view.place, window, self.span or (0, 1)), view.zoom)
        if not len(points):
            raise EmptyWindowError
        if len(points) < game.count:
            note(f"the window barely touches the figure, so it has fewer than its {game.count:,} dots; move --at")
        return game.tree(points, last_maps, self.inks)


def _is_tile(family: Family, order: int) -> bool:
    """Whether a chaos game is of similarities whose dots cover an area evenly, and so should look solid.

    Its copies must have just the area of the whole, and chances by their areas. A sample shows whether they overlap.
    """
    game, is_plane = family.game(order), abs((family.dimension(order) or 0) - 2) <= DIMENSION_ROUNDING
    if not (is_plane and np.allclose(game.shares, np.abs(game.a + game.b) ** 2, rtol=_SAME_CHANCE)):
        return False
    dots = game.next_dots(_SAMPLE).points
    counts = np.histogram2d(dots.real, dots.imag, _CELLS)[0]
    return bool(counts[counts > _FULL_CELL * counts.max()].sum() > _IN_FULL_CELLS * _SAMPLE)


def _with_enough_dots(family: Family, order: int, span: Span, fineness: Fineness, is_tile: bool) -> Family:
    """Alter a chaos game to have as many dots as its page needs, and more if --range will drop some of them."""
    system, (paper, zoom, most, _) = family.definition.system, fineness
    assert isinstance(system, FunctionSystem)
    count = stated = chaos_points(system.points, family.definition.values(order))
    if most is not None:
        usual = _TILE_DOTS if is_tile and not system.states_points else stated
        growth = _growth_in_area(bounds(family.drawn(order)), paper, zoom, is_tile)
        count = min(max(round(usual * growth * paper.density**2), min(stated, _FEWEST)), most)
    if span and not zoom:
        count = round(count / (span[1] - span[0]))
    if count > limits.CHAOS_POINTS and most is None:
        note(
            f"the chaos game is limited to {limits.CHAOS_POINTS:,} dots, so --range keeps fewer than --points asks for"
        )
    count = min(count, limits.CHAOS_POINTS)
    return family if count == stated else family.with_dots(count)


def _growth_in_area(box: Box, paper: Paper, zoom: float | None, is_tile: bool) -> float:
    """How many times more area a figure with those bounds takes on this paper than on the usual page."""
    page, usual = paper.fit(box, 0), _USUAL_PAPER.fit(box, 0)
    growth = (page.place.stretch / usual.place.stretch) ** 2
    if zoom and is_tile:  # it may cover the whole page, and the number of its dots must not change on the way
        growth = max(growth, page.width * page.height / (usual.width * usual.height))
    return min(zoom or 1, 1) ** 2 * growth
