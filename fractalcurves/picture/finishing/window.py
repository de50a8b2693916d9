"""Stages for a zoom: only the parts that meet a layer's window go on.

A line is cut off at the edge and a fill is pressed against it, so in a window the two are always separate layers.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from fractalcurves.errors import LimitError, note
from fractalcurves.geometry import Box, Part, bounds, coarsen, crop, segments, swept_area, with_previous
from fractalcurves.picture.drawing import Layer
from fractalcurves.picture.finishing.count import TooManySegmentsError

_EFFORT = 60_000  # parts to look at in one crop. So few marks need no second, closer crop either.
# Of the window: how large a part across its edge may stay. With a gradient, what is outside would waste colours.
_PLAIN_GRAIN, _GRADIENT_GRAIN = 1 / 4, 1 / 8
_COARSER = 8  # times, at least: the step by which a tree that is too crowded to crop is coarsened
_ON_THE_EDGE = 1e-9  # of the window's side: as far as rounding takes a point that was pressed against its edge
# How far outside a window a trail's land can rise into it, by its height, or cast a shadow in, by its shorter side.
_RISE, _SHADOW = 0.2, 0.1


def cropped_exactly(layer: Layer, most: int) -> Iterator[Layer]:
    """Keep all of a layer that is in its window, giving up early if that is plainly over `most` segments."""
    for half in layer.apart():
        try:
            tree = _cropped_roughly(half, half.tree)
            if tree and tree.marks >= _EFFORT:
                tree = _cropped(half, tree, most=math.inf if half.is_echo else most)
        except LimitError:
            raise TooManySegmentsError from None
        if tree:
            yield replace(half, tree=tree)


def cropped_for_pixels(layer: Layer, warning: str) -> Iterator[Layer]:
    """Drop the parts of a layer that are outside its window.

    If there are too many parts to search, the layer is coarsened first, and `warning` is given as a note.
    """
    for half in layer.apart():
        assert half.window is not None
        tree, tolerance = half.tree, half.window.side
        while True:
            try:
                seen = _cropped_roughly(half, tree)
                break
            except LimitError:
                note(warning)
                tree = coarsen(half.tree, tolerance)
                tolerance *= max(_COARSER, math.sqrt(tolerance / half.window.side))
        if seen:
            yield replace(half, tree=seen)


def with_land_in_sight(layer: Layer) -> Layer:
    """Grow a layer's window, if it has one, to hold all of a trail's land that can rise into it or shade it."""
    if layer.window is None:
        return layer
    box = layer.window.grown(layer.width)
    across, down = _SHADOW * min(box.width, box.height), _RISE * box.height
    return replace(layer, window=Box(box.x0 - across, box.y0 - down, box.x1 + across, box.y1 + down))


def is_seen(layer: Layer) -> bool:
    """Whether a layer puts any ink in its window."""
    if layer.window is None or _has_a_piece_within(layer, layer.window.grown(-_ON_THE_EDGE * layer.window.side)):
        return True
    if layer.colours:
        return layer.has_vertices()
    # A fill that is out of sight lies flat along the edge, and does not go round the window either.
    inside, area = layer.window.grown(-_ON_THE_EDGE * layer.window.side), 0.0
    for block in with_previous(layer.blocks()):
        tails, heads = segments(block)
        if inside.holds((tails + heads) / 2).any():
            return True
        area += float(swept_area(tails - inside.centre, heads - inside.centre).sum())
    return abs(area) > inside.width * inside.height / 2


def _has_a_piece_within(layer: Layer, box: Box) -> bool:
    """Whether one of a layer's pieces lies wholly in a box, which is far quicker to tell than walking the layer."""
    pieces = (piece for piece in layer.tree.pieces if piece.part.segments or layer.colours)
    return any(box.contains(piece.place.box_around(bounds(piece.part))) for piece in pieces)


def _cropped(layer: Layer, tree: Part, **settings: Any) -> Part | None:
    """Crop a tree to a layer's window, keeping what that layer needs from outside. `settings` are those of `crop`."""
    assert layer.window is not None
    # A rounded corner depends on the segments on both sides of it, and a fill on the whole of its stroke.
    is_rounded = layer.rounding > 0
    with_chords = is_rounded or not layer.colours
    return crop(tree, layer.window, reach=float(is_rounded), with_chords=with_chords, effort=_EFFORT, **settings)


def _cropped_roughly(layer: Layer, tree: Part) -> Part | None:
    """Crop a tree, leaving small parts across the edge whole, and spread t over what is left.

    Every format makes this same first cut, since it decides where the colours of a gradient lie.
    """
    try:
        grain = _GRADIENT_GRAIN if len(layer.colours) > 1 else _PLAIN_GRAIN
        return _cropped(layer, tree, vertices=math.inf, spread_t=True, grain=grain)
    except LimitError:
        return _cropped(layer, tree, vertices=math.inf, spread_t=True, grain=1)
