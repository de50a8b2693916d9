"""The part of an image that gets ink, and a line that is cut at its outline."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from contourpy import contour_generator
from scipy import ndimage

from fractalcurves.geometry import Block, Floats, Indices, Mask, Points, batches, spread, step_lengths, with_previous

_FEWEST_PIXELS = 1200  # along the longer side. A smaller image is enlarged, so that its outline has no coarse steps.
_HALVINGS = 8  # of a step that crosses the outline, to find where
_BATCH = 200_000  # points along a line that are tried at once


class Shape:
    """A region of an image whose upper right corner is `size`.

    `depths` has a number for each pixel, with the lowest row first, which is positive within the region. The outline
    lies where those pass through 0, and so can lie between two pixels.
    """

    def __init__(self, depths: Floats, size: complex) -> None:
        if (factor := _FEWEST_PIXELS // max(depths.shape)) > 1:
            depths = ndimage.zoom(depths, factor, order=1, mode="nearest", grid_mode=True)
        self.pixel = complex(size.real / depths.shape[1], size.imag / depths.shape[0])
        # A rim of opposite depths closes the outline just at the image's edge.
        self._depths = np.pad(depths.astype(np.float32), 1, "edge")
        for rim in (np.s_[[0, -1], :], np.s_[:, [0, -1]]):
            self._depths[rim] = -np.abs(self._depths[rim])

    @classmethod
    def of_pixels(cls, cover: Floats, inked: Mask, size: complex) -> "Shape":
        """Make the shape of the pixels that are `inked`. At a soft edge it ends where the `cover` is half way up."""
        is_at_edge = ~ndimage.minimum_filter(inked, 3)
        shares = cover * inked / np.maximum(ndimage.maximum_filter(cover, 3), 1e-6)
        return cls(np.where(is_at_edge, shares, 1) - 0.5, size)

    def _holds(self, points: Points) -> Mask:
        """Which of some points lie within the shape."""
        rows, columns = points.imag / self.pixel.imag + 0.5, points.real / self.pixel.real + 0.5
        return np.asarray(ndimage.map_coordinates(self._depths, [rows, columns], float, order=1, mode="nearest") > 0)

    def outline(self) -> Block:
        """Trace the outline as closed strokes, with a vertex for each pixel along it."""
        lines: Any = contour_generator(z=self._depths, line_type="ChunkCombinedOffset").lines(0)
        (corners,), (offsets,) = lines
        starts = np.zeros(len(corners), bool)
        starts[offsets[:-1]] = True
        return Block(((corners - 0.5) * (self.pixel.real, self.pixel.imag)).view(complex).ravel(), starts)

    def cut(self, blocks: Iterable[Block], spacing: float) -> Iterator[Block]:
        """Keep what of a line lies within the shape. It is tried at its vertices, and that far apart between them."""
        for block in with_previous(blocks):
            counts = np.maximum(np.ceil(step_lengths(block) / spacing), 1).astype(np.intp)
            for batch in batches(counts, _BATCH):
                yield self._cut(block[batch.start : batch.stop + 1], counts[batch])

    def _cut(self, block: Block, counts: Indices) -> Block:
        """Cut a block that is led by the vertex before it. Each segment is tried in that many equal steps."""
        owners, ranks = spread(counts, 1)
        points = np.append(
            block.points[0], block.points[owners] + ranks / counts[owners] * np.diff(block.points)[owners]
        )
        is_inside, lifts = self._holds(points), block.starts[1:][owners]
        # Each step has two slots: where it crosses the outline, and then its end if that is a vertex.
        crosses = (is_inside[:-1] != is_inside[1:]) & ~lifts
        slots = np.flatnonzero(np.stack([crosses, is_inside[1:] & (ranks == counts[owners])], axis=1))
        steps, is_crossing = slots >> 1, slots & 1 == 0
        kept = Block(points[steps + 1], np.where(is_crossing, is_inside[steps + 1], lifts[steps]))
        crossed, enters = steps[is_crossing], kept.starts[is_crossing]
        kept.points[is_crossing] = self._last_inside(points[crossed + enters], points[crossed + ~enters])
        return kept

    def _last_inside(self, inside: Points, outside: Points) -> Points:
        """Find by halving where the outline lies, between each point within the shape and one beyond it."""
        for _ in range(_HALVINGS):
            middles = (inside + outside) / 2
            holds = self._holds(middles)
            inside, outside = np.where(holds, middles, inside), np.where(holds, outside, middles)
        return inside
