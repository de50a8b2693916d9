"""The order in which one stroke goes over every edge of a drawing."""

import numpy as np
from scipy.sparse.csgraph import breadth_first_order

from fractalcurves.geometry import Block, Indices, Mask, Points, firsts_and_lasts
from fractalcurves.picture.routing.bridges import bridged
from fractalcurves.picture.routing.network import Network, groups_of, spanning_tree, sparse
from fractalcurves.picture.routing.repeats import repeated_edges
from fractalcurves.picture.shaping.retrace import distinct_marks


def route_over(block: Block) -> tuple[Points, float]:
    """Find one stroke that draws all of a block. Give its vertices, and the length of the longest bridge that it adds.

    It goes over no edge more than twice. Of the places where it could start, it takes the nearest to the block's start.
    """
    tails, heads, dots = distinct_marks(block)
    network, longest_bridge = bridged(Network.of(np.append(tails, dots), np.append(heads, dots)))
    if not len(network.edges):
        return network.places, 0.0
    return _euler_path(network, repeated_edges(network), complex(block.points[0])), longest_bridge


def _euler_path(network: Network, is_repeated: Mask, near: complex) -> Points:
    """List the places along a path that takes each edge once, or twice if it is repeated.

    Edge e has the two ends 2e and 2e + 1. A path that arrives by one end leaves by that end's partner.
    """
    edges = np.concatenate([network.edges, network.edges[is_repeated]])
    odd = np.flatnonzero(np.bincount(edges.ravel()) % 2)
    starts = odd if len(odd) else np.arange(len(network.places))
    starts = starts[np.argsort(np.abs(network.places[starts] - near), kind="stable")]
    # One more edge, from the path's end back to its start, makes it a circuit. It is left out again at the end.
    edges = np.concatenate([edges, [[starts[1 if len(odd) else 0], starts[0]]]])
    place_of = edges.ravel()
    turns = _turns(network.places, edges, len(network.edges))
    partners = _in_one_circuit(turns, place_of[turns[:, 0]])
    ends = np.arange(len(place_of))
    onward = sparse(np.stack([ends, partners ^ 1], axis=1), np.ones(len(ends)), len(ends))
    return np.asarray(network.places[place_of[breadth_first_order(onward, ends[-1], return_predecessors=False)]])


def _turns(places: Points, edges: Indices, originals: int) -> Indices:
    """Pair each end of an edge with its neighbour round their place, so that the route never crosses itself there.

    The edges after the first `originals` are repeats. The pairs come place by place, and in order round each.
    """
    points = places[edges]
    directions = np.angle(points[:, ::-1] - points).ravel()
    # A repeat runs beside its original, so it is on the left as seen from one end, and on the right from the other.
    sides = np.outer(np.arange(len(edges)) >= originals, [1, -1]).ravel()
    order = np.lexsort((sides, directions, edges.ravel()))
    # The pairs begin at each place's second end. Where all is drawn twice, the route then goes round the outline.
    firsts, lasts = firsts_and_lasts(np.diff(edges.ravel()[order], prepend=-1) != 0)
    shifted = np.roll(order, -1)
    shifted[lasts] = order[firsts]
    return shifted.reshape(-1, 2)


def _in_one_circuit(turns: Indices, place_of_turn: Indices) -> Indices:
    """Give each end its partner, after changing some turns so that the circuits which they make become one.

    Two neighbouring turns of different circuits join those circuits if they exchange ends.
    """
    circuit_of = groups_of(turns >> 1, len(turns))[turns[:, 0] >> 1]
    neighbours = np.flatnonzero(place_of_turn[1:] == place_of_turn[:-1])
    joins_next = np.zeros(len(turns), bool)
    joins_next[neighbours[spanning_tree(circuit_of[neighbours[:, None] + np.arange(2)])]] = True
    # In a run of turns that are joined, each passes its first end back to the one before, and the first to the last.
    firsts, lasts = firsts_and_lasts(~np.roll(joins_next, 1))
    passed = np.roll(turns[:, 0], -1)
    passed[lasts] = turns[firsts, 0]
    partners = np.empty(turns.size, np.intp)
    partners[passed], partners[turns[:, 1]] = turns[:, 1], passed
    return partners
