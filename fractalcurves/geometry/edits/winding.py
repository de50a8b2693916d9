"""The same strokes, running the way that a fill needs.

Fills follow the non-zero rule, under which a stroke that runs against the one around it cuts a hole.
"""

from collections.abc import Generator

import numpy as np

from fractalcurves.basics.recursion import each, recurse
from fractalcurves.geometry.blocks import Block, joined
from fractalcurves.geometry.measures.loops import is_clockwise, is_closed
from fractalcurves.geometry.plane import Affine, Points
from fractalcurves.geometry.strokes import firsts_and_lasts, signed_areas
from fractalcurves.geometry.tree.parts import Part, Piece, distinct_parts, from_block, polyline
from fractalcurves.geometry.tree.walk import walk

_Use = tuple[Part, bool]  # a part, and whether it is seen mirrored
_Work = Generator[_Use, Part, Part]


def unmirrored(tree: Part) -> Part:
    """Run the mirrored copies of closed strokes backwards, so that they fill as their originals do, holes and all."""

    def work(use: _Use) -> _Work:
        part, is_mirrored = use
        if is_mirrored and is_closed(part) and not (part.pieces and all(is_closed(one.part) for one in part.pieces)):
            return _reversed((yield part, False))
        return (yield from _with_turned_pieces(part, is_mirrored))

    return recurse(work, (tree, False))


def anticlockwise(tree: Part) -> Part:
    """Make each stroke run anticlockwise, so that none cuts a hole in another. Only whole parts can be turned."""

    def work(use: _Use) -> _Work:
        part, is_mirrored = use
        if part.strokes == 1:
            return part if is_mirrored == is_clockwise(part) else Part.of([Piece(part, Affine(), backwards=True)])
        if any(piece.joined for piece in part.pieces[1:]):
            return part  # its strokes run across its pieces, so cannot be turned one by one
        return (yield from _with_turned_pieces(part, is_mirrored))

    return recurse(work, (tree, False))


def solid_polygons(tree: Part) -> Part:
    """Run all of a turtle's polygons anticlockwise, whether each is a part or they lie side by side in leaves."""
    if all(part.block is None or part.segments <= 1 for part in distinct_parts(tree)):
        return anticlockwise(tree)
    block = joined(list(walk(tree)))
    areas = signed_areas(block)[np.cumsum(block.starts) - 1]
    return from_block(Block(np.where(areas < 0, _each_reversed(block), block.points), block.starts))


def _with_turned_pieces(part: Part, is_mirrored: bool) -> _Work:
    """Rebuild a part from what `recurse` makes of its pieces and its sketch, telling each whether it is mirrored."""
    uses = ((piece.part, is_mirrored != (piece.place.determinant < 0)) for piece in part.pieces)
    sketch = part.sketch and (yield part.sketch, is_mirrored)
    return part.rebuilt((yield from each(uses)), sketch=sketch, keeps_hull=True)


def _each_reversed(block: Block) -> Points:
    """The points of a block, with those of each stroke in the opposite order."""
    index_sums = np.add(*firsts_and_lasts(block.starts))[np.cumsum(block.starts) - 1]
    return np.asarray(block.points[index_sums - np.arange(len(block))])


def _reversed(part: Part) -> Part:
    """Run each closed stroke of a part the other way round, leaving the part's two ends where they were."""
    if part.block is not None:
        return Part.leaf(Block(_each_reversed(part.block), part.block.starts), part.inks)
    backwards = Piece(part, Affine(), backwards=True)
    if part.strokes == 1:
        return Part.of([backwards])
    first, last = (polyline([end, end], part.inks) for end in (part.first, part.last))
    return Part.of([Piece(first, Affine(), t1=0), backwards, Piece(last, Affine(), t0=1)])
