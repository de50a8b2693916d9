"""The parts of a tree that can be seen in a window."""

import math
from collections.abc import Iterator
from functools import cache

from fractalcurves.errors import LimitError
from fractalcurves.geometry.blocks import from_strokes
from fractalcurves.geometry.measures.hull import bounds
from fractalcurves.geometry.measures.loops import end_strokes
from fractalcurves.geometry.plane import Affine, Box
from fractalcurves.geometry.tree.parts import Part, Piece, polyline, shared_out
from fractalcurves.geometry.tree.walk import opened

_Found = tuple[Piece, float | None]  # a placed part, and its share of t unless it is outside the window


def crop(
    tree: Part,
    window: Box,
    *,
    grain: float = 1 / 12,
    vertices: float = 4096,
    reach: float = 0,
    with_chords: bool = False,
    spread_t: bool = False,
    most: float = math.inf,
    effort: float = math.inf,
) -> Part | None:
    """Drop the parts that lie outside a window, or give None if all do. Nothing is cut: that is left to clipping.

    A part across the edge is opened until it is no larger than `grain` of the window, with at most so many `vertices`.
    A part is kept if it comes within `reach` times the longest step, or its own size if that is less, of the window.
    `with_chords` puts chords in place of what is outside, so that a stroke stays one and encloses what it did.
    With `spread_t`, t runs from 0 to 1 over what is left. A part across the edge counts by how much of it is inside, so
    that t changes smoothly as the window does.
    More than `most` segments inside, or more than `effort` parts to look at, is a LimitError.
    """
    found: list[_Found] = []
    stack = [iter([(Piece(tree, Affine()), 1.0)])]
    while stack:
        for piece, share in stack[-1]:
            effort -= 1
            part, box = piece.part, piece.place.box_around(bounds(piece.part))
            if not window.meets(box.grown(reach * min(box.side, tree.longest)) if reach else box):
                found.append((piece, None))
            elif window.contains(box):
                found.append((piece, share))
                most -= min(part.marks, 1e300)  # a count may be too large for a float
            elif part.block is not None or (part.vertices <= vertices and box.side <= grain * window.side):
                found.append((piece, share * _share_within(box, window)))
            else:
                stack.append(_with_shares(piece, share))
                break
        else:
            stack.pop()
        if most < 0 or effort < 0:
            raise LimitError("too much of the curve lies in the window")
    pieces, shares = _kept(found, with_chords)
    return Part.of(shared_out(pieces, shares) if spread_t else pieces) if pieces else None


def _share_within(box: Box, window: Box) -> float:
    """How much of a box lies within a window. One with no width or height goes by its length."""
    across = (min(box.x1, window.x1) - max(box.x0, window.x0)) / box.width if box.width else 1.0
    down = (min(box.y1, window.y1) - max(box.y0, window.y0)) / box.height if box.height else 1.0
    return max(across, 0) * max(down, 0)


def _kept(found: list[_Found], with_chords: bool) -> tuple[list[Piece], list[float]]:
    """Turn what `crop` found into the pieces of the new tree, and their shares of t.

    Pieces outside the window are dropped. `with_chords` turns those that a stroke runs through into chords.
    """
    chords, pieces, shares, is_broken = cache(_chords), [], [], True
    for index, (piece, share) in enumerate(found):
        is_continued = index + 1 < len(found) and found[index + 1][0].joined
        if share is None and not (with_chords and (piece.joined or is_continued)):
            is_broken = True
            continue
        part = chords(piece.part) if share is None else piece.part
        pieces.append(Piece(part, piece.place, piece.joined and not is_broken, *piece[3:]))
        shares.append(share or 0.0)
        is_broken = False
    return pieces, shares


def _with_shares(outer: Piece, share: float) -> Iterator[tuple[Piece, float]]:
    """Open a piece that has that share of t, and give each inner piece with its share.

    The shares are carried apart from t, because deep in a zoom t has no digits left to tell pieces apart.
    """
    inners = outer.part.pieces[:: -1 if outer.backwards else 1]
    return zip(opened(outer), [share * (inner.t1 - inner.t0) for inner in inners], strict=True)


def _chords(part: Part) -> Part:
    """Make a stand-in for a part that is out of sight: a straight line for its first stroke, and one for its last."""
    if part.strokes == 1:
        return polyline([part.first, part.last], part.inks)
    return Part.leaf(from_strokes(end_strokes(part)), part.inks)
