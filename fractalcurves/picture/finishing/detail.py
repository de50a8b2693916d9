"""Stages that choose the level of detail: what was asked for, what pixels can show, and what a path can hold."""

import math
from dataclasses import replace

from fractalcurves import limits
from fractalcurves.geometry.edits.coarsen import coarsen
from fractalcurves.geometry.edits.thin import thin
from fractalcurves.geometry.measures.hull import diameter
from fractalcurves.geometry.measures.lengths import longest_stroke, step_range
from fractalcurves.geometry.tree.parts import Part
from fractalcurves.picture.drawing import Layer
from fractalcurves.picture.plan.allowance import note_overlap
from fractalcurves.picture.plan.request import Request, View

_QUICKLY_DRAWN = 1_000_000


def as_asked(tree: Part, scale: float, request: Request) -> Part:
    """`scale` is the pixels in a unit of the tree."""
    detail = request.options.detail
    return coarsen(tree, request.paper.pixels(detail) / scale) if detail else tree


def down_to_pixels(layer: Layer, view: View, request: Request) -> list[Layer]:
    """Parts well within the pen's width are not refined, since the pen covers them anyway."""
    if not request.is_raster:
        return [layer]
    dot = layer.pixel
    pen = max(layer.width, dot / 2)
    tolerance = finest = min(0.7 * pen, dot + pen / 10)
    tree = coarsen(layer.tree, tolerance, keeps_hulls=True)
    if tree.marks < _QUICKLY_DRAWN and tree is not layer.tree:
        finer = coarsen(layer.tree, tolerance * max(math.sqrt(tree.marks / _QUICKLY_DRAWN), 1 / 6), keeps_hulls=True)
        tree = finer if finer.marks < 4 * _QUICKLY_DRAWN else tree
    rounding = layer.rounding if layer.rounding and step_range(tree)[1] > 0.8 * dot else 0.0
    if tree.marks < 4 * _QUICKLY_DRAWN or not request.family.is_shared:
        return [replace(layer, tree=tree, rounding=rounding)]
    results = []
    dots = view.page.width * view.page.height / dot**2
    for own in replace(layer, tree=tree, rounding=rounding).apart():
        # Thinning would break a fill's strokes, and move the corners that rounding has yet to cut.
        may_thin = own.colours and not rounding
        tree, tolerance = own.tree, finest
        most = limits.SEGMENTS + 32 * dots if own.colours else 4 * (_QUICKLY_DRAWN + dots)
        while (tree := thin(tree, 0.45 * tolerance) if may_thin else tree).marks > most:
            tree = coarsen(own.tree, tolerance := 1.5 * tolerance, keeps_hulls=not may_thin)
        if tolerance > 3 * (pen + dot):
            note_overlap(request)
        results.append(replace(own, tree=tree))
    return results


def within_one_path(layer: Layer, request: Request) -> list[Layer]:
    """Coarsen the outline of a fill until each of its strokes fits in one path.

    A filled stroke cannot be split. Readers of SVG refuse a much longer one, and a turtle holds it in memory.
    """
    if not layer.fill or request.medium not in ("vector", "script"):
        return [layer]
    tree, tolerance, most = layer.tree, 0.25, limits.FILLED_SEGMENTS // (4 if layer.rounding else 1)
    while tree.segments > most and longest_stroke(tree) > most and tolerance < diameter(tree):
        tree, tolerance = coarsen(tree, tolerance), 1.5 * tolerance
    if tree is layer.tree:
        return [layer]
    fill, *lines = layer.apart()
    return [replace(fill, tree=tree), *lines]
