"""Arrays of numbers as text, with no Python loop over them."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np
import orjson

from fractalcurves.geometry import Array, Block, Bytes, Floats, Points, xy_rows

_LARGEST_ROUNDED = 1e200  # NumPy rounds by multiplying by a power of ten, which could overflow for a vast coordinate


def as_text(numbers: Array, separators: Bytes | None = None) -> bytes:
    """Spell numbers in their shortest exact form, each led by a comma or by its byte in `separators`."""
    # orjson spells the array as "[1.0,2.5]". Whole numbers lose their ".0".
    text = orjson.dumps(np.ascontiguousarray(numbers).reshape(-1), option=orjson.OPT_SERIALIZE_NUMPY)
    if numbers.dtype.kind == "f":
        text = (text[:-1] + b",").replace(b".0,", b",")
    if separators is None:
        return b"," + text[1:-1]
    # The opening bracket counts as the first comma, and every comma is then overwritten.
    characters = np.frombuffer(text, np.uint8)[:-1].copy()
    characters[0] = ord(",")
    characters[np.flatnonzero(characters == ord(","))] = separators.reshape(-1)
    return characters.tobytes()


def as_rows(numbers: Floats) -> bytes:
    """Spell a table of numbers as a line for each row, with commas between them."""
    separators = np.full(numbers.shape, ord(","), np.uint8)
    separators[:, 0] = ord("\n")
    return as_text(numbers, separators)[1:] + b"\n"


def as_pairs(points: Points, digits: int | None) -> Floats:
    """Turn points into rows of x and y, rounded to `digits` decimal places unless that is None."""
    pairs = xy_rows(points)
    # Adding 0 turns -0 into 0.
    return np.asarray(
        (pairs if digits is None or np.abs(pairs).max() > _LARGEST_ROUNDED else pairs.round(digits)) + 0.0
    )


def spelled(text: bytes, meanings: Mapping[bytes, bytes]) -> bytes:
    """Replace each one-byte separator in a text by the longer one that it stands for."""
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
    """Spell each stroke as `opening x within y between x within y ... closing`, a block at a time.

    Before every eighth vertex of a block, `wrap` takes the place of `between`, to keep the lines of text short.
    """
    is_first = True
    for block in blocks:
        # The bytes 1 to 4 stand for the longer separators.
        separators = np.full((len(block), 2), (1, 2), np.uint8)
        separators[::8, 0] = 3
        separators[block.starts, 0] = 4
        meanings = {b"\1": between, b"\2": within, b"\3": wrap, b"\4": closing + opening}
        # The very first stroke has none before it to close.
        yield spelled(as_text(as_pairs(block.points, digits), separators), meanings)[len(closing) * is_first :]
        is_first = False
    if not is_first:
        yield closing
