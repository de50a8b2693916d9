"""Blocks, the form in which vertices travel: making them, regrouping a stream of them, cutting and sampling them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from fractalcurves.geometry.plane import Array, Floats, Indices, Mask, Points
from fractalcurves.geometry.ragged import batches, spread

# Large enough to hide Python's overhead, small enough to stay in the processor's cache.
BLOCK_SIZE = 16_384
_SAMPLE_BATCH = 30_000  # points between vertices that are worked out at once, so that long lines need little memory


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
    """Make a block from the vertices of each stroke."""
    points = np.array([point for stroke in strokes for point in stroke], dtype=complex)
    starts = np.zeros(len(points), bool)
    starts[np.cumsum([0, *map(len, strokes[:-1])])] = True
    return Block(points, starts)


def to_strokes(blocks: Iterable[Block]) -> list[Points]:
    """Collect a stream of blocks as one array for each stroke."""
    whole = joined([Block(np.zeros(0, complex), np.zeros(0, bool)), *blocks])
    # Plain slices, since `np.split` takes several times as long over each, and a chaos game has one for every dot.
    return [whole.points[start:stop] for start, stop in pairwise([*np.flatnonzero(whole.starts).tolist(), len(whole)])]


def joined(blocks: Sequence[Block]) -> Block:
    """Make one block of several. It has t only if they all do."""
    times = [block.t for block in blocks if block.t is not None]
    curved = any(block.controls is not None for block in blocks)
    return Block(
        np.concatenate([block.points for block in blocks]),
        np.concatenate([block.starts for block in blocks]),
        np.concatenate(times) if len(times) == len(blocks) else None,
        np.concatenate([control_mask(block) for block in blocks]) if curved else None,
    )


def control_mask(block: Block) -> Mask:
    """Which vertices of a block are control points."""
    return np.zeros(len(block), bool) if block.controls is None else block.controls


def with_previous(blocks: Iterable[Block]) -> Iterator[Block]:
    """Lead each block by the vertex before it, so that it holds all the segments that end in it."""
    return with_neighbours(blocks, after=0)


def whole_curves(blocks: Iterable[Block]) -> Iterator[Block]:
    """Regroup blocks so that none ends with a control point, which needs the vertex after it."""
    held: Block | None = None
    for block in blocks:
        block, held = block if held is None else joined([held, block]), None
        if block.controls is not None and block.controls[-1]:
            block, held = block[:-1], block[-1:]
        if len(block):
            yield block


def with_neighbours(blocks: Iterable[Block], after: int) -> Iterator[Block]:
    """Regroup blocks so that each vertex comes once with its neighbours: one before it, and `after` of them after it.

    At the two ends of the stream, dots stand in for the missing neighbours.
    """
    carried: Block | None = None
    for block in blocks:
        carried = joined([_lone(block[:1]) if carried is None else carried, block])
        if len(carried) > 1 + after:
            regrouped, carried = carried, carried[np.arange(-1 - after, 0)]  # a copy, since a later stage may snap it
            yield regrouped
    if carried is not None and after:
        yield joined([carried, *[_lone(carried[-1:])] * after])


def step_lengths(block: Block) -> Floats:
    """The length drawn from each vertex to the next."""
    return np.where(block.starts[1:], 0.0, np.abs(np.diff(block.points)))


def drawn_length(blocks: Iterable[Block]) -> float:
    """The total length of the segments in a stream of blocks."""
    return sum(float(step_lengths(block).sum()) for block in with_previous(blocks))


def split_at(block: Block, time: float) -> tuple[Block, Block]:
    """Cut a block in two at a value of t, which is at or after its first vertex's and before its last's.

    The second half starts a stroke where the first ends.
    """
    times = times_of(block)
    after = int(np.searchsorted(times, time, side="right"))
    if block.starts[after]:
        return block[:after], block[after:]
    controls = control_mask(block)
    # These are the two ends of the segment or curve that is cut.
    first, last = after - 1 - int(controls[after - 1]), after + int(controls[after])
    if times[first] == time:
        return block[: first + 1], joined([_lone(block[first : first + 1]), block[first + 1 :]])
    share = _share_at(times[first : last + 1], time)
    # De Casteljau's construction; a straight segment has no control point and needs only its last step.
    handles = block.points[first:last] + share * np.diff(block.points[first : last + 1])
    cut = handles[0] + share * (handles[-1] - handles[0])
    # On a curve, each half gets a control point of its own.
    handle_times = times[first:last] + share * np.diff(times[first : last + 1])
    ending, beginning = ([_vertex(handles[end], handle_times[end], True)] * (len(handles) - 1) for end in (0, -1))
    middle = _vertex(cut, time)
    return joined([block[: first + 1], *ending, middle]), joined([_lone(middle), *beginning, block[last:]])


def _share_at(times: Floats, time: float) -> float:
    """The parameter at which a segment or a curve reaches a value of t. Along a curve t is quadratic, as x is."""
    gone, slope = time - times[0], times[1] - times[0]
    if len(times) == 2:
        return float(gone / slope)
    return float(gone / (slope + max(slope**2 + (times[2] - times[1] - slope) * gone, 0) ** 0.5))


def _vertex(point: complex, time: float, is_control: bool = False) -> Block:
    """Make a block of one vertex, which continues a stroke."""
    return Block(np.array([point]), np.zeros(1, bool), np.array([time]), np.ones(1, bool) if is_control else None)


def _lone(vertex: Block) -> Block:
    """Copy a block of one vertex, so that it starts a stroke."""
    return Block(vertex.points, np.ones(1, bool), vertex.t)


def times_of(block: Block) -> Floats:
    """The t of each vertex. If the block has none, t goes from 0 to 1 by drawn length, or for dots by their count."""
    if block.t is not None:
        return block.t
    totals = np.append(0.0, np.cumsum(step_lengths(block)))
    return totals / totals[-1] if totals[-1] else np.linspace(0, 1, len(block))


def timed(block: Block) -> Block:
    """Copy a block, with the t that `times_of` gives it."""
    return Block(block.points, block.starts, times_of(block))


def sample(blocks: Iterable[Block], spacing: float) -> Iterator[tuple[Points, Floats | None]]:
    """Give batches of points along the lines, with their t if the blocks have it. They are not in drawing order.

    They are all the vertices, and enough points between them that none is more than `spacing` from the next.
    """
    for block in with_previous(blocks):
        yield block.points[1:], None if block.t is None else block.t[1:]
        lengths = step_lengths(block)
        long = np.flatnonzero(lengths > spacing)
        counts = (lengths[long] / spacing).astype(np.intp)
        for batch in batches(counts, _SAMPLE_BATCH):
            between = partial(_between, long[batch], counts[batch] + 1, *spread(counts[batch], 1))
            yield between(block.points), None if block.t is None else between(block.t)


def _between(segments: Indices, divisions: Indices, owners: Indices, ranks: Indices, values: Array) -> Any:
    """Interpolate values along segments that are each cut into equal divisions, counting back from their far ends.

    Each result is `ranks` divisions along the one of `segments` that `owners` names.
    """
    return values[segments + 1][owners] + ranks * ((values[segments] - values[segments + 1]) / divisions)[owners]
