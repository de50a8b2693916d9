"""Short lines that make one piece of a network's separate pieces."""

import numpy as np
from scipy.spatial import Delaunay

from fractalcurves.generators.compiled import uniform
from fractalcurves.geometry import Box, Floats, Indices, Points, compass, nearest_on_segments, spread, xy_rows
from fractalcurves.picture.routing.network import Network, distinct_pairs, groups_of, spanning_tree

_SPARE_SAMPLES = 20_000  # beyond about one for each edge, so that a small drawing is searched closely
_JITTER = 1e-3  # of the usual distance between samples. Qhull is slow over a lattice, whose points share circles.
_FAVOUR = 1e-6  # of a gap. Of equal bridges, one between loose ends is best, since the route need not go back to it.
_FAR = 4  # times the drawing's size: points this far out change no edge of the triangulation that is wanted


def bridged(network: Network) -> tuple[Network, float]:
    """Link the pieces of a network by a shortest set of bridges. Give the result, and the longest bridge's length.

    A bridge may end within an edge, which is then divided. Where two pieces touch or cross, it has no length.
    """
    pieces = groups_of(network.edges, len(network.places))
    if not pieces.any():
        return network, 0.0
    # A dot or a loose end takes part as an edge of no length.
    loose = np.flatnonzero(network.degrees <= 1)
    edges = np.concatenate([network.edges, np.stack([loose, loose], axis=1)])
    (tails, heads), piece_of = network.places[edges].T, pieces[edges[:, 0]]
    pairs = _candidates(tails, heads, piece_of)
    gaps, shares = _nearest_approach(tails[pairs], heads[pairs])
    by_gap = np.argsort(gaps * (1 - _FAVOUR * (pairs >= len(network.edges)).sum(axis=1)), kind="stable")
    chosen = by_gap[spanning_tree(piece_of[pairs[by_gap]])]
    pairs, shares = pairs[chosen], shares[chosen]
    feet = tails[pairs] + shares * (heads - tails)[pairs]
    tails, heads = _divided(tails, heads, pairs.ravel(), shares.ravel())
    return Network.of(np.append(tails, feet[:, 0]), np.append(heads, feet[:, 1])), float(gaps[chosen].max())


def _candidates(tails: Points, heads: Points, piece_of: Indices) -> Indices:
    """List the pairs of edges between which a bridge is worth trying. The two of a pair are in different pieces.

    Points are sampled along the edges and triangulated, and two edges are paired if their samples are linked. A
    Delaunay triangulation holds the shortest tree of its points, so the shortest bridges are seldom missed.
    """
    lengths = np.abs(heads - tails)
    counts = np.maximum(np.rint(lengths * (len(lengths) + _SPARE_SAMPLES) / (lengths.sum() or 1)), 1).astype(np.intp)
    owners, ranks = spread(counts)
    samples = tails[owners] + (ranks + 0.5) / counts[owners] * (heads - tails)[owners]
    box = Box.around(np.append(tails, heads))
    jitter = uniform(np.random.PCG64(0), 2 * len(samples)).view(complex) * _JITTER / np.sqrt(len(samples))
    # Three far points keep the triangulation from being flat, as that of the Cantor set would be.
    points = np.append((samples - box.centre) / box.side + jitter, _FAR * compass(3))
    corners = Delaunay(xy_rows(points)).simplices
    sides = np.stack([corners, np.roll(corners, 1, axis=1)], axis=2).reshape(-1, 2)
    pairs = owners[sides[(sides[:, 0] < sides[:, 1]) & (sides[:, 1] < len(samples))]]
    # Qhull leaves out a point that it cannot tell from another. Each edge is paired with the next, so none is missed.
    pairs = np.concatenate([pairs, np.arange(len(tails) - 1)[:, None] + np.arange(2)])
    pairs = pairs[piece_of[pairs[:, 0]] != piece_of[pairs[:, 1]]]
    return np.asarray(pairs[distinct_pairs(pairs)])


def _nearest_approach(tails: Points, heads: Points) -> tuple[Floats, Floats]:
    """Find how near the two segments in each row come, and at what share of the way along each that is."""
    steps, gaps, shares = heads - tails, np.full(len(tails), np.inf), np.zeros(tails.shape)
    # Unless they cross, one of the two nearest points is an end.
    for one, other in ((0, 1), (1, 0)):
        for end, points in enumerate((tails, heads)):
            distances, along = nearest_on_segments(points[:, one] - tails[:, other], steps[:, other])
            rows = np.flatnonzero(distances < gaps)
            gaps[rows], shares[rows, one], shares[rows, other] = distances[rows], end, along[rows]
    with np.errstate(all="ignore"):  # parallel segments cross at infinity
        turned = steps[:, ::-1].conjugate()
        crossings = ((tails[:, ::-1] - tails) * turned).imag / (steps * turned).imag
        # For segments on one line that is 0 / 0, which rounding can turn into anything, so the result is checked.
        misses = np.abs(np.diff(tails + crossings * steps).ravel())
    rows = np.flatnonzero(((crossings >= 0) & (crossings <= 1)).all(axis=1) & (misses < gaps))
    gaps[rows], shares[rows] = misses[rows], crossings[rows]
    return gaps, shares


def _divided(tails: Points, heads: Points, cut: Indices, shares: Floats) -> tuple[Points, Points]:
    """Divide the segments that `cut` names, at those shares of their lengths. Give the ends of all that result."""
    whole = np.arange(len(tails))
    owners, stops = np.concatenate([whole, cut, whole]), np.concatenate([0.0 * whole, shares, 0.0 * whole + 1])
    order = np.lexsort((stops, owners))
    owners = owners[order]
    points = tails[owners] + stops[order] * (heads - tails)[owners]
    firsts = np.flatnonzero(owners[1:] == owners[:-1])
    return points[firsts], points[firsts + 1]
