"""The tree of parts, and every question that it answers. Nothing here knows what kind of definition built it.

The rest of the package takes these names from here, and need not know the folders. `search.locate` is imported only
where it is used, so that other commands do not wait for it.
"""

from fractalcurves.geometry.blocks import (
    BLOCK_SIZE,
    Block,
    control_mask,
    drawn_length,
    from_strokes,
    joined,
    sample,
    split_at,
    step_lengths,
    times_of,
    to_strokes,
    whole_curves,
    with_neighbours,
    with_previous,
)
from fractalcurves.geometry.edits.by_ink import drawn_by
from fractalcurves.geometry.edits.coarsen import coarsen, without_specks
from fractalcurves.geometry.edits.crop import crop
from fractalcurves.geometry.edits.joining import joined_up
from fractalcurves.geometry.edits.thin import thin
from fractalcurves.geometry.edits.trim import trim
from fractalcurves.geometry.edits.winding import anticlockwise, solid_polygons, unmirrored
from fractalcurves.geometry.measures.hull import bounds, diameter, exact_diameter, hull, hull_area, hull_centre, pitch
from fractalcurves.geometry.measures.lengths import length, longest_stroke, step_range
from fractalcurves.geometry.measures.loops import enclosed_area, is_closed
from fractalcurves.geometry.plane import (
    Affine,
    Array,
    Box,
    Bytes,
    Floats,
    Indices,
    Mask,
    Points,
    compass,
    nearest_on_segments,
    xy_rows,
)
from fractalcurves.geometry.ragged import batches, firsts_of, in_batches, spread
from fractalcurves.geometry.search.flat_tree import SEGMENT, FlatTree, Placements
from fractalcurves.geometry.search.matching import PROBES, match
from fractalcurves.geometry.search.nearby import comes_within, greatest_near, nearest_spot
from fractalcurves.geometry.search.point import point_at, points_at
from fractalcurves.geometry.strokes import (
    StrokeEnds,
    closed_up,
    closes,
    dot_mask,
    firsts_and_lasts,
    mark_ends,
    segments,
    signed_areas,
    swept_area,
    with_stroke_ends,
)
from fractalcurves.geometry.tree.parts import Part, Piece, distinct_parts, fold, from_block, polyline, shared_out
from fractalcurves.geometry.tree.walk import walk

__all__ = [
    "BLOCK_SIZE",
    "PROBES",
    "SEGMENT",
    "Affine",
    "Array",
    "Block",
    "Box",
    "Bytes",
    "FlatTree",
    "Floats",
    "Indices",
    "Mask",
    "Part",
    "Piece",
    "Placements",
    "Points",
    "StrokeEnds",
    "anticlockwise",
    "batches",
    "bounds",
    "closed_up",
    "closes",
    "coarsen",
    "comes_within",
    "compass",
    "control_mask",
    "crop",
    "diameter",
    "distinct_parts",
    "dot_mask",
    "drawn_by",
    "drawn_length",
    "enclosed_area",
    "exact_diameter",
    "firsts_and_lasts",
    "firsts_of",
    "fold",
    "from_block",
    "from_strokes",
    "greatest_near",
    "hull",
    "hull_area",
    "hull_centre",
    "in_batches",
    "is_closed",
    "joined",
    "joined_up",
    "length",
    "longest_stroke",
    "mark_ends",
    "match",
    "nearest_on_segments",
    "nearest_spot",
    "pitch",
    "point_at",
    "points_at",
    "polyline",
    "sample",
    "segments",
    "shared_out",
    "signed_areas",
    "solid_polygons",
    "split_at",
    "spread",
    "step_lengths",
    "step_range",
    "swept_area",
    "thin",
    "times_of",
    "to_strokes",
    "trim",
    "unmirrored",
    "walk",
    "whole_curves",
    "with_neighbours",
    "with_previous",
    "with_stroke_ends",
    "without_specks",
    "xy_rows",
]
