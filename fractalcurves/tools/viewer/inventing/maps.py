"""The handles of an IFS: for each map, a box round the copy that it makes."""

import cmath
import math
from collections.abc import Iterator

import numpy as np

from fractalcurves.definitions.amending import field, with_field
from fractalcurves.definitions.model import Definition, FunctionSystem, Similarity
from fractalcurves.definitions.nodes import Plain
from fractalcurves.generators.ifs import affine_maps, natural_weights
from fractalcurves.geometry import Affine, Box
from fractalcurves.tools.viewer.camera import Viewpoint
from fractalcurves.tools.viewer.inventing.handles import DRAG, Button, Edit, Edited, Handle
from fractalcurves.tools.viewer.inventing.snapping import NO_GRID, Grid, respelled, spelled
from fractalcurves.tools.viewer.sent import pair

_Fields = dict[str, Plain]
_ADD, _REMOVE = Button("add", "Add a copy", "a"), Button("remove", "Remove the map", "Delete")
_THINNEST = 0.2  # of its length: a box is at least this wide, so that a flat figure's can be seen and held
_STALK = 30  # pixels from the corner that scales to the knob that turns
_BESIDE = 0.15 + 0.15j  # of the figure's size: where a new map's copy lies, beside the old one's
_SNAPPED_DEGREES = 15
_SMALLEST, _LARGEST = 0.02, 0.97  # of the scales that a hand can give, since a map must shrink
_SNAPPED_SCALES = [k / 12 for k in range(1, 12)] + [k / 5 for k in (1, 2, 3, 4)] + [k**-0.5 for k in (2, 3, 5, 7)]
_NEAR_THE_PIVOT = 2  # pixels, within which a pointer says nothing of an angle


