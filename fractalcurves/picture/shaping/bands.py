"""A drawing cut into equal spans of t, one for each colour of a gradient."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import itemgetter

import numpy as np

from fractalcurves.geometry import Block, split_at, times_of, with_previous

# Of t: a cut this near a vertex would leave a sliver that is all rounding error, and that plots as a dot.
_SLACK = 1e-13


def cut_into_bands(blocks: Iterable[Block], count: int) -> Iterator[tuple[int, Iterator[Block]]]:
    """Cut a stream of blocks into `count` equal spans of t, and give the number of each that has ink, with its blocks.

    A stroke that is cut starts again where the band before ended.
    """
    for band, run in groupby(_numbered(blocks, count), itemgetter(0)):
        yield band, map(itemgetter(1), run)


def one_band(blocks: Iterable[Block], wanted: int, count: int) -> Iterator[Block]:
    """Keep one of `count` equal spans of t, as `cut_into_bands` gives it. What comes after it is never read."""
    for band, block in _numbered(blocks, count):
        if band > wanted:
            return
        if band == wanted:
            yield block


def up_to(blocks: Iterable[Block], edge: float) -> Iterator[Block]:
    """Keep what is drawn before a value of t. What comes after it is never read."""
    for block in with_previous(blocks):
        if times_of(block)[-1] <= edge + _SLACK:
            yield block[1:]
            continue
        if edge >= times_of(block)[0] - _SLACK and len(before := _cut(block, edge)[0]) > 1:
            yield before[1:]
        return


def _numbered(blocks: Iterable[Block], count: int) -> Iterator[tuple[int, Block]]:
    """Cut blocks wherever t passes from one band to the next, and give each with the number of its band."""
    band = 0
    for block in with_previous(blocks):
        written, last = 1, float(times_of(block)[-1])  # the leading vertex has been given out already
        while band + 1 < count and (edge := (band + 1) / count) < last - _SLACK:
            if edge >= times_of(block)[0] - _SLACK:
                before, block = _cut(block, edge)
                if len(before) > written:
                    yield band, before[written:]
                written = 0
            band += 1
        if len(block) > written:
            yield band, block[written:]


def _cut(block: Block, edge: float) -> tuple[Block, Block]:
    """Cut a block in two at a value of t, or at a vertex that is as good as there.

    A stroke that starts at the cut lies wholly in the second half, so that it leaves no dot in the first.
    """
    times = times_of(block)
    nearest = float(times[np.searchsorted(times, edge + _SLACK, side="right") - 1])
    before, after = split_at(block, nearest if nearest >= edge - _SLACK else edge)
    is_in_both = len(before) + len(after) > len(block)
    return before[:-1] if is_in_both and before.starts[-1] else before, after
