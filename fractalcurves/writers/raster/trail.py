"""The ascending path: the point at t is lifted to height t, and the landscape is lit and seen from the south."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageFilter

from fractalcurves import limits
from fractalcurves.errors import EmptyWindowError, LimitError
from fractalcurves.geometry import Affine, Box, Bytes, sample
from fractalcurves.options.colours import Colour
from fractalcurves.picture.drawing import Drawing, Layer
from fractalcurves.writers.raster.canvas import in_device_pixels, pixel_size
from fractalcurves.writers.raster.last_pass import TOP, LastPass, Levels

_Field = NDArray[np.float32]
_FINE = 2  # cells of land to a pixel's side, which are averaged to smooth the edges
_STRIP = 48  # columns of cells, or rows of pixels, that are worked on at once, to bound the memory
_TILT = 0.84  # the ground keeps this share of the page's height, and the climb has the rest
_PLINTH = 0.04  # of the climb: even t = 0 stands a little above the ground
_SUN_SLOPE = 1.9  # how far the top of a shadow falls for each cell eastwards
_MARGIN = 0.05  # of the picture's height: the most that is counted as border, and so not as room for the climb
_FADE = 0.05  # of the longer side: the border in which a shadow on the ground fades, so that no edge cuts it off
_LEAST_SPACING = 0.75  # pixels between samples of a thin line: under 1, so that its land has no gaps
_FRINGE = 2  # cells at the rim of a line that fill only bare ground, so that it does not bury a close neighbour


def render_trail(drawing: Drawing, background: Colour | None) -> Image.Image:
    """Paint a drawing's first layer as a lit landscape, in which height is t."""
    columns, rows = pixel_size(drawing)
    if columns * rows > limits.TRAIL_PIXELS:
        most = limits.TRAIL_PIXELS // 10**6
        raise LimitError(f"--style trail holds its landscape in memory, and its limit is {most} megapixels")
    layer = in_device_pixels(drawing.layers[0], drawing.density)
    if drawing.edge is None:
        return _whole(layer, columns, rows, background)
    picture = Image.new("RGB" if background else "RGBA", (columns, rows), background or 0)
    left, top, right, bottom = (round(side * drawing.density) for side in drawing.edge)
    picture.paste(_zoomed(layer, Box(left, top, right, bottom), background), (left, top))
    return picture


def _whole(layer: Layer, columns: int, rows: int, background: Colour | None) -> Image.Image:
    """Paint all the land, in the middle of the page."""
    levels = _levels(layer, columns, rows)
    occupied = np.flatnonzero(levels.any(axis=1))
    margin = min(occupied[0], len(levels) - 1 - occupied[-1], _MARGIN * len(levels))
    climb = (1 - _TILT) * (len(levels) - 2 * margin)
    ground = _TILT * np.arange(len(levels), dtype=np.float32)[:, None]
    # Centre what will be seen, from the highest summit to the foot of the nearest row.
    summits = _heights(levels.max(axis=1, keepdims=True), climb)
    ground += (len(levels) - (ground - summits)[occupied].min() - ground[occupied[-1], 0]) / 2
    return _landscape(levels, ground, climb, layer, background)


def _zoomed(layer: Layer, shown: Box, background: Colour | None) -> Image.Image:
    """Paint land that goes on beyond a box, and crop it to that, so that the walls where it was cut are unseen."""
    assert layer.window is not None
    # The land reaches as far beyond the box as the window does, and half a line's width more.
    across, down = (math.ceil(shown[side] - layer.window[side] + layer.width / 2) for side in (0, 1))
    land = Box(shown.x0 - across, shown.y0 - down, shown.x1 + across, shown.y1 + down)
    shift = Affine(c=-complex(land.x0, land.y0))
    moved = replace(layer, tree=layer.tree.placed(shift), window=shift.box_around(layer.window))
    levels = _levels(moved, int(land.width), int(land.height))
    climb = (1 - _TILT) * shown.height * _FINE
    # The middle of the window, at half the height, stays in the middle of the picture.
    ground = _TILT * np.arange(len(levels), dtype=np.float32)[:, None] + ((1 - _TILT) * len(levels) + climb) / 2
    # A place is in sight if it is not wholly above or below the box, from its foot to its top.
    edge, inner = down * _FINE, levels[:, across * _FINE : -across * _FINE].max(axis=1, keepdims=True)
    if not ((inner > 0) & (ground > edge) & (ground - _heights(inner, climb) < len(levels) - edge)).any():
        raise EmptyWindowError
    picture = _landscape(levels, ground, climb, layer, background)
    return picture.crop((across, down, picture.width - across, picture.height - down))


