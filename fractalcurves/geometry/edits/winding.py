"""The same lines as other strokes: joined where they meet, or turned the way that their originals turn."""

from collections.abc import Generator
from itertools import pairwise

import numpy as np

from fractalcurves.basics.recursion import recurse
from fractalcurves.geometry.blocks import Block
from fractalcurves.geometry.measures.hull import diameter
from fractalcurves.geometry.measures.outline import is_clockwise, is_closed, outline
from fractalcurves.geometry.plane import Affine, Points
from fractalcurves.geometry.strokes import firsts_and_lasts, signed_areas
from fractalcurves.geometry.tree.parts import Part, Piece, distinct_parts, polyline

_MEETING = 1e-12  # of a part's size


def joined_up(tree: Part) -> Part:
    """An open stroke that starts where the one before it ends continues that one."""
    results: dict[Part, Part] = {}
    for part in distinct_parts(tree):
        if part.block is not None:
            if any(run.first == run.last for run in outline(part).ends):
                return tree
            results[part] = part
            continue
        gap = _MEETING * (diameter(part) + abs(part.first))
        joins = [False, *(abs(piece.first - before.last) <= gap for before, piece in pairwise(part.pieces))]
        pieces = [
            own._replace(part=results[own.part], joined=join) for own, join in zip(part.pieces, joins, strict=True)
        ]
        results[part] = Part.of(pieces, part.sketch)
        results[part].hull = part.hull
    return results[tree] if results[tree].strokes < tree.strokes else tree


def unmirrored(tree: Part, are_solid: bool = False) -> Part:
    """Mirrored copies of closed strokes run backwards, so that under the non-zero rule they fill as plain ones do.

    Strokes that `are_solid` make no holes in one another, so they all run anticlockwise.
    """

    def work(key: tuple[Part, bool]) -> Generator[tuple[Part, bool], Part, Part]:
        part, is_mirrored = key
        if are_solid and part.strokes == 1:
            return part if is_mirrored == is_clockwise(part) else Part.of([Piece(part, Affine(), backwards=True)])
        if are_solid and any(piece.joined for piece in part.pieces[1:]):
            return part  # its strokes are not pieces of their own, so cannot be turned one by one
        if (
            not are_solid
            and is_mirrored
            and is_closed(part)
            and not (part.pieces and all(is_closed(own.part) for own in part.pieces))
        ):
            return _reversed((yield part, False))
        pieces = []
        for piece in part.pieces:
            pieces.append(Piece((yield piece.part, is_mirrored != (piece.place.determinant < 0)), *piece[1:]))
        if tuple(pieces) == part.pieces:
            return part
        result = Part.of(pieces, part.sketch and (yield part.sketch, is_mirrored))
        result.hull = part.hull
        return result

    return recurse(work, (tree, False))


def anticlockwise(block: Block) -> Block:
    """The same for solid strokes that share nothing."""
    areas = signed_areas(block)[np.cumsum(block.starts) - 1]
    return Block(np.where(areas < 0, _each_reversed(block), block.points), block.starts)


def _each_reversed(block: Block) -> Points:
    mirrors = np.add(*firsts_and_lasts(block.starts))[np.cumsum(block.starts) - 1]
    return np.asarray(block.points[mirrors - np.arange(len(mirrors))])


def _reversed(part: Part) -> Part:
    """Closed strokes, each the other way round, with the part's two ends where they were."""
    if part.block is not None:
        return Part.leaf(Block(_each_reversed(part.block), part.block.starts), part.inks)
    backwards = Piece(part, Affine(), backwards=True)
    if part.strokes == 1:
        return Part.of([backwards])
    first, last = (polyline([end, end], part.inks) for end in (part.first, part.last))
    return Part.of([Piece(first, Affine(), t1=0), backwards, Piece(last, Affine(), t0=1)])
