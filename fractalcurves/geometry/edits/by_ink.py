"""The marks of a tree that are in some of its inks."""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from fractalcurves.basics.recursion import recurse
from fractalcurves.geometry.strokes import dot_mask
from fractalcurves.geometry.tree.parts import Part, timed


class _Kept(NamedTuple):
    """What is left of a part, and whether its first and last vertices are among it."""

    part: Part | None
    head: bool = True
    tail: bool = True


def drawn_by(tree: Part, inks: int) -> Part | None:
    """`inks` has a bit for each ink that is wanted. Everything keeps its t."""

    def work(part: Part) -> Generator[Part, _Kept, _Kept]:
        if not part.inks & inks:
            return _Kept(None, False, False)
        if not part.inks & ~inks:
            return _Kept(part)
        if part.block is not None:
            return _kept_of_leaf(part, inks)
        pieces, ends = [], []
        for piece in part.pieces:
            kept = yield piece.part
            ends.append((kept.tail, kept.head) if piece.backwards else (kept.head, kept.tail))
            if kept.part is not None:
                is_joined = piece.joined and len(ends) > 1 and ends[-2][1] and ends[-1][0]
                pieces.append(piece._replace(part=kept.part, joined=is_joined))
        return _Kept(Part.of(pieces) if pieces else None, ends[0][0], ends[-1][1])

    return recurse(work, tree).part


def _kept_of_leaf(leaf: Part, inks: int) -> _Kept:
    assert leaf.block is not None and leaf.vertex_inks is not None
    block = timed(leaf.block)
    is_wanted = np.array([inks >> number & 1 for number in range(leaf.inks.bit_length())], bool)[leaf.vertex_inks]
    ends = is_wanted & ~block.starts
    kept = np.flatnonzero(ends | np.append(ends[1:], False) | (is_wanted & dot_mask(block.starts)))
    if not len(kept):
        return _Kept(None, False, False)
    block = block[kept]
    block.starts = ~ends[kept]
    return _Kept(Part.leaf(block, leaf.inks & inks), bool(kept[0] == 0), bool(kept[-1] == len(ends) - 1))
