"""Chooses the edges that a route must go over twice.

A route leaves each place as often as it comes, but for its two ends. So the places that have an odd number of edges
must be paired off, and a way between the two of each pair be drawn again.
"""

import numpy as np
from scipy.sparse.csgraph import dijkstra

from fractalcurves.generators.compiled import uniform
from fractalcurves.geometry import Floats, Indices, Mask
from fractalcurves.picture.routing.network import Network, groups_of

_ALIKE = 1.1  # times: ways whose lengths are this close are taken in any order, so that many can be taken at once


def repeated_edges(network: Network) -> Mask:
    """Choose the edges of a connected network to draw twice, so that at most two places are left with an odd number."""
    is_odd = network.degrees % 2 == 1
    if is_odd.sum() <= 2:
        return np.zeros(len(network.edges), bool)
    if len(network.edges) == len(network.places) - 1:  # a tree
        return ~_longest_way(network)
    # Two places stay odd, as the route's ends. They can be those of the longest way, or two that are far apart.
    all_but_longest = _pairing_ways(network, is_odd)
    all_but_longest[all_but_longest] = ~_longest_way(network.only(all_but_longest))
    between_far_ends = _pairing_ways(network, _without_far_ends(network, is_odd))
    return min(all_but_longest, between_far_ends, key=lambda is_repeated: network.lengths[is_repeated].sum())


def _without_far_ends(network: Network, is_odd: Mask) -> Mask:
    """Choose two odd places that are far apart to be the route's ends, and mark the rest, which must be paired off.

    One end is the furthest from the first odd place, along the edges. The other is the furthest from that end.
    """
    matrix, is_left, place = network.matrix(), is_odd.copy(), np.flatnonzero(is_odd)[:1]
    for _ in range(2):
        place = np.where(is_left, _searched(matrix, place)[0], -1).argmax(axis=0, keepdims=True)
        is_left[place] = False
    return is_left


def _pairing_ways(network: Network, is_odd: Mask) -> Mask:
    """Pair off the odd places, the nearest first, and mark the edges of the ways between them."""
    matrix, lengths = network.matrix(), network.lengths
    is_repeated, is_waiting = np.zeros(len(lengths), bool), is_odd.copy()
    while is_waiting.any():
        # Each place belongs to the nearest that is waiting. An edge between two of those regions is on a way.
        distances, previous, nearest = _searched(matrix, np.flatnonzero(is_waiting))
        borders = np.flatnonzero(np.diff(nearest[network.edges]).ravel())
        ends = network.edges[borders]
        chosen = _matching(nearest[ends], lengths[borders] + distances[ends].sum(axis=1))
        # An edge that two ways share is needed by neither.
        is_repeated ^= _ways_back(network, previous, ends[chosen].ravel())
        is_repeated[borders[chosen]] ^= True
        is_waiting[nearest[ends[chosen]]] = False
    return is_repeated


def _matching(pairs: Indices, costs: Floats) -> Indices:
    """Choose rows of pairs, the cheapest first, so that no number is in two of them."""
    levels = np.rint(np.log(costs) / np.log(_ALIKE))
    rows = np.argsort(levels + uniform(np.random.PCG64(0), len(costs)), kind="stable")
    chosen, is_taken = [], np.zeros(pairs.max() + 1, bool)
    while len(rows):
        # A row is chosen if it is the first that has either of its numbers.
        ranks, first = np.arange(len(rows))[:, None], np.full(len(is_taken), len(rows))
        np.minimum.at(first, pairs[rows].ravel(), np.repeat(ranks, 2))
        chosen.append(rows[(first[pairs[rows]] == ranks).all(axis=1)])
        is_taken[pairs[chosen[-1]]] = True
        rows = rows[~is_taken[pairs[rows]].any(axis=1)]
    return np.concatenate(chosen)


def _longest_way(forest: Network) -> Mask:
    """Mark the edges of the longest way in a forest. It starts at the place that is furthest from some other."""
    matrix, trees = forest.matrix(), groups_of(forest.edges, len(forest.places))
    distances = _searched(matrix, np.unique(trees, return_index=True)[1])[0]
    furthest_first = np.argsort(-distances, kind="stable")
    distances, previous, _ = _searched(matrix, furthest_first[np.unique(trees[furthest_first], return_index=True)[1]])
    return _ways_back(forest, previous, distances.argmax(axis=0, keepdims=True))


def _searched(matrix: object, sources: Indices) -> tuple[Floats, Indices, Indices]:
    """Find the shortest way to each place from any source: its length, the place before, and which source it is."""
    distances, previous, nearest = dijkstra(matrix, False, sources, return_predecessors=True, min_only=True)
    return distances, previous, nearest


def _ways_back(network: Network, previous: Indices, places: Indices) -> Mask:
    """Mark the edges that lead from some places back to their sources. `previous` is negative at a source."""
    is_passed = np.zeros(len(previous), bool)
    is_passed[places] = True
    # Each round doubles the stride, until it reaches the sources.
    stride = np.where(previous < 0, np.arange(len(previous)), previous)
    while not is_passed[further := stride[is_passed]].all():
        is_passed[further] = True
        stride = stride[stride]
    tails, heads = network.edges.T
    return np.asarray((is_passed[tails] & (previous[tails] == heads)) | (is_passed[heads] & (previous[heads] == tails)))
