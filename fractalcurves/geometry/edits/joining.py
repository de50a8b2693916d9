"""Strokes that meet end to start, as one stroke, so that a pen need not lift between the copies of an IFS."""

from itertools import pairwise

from fractalcurves.geometry.measures.hull import diameter
from fractalcurves.geometry.measures.loops import outline
from fractalcurves.geometry.tree.parts import Part, distinct_parts

_MEETING = 1e-12  # of a part's size. Joining drops one of two vertices, so only rounding may lie between them.


def joined_up(tree: Part) -> Part:
    """Make each stroke that starts where the one before it ends continue that one. Closed shapes are left apart."""
    results: dict[Part, Part] = {}
    for part in distinct_parts(tree):
        if part.block is not None and any(end.gap == 0 for end in outline(part).ends):
            return tree
        gap = _MEETING * (diameter(part) + abs(part.first))
        joins = [False, *(abs(piece.first - before.last) <= gap for before, piece in pairwise(part.pieces))]
        inners = [results[piece.part] for piece in part.pieces]
        results[part] = part.rebuilt(inners, joins=joins, sketch=part.sketch, keeps_hull=True)
    return results[tree] if results[tree].strokes < tree.strokes else tree
