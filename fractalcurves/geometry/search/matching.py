"""How one order of a curve lies on another: points that answer to each other, and the map that brings them together."""

import math
from typing import NamedTuple

import numpy as np

from fractalcurves.geometry.measures.hull import breadth, diameter
from fractalcurves.geometry.plane import Affine, Points
from fractalcurves.geometry.search.flat_tree import FlatTree
from fractalcurves.geometry.search.point import points_at
from fractalcurves.geometry.tree.parts import Part, Piece
from fractalcurves.geometry.tree.walk import opened

PROBES = np.arange(1, 24) * (math.sqrt(5) - 1) / 2 % 1  # values of t, spread evenly and in step with no curve
_LANDMARKS, _LEVELS = 24, 12  # trees are opened until they give more landmarks than this, or for this many levels
_BUNCHED = 0.1  # of a tree's diameter: landmarks that lie closer together say too little about the rest


class Match(NamedTuple):
    """How near one tree is to another. Each gap is the greatest between two landmarks, in the other's units."""

    gap: float  # as the trees lie
    place: Affine  # the shift, turn and scale that bring the one nearest to the other
    gap_when_placed: float


def match(tree: Part, other: Part) -> Match:
    """Compare two orders of a curve by their landmarks, and find by least squares how to lay `tree` on `other`."""
    ours, theirs = _landmarks(tree, other)
    offsets = ours - ours.mean()
    factor = complex(np.vdot(offsets, theirs - theirs.mean()) / (np.vdot(offsets, offsets) or 1)) or 1
    place = Affine(factor, 0, complex(theirs.mean() - factor * ours.mean()))
    return Match(float(np.abs(ours - theirs).max()), place, float(np.abs(place(ours) - theirs).max()))


def _landmarks(tree: Part, other: Part) -> tuple[Points, Points]:
    """Find points of two trees that answer to each other: where the same pieces begin, or else the points at equal t.

    The pieces are the better guide, since in a plant each order moves t from the stems out to the twigs.
    """
    pairs = [(Piece(tree, Affine()), Piece(other, Affine()))]
    for _ in range(_LEVELS):
        if len(pairs) <= _LANDMARKS:
            pairs = [inner for pair in pairs for inner in _opened_alike(*pair)]
    ours, theirs = np.array([(one.first, another.first) for one, another in pairs]).T
    if len(pairs) > len(PROBES) / 2 and breadth(ours) > _BUNCHED * diameter(tree):
        return ours, theirs
    return points_at(FlatTree(tree), PROBES), points_at(FlatTree(other), PROBES)


def _opened_alike(one: Piece, another: Piece) -> list[tuple[Piece, Piece]]:
    """Pair off the pieces within two pieces, or keep those two if they are not built alike."""
    if one.part.pieces and len(one.part.pieces) == len(another.part.pieces):
        return list(zip(opened(one), opened(another), strict=True))
    return [(one, another)]
