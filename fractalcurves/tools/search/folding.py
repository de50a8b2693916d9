"""Random paper-folding curves: paths on the square grid that fill the plane when every other piece is reversed."""

from collections.abc import Iterator
from itertools import count
from random import Random

from fractalcurves.tools.search.grids import SQUARE
from fractalcurves.tools.search.rolling import Graph, rolled_up

_BACK = "|"  # the turn that leads to the same edge, the other way


def sampled_folds(pieces: int) -> Iterator[str]:
    """Give the words of such curves at random without end, and the same ones in every run.

    Their copies lie round each vertex of the larger grid by quarter turns, and may pass along an edge either way.
    """
    turns, tails = {**SQUARE.turns, _BACK: 2}, dict.fromkeys(range(SQUARE.headings), 0j)
    graphs = [rolled_up(SQUARE, chord, turns, tails) for chord in SQUARE.chords(pieces)]
    return (_random_fold(graphs[number % len(graphs)], Random(number)) for number in count())


def _random_fold(graph: Graph, chance: Random) -> str:
    """Pass each edge of a graph once, by Fleury's method: never take a turn that cuts off other edges."""
    signs, edge, unused = [], 0, set(range(len(graph))) - {0, graph[0][_BACK]}
    while unused:
        for sign in "+-" if chance.random() < 0.5 else "-+":
            target = graph[edge][sign]
            rest = unused - {target, graph[target][_BACK]}
            if target in unused and _reaches_all(graph, target, rest):
                break
        signs.append(sign)
        edge, unused = target, rest
    return "".join(signs)


def _reaches_all(graph: Graph, start: int, edges: set[int]) -> bool:
    """Whether all of some edges are joined to the head of `start`."""
    waiting, unreached = [graph[start][sign] for sign in SQUARE.turns], set(edges)
    while waiting:
        if (edge := waiting.pop()) in unreached:
            unreached.remove(edge)
            waiting += graph[edge].values()
    return not unreached
