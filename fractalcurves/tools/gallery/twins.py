"""Finds the presets that have a curve's shape: they draw the same edges, in any sequence, but for a similarity."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache

import numpy as np

from fractalcurves.definitions.lookup import list_definitions
from fractalcurves.definitions.model import Definition
from fractalcurves.errors import CurveError
from fractalcurves.generators.family import Family
from fractalcurves.geometry import Part, Points, joined, mark_ends, walk
from fractalcurves.tools.analysis import OFF_GRID

# An order is compared if it has from the first to the second number of segments. Fewer could agree by chance, and
# it takes long to bring every preset to more.
_FEWEST, _MOST = 64, 5_000
_ORDERS = range(2, 13)  # order 1 does not show how its pieces are flipped; at the last, two pieces have made 4,096
_SAME = 1e-6  # of a figure's radius: points that are nearer count as one


def presets_like(family: Family) -> list[str]:
    """Name the presets that draw the same figure as a curve, however it is turned, scaled or mirrored."""
    tree = next(_trees(family, _MOST), None)
    if tree is None:
        return []
    rivals = _presets_with(tree.segments)
    itself = family.definition.origin  # a user's copy of a preset may have its name, but lies in another file
    return [preset.name for preset, other in rivals if preset.origin != itself and _are_similar(tree, other)]


def _trees(family: Family, most: int) -> Iterator[Part]:
    """Give a curve's tree at each order that has from `_FEWEST` to `most` segments. A random curve gives none."""
    with suppress(CurveError):  # a fault in one preset is not a fault in the curve that it is compared with
        for order in _ORDERS if family.is_shared and not family.is_chaos else ():
            tree = family.compiled(order).tree
            if tree and tree.segments > most:
                return
            if tree and tree.segments >= _FEWEST:
                yield tree


@cache
def _presets_with(segments: int) -> list[tuple[Definition, Part]]:
    """The presets that have an order of so many segments, each with that order's tree."""
    found = []
    for preset in _presets():
        trees = [tree for tree in _trees(Family(preset), segments) if tree.segments == segments]
        found += [(preset, tree) for tree in trees[-1:]]
    return found


@cache
def _presets() -> list[Definition]:
    return [listed.definition for listed in list_definitions(None) if listed.definition]


def _are_similar(one: Part, other: Part) -> bool:
    """Whether two figures have the same set of segments, once one is moved, turned, scaled and perhaps mirrored."""
    ours, theirs = _edges(one), _edges(other)
    # Both are centred, with radius 1. So a similarity takes our furthest end to one of their furthest.
    wanted = _keys(ours / ours.flat[np.abs(ours).argmax()])
    return any(
        _keys(form / far) == wanted for form in (theirs, theirs.conjugate()) for far in form[np.abs(form) > 1 - _SAME]
    )


def _edges(tree: Part) -> Points:
    """The two ends of each segment as two rows, about their centre and scaled to radius 1."""
    block = joined(list(walk(tree)))
    ends = block.points[np.stack(mark_ends(block.starts))]
    ends -= ends.mean()
    return np.asarray(ends / (np.abs(ends).max() or 1))


def _keys(edges: Points) -> list[bytes]:
    """A sorted key for each edge, which neither rounding nor the edge's direction changes."""
    tails, heads = edges
    cells = np.floor(np.stack([tails + heads, (heads - tails) ** 2], axis=1).view(float) / _SAME + OFF_GRID)
    return sorted(cells.astype(np.int64).view("V32").ravel().tolist())
