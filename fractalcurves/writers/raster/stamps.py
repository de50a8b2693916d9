"""Coverage of lines that are close together: their centres as bits, 64 to a pixel, all widened at once."""

import numpy as np
from numpy.typing import NDArray

from fractalcurves.basics.threads import on_threads
from fractalcurves.geometry import Array, Bytes, Points

_FINE = 8  # bits to a pixel's side, so that one thin row of a pixel is one byte
_STRIP_BYTES = 450_000  # of bits that are widened at once, so that they fit the processor's cache
_FEW_STAMPS, _CLOSE_TOGETHER = 1000, 100  # more stamps, with at most so many bits to each, are set another way
_Packed = NDArray[np.uint64]  # bits, 64 to a number


class Stamps:
    """A grid of bits that records where a round pen was put down, and gives the coverage that results.

    `width` is the pen's, and `pitch` is the mean distance between neighbouring lines. Stamps along a line should be at
    most `spacing` apart. All three are in pixels.
    """

    def __init__(self, width: float, pitch: float, columns: int, rows: int) -> None:
        self.columns, self.rows = columns, rows
        # Lines that are clearly closer together than their width merge into a solid area.
        is_solid = 1.2 * pitch < width
        width = max(width, 0.5) if is_solid else width  # parts are refined no further than such a pen covers
        self.diameter = max(2, int(width * _FINE + 0.01))
        # The pen is a whole number of bits wide, and the ink makes up the difference.
        self.gain = width / min(self.diameter / _FINE, max(pitch, width))
        self.pad = int(width) + 3
        # The bytes in a thin row, rounded up to whole numbers of 64 bits.
        self.stride = -(-(columns + 2 * self.pad) // 8) * 8
        self.bits = np.zeros(((rows + 2 * self.pad) * _FINE, self.stride), np.uint8)
        # A row of stamps a third of their width apart has an even edge; within a solid area they need only touch.
        self.spacing = max((0.72 if is_solid else 0.34) * min(width, 6), 1 / _FINE)

    def add(self, points: Points) -> None:
        """Stamp the pen at some points, which must be within half its width of the picture."""
        # A stamp is one bit, at the upper left corner of the square around the pen's disc.
        fine = points.view(float) * _FINE
        fine += self.pad * _FINE - self.diameter / 2 + 0.5
        x, y = fine[::2].astype(np.int32), fine[1::2].astype(np.int32)
        if len(x) > _FEW_STAMPS and self._add_close_together(x, y):
            return
        cells, bits = (y * self.stride + (x >> 3)).astype(np.intp), np.left_shift(1, x.astype(np.uint8) & 7)
        flat = self.bits.reshape(-1)
        # Of two writes to one byte only the last survives; repeating the lost ones is faster than bitwise_or.at.
        while len(cells):
            flat[cells] = flat.take(cells) | bits
            lost = np.flatnonzero(flat.take(cells) & bits == 0)
            cells, bits = cells.take(lost), bits.take(lost)

    def _add_close_together(self, x: Array, y: Array) -> bool:
        """Set the bits at some places by way of a grid of bytes, if they are close enough, and say whether so."""
        left, top = int(x.min()) & ~7, int(y.min())
        columns, rows = (int(x.max()) | 7) + 1 - left, int(y.max()) + 1 - top
        if columns * rows > _CLOSE_TOGETHER * len(x):
            return False
        grid = np.zeros(columns * rows, bool)
        grid[((y - top) * columns + (x - left)).astype(np.intp)] = True
        packed = np.packbits(grid, bitorder="little").reshape(rows, -1)
        self.bits[top : top + rows, left // 8 : (left + columns) // 8] |= packed
        return True

    def coverage(self) -> Bytes:
        """Widen every stamp to the pen's disc, and find how much of each pixel is covered."""
        # The shade of a pixel for each count of its bits that are set.
        shades = np.minimum(np.arange(_FINE**2 + 1) * (self.gain * 255 / _FINE**2) + 0.5, 255).astype(np.uint8)
        packed, height = self.bits.view("<u8"), max(_STRIP_BYTES // (self.stride * _FINE), self.diameter // 4)

        def strip(top: int) -> Bytes:
            bottom = min(top + height, self.rows)
            source = packed[(top + self.pad) * _FINE - self.diameter + 1 : (bottom + self.pad) * _FINE]
            if not source.any():
                return np.zeros((bottom - top, self.columns), np.uint8)
            # Eight counts of at most 64 are added side by side in each 64-bit number.
            ones = np.bitwise_count(self._widened(source).view(np.uint8)).view("<u8")
            counts = ones.reshape(bottom - top, _FINE, -1).sum(axis=1).view(np.uint8)
            return np.asarray(shades.take(counts[:, self.pad : self.pad + self.columns]))

        return np.concatenate(list(on_threads(strip, range(0, self.rows, height))))

    def _widened(self, source: _Packed) -> _Packed:
        """Widen each bit to a disc below it and to its right, built from the disc's shortest rows to its longest."""
        size = self.diameter
        # How far each row of the disc starts from the side of its square.
        offsets = np.arange(size) + 0.5 - size / 2
        indents = np.rint(size / 2 - np.sqrt((size / 2) ** 2 - offsets**2)).astype(int).tolist()
        result = np.zeros((len(source) - size + 1, source.shape[1]), source.dtype)
        run, length = source.reshape(-1).copy(), 1
        for indent in sorted(set(indents), reverse=True):
            # Lengthen every run of bits to that of this row, at most doubling it each time.
            while length < size - 2 * indent:
                more = min(length, size - 2 * indent - length)
                run |= _shifted(run, more)
                length += more
            line = (_shifted(run, indent) if indent else run).reshape(source.shape)
            for row in (row for row, row_indent in enumerate(indents) if row_indent == indent):
                result |= line[row : row + len(result)]
        return result


def _shifted(packed: _Packed, bits: int) -> _Packed:
    """Move a long row of bits to the right in the picture, which is towards the higher bits."""
    whole, rest = divmod(bits, 64)
    if whole:
        packed = np.concatenate([np.zeros(whole, packed.dtype), packed[:-whole]])
    result = packed << np.uint64(rest)
    if rest:
        result[1:] |= packed[:-1] >> np.uint64(64 - rest)
    return result
