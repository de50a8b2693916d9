"""Blocks: the form in which vertices travel."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from fractalcurves.geometry.plane import Floats, Indices, Mask, Points
from fractalcurves.geometry.ragged import batches, spread

# Large enough to hide Python's overhead, small enough to stay in the processor's cache.
BLOCK_SIZE = 16_384
_SAMPLE_BATCH = 30_000


@dataclass(slots=True, eq=False)
class Block:
    """Consecutive vertices of a drawing. A block whose first vertex is not a start continues the one before it."""

    points: Points
    starts: Mask  # true where the pen is lifted on the way to a vertex
    t: Floats | None = None  # how far along the curve each vertex is, where that is wanted
    controls: Mask | None = None  # true for the control point of a quadratic Bézier curve between its neighbours

    def __len__(self) -> int:
        return len(self.points)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Points:
        return np.array(self.points, dtype=dtype, copy=copy)

    def __getitem__(self, which: slice | Indices) -> "Block":
        return Block(
            self.points[which],
            self.starts[which],
            None if self.t is None else self.t[which],
            None if self.controls is None else self.controls[which],
        )


def from_strokes(strokes: Sequence[Sequence[complex]]) -> Block:
    points = np.array([point for stroke in strokes for point in stroke], dtype=complex)
    starts = np.zeros(len(points), bool)
    starts[np.cumsum([0, *map(len, strokes[:-1])])] = True
    return Block(points, starts)


def to_strokes(blocks: Iterable[Block]) -> list[Points]:
    pieces = list(blocks)
    if not pieces:
        return []
    whole = joined(pieces)
    # Plain slices, since `np.split` takes several times as long over each, and a chaos game has one for every dot.
    return [whole.points[start:stop] for start, stop in pairwise([*np.flatnonzero(whole.starts).tolist(), len(whole)])]


def joined(blocks: Sequence[Block]) -> Block:
    """One block for several. It has t only if they all do."""
    times = [block.t for block in blocks if block.t is not None]
    curved = any(block.controls is not None for block in blocks)
    return Block(
        np.concatenate([block.points for block in blocks]),
        np.concatenate([block.starts for block in blocks]),
        np.concatenate(times) if len(times) == len(blocks) else None,
        np.concatenate([control_mask(block) for block in blocks]) if curved else None,
    )


def control_mask(block: Block) -> Mask:
    return np.zeros(len(block), bool) if block.controls is None else block.controls


def with_previous(blocks: Iterable[Block]) -> Iterator[Block]:
    """Each block, led by the vertex before it, so that it holds all the segments that end in it."""
    previous: Block | None = None
    for block in blocks:
        yield joined([_lone(block[:1]) if previous is None else previous, block])
        previous = block[-1:]


def whole_curves(blocks: Iterable[Block]) -> Iterator[Block]:
    """Blocks of which none ends with a control point."""
    held: Block | None = None
    for block in blocks:
        block, held = block if held is None else joined([held, block]), None
        if block.controls is not None and block.controls[-1]:
            block, held = block[:-1], block[-1:]
        if len(block):
            yield block


def with_neighbours(blocks: Iterable[Block], after: int) -> Iterator[Block]:
    """The vertices regrouped so that each is seen once as `block[1:-after]`, with its neighbours around it."""
    carried: Block | None = None
    for block in blocks:
        carried = joined([_lone(block[:1]) if carried is None else carried, block])
        if len(carried) > 1 + after:
            yield carried
            carried = carried[-1 - after :]
    if carried is not None:
        yield joined([carried, *[_lone(carried[-1:])] * after])


def step_lengths(block: Block) -> Floats:
    """The length drawn from each vertex to the next."""
    return np.where(block.starts[1:], 0.0, np.abs(np.diff(block.points)))


def drawn_length(blocks: Iterable[Block]) -> float:
    """The total length of the segments in a stream of blocks."""
    return sum(float(step_lengths(block).sum()) for block in with_previous(blocks))


def split_at(block: Block, time: float) -> tuple[Block, Block]:
    """What is drawn up to that t, and from it on. The time is at or after the first vertex's and before the last's."""
    assert block.t is not None
    after = int(np.searchsorted(block.t, time, side="right"))
    if block.starts[after]:
        return block[:after], block[after:]
    controls = control_mask(block)
    first, last = after - 1 - int(controls[after - 1]), after + int(controls[after])
    if block.t[first] == time:
        rest = block[first:]
        rest.starts = np.append(True, rest.starts[1:])
        return block[: first + 1], rest
    share = (time - block.t[first]) / (block.t[last] - block.t[first])
    # De Casteljau's construction; a straight segment has no control point and needs only its last step.
    handles = block.points[first:last] + share * np.diff(block.points[first : last + 1])
    cut = handles[0] + share * (handles[-1] - handles[0])
    curved = last - first == 2
    ending = _inserted([handles[0], cut] if curved else [cut], time, 0 if curved else None)
    beginning = _inserted([cut, handles[-1]] if curved else [cut], time, 1 if curved else None)
    beginning.starts[0] = True
    return joined([block[: first + 1], ending]), joined([beginning, block[last:]])


def _inserted(points: list[complex], time: float, control: int | None) -> Block:
    controls = None if control is None else np.arange(len(points)) == control
    return Block(np.array(points), np.zeros(len(points), bool), np.full(len(points), time), controls)


def _lone(vertex: Block) -> Block:
    return Block(vertex.points, np.ones(1, bool), vertex.t)


def timed(block: Block) -> Block:
    """A leaf's block with its t. Unless it has its own, that goes by drawn length, or by count if it has none."""
    if block.t is not None:
        return block
    totals = np.append(0.0, np.cumsum(step_lengths(block)))
    return Block(block.points, block.starts, totals / totals[-1] if totals[-1] else np.linspace(0, 1, len(block)))


def sample(blocks: Iterable[Block], spacing: float) -> Iterator[tuple[Points, Floats | None]]:
    """Every vertex, and enough points between them that none is more than `spacing` from the next, each with its t."""
    for block in with_previous(blocks):
        points, times = block.points[1:], None if block.t is None else block.t[1:]
        yield points, times
        lengths = step_lengths(block)
        long = np.flatnonzero(lengths > spacing)
        counts = (lengths[long] / spacing).astype(np.intp)
        for batch in batches(counts, _SAMPLE_BATCH):
            owners, ranks = spread(counts[batch], 1)
            chosen, divisions = long[batch], counts[batch] + 1
            between = points[chosen][owners] + ranks * ((block.points[chosen] - points[chosen]) / divisions)[owners]
            if block.t is None or times is None:
                yield between, None
            else:
                yield between, times[chosen][owners] + ranks * ((block.t[chosen] - times[chosen]) / divisions)[owners]
