"""Iterated function systems, drawn as copies of a shape."""

import math

from fractalcurves.basics.angles import direction
from fractalcurves.definitions.model import FunctionSystem, Map, Similarity, Values
from fractalcurves.generators.copies import Copy, refine, similarity_dimension
from fractalcurves.generators.inks import Inks
from fractalcurves.geometry.blocks import from_strokes
from fractalcurves.geometry.plane import Affine
from fractalcurves.geometry.tree.parts import Part, Piece


def compile_copies(system: FunctionSystem, values: Values, order: int, inks: Inks) -> Part:
    seeds, copies = ifs_copies(system, values)
    where = system.maps[0].offset.x.where
    return refine(seeds, copies, order, system.longest_only, where, inks, system.outermost_pen, seeds[0].piece.part)


def ifs_copies(system: FunctionSystem, values: Values) -> tuple[list[Copy], list[Copy]]:
    """The shape, and its image under each map."""
    shape = Part.leaf(from_strokes([[point(values) for point in line] for line in system.shape]))
    maps = affine_maps(system, values)
    copies = [
        Copy(Piece(shape, place), weight, pen=stated.pen)
        for place, weight, stated in zip(maps, natural_weights(maps), system.maps, strict=True)
    ]
    return [Copy(Piece(shape, Affine()), 1.0)], copies


def ifs_dimension(system: FunctionSystem, values: Values) -> float | None:
    return _dimension(played_maps(system, values))


def played_maps(system: FunctionSystem, values: Values) -> list[Affine]:
    """All but those that the chaos game never chooses."""
    return [
        place
        for place, stated in zip(affine_maps(system, values), system.maps, strict=True)
        if not system.chaos or not stated.weight or stated.weight(values)
    ]


def affine_maps(system: FunctionSystem, values: Values) -> list[Affine]:
    return [_affine(stated, values) for stated in system.maps]


def natural_weights(maps: list[Affine]) -> list[float]:
    """Shares that cover the attractor evenly: scale^dimension, or else area, with a little for a flattening map."""
    if dimension := _dimension(maps):
        weights = [place.stretch**dimension for place in maps]
    else:
        weights = [max(abs(place.determinant), 0.01) for place in maps]
    total = sum(weights)
    return [weight / total for weight in weights]


def _dimension(maps: list[Affine]) -> float | None:
    return (
        similarity_dimension([place.stretch for place in maps]) if all(place.is_similarity for place in maps) else None
    )


def _affine(stated: Map, values: Values) -> Affine:
    offset = stated.offset(values)
    if isinstance(stated.linear, Similarity):
        factor = stated.linear.scale(values) * direction(stated.linear.rotate(values))
        linear, about = Affine(0, factor) if stated.linear.mirror else Affine(factor), stated.linear.about(values)
        return linear._replace(c=about - linear(about) + offset)
    xx, xy, yx, yy = (entry(values) for entry in stated.linear)
    a, b, _ = Affine.from_matrix(xx, xy, yx, yy, offset)
    # A matrix that is a similarity but for rounding is one.
    noise = 4 * math.ulp(abs(a) + abs(b))
    return Affine(a if abs(a) > noise else 0, b if abs(b) > noise else 0, offset)
