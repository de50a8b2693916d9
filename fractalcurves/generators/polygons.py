"""The corners that a turtle collects for a polygon, as parts that can be shared like any others."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from fractalcurves.geometry.plane import Affine
from fractalcurves.geometry.strokes import closes
from fractalcurves.geometry.tree.parts import Part, Piece, polyline, shared_out

_EDGE = polyline([0, 1], inks=0)  # it gets its ink from the polygon that it ends up in


class Corners(NamedTuple):
    """A run of corners: its two ends, and the edges between them unless it is one corner."""

    first: complex = 0
    last: complex = 0
    edges: Piece | None = None

    def placed(self, place: Affine) -> "Corners":
        edges = self.edges and self.edges._replace(place=place @ self.edges.place)
        return Corners(place(self.first), place(self.last), edges)


class Collected(NamedTuple):
    """What a polygon is made of: its marked corners, or if it has none, the end of each step."""

    marked: list[Corners]
    stepped: list[Corners]


def chained(runs: Sequence[Corners], unit: float) -> Corners | None:
    """One run for several. Its part is kept near size 1 by `unit`, as all parts are."""
    if len(runs) < 2:
        return runs[0] if runs else None
    pieces = [runs[0].edges]
    for before, run in pairwise(runs):
        pieces += [Piece(_EDGE, Affine(run.first - before.last, 0, before.last)), run.edges]
    edges = [Piece(own.part, Affine(*[term / unit for term in own.place]), True) for own in pieces if own]
    part = Part.of(shared_out(edges, [piece.length for piece in edges]))
    return Corners(runs[0].first, runs[-1].last, Piece(part, Affine(unit)))


def polygon(collected: Collected, unit: float, inks: int) -> Piece | None:
    """A closed stroke, unless there are fewer than three corners."""
    outline = chained(collected.marked or collected.stepped, unit)
    if outline is None or outline.edges is None or outline.edges.part.segments < 2:
        return None
    step = outline.edges.place.stretch * outline.edges.part.step
    if not closes(abs(outline.last - outline.first), step, outline.edges.length + abs(outline.first)):
        outline = chained([outline, Corners(outline.first, outline.first)], unit)
    assert outline is not None and outline.edges is not None
    return Piece(Part.of([Piece(outline.edges.part, Affine())], inks=inks), outline.edges.place)
