"""Length, closure and area, folded over the distinct parts."""

from typing import NamedTuple

import numpy as np

from fractalcurves.geometry.blocks import Block, step_lengths, with_previous
from fractalcurves.geometry.hull import diameter
from fractalcurves.geometry.parts import Part, Piece, distinct_parts
from fractalcurves.geometry.walk import walk

_WALKED_SEGMENTS = 100_000_000


def length(tree: Part) -> float | None:
    """A stretch or a shear changes each segment differently, so such a tree is walked, if it is not too long."""
    if tree.similar:
        return tree.length
    if tree.segments > _WALKED_SEGMENTS:
        return None
    return sum(float(step_lengths(block).sum()) for block in with_previous(walk(tree)))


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


class _Run(NamedTuple):
    """A stroke, or the beginning or end of one. Its area is signed, and is closed off by its chord."""

    first: complex
    last: complex
    area: float

    def then(self, other: "_Run") -> "_Run":
        triangle = ((self.last - self.first).conjugate() * (other.last - self.first)).imag / 2
        return _Run(self.first, other.last, self.area + other.area + triangle)

    def placed(self, piece: Piece) -> "_Run":
        first, last = piece.place(self.first), piece.place(self.last)
        area = self.area * piece.place.determinant
        return _Run(last, first, -area) if piece.backwards else _Run(first, last, area)


class _Outline(NamedTuple):
    """A part's first and last strokes, which a neighbour may yet continue, and the area of those between them."""

    ends: list[_Run]
    area: float


def enclosed_area(tree: Part) -> float | None:
    """The sum of the areas that the strokes enclose, or None unless every one of them is closed."""
    if tree.segments < tree.strokes:
        return None
    outlines: dict[Part, _Outline] = {}
    for part in distinct_parts(tree):
        outline = _joined_outline(part, outlines) if part.block is None else _leaf_outline(part, part.block)
        if outline is None:
            return None
        outlines[part] = outline
    ends, area = outlines[tree]
    return area + sum(abs(run.area) for run in ends) if _are_closed(ends, tree) else None


def _leaf_outline(part: Part, block: Block) -> _Outline | None:
    points = block.points - part.first
    firsts = np.flatnonzero(block.starts)
    lasts = np.append(firsts[1:], len(block)) - 1
    following = np.roll(points, -1)
    following[lasts] = points[firsts]
    areas = np.add.reduceat((points.conjugate() * following).imag, firsts) / 2
    if len(firsts) > 2 and np.abs(points[lasts] - points[firsts])[1:-1].max() > _closing_gap(part):
        return None
    ends = [
        _Run(complex(block.points[firsts[index]]), complex(block.points[lasts[index]]), float(areas[index]))
        for index in sorted({0, len(firsts) - 1})
    ]
    return _Outline(ends, float(np.abs(areas[1:-1]).sum()))


def _joined_outline(part: Part, outlines: dict[Part, _Outline]) -> _Outline | None:
    runs: list[_Run] = []
    area = 0.0
    for piece in part.pieces:
        inner = outlines[piece.part]
        area += inner.area * abs(piece.place.determinant)
        head, *tail = (run.placed(piece) for run in inner.ends[:: -1 if piece.backwards else 1])
        runs += [runs.pop().then(head) if runs and piece.joined else head, *tail]
    between = runs[1:-1]
    if not _are_closed(between, part):
        return None
    return _Outline([runs[0], *runs[1:][-1:]], area + sum(abs(run.area) for run in between))


def _are_closed(runs: list[_Run], part: Part) -> bool:
    return not runs or max(abs(run.last - run.first) for run in runs) <= _closing_gap(part)


def _closing_gap(part: Part) -> float:
    """Far less than a step, unless rounding alone could open a wider gap."""
    return max(1e-6 * part.step, 5e-14 * (diameter(part) + abs(part.first)))
