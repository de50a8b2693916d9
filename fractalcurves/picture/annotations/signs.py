"""Dots, arrows and numbers for one figure, as large as there is room for.

Their measures are all in *sizes*. The size is the height of a digit, in pixels of the page.
"""

import math
from collections.abc import Collection
from itertools import product

import numpy as np

from fractalcurves.geometry import Block, Box, Floats, Points, firsts_of, times_of
from fractalcurves.picture.annotations.anchors import Anchors
from fractalcurves.picture.annotations.font import DIGIT_PITCH, PEN, lettered
from fractalcurves.picture.annotations.placing import FreeSpace, PointIndex
from fractalcurves.picture.shaping.retrace import place_numbers

_SHRINKING = 0.9  # from one size that is tried to the next
_CLEARANCE = 0.12  # between a sign and anything else
_DOT_RIM = 0.2  # by which a dot stands out from the line
_DOT_SPACING = 2.8  # radii, at the least, from a typical dot to the next
_DOT_SIDES = 20  # of each turn of the spiral that fills a dot
_DIGIT_RADIUS = 0.55  # of a disc that holds a digit
# A number's distance from its vertex, over that from the next. The first leaves no doubt, and is tried at every size.
_DOUBTS = (0.65, 1.0)
# Where a number may stand, from best to worst: degrees from the best direction, and how much further out. It must go
# far into the narrow gaps where many lines meet.
_PLACES = sorted(
    product(range(-165, 181, 15), (0, 0.4, 1, 2, 3.5)), key=lambda place: abs(place[0]) / 180 + place[1] / 2
)
_TURNS, _FURTHER = np.exp(1j * np.radians(np.array(_PLACES)[:, 0])), np.array(_PLACES)[:, 1]
# An arrow along the x axis is a shaft and a head. Three discs hold it.
_ARROW = Block(np.array([-0.8, 0.8, 0.35 + 0.26j, 0.8, 0.35 - 0.26j]), np.array([1, 0, 1, 0, 0], bool))
_ARROW_DISCS, _ARROW_RADIUS = np.array([-0.55, 0, 0.55]), 0.34
_ARROW_SHARES = np.array([0.5, 0.38, 0.62, 0.26, 0.74])  # of the way along its segment, the best first
_ARROW_SEGMENT = 2.0  # the shortest that a typical segment may be, to have an arrow


