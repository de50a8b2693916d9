"""All the vertices of a tree, in order and in bounded memory."""

from collections.abc import Callable, Generator, Iterator, Sequence
from functools import partial

import numpy as np

from fractalcurves.basics.recursion import each, recurse
from fractalcurves.geometry.blocks import BLOCK_SIZE, Block, timed
from fractalcurves.geometry.plane import Affine
from fractalcurves.geometry.tree.parts import Part, Piece

_CACHED_VERTICES = 600_000  # of flattened parts: about 15 MB, which holds dozens of the largest


def walk(tree: Part, place: Affine | None = None, with_t: bool = False, size: int = BLOCK_SIZE) -> Iterator[Block]:
    """Stream the vertices of a tree under an affine map, in blocks of about `size`.

    Each distinct small part is flattened to an array once, and then placed whole, so no loop runs once a vertex.
    """
    flattened, waiting, count = _flattener(with_t), [], 0
    for piece in _small_pieces(Piece(tree, place or Affine()), size):
        waiting.append((piece, flattened(piece.part)))
        count += piece.part.vertices
        if count >= size * 3 // 4:
            yield _assemble(waiting, with_t)
            waiting, count = [], 0
    if waiting:
        yield _assemble(waiting, with_t)


def _small_pieces(root: Piece, size: int) -> Iterator[Piece]:
    """Open a placed part until each piece is a leaf or has about `size` vertices at most, and give those in turn."""
    stack = [iter([root])]
    while stack:
        piece = next(stack[-1], None)
        if piece is None:
            stack.pop()
        elif piece.part.block is not None or piece.part.vertices <= size + 1:
            yield piece
        else:
            stack.append(opened(piece))


def opened(outer: Piece) -> Iterator[Piece]:
    """Give the pieces of a placed part, in the outer coordinates and in the order in which they are drawn."""
    joined, span = outer.joined, outer.t1 - outer.t0
    if outer.backwards:
        for inner in reversed(outer.part.pieces):
            t0, t1 = outer.t1 - span * inner.t1, outer.t1 - span * inner.t0
            yield Piece(inner.part, outer.place @ inner.place, joined, not inner.backwards, t0, t1)
            joined = inner.joined  # this way round, a piece's flag tells of the joint after it
    else:
        for index, inner in enumerate(outer.part.pieces):
            t0, t1 = outer.t0 + span * inner.t0, outer.t0 + span * inner.t1
            yield Piece(
                inner.part, outer.place @ inner.place, inner.joined if index else joined, inner.backwards, t0, t1
            )


def _assemble(placed: Sequence[tuple[Piece, Block]], with_t: bool) -> Block:
    """Make one block of some pieces, each of which comes with the vertices of its part."""
    size = sum(len(flat) - piece.joined for piece, flat in placed)
    block = Block(np.empty(size, complex), np.zeros(size, bool), np.empty(size) if with_t else None)
    stop = 0
    for (part, (a, b, c), joined, backwards, t0, t1), flat in placed:
        start, stop = stop, stop + len(flat) - joined
        # A joined piece leaves out its first vertex, which is the last one of the piece before.
        wanted = slice(-1 - joined, None, -1) if backwards else slice(joined, None)
        source, points = flat.points[wanted], block.points[start:stop]
        # This is `Affine.__call__`, written straight into the block to save a copy.
        if a:
            np.multiply(source, a, out=points)
            if b:
                points += b * source.conjugate()
        else:
            np.conjugate(source, out=points)
            points *= b
        points += c
        if part.strokes > 1:
            block.starts[start + 1 - joined : stop] = flat.starts[:0:-1] if backwards else flat.starts[1:]
        if not joined:
            block.starts[start] = True
        if block.t is not None and flat.t is not None:
            np.multiply(flat.t[wanted], t0 - t1 if backwards else t1 - t0, out=block.t[start:stop])
            block.t[start:stop] += t1 if backwards else t0
    return block


def _flattener(with_t: bool) -> Callable[[Part], Block]:
    """Make a function that gives all the vertices of a small part as one block, and remembers its recent results."""
    known: dict[Part, Block] = {}
    held = 0

    def flatten(part: Part) -> Generator[Part, Block, Block]:
        nonlocal held
        if part.block is not None:
            block = timed(part.block) if with_t else part.block
        else:
            pieces = [part.pieces[0]._replace(joined=False), *part.pieces[1:]]
            blocks: list[Block] = yield from each(piece.part for piece in pieces)
            block = _assemble(list(zip(pieces, blocks, strict=True)), with_t)
        held += len(block)
        # A tree that shares little would otherwise end up here whole. The oldest go first.
        while held > _CACHED_VERTICES and known:
            held -= len(known.pop(next(iter(known))))
        return block

    return partial(recurse, flatten, known=known)
