"""A search from end to end: checks what is asked for, chooses the method, and names the curves."""

from collections import Counter
from collections.abc import Generator, Iterator
from contextlib import closing
from itertools import islice
from numbers import Integral
from string import ascii_lowercase
from typing import NamedTuple

from fractalcurves import limits
from fractalcurves.basics.progress import Progress, unwatched
from fractalcurves.errors import CallError, LimitError, note, quoted, suggestion
from fractalcurves.tools.search.covering import has_words, ordered_words, sampled_words
from fractalcurves.tools.search.grids import GRIDS, SQUARE, TRIANGLE, TRIHEX, Grid
from fractalcurves.tools.search.shapes import shape_of
from fractalcurves.tools.search.texts import Find, of_generator, of_word

Finds = Generator[Find, None, None]


class _MostPieces(NamedTuple):
    """The most pieces for a whole search of a grid: for the first word of each shape, and for all words."""

    shapes: int
    words: int


_WHOLE = {
    TRIANGLE: _MostPieces(limits.SEARCH_TRIANGLE_SHAPES, limits.SEARCH_TRIANGLE_WORDS),
    SQUARE: _MostPieces(limits.SEARCH_SQUARE_SHAPES, limits.SEARCH_SQUARE_WORDS),
    TRIHEX: _MostPieces(limits.SEARCH_TRIHEX_SHAPES, limits.SEARCH_TRIHEX_WORDS),
}


class Search:
    """A search that has been checked. With `every`, it lists all the curves of a shape, and not just the first."""

    def __init__(self, grid_name: object, pieces: object, flips: bool, every: bool, limit: object) -> None:
        self.grid, self.flips, self.every = _grid_called(grid_name), flips, every
        self.pieces = _counting_number(pieces, "--pieces")
        self.limit = None if limit is None else _counting_number(limit, "--limit")
        if flips and self.grid is TRIHEX:
            raise CallError(
                "--flips is for the grids square and triangle; the steps of trihex are among the triangle's"
            )
        if self.pieces > (most := self._most_with_limit()):
            raise LimitError(f"--pieces is over the limit of {most:,}{' for --flips' * flips}")
        whole = self._most_for_whole_search()
        if limit is None and self.pieces > whole and self._has_curves(self.pieces):
            raise LimitError(
                "the whole search would take an hour or far more; "
                f"add --limit 20 to get some curves at once, or lower --pieces to {whole} or less"
            )

    def absence(self) -> str | None:
        """If there is no curve, a sentence that says so, and gives the nearest numbers of pieces that have some."""
        if self._has_curves(self.pieces):
            return None
        sides = range(self.pieces, 1, -1), range(self.pieces, self._most_with_limit() + 1)
        nearest = [str(pieces) for side in sides for pieces in islice(filter(self._has_curves, side), 1)]
        kind = "generator that fills the plane" if self.flips else "curve of one rule"
        takes_flips = self.grid is not TRIHEX and self.pieces <= limits.SAMPLED_FLIPS
        flips_would_do = takes_flips and self.grid.can_fill(self.pieces)
        return (
            f"no {kind} on the {self.grid.adjective} grid has {self.pieces} piece{'s' * (self.pieces > 1)}; "
            f"try --pieces {' or '.join(nearest)}{', or add --flips' * flips_would_do}"
        )

    def finds(self, progress: Progress = unwatched) -> Finds:
        """Give the curves as they are found. Closing the generator stops the search."""
        if absence := self.absence():
            note(absence)
            return
        bar = _Furthest(progress)
        finds = self._flipped(bar.of("search")) if self.flips else self._covering(bar.of("search"))
        with closing(finds):
            for number, find in enumerate(finds, 1):
                yield find
                if number == self.limit:
                    return
                bar.advance("limit", 1 / self.limit if self.limit else 0)

    def _most_with_limit(self) -> int:
        return limits.SAMPLED_FLIPS if self.flips else limits.SAMPLED_PIECES

    def _most_for_whole_search(self) -> int:
        if self.flips:
            return limits.SEARCH_FLIPS
        return _WHOLE[self.grid].words if self.every else _WHOLE[self.grid].shapes

    def _has_curves(self, pieces: int) -> bool:
        return self.grid.can_fill(pieces) if self.flips else has_words(self.grid, pieces)

    def _covering(self, progress: Progress) -> Finds:
        """Find and name the curves of one rule. A shape's number is its rank among those that have turned up."""
        grid, pieces = self.grid, self.pieces
        is_sample = pieces > _WHOLE[grid].shapes  # the first words of so many would differ only in their last turns
        words: Iterator[tuple[str, bytes]]
        if is_sample:
            idle = ", to which --all adds nothing" * self.every
            note(f"past {_WHOLE[grid].shapes} pieces the curves are a random sample of shapes{idle}")
            words = ((word, shape_of(grid, word)) for word in sampled_words(grid, pieces))
        else:
            words = ordered_words(grid, pieces, self.every, progress)
        numbers, ranks = dict[bytes, int](), Counter[int]()
        for word, shape in words:
            number = numbers.setdefault(shape, len(numbers) + 1)
            if not ranks[number] or (self.every and not is_sample):
                yield of_word(f"{grid.name}-{pieces}-{number}{_letters(ranks[number])}", number, grid, word)
                ranks[number] += 1

    def _flipped(self, progress: Progress) -> Finds:
        """Find and name the generators with flipped pieces. Notes tell what may be missing."""
        from fractalcurves.tools.search.flips import ordered_generators, sampled_generators  # these need NumPy

        grid, pieces, number, undecided = self.grid, self.pieces, 0, 0
        is_sample = pieces > limits.ORDERED_FLIPS
        if is_sample:
            note(f"past {limits.ORDERED_FLIPS} pieces the curves are a random sample of one family; others exist")
        tried = sampled_generators(grid, pieces) if is_sample else ordered_generators(grid, pieces, progress)
        try:
            for generator, fills in tried:
                if fills is None:
                    undecided += 1
                    continue
                number += 1
                for rank, form in enumerate(generator.forms(grid) if self.every else [generator]):
                    yield of_generator(f"{grid.name}-flips-{pieces}-{number}{_letters(rank)}", number, grid, form)
        finally:
            if undecided:
                note(
                    f"the analysis could not decide whether {undecided:,} other generator"
                    f"{'s fill' if undecided > 1 else ' fills'} the plane without overlap"
                )


