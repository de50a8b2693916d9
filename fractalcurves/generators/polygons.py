"""The corners that a turtle collects for a polygon, as parts that can be shared like any others."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from fractalcurves.geometry import Affine, Part, Piece, closes, polyline, shared_out

FEWEST_CORNERS = 3  # with fewer, a polygon has no inside and is not drawn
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
    """What a polygon is made of: the corners that the action `corner` declares, or if none, the end of each step."""

    declared: list[Corners]
    stepped: list[Corners]


def chained(runs: Sequence[Corners], unit: float) -> Corners | None:
    """Link several runs of corners into one, by an edge from each to the next.

    The edges are stored divided by `unit`, so that their part stays near size 1 at any order.
    """
    if len(runs) < 2:
        return runs[0] if runs else None
    pieces = [runs[0].edges]
    for before, run in pairwise(runs):
        pieces += [Piece(_EDGE, Affine(run.first - before.last, 0, before.last)), run.edges]
    edges = [Piece(edge.part, Affine(*[term / unit for term in edge.place]), True) for edge in pieces if edge]
    part = Part.of(shared_out(edges, [piece.length for piece in edges]))
    return Corners(runs[0].first, runs[-1].last, Piece(part, Affine(unit)))


def polygon(collected: Collected, unit: float, inks: int) -> Piece | None:
    """Make a closed stroke through a polygon's corners, in the ink with that bit, unless they are too few."""
    run = chained(collected.declared or collected.stepped, unit)
    if run is None or run.edges is None or run.edges.part.vertices < FEWEST_CORNERS:
        return None
    step = run.edges.place.stretch * run.edges.part.step
    if not closes(abs(run.last - run.first), step, run.edges.length + abs(run.first)):
        run = chained([run, Corners(run.first, run.first)], unit)
    assert run is not None and run.edges is not None
    return Piece(Part.of([Piece(run.edges.part, Affine())], inks=inks), run.edges.place)
