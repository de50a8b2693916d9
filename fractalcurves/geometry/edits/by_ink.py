"""The marks of a tree that are in some of its inks."""

from collections.abc import Generator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fractalcurves.basics.recursion import each, recurse
from fractalcurves.geometry.blocks import Block, times_of
from fractalcurves.geometry.strokes import dot_mask
from fractalcurves.geometry.tree.parts import Part


class _Kept(NamedTuple):
    """What is left of a part, and whether its first and last vertices are among it."""

    part: Part | None
    head: bool = True
    tail: bool = True

    def ends(self, backwards: bool) -> tuple[bool, bool]:
        """Whether its first vertex is kept, and whether its last is. With `backwards`, the two are exchanged."""
        return (self.tail, self.head) if backwards else (self.head, self.tail)


_NOTHING = _Kept(None, False, False)


def drawn_by(tree: Part, inks: int) -> Part | None:
    """Keep only the marks that are in some of the inks, or give None if there are none. Each mark keeps its t.

    `inks` has a bit for each ink that is wanted. The result is cached on the tree, so that the frames of a zoom share
    its parts, and the boxes and hulls that have been found for them.
    """

    def work(part: Part) -> Generator[Part, _Kept, _Kept]:
        if not part.inks & inks:
            return _NOTHING
        if not part.inks & ~inks:
            return _Kept(part)
        if part.block is not None:
            return _kept_of_leaf(part, part.block, inks)
        kept: list[_Kept] = yield from each(piece.part for piece in part.pieces)
        ends = [inner.ends(piece.backwards) for piece, inner in zip(part.pieces, kept, strict=True)]
        # A stroke goes on from one piece to the next only if both still have their vertex at the joint.
        joints = [False, *(tail and head for (_, tail), (head, _) in pairwise(ends))]
        joins = [piece.joined and joint for piece, joint in zip(part.pieces, joints, strict=True)]
        inners = [inner.part for inner in kept]
        return _Kept(part.rebuilt(inners, joins=joins), ends[0][0], ends[-1][1]) if any(inners) else _NOTHING

    if not tree.inks & ~inks:
        return tree  # not cached: a tree that held itself would be freed only by the cycle collector
    known = tree.by_inks = tree.by_inks or {}
    if inks not in known:
        known[inks] = recurse(work, tree).part
    return known[inks]


def _kept_of_leaf(leaf: Part, block: Block, inks: int) -> _Kept:
    """Keep the segments and dots of a leaf that are in some of the inks."""
    assert leaf.vertex_inks is not None
    is_wanted = np.array([inks >> number & 1 for number in range(leaf.inks.bit_length())], bool)[leaf.vertex_inks]
    ends = is_wanted & ~block.starts
    # A segment has the ink of the vertex that it ends at, and needs the vertex before that too.
    kept = np.flatnonzero(ends | np.append(ends[1:], False) | (is_wanted & dot_mask(block.starts)))
    if not len(kept):
        return _NOTHING
    remnant = Block(block.points[kept], ~ends[kept], times_of(block)[kept])
    return _Kept(Part.leaf(remnant, leaf.inks & inks), bool(kept[0] == 0), bool(kept[-1] == len(ends) - 1))
