"""The dimension of the set where copies meet: the power of the scales at which their graph keeps its size."""

import math
from collections.abc import Iterator

import numpy as np

from fractalcurves.geometry.plane import Floats, Indices
from fractalcurves.tools.analysis import UndecidedError
from fractalcurves.tools.analysis.neighbours import Neighbours

_ROUNDS = 200_000


def meeting_dimension(neighbours: Neighbours) -> float:
    """The dimension of the set where the copies meet."""
    return roughest_meeting(neighbours)[0]


def roughest_meeting(neighbours: Neighbours) -> tuple[float, Indices]:
    """Find the dimension in which the copies meet, and the numbers of some maps whose two copies meet that roughly.

    Each strongly connected part of the graph is taken by itself, since iteration is slow on a chain of them.
    """
    sources, targets, scales = neighbours.sources, neighbours.targets, neighbours.scales
    parts = _components(sources, targets)
    inner = np.flatnonzero(parts[sources] == parts[targets])
    dimension, roughest = 0.0, inner[:0]
    for part in np.unique(parts[sources[inner]]).tolist():
        steps = inner[parts[sources[inner]] == part]
        nodes, numbers = np.unique([sources[steps], targets[steps]], return_inverse=True)
        if len(steps) > len(nodes):  # a single cycle is a point
            power = _balance(numbers.reshape(2, -1), scales[steps], len(nodes), dimension)
            dimension, roughest = (power, nodes) if power > dimension else (dimension, roughest)
    return dimension, roughest


def _balance(steps: Indices, scales: Floats, count: int, least: float) -> float:
    """By the secant method on the logarithm of the spectral radius, which is nearly straight."""
    vector = np.ones(count)

    def growth(power: float) -> float:
        nonlocal vector
        weights = scales**power
        for rounds in range(_ROUNDS):
            image = np.bincount(steps[0], weights * vector[steps[1]], count)
            if rounds % 20 == 0:
                # The radius lies between the least and the greatest of these ratios.
                ratios = image / vector
                if ratios.max() - ratios.min() < 1e-10:
                    return math.log(ratios.max())
                vector, image = vector / vector.max(), image / vector.max()
            vector = vector + 2 * image  # adding the vector itself stops it from going round a cycle for ever
        raise UndecidedError("the growth of its boundary does not settle")

    (before, at_before), power = (least, growth(least)), least + 0.3
    if at_before < 1e-9:
        return least
    while abs(now := growth(power)) > 1e-9:
        before, at_before, power = power, now, power - now * (power - before) / (now - at_before)
    return power


def _components(sources: Indices, targets: Indices) -> Indices:
    """Kosaraju's method: a number for each node, equal where each can be reached from the other."""
    count = int(max(sources.max(initial=0), targets.max(initial=0))) + 1
    forward: list[list[int]] = [[] for _ in range(count)]
    backward: list[list[int]] = [[] for _ in range(count)]
    for source, target in zip(sources.tolist(), targets.tolist(), strict=True):
        forward[source].append(target)
        backward[target].append(source)
    seen: set[int] = set()
    order = [node for root in range(count) for node in _finished(root, forward, seen)]
    parts, seen = np.zeros(count, np.intp), set()
    for root in reversed(order):
        parts[list(_finished(root, backward, seen))] = root
    return parts


def _finished(root: int, steps: list[list[int]], seen: set[int]) -> Iterator[int]:
    """The new nodes that a depth-first search finds, as it leaves each."""
    stack = [] if root in seen else [(root, iter(steps[root]))]
    seen.add(root)
    while stack:
        following = next((node for node in stack[-1][1] if node not in seen), None)
        if following is None:
            yield stack.pop()[0]
        else:
            seen.add(following)
            stack.append((following, iter(steps[following])))
