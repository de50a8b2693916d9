"""A curve is a few parts, placed many times."""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from fractalcurves.geometry.blocks import BLOCK_SIZE, Block, from_strokes, step_lengths
from fractalcurves.geometry.plane import Affine, Box, Indices, Points
from fractalcurves.geometry.strokes import Outline


class Piece(NamedTuple):
    """A smaller part, as placed in a larger one, whose t runs from `t0` to `t1` along it."""

    part: "Part"
    place: Affine
    joined: bool = False  # whether it continues the stroke of the piece before it
    backwards: bool = False
    t0: float = 0.0
    t1: float = 1.0

    @property
    def first(self) -> complex:
        return self.place(self.part.last if self.backwards else self.part.first)

    @property
    def last(self) -> complex:
        return self.place(self.part.first if self.backwards else self.part.last)

    @property
    def length(self) -> float:
        return self.place.stretch * self.part.length


class Part:
    """A run of pieces, or a leaf that holds vertices. It never changes, so any number of others may share it."""

    __slots__ = (
        "block",
        "box",
        "diameter",
        "first",
        "hull",
        "inks",
        "last",
        "length",
        "outline",
        "pieces",
        "segments",
        "similar",
        "sketch",
        "strokes",
        "vertex_inks",
    )
    pieces: tuple[Piece, ...]
    block: Block | None
    segments: int
    strokes: int
    length: float  # exact if `similar`, and otherwise an upper bound
    similar: bool  # whether every placement below is a similarity
    first: complex
    last: complex
    inks: int  # one bit for each kind of mark in it
    vertex_inks: Indices | None  # in a leaf with several, the number of the ink of the mark that ends at each vertex
    sketch: "Part | None"  # what to draw in its place when it is too small to refine, if not its chord

    # These are filled in on first use.
    hull: Points | None
    box: Box | None
    diameter: float | None
    outline: Outline | None

    def __init__(self) -> None:
        self.hull = self.box = self.diameter = self.outline = self.vertex_inks = None

    @classmethod
    def leaf(cls, block: Block, inks: int | Indices = 1) -> "Part":
        """`inks` is the bit of its one ink, or the number of each vertex's."""
        part = cls()
        if not isinstance(inks, int):
            part.vertex_inks, inks = inks, sum(1 << number for number in np.flatnonzero(np.bincount(inks)).tolist())
        part.pieces, part.block, part.inks, part.similar, part.sketch = (), block, inks, True, None
        part.strokes = int(np.count_nonzero(block.starts))
        part.segments = len(block) - part.strokes
        part.length = float(step_lengths(block).sum()) if part.segments else 0.0
        part.first, part.last = complex(block.points[0]), complex(block.points[-1])
        return part

    @classmethod
    def of(cls, pieces: Sequence[Piece], sketch: "Part | None" = None, inks: int = 0) -> "Part":
        """Make a part from pieces. It counts as having `inks` beside theirs, which is how a polygon gets its ink."""
        part = cls()
        part.pieces, part.block, part.sketch = tuple(pieces), None, sketch
        part.first, part.last = pieces[0].first, pieces[-1].last
        part.segments, part.strokes, part.length, part.inks, part.similar = 0, pieces[0].joined, 0.0, inks, True
        for inner, place, joined, *_ in pieces:
            part.segments += inner.segments
            part.strokes += inner.strokes - joined
            part.length += place.stretch * inner.length
            part.inks |= inner.inks
            part.similar = part.similar and inner.similar and place.is_similarity
        return part

    @property
    def vertices(self) -> int:
        return self.segments + self.strokes

    @property
    def marks(self) -> int:
        """How much there is to draw: its segments, or its dots if those are more."""
        return max(self.segments, self.strokes)

    @property
    def step(self) -> float:
        """The mean length of a segment, or 0 if there is none."""
        return math.exp(math.log(self.length) - math.log(self.segments)) if self.length else 0.0

    def placed(self, place: Affine) -> "Part":
        return Part.of([Piece(self, place)])

    def rebuilt(
        self,
        inners: "Sequence[Part | None]",
        *,
        joins: Sequence[bool] = (),
        weights: Sequence[float] = (),
        sketch: "Part | None" = None,
        keeps_hull: bool = False,
    ) -> "Part":
        """Put `inners` in the places of this part's pieces, leaving out each piece whose new part is None.

        Every edit makes its changed parts this way. If nothing has changed, the result is this part, so that it stays
        shared. `joins` replaces each piece's `joined`, and `weights` divides t anew. `keeps_hull` saves finding the
        hull again where no vertex has moved far.
        """
        pieces = [
            Piece(inner, piece.place, joins[index] if joins else piece.joined, *piece[3:])
            for index, (piece, inner) in enumerate(zip(self.pieces, inners, strict=True))
            if inner
        ]
        if weights:
            pieces = shared_out(pieces, [weight for weight, inner in zip(weights, inners, strict=True) if inner])
        if tuple(pieces) == self.pieces:
            return self
        result = Part.of(pieces, sketch)
        result.hull = self.hull if keeps_hull else None
        return result


def polyline(points: Sequence[complex], inks: int = 1) -> Part:
    return Part.leaf(from_strokes([points]), inks)


def shared_out(pieces: Sequence[Piece], weights: Sequence[float]) -> list[Piece]:
    """The pieces, with t divided among them in proportion to the weights."""
    totals = list(accumulate(weights if any(weights) else [1.0] * len(pieces), initial=0.0))
    return [
        Piece(*piece[:4], before / totals[-1], after / totals[-1])
        for piece, before, after in zip(pieces, totals, totals[1:], strict=False)
    ]


def from_block(block: Block, leaf_size: int = BLOCK_SIZE, inks: Indices | None = None) -> Part:
    """A tree for vertices that share nothing."""
    pieces = []
    start = 0
    while start < len(block):
        stop = min(start + leaf_size, len(block))
        # A stroke's first segment is never divided between leaves.
        stop -= int(stop < len(block) and block.starts[stop - 1] and not block.starts[stop])
        continues = not block.starts[start]
        run = block[start - continues : stop]
        own = 1 if inks is None else inks[start - continues : stop]
        leaf = Part.leaf(Block(run.points, np.append(True, run.starts[1:])), own)
        pieces.append(Piece(leaf, Affine(), continues))
        start = stop
    has_length = any(piece.length for piece in pieces)
    weights = [piece.length if has_length else piece.part.vertices for piece in pieces]
    return Part.of(shared_out(pieces, weights))


def distinct_parts(tree: Part) -> list[Part]:
    """Every part once, each after all the parts that it is made of."""
    found: dict[Part, None] = {}
    stack = [(tree, iter(tree.pieces))]
    while stack:
        part, pieces = stack[-1]
        inner = next((piece.part for piece in pieces if piece.part not in found), None)
        if inner is None:
            found[part] = None
            stack.pop()
        else:
            stack.append((inner, iter(inner.pieces)))
    return list(found)