class _Furthest:
    """Feeds one progress bar from two measures: the share searched, and the share of `--limit`. The greater shows."""

    def __init__(self, progress: Progress) -> None:
        self._progress, self._done = progress, {"search": 0.0, "limit": 0.0}

    def of(self, goal: str) -> Progress:
        return lambda share: self.advance(goal, share)

    def advance(self, goal: str, share: float) -> None:
        before = max(self._done.values())
        self._done[goal] += share
        self._progress(max(self._done.values()) - before)


def _grid_called(name: object) -> Grid:
    """Look a grid up by its name, or by its adjective."""
    for grid in GRIDS.values():
        if str(name).lower() in (grid.name, grid.adjective):
            return grid
    hint = suggestion(str(name).lower(), GRIDS) or f"; the grids are {', '.join(GRIDS)}"
    raise CallError(f"there is no grid called {quoted(str(name))}{hint}")


def _counting_number(value: object, option: str) -> int:
    if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < 1:
        raise CallError(
            f"{option} is a whole number from 1 up, not {'the text ' * isinstance(value, str)}{quoted(str(value))}"
        )
    return int(value)


def _letters(rank: int) -> str:
    """What follows a shape's number in the name of one of its curves: nothing for the first, then b to z, aa, ab..."""
    letters, rest = "", rank + 1
    while rank and rest:
        rest, last = divmod(rest - 1, len(ascii_lowercase))
        letters = ascii_lowercase[last] + letters
    return letters
