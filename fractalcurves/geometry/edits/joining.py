"""Strokes that meet end to start, as one stroke, so that a pen need not lift between the copies of an IFS."""

from itertools import pairwise

from fractalcurves.geometry.measures.hull import diameter
from fractalcurves.geometry.measures.loops import summary
from fractalcurves.geometry.tree.parts import Part, distinct_parts, fold

_MEETING = 1e-12  # of a part's size. Joining drops one of two vertices, so only rounding may lie between them.


def joined_up(tree: Part) -> Part:
    """Make each stroke that starts where the one before it ends continue that one. Closed shapes are left apart."""
    if any(end.gap == 0 for part in distinct_parts(tree) if part.block is not None for end in summary(part).ends):
        return tree
    result = fold(tree, _with_joins)
    return result if result.strokes < tree.strokes else tree


def _with_joins(part: Part, inners: list[Part]) -> Part:
    """Rebuild a part from new inner parts, with each piece joined to the one before it if their ends meet."""
    gap = _MEETING * (diameter(part) + abs(part.first))
    joins = [False, *(abs(piece.first - before.last) <= gap for before, piece in pairwise(part.pieces))]
    return part.rebuilt(inners, joins=joins, sketch=part.sketch, keeps_hull=True)