class Signs:
    """Makes the signs of a figure. `line` has points along all that is drawn, whose ink reaches `reach` from them."""

    def __init__(self, anchors: Anchors, kinds: Collection[str], line: PointIndex, reach: float, bounds: Box) -> None:
        self.anchors, self.kinds, self.line, self.reach, self.bounds = anchors, kinds, line, reach, bounds
        points = anchors.points
        firsts = firsts_of(place_numbers(points)) if len(points) else np.zeros(0, int)
        self.places, self.place_times = points[firsts], anchors.times[firsts]
        self.vertices = PointIndex(self.places)

    def largest(self, most: float, least: float) -> tuple[list[Block], float] | None:
        """Make the signs at the largest size between two at which all find room, and give that size. Or give None."""
        sizes = np.geomspace(max(most, least), least, 1 + math.ceil(math.log(min(least / most, 1), _SHRINKING)))
        for doubt in _DOUBTS if "numbers" in self.kinds else _DOUBTS[-1:]:
            for size in sizes.tolist():
                if (blocks := self._at(size, doubt)) is not None:
                    return blocks, size
        return None

    def _at(self, size: float, doubt: float) -> list[Block] | None:
        """Make the signs at one size, or give None if one finds no room. Arrows go first, having the least choice."""
        space, blocks = FreeSpace(self.bounds), list[Block | None]()
        space.take(self.line, self.reach + (_CLEARANCE + PEN / 2) * size)
        radius = self.reach + _DOT_RIM * size * ("dots" in self.kinds)
        space.take(self.vertices, radius + _CLEARANCE * size)
        if "dots" in self.kinds and len(self.places):
            blocks.append(self._dots(radius, size))
        if "arrows" in self.kinds and len(self.anchors.steps) and None not in blocks:
            blocks.append(self._arrows(space, size))
        if "numbers" in self.kinds and len(self.places) and None not in blocks:
            blocks.append(self._numbers(space, radius, size, doubt))
        return None if None in blocks else [block for block in blocks if block]

    def _dots(self, radius: float, size: float) -> Block | None:
        """Draw a disc at each vertex, as a spiral that ends in a circle. Give None if they would run together."""
        if np.median(self.vertices.distances(self.places, rank=2)) < _DOT_SPACING * radius:
            return None
        rim = radius - PEN * size / 2
        turns = int(rim / (PEN * size / 1.5)) + 1  # so close that each overlaps the one before
        angles = np.arange((turns + 1) * _DOT_SIDES + 1) / _DOT_SIDES
        spiral = rim * np.minimum(angles / turns, 1) * np.exp(2j * np.pi * angles)
        return _copies(Block(spiral, angles == 0), self.places, np.ones(len(self.places), complex), self.place_times)

    def _arrows(self, space: FreeSpace, size: float) -> Block | None:
        """Draw an arrow beside each segment: on its left if there is room, and else on its right."""
        tails, steps = self.anchors.tails[:, None], self.anchors.steps[:, None]
        if np.median(np.abs(steps)) < _ARROW_SEGMENT * size:
            return None
        directions, aside = steps / np.abs(steps), self.reach + (_ARROW_RADIUS + 2 * _CLEARANCE + PEN) * size
        centres = (
            tails + np.repeat(_ARROW_SHARES, 2) * steps + np.tile([-1j, 1j], len(_ARROW_SHARES)) * aside * directions
        )
        discs = centres[..., None] + size * _ARROW_DISCS * directions[..., None]
        choices = space.place(discs, (_ARROW_RADIUS + PEN / 2) * size, np.ones(centres.shape, bool))
        if choices is None:
            return None
        return _copies(
            _ARROW, centres[np.arange(len(centres)), choices], size * directions.ravel(), self.anchors.step_times
        )

    def _numbers(self, space: FreeSpace, dot_radius: float, size: float, doubt: float) -> Block | None:
        """Write each vertex's number beside it, at no more than `doubt` times its distance from any other."""
        texts, points = self.anchors.numbers.astype(str), self.anchors.points[:, None]
        # A number has a disc for each digit. A short one repeats its last, so that all have as many.
        spans = (np.char.str_len(texts)[:, None] - 1) * DIGIT_PITCH * size
        offsets = np.minimum(np.arange(max(map(len, texts))) * DIGIT_PITCH * size, spans) - spans / 2
        directions = self.anchors.sides[:, None] * _TURNS
        distances = dot_radius + (_DIGIT_RADIUS + 2 * _CLEARANCE + PEN + _FURTHER) * size
        # The end of the number that faces the vertex is at that distance.
        centres = points + distances * directions + (2 * directions.real).clip(-1, 1) * spans / 2
        # Only the nearest vertex can be nearer than the second nearest.
        is_nearest = np.abs(centres - points) < doubt * self.vertices.distances(centres, rank=2) * (1 - 1e-6)
        choices = space.place(centres[..., None] + offsets[:, None], (_DIGIT_RADIUS + PEN / 2) * size, is_nearest)
        if choices is None:
            return None
        block = lettered(texts.tolist(), centres[np.arange(len(centres)), choices], size)
        return Block(block.points, block.starts, self.anchors.times[times_of(block).astype(np.intp)])


def _copies(shape: Block, centres: Points, factors: Points, times: Floats) -> Block:
    """Copy a shape to each centre, turned and scaled by that centre's factor, and with its t."""
    points = (centres[:, None] + factors[:, None] * shape.points).ravel()
    return Block(points, np.tile(shape.starts, len(centres)), np.repeat(times, len(shape)))