class MapHandles:
    """A box for each map, which is the image of `box`, with a corner that scales it and a knob that turns it.

    Both act about the map's *pivot*, where it puts the origin or its `about`. So they change one number and no other.
    """

    key = "maps"

    def __init__(self, definition: Definition, viewpoint: Viewpoint, box: Box) -> None:
        system, node = definition.system, definition.root.get(self.key)
        assert isinstance(system, FunctionSystem) and node
        self._values, self._stated = definition.values(viewpoint.order), system.maps
        self._items = [
            {key: value.plain() for key, (_, value) in item.pairs("a map").items()} for item in node.items(self.key)
        ]
        self._maps, self.to_stage = affine_maps(system, self._values), viewpoint.place
        self._shape = np.array([point(self._values) for line in system.shape for point in line])
        half = complex(*(max(side, _THINNEST * (box.side or 1)) / 2 for side in (box.width, box.height)))
        self._box = Box(*pair(box.centre - half), *pair(box.centre + half))

    def usual_grid(self) -> Grid:
        return Grid.suiting([place.c for place in self._maps], self._box.side / 2)

    def listed(self) -> list[Handle]:
        # Small boxes lie over large ones, and all the knobs over all the boxes.
        largest_first = sorted(range(len(self._maps)), key=lambda index: -round(abs(self._maps[index].determinant), 9))
        handles = [handle for index in largest_first for handle in self._of_map(index)]
        return sorted(handles, key=lambda handle: handle.role in ("scale", "turn"))

    def _of_map(self, index: int) -> Iterator[Handle]:
        place, (x0, y0, x1, y1), name = self.to_stage @ self._maps[index], self._box, f"map {index + 1}"
        corners = [place(complex(x, y)) for x, y in ((x0, y0), (x1, y0), (x1, y1), (x0, y1))]
        pivot = self.to_stage(self._pivot(index))
        far = max(corners, key=lambda corner: round(abs(corner - pivot), 3))
        knob = far + cmath.rect(_STALK, cmath.phase(far - pivot))
        buttons = [Button("mirror", "Flip", "f", self._maps[index].determinant < 0), _ADD]
        buttons += [_REMOVE] * (len(self._maps) > 1)
        yield Handle("box", index, [*corners, corners[0]], f"Move {name}", buttons, True)
        # An L in the corner that is the figure's lower left shows how the copy is turned, and whether it is flipped.
        start, along, up = corners[0], corners[1] - corners[0], corners[3] - corners[0]
        yield Handle("barb", index, [start + along * x + up * y for x, y in ((0.07, 0.3), (0.07, 0.07), (0.19, 0.07))])
        yield Handle("stalk", index, [far, knob])
        yield Handle("pivot", index, [pivot])
        yield Handle("scale", index, [far], f"Scale {name}", buttons, True)
        yield Handle("turn", index, [knob], f"Turn {name}", buttons, True)

    def _pivot(self, index: int) -> complex:
        linear = self._stated[index].linear
        return self._maps[index](linear.about(self._values) if isinstance(linear, Similarity) else 0j)

    def edited(self, edit: Edit, grid: Grid) -> Edited:
        items: list[Plain] = list(self._items)
        index, to_curve = edit.number, self.to_stage.inverse()
        if edit.action == _REMOVE.action:
            return Edited(items[:index] + items[index + 1 :], ("box", max(index - 1, 0)))
        if edit.action == _ADD.action:
            return Edited([*items, self._moved(index, _BESIDE * self._box.side, grid)], ("box", len(items)))
        if edit.action != DRAG:
            items[index] = self._flipped(index)
        elif edit.role == "box":
            items[index] = self._moved(index, to_curve(edit.end) - to_curve(edit.start), grid)
        else:
            start, end = (to_curve(place) - self._pivot(index) for place in (edit.start, edit.end))
            if min(abs(start), abs(end)) * self.to_stage.stretch > _NEAR_THE_PIVOT:
                change = self._scaled if edit.role == "scale" else self._turned
                items[index] = change(index, end / start, grid.kind != NO_GRID)
        return Edited(items, (edit.role, index))

    def _moved(self, index: int, shift: complex, grid: Grid) -> _Fields:
        """Shift a map, so that it puts the origin on the grid."""
        place, pixel = self._maps[index], 1 / self.to_stage.stretch
        shift = grid.snapped(shift, pixel) if grid.kind == NO_GRID else grid.snapped(place.c + shift, pixel) - place.c
        return self._shifted(index, self._items[index], shift)

    def _shifted(self, index: int, fields: _Fields, shift: complex) -> _Fields:
        """Add to the offset among a map's fields."""
        offset, before = self._stated[index].offset(self._values), field(fields, "offset") or ["0", "0"]
        after = respelled(before, pair(offset), pair(offset + shift))
        return fields if after == before else with_field(fields, "offset", after)

    def _scaled(self, index: int, factor: complex, snaps: bool) -> _Fields:
        """Scale a map by the size of a factor."""
        stretch, linear = self._maps[index].stretch, self._stated[index].linear
        wanted = min(max(stretch * abs(factor), _SMALLEST), max(_LARGEST, stretch))
        wanted = min(_SNAPPED_SCALES, key=lambda scale: abs(scale - wanted)) if snaps else round(wanted, 3)
        if not isinstance(linear, Similarity):
            return self._with_matrix(index, Affine(wanted / (stretch or 1)) @ self._maps[index])
        return self._with_number(
            index, "scale", linear.scale(self._values), math.copysign(wanted, linear.scale(self._values))
        )

    def _turned(self, index: int, factor: complex, snaps: bool) -> _Fields:
        """Turn a map by the angle of a factor."""
        linear, step = self._stated[index].linear, _SNAPPED_DEGREES if snaps else 0.5
        before = linear.rotate(self._values) if isinstance(linear, Similarity) else 0.0
        after = math.remainder(step * round((before + math.degrees(cmath.phase(factor))) / step), 360)
        if not isinstance(linear, Similarity):
            return self._with_matrix(index, Affine(cmath.rect(1, math.radians(after))) @ self._maps[index])
        return self._items[index] if after == before else with_field(self._items[index], "rotate", f"{after + 0.0:g}")

    def _flipped(self, index: int) -> _Fields:
        """Flip a map's copy top to bottom, about its middle."""
        linear, flipped = self._stated[index].linear, self._maps[index] @ Affine(0, 1, 2j * self._middle())
        if isinstance(linear, Similarity):
            fields = with_field(self._items[index], "mirror", None if linear.mirror else "true")
            shift = flipped(linear.about(self._values)) - self._pivot(index)
        else:
            fields, shift = self._with_matrix(index, flipped), flipped.c - self._maps[index].c
        return self._shifted(index, fields, shift)

    def _middle(self) -> float:
        """Find the y about which a copy is flipped: the centre of the IFS's shape, or else its attractor's centroid.

        A flip moves neither, so a second flip undoes the first. The centre of the bounding box would not do.
        """
        if len(self._shape):
            return Box.around(self._shape).centre.imag
        # The centre of gravity is the fixed point of the mean of the maps.
        mean = Affine(*np.array(natural_weights(self._maps)) @ np.array(self._maps, complex))
        return float(np.linalg.lstsq(np.eye(2) - np.reshape(_matrix(mean), (2, 2)), pair(mean.c))[0][1])

    def _with_number(self, index: int, key: str, before: float, after: float) -> _Fields:
        return (
            self._items[index] if math.isclose(before, after) else with_field(self._items[index], key, spelled(after))
        )

    def _with_matrix(self, index: int, place: Affine) -> _Fields:
        """Write the linear part of an affine map as a map's matrix."""
        before, after = _matrix(self._maps[index]), _matrix(place)
        texts = field(self._items[index], "matrix")
        assert texts is not None
        return with_field(self._items[index], "matrix", respelled(texts, before, after))


def _matrix(place: Affine) -> list[float]:
    """The four entries of a map's matrix, row by row."""
    across, up = place.a + place.b, 1j * (place.a - place.b)
    return [across.real, up.real, across.imag, up.imag]
