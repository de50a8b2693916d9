"""The search for curves of one rule that cover a grid: all of them in alphabetical order, or a sample."""

import heapq
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from itertools import count
from random import Random

from fractalcurves.basics.cores import on_all_cores
from fractalcurves.basics.progress import Progress
from fractalcurves.tools.search.grids import GRIDS, Grid
from fractalcurves.tools.search.shapes import shape_of
from fractalcurves.tools.search.trails import trails_on

# Words of up to so many turns are one job. For each two turns more, the start that a job's words share is one turn
# longer, so that a job takes a second at most. Listing every word is slower, and so is divided sooner.
_UNDIVIDED_SHAPES, _UNDIVIDED_WORDS = 22, 16
_LONGEST_START = 24  # turns: it would take seconds to list longer starts
_MIRRORED = str.maketrans("+-", "-+")


def has_words(grid: Grid, pieces: int) -> bool:
    """Whether any curve of so many pieces covers a grid. No search is needed, since every rolled-up grid has some."""
    return (pieces - 1) % grid.level_every == 0 and grid.can_fill(pieces)


def ordered_words(grid: Grid, pieces: int, every: bool, progress: Progress) -> Iterator[tuple[str, bytes]]:
    """List the curves that cover a grid in alphabetical order, each as its word of turns and the key of its shape.

    Unless `every` is set, a word may be left out if an earlier one has the same shape.
    """
    starts = _starts(grid, pieces, every)
    with closing(on_all_cores(partial(_completed, grid.name, pieces, every), starts)) as results:
        for words in results:
            progress(1 / len(starts))
            yield from words


def sampled_words(grid: Grid, pieces: int) -> Iterator[str]:
    """Give words at random without end, and the same ones in every run."""
    trails = trails_on(grid.name, pieces)
    return (trails[number % len(trails)].random_word(Random(number)) for number in count())


def _starts(grid: Grid, pieces: int, every: bool) -> list[str]:
    """List the ways in which a curve can begin, as short words. Completing one of them is a job for a worker."""
    length = min(max(0, pieces - 1 - (_UNDIVIDED_WORDS if every else _UNDIVIDED_SHAPES)) // 2, _LONGEST_START)
    starts = {start for trails in trails_on(grid.name, pieces) for start in trails.words("", length, not every)}
    # Where the mirror image of a word is a word too, the later of the two is never the first of its shape.
    skips_mirrored = not every and grid.turns["+"] == -grid.turns["-"]
    return sorted(start for start in starts if not (skips_mirrored and start.translate(_MIRRORED) < start))


def _completed(grid_name: str, pieces: int, every: bool, start: str) -> list[tuple[str, bytes]]:
    """Do one job of `ordered_words`: find the words that begin with `start`."""
    words = heapq.merge(*(trails.words(start, pieces - 1, not every) for trails in trails_on(grid_name, pieces)))
    return [(word, shape_of(GRIDS[grid_name], word)) for word in words]
