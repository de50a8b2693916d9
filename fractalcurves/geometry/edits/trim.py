"""The stretch of a tree between two values of t. What is left alone stays shared."""

import math
from collections.abc import Generator

import numpy as np

from fractalcurves.basics.recursion import recurse
from fractalcurves.geometry.blocks import Block, split_at, timed, times_of
from fractalcurves.geometry.tree.parts import Part

_Span = tuple[Part, float, float, float]  # a part, where the stretch starts and stops in its t, and the slack in those
_SLACK = 1e-14  # of t: a cut this near the end of a piece would leave a sliver that is all rounding error


def trim(tree: Part, start: float, stop: float) -> Part | None:
    """Keep the stretch between two values of t, with t running from 0 to 1 over it. None if nothing is drawn there."""
    slack = min(_SLACK, (stop - start) / 100)
    return recurse(_trim, (tree, start if start > 0 else -math.inf, stop if stop < 1 else math.inf, slack))


def _trim(span: _Span) -> Generator[_Span, Part | None, Part | None]:
    """Cut one part down to a stretch of its t, opening only the pieces that an end of the stretch lies in."""
    part, start, stop, slack = span
    if part.block is not None:
        return _trim_leaf(part, timed(part.block), start, stop, slack)
    inners: list[Part | None] = []
    for piece in part.pieces:
        if piece.t1 <= start + slack or piece.t0 >= stop - slack:
            inners.append(None)
        elif piece.t0 < start - slack or piece.t1 > stop + slack:
            share = piece.t1 - piece.t0
            low, high = (start - piece.t0) / share, (stop - piece.t0) / share
            inners.append((yield piece.part, *((1 - high, 1 - low) if piece.backwards else (low, high)), slack / share))
        else:
            inners.append(piece.part)
    weights = [min(piece.t1, stop) - max(piece.t0, start) for piece in part.pieces]
    return part.rebuilt(inners, weights=weights) if any(inners) else None


def _trim_leaf(leaf: Part, whole: Block, start: float, stop: float, slack: float) -> Part | None:
    """Cut a leaf down to a stretch of t. `whole` is its block, with t."""
    block = _trim_block(whole, start, stop, slack)
    if not len(block) or leaf.vertex_inks is None:
        return Part.leaf(Block(block.points, block.starts), leaf.inks) if len(block) else None
    before, after = times_of(whole), times_of(block)
    # What is kept is a slice with its ends moved, so the vertices that share its first t tell where it starts.
    at = np.searchsorted(before, after[0], side="right") - np.searchsorted(after, after[0], side="right")
    return Part.leaf(Block(block.points, block.starts), leaf.vertex_inks[max(at, 0) :][: len(block)])


def _trim_block(block: Block, start: float, stop: float, slack: float) -> Block:
    """Cut a block down to a stretch of t. A cut within `slack` of a vertex is made at that vertex."""
    times, cuts = times_of(block), np.array([start, stop])
    nearest = times[np.abs(times - cuts[:, None]).argmin(axis=1)]
    start, stop = np.where(np.abs(nearest - cuts) <= slack, nearest, cuts).tolist()
    if len(block) == 1:
        return block
    if start >= 1 or stop <= 0:
        return block[:0]
    block = split_at(block, start)[1] if start > 0 else block
    if stop >= 1:
        return block
    if stop < times_of(block)[0]:
        return block[:0]
    block = split_at(block, stop)[0]
    # A stroke that begins exactly where the range ends is no part of it.
    return block[:-1] if block.starts[-1] and not block.starts.all() else block
