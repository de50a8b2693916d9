"""Affine maps and boxes in the plane of complex numbers."""

from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.complex128]
Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Bytes = NDArray[np.uint8]
Array = NDArray[Any]
Placed = TypeVar("Placed", complex, Points)


class Affine(NamedTuple):
    """The map z -> a·z + b·conj(z) + c. A similarity has b = 0, or a = 0 if it mirrors."""

    a: complex = 1
    b: complex = 0
    c: complex = 0

    def __call__(self, z: Placed) -> Placed:
        if not self.b:
            return self.a * z + self.c
        if not self.a:
            return self.b * z.conjugate() + self.c
        return self.a * z + self.b * z.conjugate() + self.c

    def __matmul__(self, inner: "Affine") -> "Affine":
        """Compose two maps: the result applies `inner` first."""
        (a, b, c), (p, q, r) = self, inner
        return Affine(a * p + b * q.conjugate(), a * q + b * p.conjugate(), a * r + b * r.conjugate() + c)

    @classmethod
    def similarity(cls, factor: complex, offset: complex, is_mirrored: bool) -> "Affine":
        """Make the map that flips top to bottom if it is mirrored, multiplies by a factor, and adds an offset."""
        return cls(0, factor, offset) if is_mirrored else cls(factor, 0, offset)

    @classmethod
    def from_matrix(cls, xx: float, xy: float, yx: float, yy: float, offset: complex) -> "Affine":
        """Make the map that takes (x, y) to (xx·x + xy·y, yx·x + yy·y), and then adds the offset."""
        return cls(complex(xx + yy, yx - xy) / 2, complex(xx - yy, yx + xy) / 2, offset)

    @property
    def stretch(self) -> float:
        """The greatest factor by which the map lengthens any line."""
        return abs(self.a) + abs(self.b)

    @property
    def determinant(self) -> float:
        return (abs(self.a) - abs(self.b)) * self.stretch

    @property
    def is_similarity(self) -> bool:
        return not (self.a and self.b)

    def box_around(self, box: "Box") -> "Box":
        """The upright box around the image of a box under this map."""
        (a, b, c), (x0, y0, x1, y1) = self, box  # unpacked, since a crop calls this for every part that it looks at
        half_width, half_height = (x1 - x0) / 2, (y1 - y0) / 2
        across, up, middle = (a + b) * half_width, (a - b) * half_height, complex(x0 + half_width, y0 + half_height)
        x, y = abs(across.real) + abs(up.imag), abs(across.imag) + abs(up.real)
        centre = a * middle + b * middle.conjugate() + c
        return Box(centre.real - x, centre.imag - y, centre.real + x, centre.imag + y)

    def inverse(self) -> "Affine":
        """The inverse of a similarity."""
        return (Affine(0, 1 / self.b.conjugate()) if self.b else Affine(1 / self.a)) @ Affine(c=-self.c)


class Box(NamedTuple):
    """An upright rectangle, with its edges."""

    x0: float
    y0: float
    x1: float
    y1: float

    @classmethod
    def around(cls, points: Points) -> "Box":
        """The smallest box that holds some points."""
        x, y = points.real, points.imag
        return cls(float(x.min()), float(y.min()), float(x.max()), float(y.max()))

    @classmethod
    def enclosing(cls, boxes: "list[Box]") -> "Box":
        """The smallest box that holds some boxes."""
        return cls.around(np.concatenate([box.corners() for box in boxes]))

    @property
    def width(self) -> float:
        return self.x1 - self.x0

    @property
    def height(self) -> float:
        return self.y1 - self.y0

    @property
    def side(self) -> float:
        """The longer side."""
        return max(self.width, self.height)

    @property
    def centre(self) -> complex:
        return complex(self.x0 + self.width / 2, self.y0 + self.height / 2)

    def corners(self) -> Points:
        return np.array([complex(x, y) for x in (self.x0, self.x1) for y in (self.y0, self.y1)])

    def grown(self, margin: float) -> "Box":
        return Box(self.x0 - margin, self.y0 - margin, self.x1 + margin, self.y1 + margin)

    def meets(self, other: "Box") -> bool:
        return self.x0 <= other.x1 and other.x0 <= self.x1 and self.y0 <= other.y1 and other.y0 <= self.y1

    def contains(self, other: "Box") -> bool:
        return self.x0 <= other.x0 and other.x1 <= self.x1 and self.y0 <= other.y0 and other.y1 <= self.y1

    def holds(self, points: Points) -> Mask:
        """Which points lie in the box or on its edge."""
        x, y = points.real, points.imag
        return (x >= self.x0) & (x <= self.x1) & (y >= self.y0) & (y <= self.y1)


def xy_rows(points: Points) -> Floats:
    """View points as rows of x and y, which is how other libraries take them. They are copied only if need be."""
    return np.ascontiguousarray(points).reshape(-1).view(float).reshape(-1, 2)


def compass(count: int) -> Points:
    """That many unit vectors, evenly spaced anticlockwise from east."""
    return np.asarray(np.exp(2j * np.pi * np.arange(count) / count))


def nearest_on_segments(offsets: Points, steps: Points) -> tuple[Floats, Floats]:
    """Find the nearest place on each segment to a point: its distance, and its share of the way along the segment.

    `offsets` are the points and `steps` are the segments' ends, both measured from the segments' starts.
    """
    squares = steps.real**2 + steps.imag**2
    shares = (offsets.real * steps.real + offsets.imag * steps.imag) / (squares + 1e-300)
    np.clip(shares, 0, 1, out=shares)
    return np.abs(offsets - shares * steps), shares
