"""Which strokes are closed and what they enclose, folded over the distinct parts."""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from fractalcurves.basics.recursion import recurse
from fractalcurves.geometry.blocks import Block
from fractalcurves.geometry.measures.hull import diameter
from fractalcurves.geometry.tree.parts import Part, Piece


class Run(NamedTuple):
    """A stroke, or the beginning or end of one. Its area is signed, and is closed off by its chord."""

    first: complex
    last: complex
    area: float

    def then(self, other: "Run") -> "Run":
        triangle = ((self.last - self.first).conjugate() * (other.last - self.first)).imag / 2
        return Run(self.first, other.last, self.area + other.area + triangle)

    def placed(self, piece: Piece) -> "Run":
        first, last = piece.place(self.first), piece.place(self.last)
        area = self.area * piece.place.determinant
        return Run(last, first, -area) if piece.backwards else Run(first, last, area)


class Outline(NamedTuple):
    """A part's first and last strokes, which a neighbour may yet continue, and a summary of those between them."""

    ends: list[Run]
    area: float
    signed_area: float
    are_closed: bool
    has_loop: bool


def outline(part: Part) -> Outline:
    return recurse(_fold, part) if part.outline is None else part.outline


def is_closed(part: Part) -> bool:
    """Whether every stroke ends where it starts."""
    return part.segments >= part.strokes and outline(part).are_closed and _are_closed(outline(part).ends, part)


def has_loops(part: Part) -> bool:
    """Whether any stroke does."""
    return bool(part.segments) and (outline(part).has_loop or any(map(_is_loop, outline(part).ends)) or is_closed(part))


def enclosed_area(tree: Part) -> float | None:
    """The sum of the areas that the strokes enclose, or None unless every one of them is closed."""
    return outline(tree).area + sum(abs(run.area) for run in outline(tree).ends) if is_closed(tree) else None


def is_clockwise(part: Part) -> bool:
    return outline(part).signed_area + sum(run.area for run in outline(part).ends) < 0


def end_strokes(part: Part) -> tuple[list[complex], list[complex]]:
    """The chords of its first and its last stroke."""
    head, tail = outline(part).ends[0], outline(part).ends[-1]
    return [head.first, head.last], [tail.first, tail.last]


def _fold(part: Part) -> Generator[Part, Outline, Outline]:
    if part.outline is None:
        inners = []
        for piece in part.pieces:
            inners.append((yield piece.part))
        part.outline = _joined_outline(part, inners) if part.block is None else _leaf_outline(part, part.block)
    return part.outline


def _leaf_outline(part: Part, block: Block) -> Outline:
    points = block.points - part.first
    firsts = np.flatnonzero(block.starts)
    lasts = np.append(firsts[1:], len(block)) - 1
    following = np.roll(points, -1)
    following[lasts] = points[firsts]
    areas = np.add.reduceat((points.conjugate() * following).imag, firsts) / 2
    ends = [
        Run(complex(block.points[firsts[index]]), complex(block.points[lasts[index]]), float(areas[index]))
        for index in sorted({0, len(firsts) - 1})
    ]
    gaps, between = np.abs(points[lasts] - points[firsts])[1:-1], areas[1:-1]
    are_closed = not len(gaps) or (gaps.max() < part.step and gaps.max() <= _closing_gap(part)) or not gaps.any()
    has_loop = (gaps < 1e-6 * np.sqrt(np.abs(between))).any()
    return Outline(ends, float(np.abs(between).sum()), float(between.sum()), bool(are_closed), bool(has_loop))


def _joined_outline(part: Part, inners: list[Outline]) -> Outline:
    runs: list[Run] = []
    area = signed_area = 0.0
    for piece, inner in zip(part.pieces, inners, strict=True):
        direction = -1 if piece.backwards else 1
        area += inner.area * abs(piece.place.determinant)
        signed_area += inner.signed_area * piece.place.determinant * direction
        head, *tail = (run.placed(piece) for run in inner.ends[::direction])
        runs += [runs.pop().then(head) if runs and piece.joined else head, *tail]
    between = runs[1:-1]
    return Outline(
        [runs[0], *runs[1:][-1:]],
        area + sum(abs(run.area) for run in between),
        signed_area + sum(run.area for run in between),
        all(inner.are_closed for inner in inners) and _are_closed(between, part),
        any(inner.has_loop for inner in inners) or any(map(_is_loop, between)),
    )


def _is_loop(run: Run) -> bool:
    return bool(abs(run.last - run.first) < 1e-6 * abs(run.area) ** 0.5)


def _are_closed(runs: list[Run], part: Part) -> bool:
    return not runs or max(abs(run.last - run.first) for run in runs) <= _closing_gap(part)


def _closing_gap(part: Part) -> float:
    """Far less than a step, unless rounding alone could open a wider gap."""
    return max(1e-6 * part.step, 5e-14 * (diameter(part) + abs(part.first)))
