"""Stages for a zoom: only the parts that meet the window go on."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from fractalcurves.errors import LimitError
from fractalcurves.geometry.blocks import with_previous
from fractalcurves.geometry.edits.coarsen import coarsen
from fractalcurves.geometry.edits.crop import crop
from fractalcurves.geometry.strokes import segments, swept_area
from fractalcurves.geometry.tree.parts import Part
from fractalcurves.picture.drawing import Layer
from fractalcurves.picture.plan.allowance import note_overlap, refuse
from fractalcurves.picture.plan.request import Request

_EFFORT = 60_000  # parts
_ON_THE_EDGE = 1e-9  # of the window's side


def in_window(layer: Layer, request: Request) -> Iterator[Layer]:
    """A line is cut off at the edge and a fill is pressed against it, so they cannot share a path."""
    if layer.window is None:
        yield layer
        return
    for own in layer.apart():
        if tree := _for_raster(own, request) if request.is_raster else _exactly(own, request):
            yield replace(own, tree=tree)


def is_seen(layer: Layer) -> bool:
    if layer.window is None or layer.colours:
        return layer.window is None or any(True for _ in layer.blocks())
    # A fill that is out of sight lies flat along the edge, and does not go round the window either.
    inside, area = layer.window.grown(-_ON_THE_EDGE * layer.window.side), 0.0
    for block in with_previous(layer.blocks()):
        tails, heads = segments(block)
        if inside.holds((tails + heads) / 2).any():
            return True
        area += float(swept_area(tails - inside.centre, heads - inside.centre).sum())
    return abs(area) > inside.width * inside.height / 2


def _cropped(layer: Layer, tree: Part, **settings: Any) -> Part | None:
    assert layer.window is not None
    # A rounded corner depends on the segments on both sides of it.
    is_rounded = layer.rounding > 0
    unbroken = is_rounded or not layer.colours
    return crop(tree, layer.window, reach=float(is_rounded), unbroken=unbroken, effort=_EFFORT, **settings)


def _roughly(layer: Layer, tree: Part) -> Part | None:
    """The first cut is the same for every format, since it decides where the colours of a gradient lie."""
    try:
        return _cropped(layer, tree, vertices=math.inf, spread_t=True)
    except LimitError:
        return _cropped(layer, tree, vertices=math.inf, spread_t=True, grain=1)


def _exactly(layer: Layer, request: Request) -> Part | None:
    try:
        tree = _roughly(layer, layer.tree)
        if tree is None or tree.marks < _EFFORT:
            return tree
        return _cropped(layer, tree, most=request.options.max_segments if not layer.is_echo else math.inf)
    except LimitError:
        refuse(request)


def _for_raster(layer: Layer, request: Request) -> Part | None:
    assert layer.window is not None
    tree, tolerance = layer.tree, layer.window.side
    while True:
        try:
            return _roughly(layer, tree)
        except LimitError:
            note_overlap(request)
            tree, tolerance = (
                coarsen(layer.tree, tolerance),
                tolerance * max(8, math.sqrt(tolerance / layer.window.side)),
            )
