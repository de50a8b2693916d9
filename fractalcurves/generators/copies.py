"""A figure made of smaller copies of itself, which is what a substitution and an IFS both are."""

import heapq
import math
from collections.abc import Generator, Sequence
from functools import cache
from typing import NamedTuple

from fractalcurves.basics.recursion import recurse
from fractalcurves.errors import CurveError, LimitError
from fractalcurves.generators.compiled import Budget, checked
from fractalcurves.generators.inks import Ink, Inks
from fractalcurves.geometry.tree.parts import Part, Piece, shared_out

DIMENSION_ROUNDING = 0.005  # as far as scales with three decimal places take a dimension from 2
_SAME_SIZE = 1e-9
_Use = tuple[int | None, int | None]  # a depth, or None for the seeds; and the pen that has been chosen, if any


class Copy(NamedTuple):
    piece: Piece  # its part is the one drawn while it is not yet replaced
    weight: float  # its share of t
    fixed: bool = False
    touches_next: bool = False  # `piece.joined` says the same of the copy before, or of the figure's start
    pen: int | None = None


class _Figure(NamedTuple):
    """A part, and whether it reaches the two ends of the segment that it stands for."""

    part: Part
    ends: tuple[bool, bool] = (True, True)


def refine(
    seeds: Sequence[Copy],
    copies: Sequence[Copy],
    order: int,
    longest_only: bool,
    where: str,
    inks: Inks,
    outermost_pen: bool,
    sketch: Part | None = None,
) -> Part:
    """The seeds after `order` rounds in which copies are replaced by all of `copies`."""
    if longest_only and any(copy.piece.place.stretch >= 1 for copy in copies if not copy.fixed):
        raise CurveError(f"{where}: 'refine: longest' needs every piece to be shorter than the whole")
    limit = depth_limit(seeds, copies, order, longest_only)
    pens = len({copy.pen for copy in (*seeds, *copies)} | {None})
    budget = Budget(order * pens, order * pens * len(copies))
    inked = cache(lambda leaf, pen: Part.leaf(leaf.block, inks.bit(Ink(pen))) if pen else leaf)
    depths: dict[int | None, float] = {None: 0.0}

    def work(use: _Use) -> Generator[_Use, _Figure, _Figure]:
        key, outer_pen = use
        members = seeds if key is None else copies
        budget.spend(len(members))
        pieces: list[Piece] = []
        is_attached = True
        for copy in members:
            pen = outer_pen if copy.pen is None or (outermost_pen and outer_pen is not None) else copy.pen
            figure, depth = _Figure(inked(copy.piece.part, pen)), depths[key] + descent(copy, longest_only)
            if not copy.fixed and depth < limit:
                inner = round(depth / _SAME_SIZE)
                depths.setdefault(inner, depth)
                figure = yield inner, pen
            head, tail = figure.ends[:: -1 if copy.piece.backwards else 1]
            pieces.append(copy.piece._replace(part=figure.part, joined=copy.piece.joined and is_attached and head))
            is_attached = tail and copy.touches_next
        part = Part.of(shared_out(pieces, [copy.weight for copy in members]), None if key is None else sketch)
        return _Figure(checked(part), (pieces[0].joined, is_attached))

    figures: dict[_Use, _Figure] = {}
    try:
        return recurse(work, (None, None), figures).part
    except LimitError as error:
        error.fits = len({key for key, _ in figures}) - 2
        raise


def descent(copy: Copy, longest_only: bool) -> float:
    """How much deeper a copy lies than the whole: by one order, or by the logarithm of its scale."""
    if not longest_only:
        return 1.0
    stretch = copy.piece.place.stretch
    return -math.log(stretch) if stretch else math.inf


def depth_limit(seeds: Sequence[Copy], copies: Sequence[Copy], order: int, longest_only: bool) -> float:
    """The depth above which every copy has been replaced at that order."""
    waiting = sorted(descent(seed, longest_only) for seed in seeds if not seed.fixed)
    steps = {descent(copy, longest_only) for copy in copies if not copy.fixed}
    budget = Budget(order, order * len(steps))
    reached = -math.inf
    for _ in range(order):
        if not waiting or waiting[0] == math.inf:
            break
        budget.spend(len(steps))
        reached = waiting[0] + _SAME_SIZE
        for step in steps:
            heapq.heappush(waiting, reached - _SAME_SIZE + step)
        while waiting and waiting[0] < reached:
            heapq.heappop(waiting)
    return reached


def similarity_dimension(scales: Sequence[float]) -> float | None:
    """The d for which the d-th powers of the scales add up to 1, if there is one."""
    scales = [scale for scale in scales if scale]
    if not scales or max(scales) >= 1:
        return None
    low, high = 0.0, math.log(len(scales)) / -math.log(max(scales))
    for _ in range(64):
        middle = (low + high) / 2
        low, high = (middle, high) if math.fsum(scale**middle for scale in scales) > 1 else (low, middle)
    return float(round(high)) if math.isclose(high, round(high), abs_tol=1e-13) else high
