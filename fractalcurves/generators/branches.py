"""The brackets of a whole word, and running sums that each ] undoes."""

import numpy as np

from fractalcurves.generators.symbols import CLOSE, OPEN, Symbols, stable_order
from fractalcurves.geometry import Floats, Indices, Mask


class Branches:
    """The branches of a word. Its brackets cut it into stretches, each of which lies in one branch. The trunk is 0."""

    def __init__(self, word: Symbols) -> None:
        is_bracket = word.codes <= CLOSE
        self.stretch = np.cumsum(is_bracket, dtype=np.int32)  # by symbol
        opens = word.codes.compress(is_bracket) == OPEN
        # Among the stretches of one depth, each [ starts a new branch, and each ] returns to the latest.
        by_depth = stable_order(np.cumsum(2 * opens.astype(np.int32) - 1))
        self.branch = np.zeros(len(opens) + 1, np.intp)  # by stretch
        self.branch[1:][by_depth] = np.cumsum(opens[by_depth])
        self.closings = np.flatnonzero(~opens)
        self.closed = self.branch[self.closings]
        self.end = np.full(len(self.closed) + 1, len(opens))  # by branch: its last stretch
        self.end[self.closed] = self.closings


class Events:
    """Some of a word's symbols, such as all its turns, over which a sum can run that each ] undoes."""

    def __init__(self, is_event: Mask, structure: Branches) -> None:
        self.is_event, self.structure = is_event, structure
        self.places = np.flatnonzero(is_event)
        self.stretches = structure.stretch[self.places].astype(np.intp)
        self.branches = structure.branch[self.stretches]

    def totals(self, changes: Floats, at: "Events | None" = None) -> Floats:
        """Add up a change for each event, leaving out those that a ] has undone.

        The result has the sum just after each of these events, or with `at` just after each of those.
        """
        structure = self.structure
        # Each ] takes away the sum of the changes that lie directly in its branch.
        undone = np.zeros(len(structure.branch))
        undone[1:][structure.closings] = np.bincount(self.branches, changes, len(structure.end))[structure.closed]
        running = np.cumsum(changes)
        if at is not None:
            running = np.append(0.0, running)[np.cumsum(self.is_event, dtype=np.int32)[at.places]]
        running -= np.cumsum(undone, out=undone)[(at or self).stretches]
        return running

    def states(self, amounts: Floats, resets: Mask, at: "Events") -> Floats:
        """Add up amounts as `totals` does, where each event among `resets` sets the sum to its amount instead."""
        if not len(self.places):
            return np.zeros(len(at.places))
        # The events that are in force at any place are a stack, so each rests on the latest that is one lower.
        ones = np.ones(len(self.places))
        heights = np.rint(self.totals(ones)).astype(np.intp)
        below = np.append(np.where(resets, -1, latest_at(self.places, heights, self.places, heights - 1)), -1)
        sums = np.append(amounts, 0.0)
        while (below >= 0).any():  # each round doubles how far down the stack a sum reaches
            sums, below = sums + sums[below], below[below]
        return sums.take(latest_at(self.places, heights, at.places, np.rint(self.totals(ones, at)).astype(np.intp)))


def latest_at(places: Indices, levels: Indices, before: Indices, wanted: Indices) -> Indices:
    """Find, for each place in `before`, the latest of `places` up to it whose level is the wanted one.

    The results are indices into `places`, or -1 where there is none.
    """
    size = max(places.max(), before.max(initial=0)) + 1
    order = np.argsort(levels * size + places)
    found = order[np.searchsorted((levels * size + places)[order], wanted * size + before, side="right") - 1]
    return np.where((levels[found] == wanted) & (places[found] <= before), found, -1)
