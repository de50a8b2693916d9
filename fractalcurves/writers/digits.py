"""Arrays of numbers as text, with no Python loop over them."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import orjson
from numpy.typing import NDArray

from fractalcurves.geometry.blocks import Block
from fractalcurves.geometry.plane import Floats, Points

_COMMA = ord(",")


def as_text(numbers: NDArray[Any], separators: NDArray[np.uint8] | None = None) -> bytes:
    """The numbers in their shortest exact form, each led by a comma or by its byte in `separators`."""
    text = orjson.dumps(np.ascontiguousarray(numbers).reshape(-1), option=orjson.OPT_SERIALIZE_NUMPY)
    if numbers.dtype.kind == "f":
        text = (text[:-1] + b",").replace(b".0,", b",")
    if separators is None:
        return b"," + text[1:-1]
    characters = np.frombuffer(text, np.uint8)[:-1].copy()
    characters[0] = _COMMA
    characters[np.flatnonzero(characters == _COMMA)] = separators.reshape(-1)
    return characters.tobytes()


def as_rows(numbers: Floats) -> bytes:
    """One line for each row, with commas between its numbers."""
    separators = np.full(numbers.shape, _COMMA, np.uint8)
    separators[:, 0] = ord("\n")
    return as_text(numbers, separators)[1:] + b"\n"


def as_pairs(points: Points, digits: int | None) -> Floats:
    pairs = np.ascontiguousarray(points).view(float).reshape(-1, 2)
    # Adding 0 turns -0 into 0.
    return np.asarray((pairs if digits is None or np.abs(pairs).max() > 1e200 else pairs.round(digits)) + 0.0)


def spelled(text: bytes, meanings: Mapping[bytes, bytes]) -> bytes:
    """Text in which marks are replaced by the longer separators that they stand for."""
    for separator, meaning in meanings.items():
        text = text.replace(separator, meaning)
    return text


def stroke_lists(
    blocks: Iterable[Block],
    digits: int | None,
    opening: bytes,
    within: bytes,
    between: bytes,
    closing: bytes,
    wrap: bytes,
) -> Iterator[bytes]:
    """Each stroke as `opening x within y between x within y ... closing`, with `wrap` as every eighth `between`."""
    is_first = True
    for block in blocks:
        separators = np.full((len(block), 2), (1, 2), np.uint8)
        separators[::8, 0] = 3
        separators[block.starts, 0] = 4
        meanings = {b"\1": between, b"\2": within, b"\3": wrap, b"\4": closing + opening}
        yield spelled(as_text(as_pairs(block.points, digits), separators), meanings)[len(closing) * is_first :]
        is_first = False
    if not is_first:
        yield closing
