"""Lengths, folded over the distinct parts."""

from typing import NamedTuple

import numpy as np

from fractalcurves import limits
from fractalcurves.geometry.blocks import drawn_length, step_lengths
from fractalcurves.geometry.strokes import firsts_and_lasts
from fractalcurves.geometry.tree.parts import Part, distinct_parts
from fractalcurves.geometry.tree.walk import walk


def length(tree: Part) -> float | None:
    """A stretch or a shear changes each segment differently, so such a tree is walked, if it is not too long."""
    if tree.similar or not tree.segments:
        return tree.length
    if tree.marks > limits.MEASURED_SEGMENTS:
        return None
    return drawn_length(walk(tree))


def step_range(tree: Part) -> tuple[float, float]:
    """The lengths of the shortest and the longest segment, leaving out those of none."""
    ranges: dict[Part, tuple[float, float]] = {}
    for part in distinct_parts(tree):
        if part.block is None:
            lengths = np.array([piece.place.stretch * end for piece in part.pieces for end in ranges[piece.part]])
        else:
            lengths = step_lengths(part.block)
        lengths = lengths[lengths > 0]
        ranges[part] = (float(lengths.min()), float(lengths.max())) if len(lengths) else (0.0, 0.0)
    return ranges[tree]


class _StrokeCounts(NamedTuple):
    """How many segments a part has in its first stroke, in its last, and in its longest."""

    head: int
    tail: int
    longest: int


def longest_stroke(tree: Part) -> int:
    """Count the segments of the stroke that has the most, without a walk."""
    found: dict[Part, _StrokeCounts] = {}
    for part in distinct_parts(tree):
        if part.block is not None:
            sizes = -np.subtract(*firsts_and_lasts(part.block.starts))
            found[part] = _StrokeCounts(int(sizes[0]), int(sizes[-1]), int(sizes.max()))
            continue
        counts: list[int] = []  # of the strokes in which pieces begin or end
        for piece in part.pieces:
            head, tail = found[piece.part][:2][:: -1 if piece.backwards else 1]
            counts.append(counts.pop() + head if counts and piece.joined else head)
            counts += [tail] if piece.part.strokes > 1 else []
        longest = max(*counts, *(found[piece.part].longest for piece in part.pieces))
        found[part] = _StrokeCounts(counts[0], counts[-1], longest)
    return found[tree].longest
