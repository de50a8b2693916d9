"""Tables of points as spreadsheets save them. Rows keep their exact text, so that they can be written back."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fractalcurves.basics.decoding import Decoded, decode
from fractalcurves.basics.foreign import refuse_foreign_bytes, refuse_foreign_text
from fractalcurves.errors import CurveError, note
from fractalcurves.geometry import Indices, Points
from fractalcurves.tools.sorting.cells import CellIndex, Row
from fractalcurves.tools.sorting.header import find_data
from fractalcurves.tools.sorting.numbers import numeric_columns, read_columns

# The comma comes late, since it also finds numbers in a row such as 1,5;2,5.
_SEPARATORS = ("\t", ";", "|", ",", " ")
_SAMPLE = 200  # rows that are read one by one to tell a table's layout; all would take too long
_SAMPLE_BYTES = 1_000_000  # the most text that is split into lines to find those rows
_TSPLIB_KEY_BYTES, _TSPLIB_SECTION_BYTES = 2000, 5000  # searched for a key and a section, with which such a file opens
_READABLE = "sort reads CSV, other separated text and TSPLIB, so save the points as CSV"
# The label of a row of totals, in a few languages.
_TOTAL = re.compile(r"(grand |sub)?(totals?|totale|sum|summe|somme|gesamt|average|mean)\W*", re.IGNORECASE)


class PointTable(NamedTuple):
    """The points of a table, with all that is needed to write its rows back in another sequence."""

    points: Points
    cells: CellIndex
    rows: Indices  # one for each point
    before: Indices  # the title and the header
    after: Indices  # what has no place on a curve: totals, and empty rows
    is_terminated: bool  # whether the file ends with a line end
    saved: Decoded  # its encoding and its byte-order mark

    def reordered(self, ranking: Indices) -> Iterator[bytes]:
        """Yield the bytes of the file, with the rows of its points in the sequence that `ranking` lists."""
        rows = np.concatenate([self.before, self.rows[ranking], self.after])
        starts, counts = self.cells.starts[rows], (self.cells.stops - self.cells.starts)[rows]
        yield self.saved.bom
        for batch, gathered in self.cells.gathered(starts, counts):
            text = gathered.tobytes()
            if batch.stop == len(rows) and not self.is_terminated:
                text = text.removesuffix(b"\n").removesuffix(b"\r")
            yield text if self.saved.encoding == "utf-8" else self.saved.encode(text.decode(errors="surrogateescape"))


def read_table(data: bytes, origin: str, x: str | None = None, y: str | None = None) -> PointTable:
    """Read the points of a separated table or a TSPLIB file.

    `x` and `y` choose the columns, by name or by number from 1. `origin` is what messages call the file.
    """
    refuse_foreign_bytes(data, origin, _READABLE)
    saved = decode(data, origin)
    refuse_foreign_text(saved.text, origin, _READABLE)
    # JSON opens with an object and its first key, or with a list of lists or of objects.
    if re.match(r'\s*(\{\s*"|\[\s*[\[{])', saved.text):
        raise CurveError(f"{origin}: this is JSON, which cannot be read; {_READABLE}")
    # The table is read as UTF-8 in which every row has a line end. `reordered` undoes both changes.
    text = data[len(saved.bom) :] if saved.encoding == "utf-8" else saved.text.encode(errors="surrogateescape")
    saved, is_terminated = saved._replace(text=""), text.endswith((b"\n", b"\r"))
    if not is_terminated:
        text += line_end[0] if (line_end := re.search(rb"\r\n|\r|\n", text)) else b"\n"
    is_tsplib = re.search(rb"(?:\A|[\r\n])\s*(NAME|TYPE|DIMENSION) *:", text[:_TSPLIB_KEY_BYTES]) and re.search(
        rb"_SECTION", text[:_TSPLIB_SECTION_BYTES]
    )
    cells, rows, columns, start = _tsplib(text, origin) if is_tsplib else _separated(text, origin, x, y)
    xs, ys = read_columns(cells, rows, columns)
    others = np.delete(np.arange(len(cells)), rows)
    return PointTable(xs + 1j * ys, cells, rows, others[others < start], others[others >= start], is_terminated, saved)


def _separated(text: bytes, origin: str, x: str | None, y: str | None) -> tuple[CellIndex, Indices, list[int], int]:
    """Find the points in a CSV file, or in other separated text.

    The results are the cells, the rows that are points, their two columns, and the first row after the header.
    """
    cells = CellIndex(text, _separator(text), origin)
    filled = np.delete(np.arange(len(cells)), cells.empty_rows())
    if not len(filled):
        raise CurveError(f"{origin}: the table is empty")
    sample = [cells.row(number) for number in filled[:_SAMPLE].tolist()]
    first, columns = find_data(sample, x, y, origin)
    rows, header = filled[first:], sample[max(first - 1, 0)]
    cells.check_stray_quotes(max(len(header.cells), 2))
    if first and len(header.cells) > 1:
        _check_widths(cells, rows, header)
    if len(rows) > 2 and any(map(_TOTAL.fullmatch, cells.row(rows[-1]).cells)):
        note(f"{origin}:{cells.line(rows[-1])}: this looks like a row of totals, so it stays last; if not, rename it")
        rows = rows[:-1]
    return cells, rows, columns, header.number + 1 if first else header.number


def _tsplib(text: bytes, origin: str) -> tuple[CellIndex, Indices, list[int], int]:
    """Find the points in a TSPLIB file: its cells, the rows that are points, their two columns, and the first row."""
    lines = [line.strip() for line in text.splitlines()]
    start = next((row + 1 for row, line in enumerate(lines) if line.startswith(b"NODE_COORD_SECTION")), None)
    if start is None:
        raise CurveError(f"{origin}: this TSPLIB file has no NODE_COORD_SECTION, so it has no points to sort")
    stop = next((row for row in range(start, len(lines)) if lines[row][:1].isalpha()), len(lines))
    separator = "\t" if b"\t" in b"".join(lines[start : start + 1]) else " "
    return (
        CellIndex(text, separator, origin),
        np.array([row for row in range(start, stop) if lines[row]], np.intp),
        [1, 2],
        start,
    )


def _separator(text: bytes) -> str:
    """Choose a table's separator: the one under which its first rows make the best table.

    A first line such as `sep=;`, which Excel reads, decides instead.
    """
    if stated := re.match(rb'"?sep=([\t -~])"?[\r\n]', text, re.IGNORECASE):
        return stated[1].decode()
    samples = {separator: _sample(text, separator) for separator in _SEPARATORS}
    usable = {separator: [row for row in rows if len(numeric_columns(row)) >= 2] for separator, rows in samples.items()}
    most = max(map(len, usable.values()))

    def merit(separator: str) -> tuple[bool, ...]:
        """How good a table the separator makes, as facts of falling weight. The first is whether it makes one."""
        rows, data = samples[separator], usable[separator]
        if not most:
            return (separator != " " and any(len(row.cells) > 1 for row in rows),)
        # It must find over half as many rows of numbers as the separator that finds most.
        if 2 * len(data) <= most:
            return (False,)
        width, count = Counter(len(row.cells) for row in data).most_common(1)[0]
        above = [row for row in rows if row.number < data[0].number and any(row.cells)]
        has_stray_quotes = any(cell.count('"') & 1 for row in data for cell in row.cells)
        return (
            True,
            bool(above) and len(above[-1].cells) == width and separator != " ",  # a header fits the data
            count == len(data),  # the rows of data are all as wide
            not has_stray_quotes,
        )

    best = max(_SEPARATORS, key=merit)
    return best if merit(best)[0] else ","


def _sample(text: bytes, separator: str) -> list[Row]:
    """Read a table's first rows with that separator. If their quotes make no sense with it, drop the quotes."""
    head = b"\n".join([*text[:_SAMPLE_BYTES].splitlines()[:_SAMPLE], b""])
    try:
        cells = CellIndex(head, separator, "")
    except CurveError:
        cells = CellIndex(head.replace(b'"', b""), separator, "")
    return [cells.row(number) for number in range(len(cells))]


def _check_widths(cells: CellIndex, rows: Indices, header: Row) -> None:
    """Refuse a row of numbers that has more cells than the header.

    Decimal commas in a table that is separated by commas shift every number, and show only as extra cells.
    """
    for row in map(cells.row, rows[cells.widths[rows] > len(header.cells)][:_SAMPLE].tolist()):
        if any(row.cells[len(header.cells) :]) and len(numeric_columns(row)) > 2:
            cells.fail(
                row.number,
                f"the row has {len(row.cells)} cells, but the header has {len(header.cells)}; "
                "a decimal comma needs quotes, or semicolons between the cells",
            )
