"""The questions that a picture asks of a curve, whatever its kind."""

from typing import NamedTuple

from fractalcurves.definitions.model import FunctionSystem
from fractalcurves.errors import CallError
from fractalcurves.generators.family import Family
from fractalcurves.geometry import Affine, Box, Part, joined_up, nearest_spot, point_at, trim
from fractalcurves.picture.page import Paper, View

Span = tuple[float, float] | None  # the stretch of t that is wanted, or None for all of it


class Fineness(NamedTuple):
    """What the chaos game needs to know of a picture, to choose how many dots to play and whether to sort them."""

    paper: Paper
    zoom: float | None
    most_dots: int | None  # None if their number was asked for, and must stay
    shows_sequence: bool  # whether anything in the picture depends on which mark is drawn first


class Source:
    """One order of a curve, as a picture sees it.

    This class serves where the whole curve is one exact tree. `ChaosGame` and `DiveSource` override it where what is
    drawn depends on the window.
    """

    is_solid = False  # whether it is dots that should cover an area with no specks between them

    def __init__(self, family: Family, order: int, span: Span, whole: Part, to_raw: Affine, frame: Box | None) -> None:
        self.family, self.order, self.span = family, order, span
        self.name, self.inks, self.to_raw, self.frame = family.definition.name, family.inks, to_raw, frame
        self.tree = in_span(whole, span)

    def point(self, t: float | None) -> complex:
        """The point at that t of the whole curve, or with None the point half way along the span."""
        return point_at(self.tree, 0.5) if t is None else point_at(self.family.drawn(self.order), t)

    def ink_near(self, point: complex, tolerance: float) -> complex:
        """Find the nearest place to a point, within a tolerance, that stays inked however far it is enlarged."""
        return nearest_spot(self.tree, point, tolerance).point

    def spreading(self, zoom: float) -> float:
        """The factor by which a zoom moves the curve's marks apart on the page."""
        return zoom

    def in_view(self, view: View) -> Part | None:
        """A tree that fills the view's window better than the whole would, or None if the whole will do."""
        return None

    def to_data(self, is_raw: bool) -> Affine:
        """The map to the coordinates that CSV and JSON give: the order's curve coordinates, or the turtle's."""
        return self.to_raw if is_raw else Affine()


def middle_of(span: Span) -> float:
    """The t that is half way along a span, which is the centre of a zoom that names none."""
    return sum(span or (0, 1)) / 2


def as_pictured(family: Family, tree: Part) -> Part:
    """Join the copies of an IFS where they meet, as a picture needs. Other curves know their own joints."""
    return joined_up(tree) if isinstance(family.definition.system, FunctionSystem) else tree


def in_span(tree: Part, span: Span) -> Part:
    """Keep a span of a tree's t. It is an error if nothing is drawn there."""
    if (kept := trim(tree, *span) if span else tree) is None:
        raise CallError("--range: nothing is drawn in that range")
    return kept
