"""Spells strokes as DXF's polylines, and dots as its points."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from fractalcurves.errors import note
from fractalcurves.geometry import Block, Indices, Mask, firsts_and_lasts, with_stroke_ends
from fractalcurves.writers.digits import as_text, spelled
from fractalcurves.writers.dxf.document import MODEL_SPACE

# Each of these bytes stands for the text that leads one kind of number.
_X, _Y, _POLYLINE, _COUNT, _FLAGS, _FIRST_X, _POINT, _POINT_X = range(16, 24)
# The only ones that DXF allows beside 0, in hundredths of a millimetre.
_LINEWEIGHTS = (5, 9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100, 106, 120, 140, 158, 200, 211)
_NEAR_ENOUGH = 1.1  # times the greatest: as far as some widths are from their nearest
_FEWEST_CLOSED = 4  # vertices, with the first repeated. Fewer only go there and back.


class Entities:
    """Spells the strokes of one layer after another, and numbers them."""

    def __init__(self) -> None:
        self.count = 0

    def of(self, source: Callable[[], Iterable[Block]], layer_name: str, width: float) -> Iterator[bytes]:
        """Spell some strokes, a block at a time. A `width` of 0 is a hairline.

        `source` is called twice, since a polyline states its size, and whether it is closed, before its vertices.
        """
        meanings = _meanings(layer_name, width)
        remaining = 0  # vertices to be written of the stroke that the last block ended in
        for block, ends in with_stroke_ends(source):
            firsts, lasts = firsts_and_lasts(block.starts)
            is_closed = ends.are_closed & (ends.sizes >= _FEWEST_CLOSED)
            sizes = ends.sizes - is_closed  # a closed polyline does not repeat its first vertex
            is_written = np.arange(len(block)) < remaining
            remaining -= len(block)
            if len(firsts):
                stops = np.repeat(firsts + sizes, lasts - firsts + 1)
                is_written[firsts[0] :], remaining = np.arange(firsts[0], len(block)) < stops, stops[-1] - len(block)
            if is_written.any():
                yield spelled(self._text(block[np.flatnonzero(is_written)], sizes, is_closed), meanings)[1:] + b"\n"

    def _text(self, block: Block, sizes: Indices, is_closed: Mask) -> bytes:
        """Spell a block's numbers, each led by the byte for its kind. The other arguments tell of each new stroke."""
        firsts, is_dot = np.flatnonzero(block.starts), sizes == 1
        leads = np.full((len(block), 2), (_X, _Y), np.uint8)
        leads[firsts, 0] = np.where(is_dot, _POINT_X, _FIRST_X)
        # Before its vertices, a polyline has its handle, its size and its flags. A point has only its handle.
        handles = self.count + 1 + np.arange(len(firsts))
        self.count += len(firsts)
        heads = np.stack([handles, sizes, is_closed], axis=1)
        head_leads = np.where(is_dot[:, None], (_POINT, 0, 0), (_POLYLINE, _COUNT, _FLAGS))
        strokes, columns = np.nonzero(head_leads)
        numbers = np.insert(block.points.view(float), 2 * firsts[strokes], heads[strokes, columns])
        return as_text(numbers, np.insert(leads.ravel(), 2 * firsts[strokes], head_leads[strokes, columns]))


def _lineweight(width: float) -> int:
    """The nearest lineweight to a width in millimetres. KiCad and Inkscape read this, and not a polyline's width."""
    if 100 * width > _NEAR_ENOUGH * _LINEWEIGHTS[-1]:
        note(
            f"a DXF's lineweight is at most {_LINEWEIGHTS[-1] / 100} mm, so KiCad and Inkscape will show these lines "
            "no wider than that; for those programs, draw an SVG"
        )
    return min(_LINEWEIGHTS, key=lambda weight: abs(weight - 100 * width))


def _meanings(layer_name: str, width: float) -> dict[bytes, bytes]:
    """The text that each leading byte stands for: any fixed tags, and then the code of the number that follows."""
    entity = f"330|{MODEL_SPACE}|100|AcDbEntity|8|{layer_name}{f'|370|{_lineweight(width)}' if width else ''}|100"
    texts = {
        _X: "10",
        _Y: "20",
        _POLYLINE: "0|LWPOLYLINE|5",
        _COUNT: f"{entity}|AcDbPolyline|90",
        _FLAGS: "70",
        _FIRST_X: f"43|{width:.6g}|10",
        _POINT: "0|POINT|5",
        _POINT_X: f"{entity}|AcDbPoint|10",
    }
    return {bytes([lead]): f"|{text}|".replace("|", "\n").encode() for lead, text in texts.items()}