def _landscape(levels: Levels, ground: _Field, climb: float, layer: Layer, background: Colour | None) -> Image.Image:
    """Light the land and paint it.

    Each row of the land stands on the row of the picture that `ground` gives, and t = 1 is `climb` high.
    """
    rows, columns = (side // _FINE for side in levels.shape)
    peak, palette = float(_heights(levels.max(keepdims=True), climb).item()), np.array(layer.colours, np.float32)
    picture, ridge = Image.new("RGB" if background else "RGBA", (columns, rows)), np.zeros(len(levels), np.float32)
    # The landscape is worked out from west to east, as its shadows fall, so that only its levels are held whole.
    for left, around in _surroundings(levels, climb, peak):
        strip_levels = np.ascontiguousarray(levels[:, left : left + _STRIP])
        heights = _heights(strip_levels, climb)
        shade, ridge = _shade_level(heights, ridge)
        light = _light(heights, shade, around, peak)
        # The page's edge would cut a shadow on the ground off, so it fades before it gets there.
        light += (1 - light) * ((strip_levels == 0) * _nearness_to_edge(len(levels), columns * _FINE, left))
        strip = Image.fromarray(_view(ground, heights, strip_levels, shade, light, palette)).reduce(_FINE)
        if background:
            strip = Image.alpha_composite(Image.new("RGBA", strip.size, background), strip)
        picture.paste(strip, (left // _FINE, 0))
    return picture


def _levels(layer: Layer, columns: int, rows: int) -> Levels:
    """Make a grid of the land from above. Each cell has the last t at which the pen covered it, as a level, or 0."""
    times = LastPass(columns, rows, int(layer.width) + 2, _FINE)
    # Samples an eighth of its width apart give a wide line an even edge.
    for points, t in sample(layer.shaped(with_t=True), max(_LEAST_SPACING, layer.width / 8)):
        assert t is not None
        times.add(points, t)
    levels = np.empty((rows * _FINE, columns * _FINE), np.uint16)
    for top in range(0, rows, _STRIP):
        box = (0, top, columns, min(top + _STRIP, rows))
        levels[top * _FINE : box[3] * _FINE] = times.widened(box, layer.width / 2 - 1, _FRINGE)
    return levels


def _heights(levels: Levels, climb: float) -> _Field:
    """Turn levels into heights in cells, with t = 1 at `climb`."""
    return np.where(levels, _PLINTH + (1 - _PLINTH) / TOP * levels.astype(np.float32), 0) * np.float32(climb)


def _surroundings(levels: Levels, climb: float, peak: float) -> Iterator[tuple[int, _Field]]:
    """Yield the first column of each strip, with the mean height around each of its places."""
    # The mean is a blur of the heights as bytes, over a distance in proportion to the peak.
    shades = (_heights(np.arange(TOP + 1, dtype=np.uint16), climb) * (255 / peak)).clip(0, 255).astype(np.uint8)
    blurred = Image.fromarray(shades[levels]).filter(ImageFilter.GaussianBlur(peak / 25))
    for left in range(0, blurred.width, _STRIP):
        strip = blurred.crop((left, 0, min(left + _STRIP, blurred.width), blurred.height))
        yield left, np.asarray(strip, np.float32) * (peak / 255)


def _nearness_to_edge(rows: int, columns: int, left: int) -> _Field:
    """How near the picture's edge each cell is, in the strip that starts at `left`: 1 on it, and 0 well inside."""
    reach = _FADE * max(rows, columns)
    down, across = (np.minimum(np.arange(size), np.arange(size)[::-1]) / reach for size in (rows, columns))
    return np.asarray(1 - np.minimum(down[:, None], across[left : left + _STRIP]).clip(0, 1), np.float32)


def _shade_level(heights: _Field, ridge: _Field) -> tuple[_Field, _Field]:
    """Find the height below which each place of a strip is in shadow. The sun is in the west-north-west.

    `ridge` is the height of the shadow that enters each row from the west. The one that leaves is returned too.
    """
    shade = np.zeros_like(heights.T, order="C")
    for column, column_heights in enumerate(heights.T):
        ridge = ridge - _SUN_SLOPE
        # Passing the ridge on as a blend of two rows softens a shadow with distance.
        ridge[1:] = 0.62 * ridge[1:] + 0.38 * ridge[:-1]
        shade[column] = ridge
        ridge = np.maximum(ridge, column_heights)
    return shade.T, ridge


def _light(heights: _Field, shade: _Field, around: _Field, peak: float) -> _Field:
    """How bright the top of each place is: dimmer in shadow and in hollows, brighter on a rim."""
    # A shadow's edge is soft: it is full only a little below its top, by about a hundredth of the peak.
    shadow = ((shade - heights) / (0.012 * peak + 1)).clip(0, 1)
    # Full shadow takes about a third of the light. A hollow takes up to 30% more, and a rim adds up to 6%.
    return np.asarray((1 - 0.36 * shadow) * (1 + ((heights - around) * (2.2 / peak)).clip(-0.3, 0.06)), np.float32)


def _view(ground: _Field, heights: _Field, levels: Levels, shade: _Field, light: _Field, palette: _Field) -> Bytes:
    """Paint a strip of the picture, as RGBA. Each of its rows shows the nearest place that reaches up to it."""
    rows, columns = heights.shape
    tops = ground - heights
    # Note the nearest place whose top is on each row. It also hides the further ones on every row below.
    nearest = np.full((rows + 1) * columns, -1, np.int32)
    cells = np.ceil(tops).clip(0, rows).astype(np.intp) * columns + np.arange(columns)
    np.maximum.at(nearest, cells.ravel(), np.repeat(np.arange(rows, dtype=np.int32), columns))
    seen = np.maximum.accumulate(nearest.reshape(-1, columns)[:rows]).clip(0)

    def at(field: _Field | Levels) -> _Field:
        return np.take_along_axis(field, seen, axis=0).astype(np.float32)

    level, top = at(levels), at(heights)
    # How far below the top of its place each cell of the picture is. Within a few cells, the top becomes wall.
    drop = np.arange(rows, dtype=np.float32)[:, None] - at(tops)
    wall = ((drop - 1.5) / 2).clip(0, 1)
    # A wall is in the sun above the level of the shade, and fades into shadow over 12 cells below that.
    lit = ((top - drop - at(shade)) / 12 + 1).clip(0, 1)
    # A wall is darker than a top. It gains a little in the sun, and a little near its upper edge.
    brightness = (1 - wall) * at(light) + wall * (0.40 + 0.2 * lit + 0.14 * np.exp(-np.abs(drop) / (0.06 * rows)))
    # Land has the colour of its band of t.
    view = np.zeros((rows, columns, 4), np.uint8)
    colours = palette[(level * (len(palette) / (TOP + 1))).astype(np.intp)]
    view[..., :3] = np.minimum(colours * (brightness * (level > 0))[..., None], 255)
    # Land is opaque. Bare ground is clear, but for a translucent black where it is in shadow.
    view[..., 3] = np.where(level > 0, 255, (1 - at(light)).clip(0, 1) * 150 * (np.abs(drop) < 2))
    return view
