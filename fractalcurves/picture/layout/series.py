"""The three ways to lay out a series of figures: as frames, as an overlay, and as panels.

None of them knows what differs from one figure to the next.
"""

import math
from typing import NamedTuple

from fractalcurves.geometry import Box
from fractalcurves.picture.page import ALLOWANCE, Page, Paper

_GAP = 0.08  # between panels, as a share of a panel's longer side
_HEAVIER, _HEAVIEST = 1.7, 40  # each line of an overlay is this much wider than the next, up to 1/40 of the page
_LEAST_CONTRAST = 1.5  # times: the first line of an overlay beside the last, whatever the page


class Room(NamedTuple):
    """Space that is kept free round each figure, for its marks."""

    around: float = 0.0  # on every side
    beside: float = 0.0  # further to the left and to the right
    below: float = 0.0  # further down
    caption: float = 0.0  # the height of the text that it can hold

    def scaled(self, factor: float) -> "Room":
        return Room(*(factor * length for length in self))

    def added_to(self, box: Box) -> Box:
        """Grow a box in curve coordinates, whose y points up, by this room."""
        x0, y0, x1, y1 = box.grown(self.around)
        return Box(x0 - self.beside, y0 - self.below, x1 + self.beside, y1)


NO_ROOM = Room()


class Layout:
    """Frames, each of which has the whole page. A single figure is laid out this way too.

    `box` is around all the figures, in curve coordinates, and `cells` says where that box lies for each figure.
    """

    def __init__(self, paper: Paper, box: Box, cells: list[Box], room: Room) -> None:
        self.paper, self.box, self.cells, self.room = paper, box, cells, room
        self.extent = room.added_to(Box.enclosing(cells))
        self.scale = paper.fit(self.extent, 0).place.stretch  # pixels to a unit, before room is made for the pen

    def side(self) -> float:
        """The size of the picture in pixels, for choosing the width of its lines: here, the page's longer side."""
        return max(self.paper.sides)

    def window_area(self) -> float:
        """The area of one figure's window, in pixels."""
        sides = self.paper.sides
        return math.prod(sides) if len(sides) == 2 else self.box.width * self.box.height * self.scale**2

    def window(self, page: Page, cell: Box) -> Box:
        """Where a zoom of the figure in that cell is cut off."""
        room = self.room.scaled(page.place.stretch)
        x0, y0, x1, y1 = page.window.grown(-room.around)
        return Box(x0, y0, x1, y1 - room.below)

    def adjusted(self, widths: list[float]) -> list[float]:
        """The width of each figure's line in this layout, from the widths that would suit each alone."""
        return widths


class Overlay(Layout):
    """All the figures in one place, with lines of one width."""

    def adjusted(self, widths: list[float]) -> list[float]:
        return [sorted(widths)[len(widths) // 2]] * len(widths)


class GradedOverlay(Layout):
    """All the figures in one place, each drawn over the heavier lines of those before it."""

    def adjusted(self, widths: list[float]) -> list[float]:
        """Grade the widths by equal factors, from the heaviest for the first figure to the usual one for the last."""
        finest, steps = widths[-1], len(widths) - 1
        heaviest = max(min(finest * _HEAVIER**steps, self.side() / _HEAVIEST), _LEAST_CONTRAST * finest)
        graded = (finest * (heaviest / finest) ** (1 - index / steps) for index in range(len(widths)))
        return [min(width, self.paper.room / 2) for width in graded]


class Panels(Layout):
    """The figures side by side, in the order in which text is read."""

    def side(self) -> float:
        """The size for choosing the width of lines: the geometric mean of the page's side and a panel's."""
        return math.sqrt(super().side() * self.box.side * self.scale) or super().side()

    def window_area(self) -> float:
        return self.box.width * self.box.height * self.scale**2

    def window(self, page: Page, cell: Box) -> Box:
        return page.place.box_around(cell).grown(ALLOWANCE)


def lay_out(way: str, paper: Paper, box: Box, count: int, is_graded: bool = False, room: Room = NO_ROOM) -> Layout:
    """Lay out that many figures, which all lie within a box. `way` is frames, overlay, row, column or grid.

    `is_graded` says that they go from coarse to fine, so that in an overlay the first needs the heaviest line.
    """
    if way in ("frames", "overlay"):
        return (Layout if way == "frames" else GradedOverlay if is_graded else Overlay)(paper, box, [box] * count, room)
    gap = _GAP * (box.side or 1)
    across, down = room.added_to(box).width + gap, room.added_to(box).height + gap
    width, height = (paper.sides * 2)[:2]

    def shrinking(columns: int) -> float:
        return max((columns * across - gap) / width, (math.ceil(count / columns) * down - gap) / height)

    columns = {"row": count, "column": 1}.get(way) or min(range(count, 0, -1), key=shrinking)
    shifts = [(index % columns * across, -(index // columns) * down) for index in range(count)]
    return Panels(paper, box, [Box(box.x0 + x, box.y0 + y, box.x1 + x, box.y1 + y) for x, y in shifts], room)
