"""A figure made of smaller copies of itself, which is what a substitution and an IFS both are."""

import heapq
import math
from collections.abc import Callable, Generator, Iterator, Sequence
from functools import cache
from itertools import islice
from typing import NamedTuple

from fractalcurves.basics.recursion import recurse
from fractalcurves.definitions.model import FunctionSystem, Substitution
from fractalcurves.errors import CurveError, LimitError
from fractalcurves.generators.compiled import Budget, checked
from fractalcurves.generators.inks import Ink, Inks
from fractalcurves.geometry import Affine, Part, Piece, shared_out

DIMENSION_ROUNDING = 0.005  # as far as scales with three decimal places take a dimension from 2
_SAME_SIZE = 1e-9  # a difference in depth that is put down to rounding
_Use = tuple[int | None, int | None]  # a depth, or None for the seeds; and the pen that has been chosen, if any


class Copy(NamedTuple):
    """One of the smaller copies that a figure is made of, or one of the seeds that it starts from."""

    piece: Piece  # its part is the one drawn while it is not yet replaced
    weight: float  # its share of t
    fixed: bool = False
    touches_next: bool = False  # `piece.joined` says the same of the copy before, or of the figure's start
    pen: int | None = None


class _Refined(NamedTuple):
    """The part that a copy has become, and whether it starts and ends at the ends of the segment that it replaced."""

    part: Part
    ends: tuple[bool, bool] = (True, True)


def refine(
    seeds: Sequence[Copy],
    copies: Sequence[Copy],
    order: int,
    system: Substitution | FunctionSystem,
    where: str,
    inks: Inks,
    sketch: Part | None = None,
) -> Part:
    """Make the tree that the seeds become, after `order` rounds in which copies are replaced by all of `copies`.

    All copies at one depth and in one pen share a part. `sketch` is drawn for a part that is too small to refine.
    """
    longest_only = system.longest_only
    if longest_only and any(copy.piece.place.stretch >= 1 for copy in copies if not copy.fixed):
        raise CurveError(f"{where}: 'refine: longest' needs every piece to be shorter than the whole")
    limit = depth_limit(seeds, copies, order, longest_only)
    pens = len({copy.pen for copy in (*seeds, *copies)} | {None})
    budget = Budget(order * pens, order * pens * len(copies))
    inked = cache(lambda leaf, pen: Part.leaf(leaf.block, inks.bit(Ink(pen))) if pen else leaf)
    depths: dict[int | None, float] = {None: 0.0}

    def work(use: _Use) -> Generator[_Use, _Refined, _Refined]:
        key, outer_pen = use
        members = seeds if key is None else copies
        budget.spend(len(members))
        pieces: list[Piece] = []
        is_attached = True
        for copy in members:
            pen = outer_pen if copy.pen is None or (system.outermost_pen and outer_pen is not None) else copy.pen
            refined, depth = _Refined(inked(copy.piece.part, pen)), depths[key] + descent(copy, longest_only)
            if not copy.fixed and depth < limit:
                inner = round(depth / _SAME_SIZE)
                depths.setdefault(inner, depth)
                refined = yield inner, pen
            # A stroke goes on only if this copy and the one before both still reach their joint.
            head, tail = refined.ends[:: -1 if copy.piece.backwards else 1]
            pieces.append(copy.piece._replace(part=refined.part, joined=copy.piece.joined and is_attached and head))
            is_attached = tail and copy.touches_next
        part = Part.of(shared_out(pieces, [copy.weight for copy in members]), None if key is None else sketch)
        return _Refined(checked(part), (pieces[0].joined, is_attached))

    results: dict[_Use, _Refined] = {}
    try:
        return recurse(work, (None, None), results).part
    except LimitError as error:
        error.fits = len({key for key, _ in results}) - 2
        raise


def descent(copy: Copy, longest_only: bool) -> float:
    """How much a copy adds to the depth: 1, or under `refine: longest` the logarithm of how much it shrinks."""
    if not longest_only:
        return 1.0
    stretch = copy.piece.place.stretch
    return -math.log(stretch) if stretch else math.inf


def depth_limit(seeds: Sequence[Copy], copies: Sequence[Copy], order: int, longest_only: bool) -> float:
    """Find the depth above which every copy has been replaced at an order."""
    kinds = len({descent(copy, longest_only) for copy in copies if not copy.fixed})
    budget, reached = Budget(order, order * kinds), -math.inf
    for depth in islice(depth_limits(seeds, copies, longest_only), order):
        budget.spend(kinds)
        reached = depth
    return reached


def depth_limits(seeds: Sequence[Copy], copies: Sequence[Copy], longest_only: bool) -> Iterator[float]:
    """Give the `depth_limit` of each order from 1 up, for as long as anything is left to replace.

    Each order replaces the shallowest copies that are waiting, so a heap holds the depths of those.
    """
    waiting = sorted(descent(seed, longest_only) for seed in seeds if not seed.fixed)
    steps = {descent(copy, longest_only) for copy in copies if not copy.fixed}
    while waiting and waiting[0] < math.inf:
        yield (reached := waiting[0] + _SAME_SIZE)
        for step in steps:
            heapq.heappush(waiting, reached - _SAME_SIZE + step)
        while waiting and waiting[0] < reached:
            heapq.heappop(waiting)


def similarity_dimension(scales: Sequence[float]) -> float | None:
    """Find the d for which the d-th powers of the scales add up to 1, if there is one."""
    scales = [scale for scale in scales if scale]
    if not scales or max(scales) >= 1:
        return None
    highest = math.log(len(scales)) / -math.log(max(scales))
    found = power_for_one(lambda power: math.fsum(scale**power for scale in scales), highest)
    return float(round(found)) if math.isclose(found, round(found), abs_tol=1e-13) else found


def dimension_of(maps: Sequence[Affine]) -> float | None:
    """The similarity dimension of some maps, or None unless they are all similarities that shrink."""
    are_similar = all(place.is_similarity for place in maps)
    return similarity_dimension([place.stretch for place in maps]) if are_similar else None


def power_for_one(size: Callable[[float], float], highest: float) -> float:
    """Find the power, from 0 to `highest`, at which a size that falls with the power is 1. This is bisection."""
    low, high = 0.0, highest
    for _ in range(64):  # more than the bits of a float
        middle = (low + high) / 2
        low, high = (middle, high) if size(middle) > 1 else (low, middle)
    return high
