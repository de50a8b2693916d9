"""The numbers in a table's cells, with whichever decimal mark its country uses."""

import re
from collections.abc import Sequence

import numpy as np
import orjson

from fractalcurves.basics.expressions import PLAIN_SIGNS
from fractalcurves.errors import quoted
from fractalcurves.geometry.plane import Floats, Indices
from fractalcurves.geometry.ragged import batches, spread
from fractalcurves.tools.sorting.cells import CellIndex, Row

# A number with each decimal mark, and with its thousands grouped by the other mark, a blank or an apostrophe.
_NUMBERS = {
    mark: re.compile(
        rf"[-+]?(?:(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{other} '’][0-9]{{3}})+)"
        rf"(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][-+]?[0-9]+)?"
    )
    for mark, other in (".,", ",.")
}
_EITHER_WAY = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_LARGEST = 1e100


def numeric_columns(row: Row) -> list[int]:
    return [
        column for column, cell in enumerate(row.cells) if any(own.fullmatch(_tidy(cell)) for own in _NUMBERS.values())
    ]


def read_columns(cells: CellIndex, rows: Indices, columns: Sequence[int]) -> list[Floats]:
    spans = [cells.column(column, rows) for column in columns]
    # Among semicolons, 1.234 may be over a thousand.
    plain = [_plain_numbers(cells, *own) for own in spans] if cells.separator != ";" else [None]
    if all(own is not None for own in plain):
        return [own for own in plain if own is not None]
    texts = [
        [_tidy(cells.cell(*span)) for span in zip(starts.tolist(), stops.tolist(), strict=True)]
        for starts, stops in spans
    ]
    usual = ",." if cells.separator == ";" else ".,"
    fitting = [[mark for mark in usual if all(map(_NUMBERS[mark].fullmatch, own))] for own in texts]
    common = [mark for mark in usual if all(mark in own for own in fitting)]
    results = []
    for column, own, marks in zip(columns, texts, fitting, strict=True):
        marks = common or marks
        if len(marks) > 1:
            _check_mark(cells, rows, own, marks[0])
        table = str.maketrans({**dict.fromkeys(".,'’ ", ""), marks[0] if marks else ".": "."})
        results.append(np.array([float(cell.translate(table)) for cell in own] if marks else []))
        if not marks or (np.abs(results[-1]) > _LARGEST).any():
            index = _first_misfit(own) if not marks else int(np.abs(results[-1]).argmax())
            where = f"column {column + 1}"
            cells.fail(
                rows[index],
                f"{quoted(own[index])} in {where} is not a usable number" if own[index] else f"{where} is empty",
            )
    return results


def _plain_numbers(cells: CellIndex, starts: Indices, stops: Indices) -> Floats | None:
    """The quick way, for a column of numbers as JSON writes them."""
    numbers, counts = np.empty(len(starts)), stops - starts + 1
    for batch in batches(counts, 1 << 18):
        text = cells.bytes[spread(counts[batch], starts[batch])[1]]
        if (text == ord(",")).sum() != (cells.bytes[stops[batch]] == ord(",")).sum():
            return None
        text[np.cumsum(counts[batch]) - 1] = ord(",")
        listed = text[:-1].tobytes()
        if not listed.strip() or listed.translate(None, b"0123456789+-.eE, \r\t"):
            return None
        try:
            numbers[batch] = orjson.loads(b"[%b]" % listed)
        except orjson.JSONDecodeError:
            return None
    return numbers if (np.abs(numbers) <= _LARGEST).all() else None


def _check_mark(cells: CellIndex, rows: Indices, texts: list[str], usual: str) -> None:
    """Where both marks fit both columns, only the one that is usual beside the separator is taken as decimal."""
    for row, text in zip(rows.tolist(), texts, strict=True):
        if (match := _EITHER_WAY.fullmatch(text)) and match[1] != usual:
            cells.fail(
                row,
                f"{quoted(text)} could have a decimal mark or a mark between thousands; save the column without "
                "thousands marks, and with other than three decimals",
            )


def _first_misfit(texts: list[str]) -> int:
    return max(
        next(index for index, text in enumerate(texts) if not form.fullmatch(text)) for form in _NUMBERS.values()
    )


def _tidy(cell: str) -> str:
    return cell if cell.isascii() else " ".join(cell.translate(PLAIN_SIGNS).rstrip("°").split())
