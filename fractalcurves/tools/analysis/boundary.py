"""The dimension of the set where copies meet.

Weight each step in the graph of neighbour maps by its scale to some power. The dimension is the power at which the
graph's spectral radius is 1.
"""

import math
from collections import defaultdict

import numpy as np

from fractalcurves.basics.recursion import post_order
from fractalcurves.geometry import Floats, Indices
from fractalcurves.tools.analysis import UndecidedError
from fractalcurves.tools.analysis.neighbours import Neighbours

# Rounds of power iteration: after which the radius is taken never to settle, and between checks, which cost time.
_ROUNDS, _ROUNDS_PER_CHECK = 200_000, 20
_SETTLED = 1e-10  # the gap between the two bounds on a spectral radius at which it counts as known
_BALANCED = 1e-9  # a logarithm of the radius that counts as 0; the radius must be known more closely than this
_FIRST_STEP = 0.3  # of a dimension: from the secant method's first guess to its second


def meeting_dimension(neighbours: Neighbours) -> float:
    """The dimension of the set where the copies meet."""
    return roughest_meeting(neighbours)[0]


def roughest_meeting(neighbours: Neighbours) -> tuple[float, Indices]:
    """Find the dimension of the set where copies meet, and the numbers of some neighbour maps that reach it.

    Each strongly connected component of the graph is taken by itself, since iteration is slow on a chain of them.
    """
    sources, targets, scales = neighbours.sources, neighbours.targets, neighbours.scales
    components = _components(sources, targets)
    inner = np.flatnonzero(components[sources] == components[targets])  # the steps that stay within a component
    dimension, roughest = 0.0, inner[:0]
    for component in np.unique(components[sources[inner]]).tolist():
        steps = inner[components[sources[inner]] == component]
        nodes, numbers = np.unique([sources[steps], targets[steps]], return_inverse=True)
        if len(steps) > len(nodes):  # a single cycle is a point
            power = _balancing_power(numbers.reshape(2, -1), scales[steps], len(nodes), dimension)
            dimension, roughest = (power, nodes) if power > dimension else (dimension, roughest)
    return dimension, roughest


def _balancing_power(steps: Indices, scales: Floats, count: int, least: float) -> float:
    """Find the power of the scales at which a graph's spectral radius is 1, or give `least` if that is higher.

    The two rows of `steps` are the sources and the targets, among `count` nodes. This is the secant method on the
    logarithm of the radius, which is nearly straight.
    """
    vector = np.ones(count)

    def growth(power: float) -> float:
        """The logarithm of the spectral radius, by power iteration from the vector that the last call left."""
        nonlocal vector
        weights = scales**power
        for rounds in range(_ROUNDS):
            image = np.bincount(steps[0], weights * vector[steps[1]], count)
            if rounds % _ROUNDS_PER_CHECK == 0:
                # The radius lies between the least and the greatest of these ratios.
                ratios = image / vector
                if ratios.max() - ratios.min() < _SETTLED:
                    return math.log(ratios.max())
                vector, image = vector / vector.max(), image / vector.max()
            vector = vector + 2 * image  # adding the vector itself stops it from going round a cycle for ever
        raise UndecidedError("the growth of its boundary does not settle")

    before, at_before, power = least, growth(least), least + _FIRST_STEP
    if at_before < _BALANCED:
        return least
    while abs(at_power := growth(power)) > _BALANCED:
        before, at_before, power = power, at_power, power - at_power * (power - before) / (at_power - at_before)
    return power


def _components(sources: Indices, targets: Indices) -> Indices:
    """Label each node of a graph with its strongly connected component, by Kosaraju's method."""
    count = int(max(sources.max(initial=0), targets.max(initial=0))) + 1
    forward, backward, seen = defaultdict(list), defaultdict(list), set[int]()
    for source, target in zip(sources.tolist(), targets.tolist(), strict=True):
        forward[source].append(target)
        backward[target].append(source)
    # Search forwards, and then backwards from the nodes that were left last: each of those searches is a component.
    finished = [node for root in range(count) for node in post_order(root, forward.__getitem__, seen)]
    components, seen = np.zeros(count, np.intp), set()
    for root in reversed(finished):
        components[list(post_order(root, backward.__getitem__, seen))] = root
    return components
