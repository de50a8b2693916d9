"""Lengths, folded over the distinct parts."""

import numpy as np

from fractalcurves import limits
from fractalcurves.geometry.blocks import drawn_length, step_lengths
from fractalcurves.geometry.strokes import firsts_and_lasts
from fractalcurves.geometry.tree.parts import Part, fold
from fractalcurves.geometry.tree.walk import walk


def length(tree: Part) -> float | None:
    """The drawn length of a tree, or None if it has too many segments to tell.

    A stretch or a shear changes each segment differently, so a tree that has one must be walked.
    """
    if tree.similar or not tree.segments:
        return tree.length
    return drawn_length(walk(tree)) if tree.marks <= limits.MEASURED_SEGMENTS else None


def step_range(tree: Part) -> tuple[float, float]:
    """The lengths of a tree's shortest and longest segment, leaving out those of no length."""

    def combine(part: Part, ranges: list[tuple[float, float]]) -> tuple[float, float]:
        placed = [piece.place.stretch * end for piece, ends in zip(part.pieces, ranges, strict=True) for end in ends]
        lengths = np.array(placed) if part.block is None else step_lengths(part.block)
        return (float(lengths[lengths > 0].min()), float(lengths.max())) if lengths.any() else (0.0, 0.0)

    return fold(tree, combine)


def longest_stroke(tree: Part) -> int:
    """Count the segments of the stroke that has the most, without a walk."""
    return fold(tree, _stroke_sizes)[-1]


def _stroke_sizes(part: Part, inners: list[tuple[int, int, int]]) -> tuple[int, int, int]:
    """Count the segments in a part's first stroke, its last and its longest, from the same counts for its pieces."""
    # These are the sizes of a leaf's strokes, or else of those in which pieces begin or end.
    sizes = [] if part.block is None else (-np.subtract(*firsts_and_lasts(part.block.starts))).tolist()
    for piece, inner in zip(part.pieces, inners, strict=True):
        head, tail = inner[:2][:: -1 if piece.backwards else 1]
        sizes.append(sizes.pop() + head if sizes and piece.joined else head)
        sizes += [tail] if piece.part.strokes > 1 else []
    return sizes[0], sizes[-1], max([*sizes, *(longest for _, _, longest in inners)])
