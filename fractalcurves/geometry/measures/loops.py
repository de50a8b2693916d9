"""Which strokes of a tree are closed, and what they enclose."""

from collections.abc import Generator, Sequence
from typing import Any

import numpy as np

from fractalcurves.basics.recursion import each, recurse
from fractalcurves.geometry.blocks import Block
from fractalcurves.geometry.measures.hull import diameter
from fractalcurves.geometry.strokes import Chord, StrokeSummary, closes, firsts_and_lasts, signed_areas
from fractalcurves.geometry.tree.parts import Part, Piece


def summary(part: Part) -> StrokeSummary:
    """Summarise the strokes of a part. The summary is worked out once, and stored in the part."""
    return recurse(_summarised, part) if part.summary is None else part.summary


def is_closed(part: Part) -> bool:
    """Whether every stroke of a part ends where it starts."""
    return (
        part.segments >= part.strokes
        and summary(part).are_closed
        and _all_close([end.gap for end in summary(part).ends], part)
    )


def has_loops(part: Part) -> bool:
    """Whether any stroke of a part ends where it starts."""
    return bool(part.segments) and (
        summary(part).has_loop or any(_are_loops(end.gap, end.area) for end in summary(part).ends) or is_closed(part)
    )


def enclosed_area(tree: Part) -> float | None:
    """The sum of the areas that the strokes enclose, or None unless every one of them is closed."""
    return summary(tree).area + sum(abs(end.area) for end in summary(tree).ends) if is_closed(tree) else None


def is_clockwise(part: Part) -> bool:
    """Whether the signed areas of a part's strokes add up to less than zero."""
    return summary(part).signed_area + sum(end.area for end in summary(part).ends) < 0


def end_strokes(part: Part) -> tuple[list[complex], list[complex]]:
    """The two ends of a part's first stroke, and the two ends of its last."""
    head, tail = summary(part).ends[0], summary(part).ends[-1]
    return [head.first, head.last], [tail.first, tail.last]


def _summarised(part: Part) -> Generator[Part, StrokeSummary, StrokeSummary]:
    """Summarise a part from its pieces, and store the result. This is the `work` of `recurse`."""
    if part.summary is None:
        inners: list[StrokeSummary] = yield from each(piece.part for piece in part.pieces)
        part.summary = _joined_summary(part, inners) if part.block is None else _leaf_summary(part, part.block)
    return part.summary


def _leaf_summary(leaf: Part, block: Block) -> StrokeSummary:
    """Summarise the strokes of a leaf, from its vertices."""
    tails, heads = (block.points[indices] for indices in firsts_and_lasts(block.starts))
    areas = signed_areas(block)
    ends = [Chord(complex(tails[at]), complex(heads[at]), float(areas[at])) for at in sorted({0, len(areas) - 1})]
    gaps, between = np.abs(heads - tails)[1:-1], areas[1:-1]
    # A gap as long as a step is open in any case, and saying so here saves finding the leaf's hull.
    are_closed = not gaps.any() or (gaps.max() < leaf.step and _all_close([gaps.max()], leaf))
    has_loop = _are_loops(gaps, between).any()
    return StrokeSummary(ends, float(np.abs(between).sum()), float(between.sum()), bool(are_closed), bool(has_loop))


def _joined_summary(part: Part, inners: list[StrokeSummary]) -> StrokeSummary:
    """Summarise the strokes of a part, from the summaries of its pieces."""
    chords: list[Chord] = []  # of the strokes in which pieces begin or end
    area = signed_area = 0.0
    for piece, inner in zip(part.pieces, inners, strict=True):
        direction = -1 if piece.backwards else 1
        area += inner.area * abs(piece.place.determinant)
        signed_area += inner.signed_area * piece.place.determinant * direction
        head, *tail = (_placed(end, piece) for end in inner.ends[::direction])
        chords += [chords.pop().then(head) if chords and piece.joined else head, *tail]
    between = chords[1:-1]
    return StrokeSummary(
        [chords[0], *chords[1:][-1:]],
        area + sum(abs(chord.area) for chord in between),
        signed_area + sum(chord.area for chord in between),
        all(inner.are_closed for inner in inners) and _all_close([chord.gap for chord in between], part),
        any(inner.has_loop for inner in inners) or any(_are_loops(chord.gap, chord.area) for chord in between),
    )


def _placed(chord: Chord, piece: Piece) -> Chord:
    """Carry a chord of a piece's part into the coordinates and the direction of the piece."""
    first, last, area = piece.place(chord.first), piece.place(chord.last), chord.area * piece.place.determinant
    return Chord(last, first, -area) if piece.backwards else Chord(first, last, area)


def _are_loops(gaps: Any, areas: Any) -> Any:
    """Whether strokes with those gaps between their ends are closed round some area. It takes numbers or arrays.

    Their steps are not known, so the root of the area stands for one.
    """
    return closes(gaps, abs(areas) ** 0.5) & (areas != 0)


def _all_close(gaps: Sequence[float], part: Part) -> bool:
    """Whether some strokes of a part are all closed, if their ends are these distances apart."""
    return not gaps or bool(closes(max(gaps), part.step, diameter(part) + abs(part.first)))
