"""Parts and pieces, of which every tree is made: a curve is a few parts, placed many times."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple, TypeVar

import numpy as np

from fractalcurves.basics.recursion import post_order
from fractalcurves.geometry.blocks import BLOCK_SIZE, Block, step_lengths
from fractalcurves.geometry.plane import Affine, Box, Indices, Points
from fractalcurves.geometry.strokes import StrokeSummary

Fact = TypeVar("Fact")


class Piece(NamedTuple):
    """A part as it is placed in a larger one. The larger part's t runs from `t0` to `t1` along it."""

    part: "Part"
    place: Affine
    joined: bool = False  # whether it continues the stroke of the piece before it
    backwards: bool = False
    t0: float = 0.0
    t1: float = 1.0

    @property
    def first(self) -> complex:
        """The vertex at which it is entered, in the larger part's coordinates."""
        return self.place(self.part.last if self.backwards else self.part.first)

    @property
    def last(self) -> complex:
        """The vertex at which it is left, in the larger part's coordinates."""
        return self.place(self.part.first if self.backwards else self.part.last)

    @property
    def length(self) -> float:
        return self.place.stretch * self.part.length


@dataclass(slots=True, eq=False, repr=False)
class Part:
    """A stretch of a curve: a run of pieces, or a leaf that holds a block of vertices.

    What it draws never changes, so any number of other parts may share it. The part at the top is called a tree.
    """

    pieces: tuple[Piece, ...]
    block: Block | None
    segments: int
    strokes: int
    length: float  # exact if `similar`, and otherwise an upper bound
    longest: float  # of its segments, and likewise
    similar: bool  # whether every placement below is a similarity
    first: complex
    last: complex
    inks: int  # one bit for each ink that it is drawn in
    vertex_inks: Indices | None = None  # in a leaf with several: the ink of the mark that ends at each vertex
    sketch: "Part | None" = None  # what to draw in its place when it is too small to refine, if not its chord
    # These are filled in on first use.
    hull: Points | None = None
    box: Box | None = None
    diameter: float | None = None
    summary: StrokeSummary | None = None
    by_inks: "dict[int, Part | None] | None" = None  # what `drawn_by` has made of it

    @classmethod
    def leaf(cls, block: Block, inks: int | Indices = 1) -> "Part":
        """Make a part that holds vertices. `inks` is the bit of its one ink, or the number of each vertex's ink."""
        strokes, first, last = int(np.count_nonzero(block.starts)), complex(block.points[0]), complex(block.points[-1])
        steps = step_lengths(block) if len(block) > strokes else np.zeros(1)
        length, longest = float(steps.sum()), float(steps.max())
        bits = inks if isinstance(inks, int) else sum(1 << ink for ink in np.flatnonzero(np.bincount(inks)).tolist())
        vertex_inks = None if isinstance(inks, int) else inks
        return cls((), block, len(block) - strokes, strokes, length, longest, True, first, last, bits, vertex_inks)

    @classmethod
    def of(cls, pieces: Sequence[Piece], sketch: "Part | None" = None, inks: int = 0) -> "Part":
        """Make a part from pieces. It counts as having `inks` beside theirs, which is how a polygon gets its ink."""
        segments, strokes, length, longest, similar = 0, int(pieces[0].joined), 0.0, 0.0, True
        for inner, (a, b, _), joined, _, _, _ in pieces:
            stretch = abs(a) + abs(b)
            segments += inner.segments
            strokes += inner.strokes - joined
            length += stretch * inner.length
            longest = max(longest, stretch * inner.longest)
            inks |= inner.inks
            similar = similar and inner.similar and not (a and b)
        first, last = pieces[0].first, pieces[-1].last
        return cls(tuple(pieces), None, segments, strokes, length, longest, similar, first, last, inks, sketch=sketch)

    @property
    def vertices(self) -> int:
        return self.segments + self.strokes

    @property
    def marks(self) -> int:
        """About how many marks there are to draw: its segments, or its strokes if dots make those more."""
        return max(self.segments, self.strokes)

    @property
    def step(self) -> float:
        """The mean length of a segment, or 0 if there is none."""
        return math.exp(math.log(self.length) - math.log(self.segments)) if self.length else 0.0

    def placed(self, place: Affine) -> "Part":
        """Make a tree that is this part under an affine map."""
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
        """Make a part like this one, with `inners` in place of its pieces' parts. None leaves a piece out.

        If nothing has changed, the result is this part, so that it stays shared. `joins` replaces each piece's
        `joined`, and `weights` divides t anew. `keeps_hull` saves finding the hull again where no vertex has moved far.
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
    """Make a leaf of one stroke."""
    steps = [abs(head - tail) for tail, head in pairwise(points)]  # they are few, and NumPy would be slower
    block = Block(np.array(points, complex), np.arange(len(points)) == 0)
    ends = complex(points[0]), complex(points[-1])
    return Part((), block, len(steps), 1, float(sum(steps)), float(max(steps, default=0)), True, *ends, inks)


def shared_out(pieces: Sequence[Piece], weights: Sequence[float]) -> list[Piece]:
    """Divide t among some pieces in proportion to their weights, or equally if all the weights are 0."""
    totals = list(accumulate(weights if any(weights) else [1.0] * len(pieces), initial=0.0))
    return [
        Piece(*piece[:4], before / totals[-1], after / totals[-1])
        for piece, before, after in zip(pieces, totals, totals[1:], strict=False)
    ]


def from_block(block: Block, leaf_size: int = BLOCK_SIZE, inks: Indices | None = None) -> Part:
    """Make a tree of vertices that share nothing, by cutting them into leaves. `inks` has each vertex's number."""
    pieces, start = [], 0
    while start < len(block):
        stop = min(start + leaf_size, len(block))
        # A stroke's first segment is never divided between leaves.
        stop -= int(stop < len(block) and block.starts[stop - 1] and not block.starts[stop])
        # A leaf that continues a stroke repeats the last vertex of the leaf before.
        continues = not block.starts[start]
        rows, start = slice(start - continues, stop), stop
        run = Block(block.points[rows], np.append(True, block.starts[rows][1:]))
        pieces.append(Piece(Part.leaf(run, 1 if inks is None else inks[rows]), Affine(), continues))
    lengths = [piece.length for piece in pieces]
    return Part.of(shared_out(pieces, lengths if any(lengths) else [piece.part.vertices for piece in pieces]))


def distinct_parts(tree: Part) -> list[Part]:
    """List every part of a tree once, each after all the parts that it is made of."""
    return list(post_order(tree, lambda part: [piece.part for piece in part.pieces], set()))


def fold(tree: Part, combine: Callable[[Part, list[Fact]], Fact]) -> Fact:
    """Work out a fact about a tree from the leaves up. `combine` gets each distinct part, with its pieces' facts."""
    facts: dict[Part, Fact] = {}
    for part in distinct_parts(tree):
        facts[part] = combine(part, [facts[piece.part] for piece in part.pieces])
    return facts[tree]
