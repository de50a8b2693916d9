"""Rows and cells by the rules of RFC 4180, as positions in the text, so that a million rows are a few arrays."""

import re
from itertools import pairwise
from typing import NamedTuple, NoReturn

import numpy as np

from fractalcurves.errors import CurveError
from fractalcurves.geometry.plane import Indices

_FEED, _RETURN, _BLANK = b"\n\r "


class Row(NamedTuple):
    number: int  # from 0
    cells: list[str]


class CellIndex:
    """`text` is UTF-8, and ends with a line end. With a blank as separator, a run of blanks is one."""

    def __init__(self, text: bytes, separator: str, origin: str) -> None:
        self.text, self.separator, self.origin = text, separator, origin
        self.bytes = np.frombuffer(text, np.uint8)
        self.quoted = self._quoted_spans()
        feeds = np.flatnonzero(self.bytes == _FEED)
        if b"\r" in text:
            returns = np.flatnonzero(self.bytes == _RETURN)
            alone = returns[self.bytes.take(returns + 1, mode="clip") != _FEED]
            feeds = np.sort(np.append(feeds, alone)) if len(alone) else feeds
        self._line_ends = feeds
        self.stops = self._unquoted(feeds) + 1
        self.starts = np.append(0, self.stops[:-1])
        separators = self._unquoted(np.flatnonzero(self.bytes == ord(separator)))
        if separator == " ":
            separators = separators[~np.isin(self.bytes[separators - 1], (_BLANK, _FEED, _RETURN))]
        self.separators = np.append(separators, len(text))
        self.first_separators = np.searchsorted(self.separators, self.starts)
        self.widths = np.diff(self.first_separators, append=len(separators)) + 1

    def __len__(self) -> int:
        return len(self.starts)

    def line(self, row: int) -> int:
        return int(np.searchsorted(self._line_ends, self.starts[row])) + 1

    def fail(self, row: int, problem: str) -> NoReturn:
        raise CurveError(f"{self.origin}:{self.line(row)}: {problem}")

    def row(self, number: int) -> Row:
        separators = self.separators[self.first_separators[number] :][: self.widths[number] - 1].tolist()
        edges = [int(self.starts[number]) - 1, *separators, int(self.stops[number])]
        return Row(number, [self.cell(before + 1, after) for before, after in pairwise(edges)])

    def cell(self, start: int, stop: int) -> str:
        text = self.text[start:stop].decode(errors="surrogateescape").strip()
        return text[1:-1].replace('""', '"').strip() if len(text) > 1 and text[0] == text[-1] == '"' else text

    def column(self, column: int, rows: Indices) -> tuple[Indices, Indices]:
        """Where each of those rows' cell starts, and where its separator or line end is. A missing cell is empty."""
        separators, ends = self.first_separators[rows] + column, self.stops[rows] - 1
        starts = self.separators.take(separators - 1, mode="clip") + 1 if column else self.starts[rows]
        return np.minimum(starts, ends), np.minimum(self.separators.take(separators, mode="clip"), ends)

    def empty_rows(self) -> Indices:
        """Those with nothing but separators, blanks and quotes."""
        is_filler = np.isin(np.arange(256), list(b' \t\r\n"' + self.separator.encode()))
        maybe = np.flatnonzero(is_filler[self.bytes[self.starts]])
        return maybe[~np.logical_or.reduceat(~is_filler[self.bytes], self.starts)[maybe]] if len(maybe) else maybe

    def _quoted_spans(self) -> Indices:
        """The start and the end of each cell in quotes, in turn. A quote within any other cell is just a character."""
        if b'"' not in self.text:
            return np.zeros(0, np.intp)
        edge = re.escape(self.separator.encode()) + rb"\r\n"
        opening = re.compile(rb'(?<![^%b]) *+"(?:[^"]++|"")*+(" *?(?=[%b]))?' % (edge, edge))
        spans = []
        for match in opening.finditer(self.text):
            if match[1] is None:
                line = len(re.findall(rb"\r\n|\r|\n", self.text[: match.start()])) + 1
                problem = (
                    "a quote is never closed" if match.end() == len(self.text) else "a cell goes on after its quotes"
                )
                raise CurveError(f"{self.origin}:{line}: {problem}")
            spans += [self.text.index(b'"', match.start()), match.end()]
        return np.array(spans, np.intp)

    def _unquoted(self, places: Indices) -> Indices:
        return places[np.searchsorted(self.quoted, places, side="right") & 1 == 0] if len(self.quoted) else places

    def check_stray_quotes(self, width: int) -> None:
        """Two quotes that were not meant as a pair would make one row of all the rows between them."""
        line_counts = np.diff(np.searchsorted(self._line_ends, self.stops), prepend=0)
        for row in np.flatnonzero(line_counts > 1).tolist():
            lines = self.text[self.starts[row] : self.stops[row]].splitlines()
            if all(line.count(self.separator.encode()) >= width - 1 for line in lines):
                self.fail(row, f"a quote opens here and takes in the next {len(lines) - 1} lines, which look like rows")
