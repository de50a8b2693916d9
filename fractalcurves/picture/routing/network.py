"""A drawing as a network of places and the edges between them."""

from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, minimum_spanning_tree

from fractalcurves.geometry import Floats, Indices, Mask, Points, firsts_of
from fractalcurves.picture.shaping.retrace import place_numbers


class Network(NamedTuple):
    """Places, and the straight edges between them. A place with no edge is a dot."""

    places: Points
    edges: Indices  # a row for each, with the numbers of its two places

    @classmethod
    def of(cls, tails: Points, heads: Points) -> "Network":
        """Make the network of some segments, which meet where their ends do. One of no length gives only a place."""
        ends = np.stack([tails, heads], axis=1).ravel()
        numbers = place_numbers(ends)
        places = np.empty(numbers.max() + 1, complex)
        places[numbers] = ends
        edges = numbers.reshape(-1, 2)
        return cls(places, edges[distinct_pairs(edges)])

    @property
    def lengths(self) -> Floats:
        return np.abs(np.diff(self.places[self.edges]).ravel())

    @property
    def degrees(self) -> Indices:
        """How many edges end at each place."""
        return np.bincount(self.edges.ravel(), minlength=len(self.places))

    def only(self, is_kept: Mask) -> "Network":
        """Copy this network with some of its edges, and all of its places."""
        return self._replace(edges=self.edges[is_kept])

    def matrix(self) -> Any:
        """The lengths of the edges, in the form that SciPy's searches take."""
        return sparse(self.edges, self.lengths, len(self.places))


def sparse(pairs: Indices, weights: Any, count: int) -> Any:
    """Make SciPy's matrix of a graph with `count` nodes. No weight may be 0, which would mean no edge."""
    return csr_array((weights, tuple(pairs.T.astype(np.int32))), shape=(count, count))


def groups_of(pairs: Indices, count: int) -> Indices:
    """Number the groups into which some pairs link `count` nodes, and give the group of each node."""
    return np.asarray(connected_components(sparse(pairs, np.ones(len(pairs)), count), directed=False)[1], np.intp)


def distinct_pairs(pairs: Indices) -> Indices:
    """Find the first row that has each pair of different numbers, either way round. The rows stay in order."""
    low, high = np.minimum(*pairs.T).astype(np.int64), np.maximum(*pairs.T)
    firsts = firsts_of(low << 32 | high)
    return np.asarray(firsts[low[firsts] != high[firsts]])


def spanning_tree(pairs: Indices) -> Indices:
    """Choose rows of pairs that link all the nodes that can be linked, with no ring. Earlier rows are preferred."""
    rows = distinct_pairs(pairs)
    # Each row's weight is its rank, so the weights in the tree tell which rows it has.
    tree = minimum_spanning_tree(sparse(pairs[rows], rows + 1.0, int(pairs.max(initial=0)) + 1))
    return np.sort(np.asarray(tree.data, np.intp) - 1)
