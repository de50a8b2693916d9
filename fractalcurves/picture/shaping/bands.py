"""A drawing cut into equal spans of t, one for each colour of a gradient."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import itemgetter

from fractalcurves.geometry import Block, split_at, times_of, with_previous


def cut_into_bands(blocks: Iterable[Block], count: int) -> Iterator[tuple[int, Iterator[Block]]]:
    """Cut a stream of blocks into `count` equal spans of t, and give the number of each that has ink, with its blocks.

    A stroke that is cut starts again where the band before ended.
    """
    for band, run in groupby(_numbered(blocks, count), itemgetter(0)):
        yield band, map(itemgetter(1), run)


def _numbered(blocks: Iterable[Block], count: int) -> Iterator[tuple[int, Block]]:
    """Cut blocks wherever t passes from one band to the next, and give each with the number of its band."""
    band = 0
    for block in with_previous(blocks):
        written, last = 1, float(times_of(block)[-1])  # the leading vertex has been given out already
        while band + 1 < count and (edge := (band + 1) / count) < last:
            if edge >= times_of(block)[0]:
                before, block = split_at(block, edge)
                if len(before) > written:
                    yield band, before[written:]
                written = 0
            band += 1
        if len(block) > written:
            yield band, block[written:]
