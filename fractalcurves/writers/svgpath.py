"""Spells blocks as SVG path data, in a form that readers add up with no rounding error."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fractalcurves.geometry import Block, Bytes, Points, whole_curves
from fractalcurves.writers.digits import as_text, spelled

CLOSE = b"z"
_FIRST_MOVE = re.compile(rb"m(-?\d+),(-?\d+)")  # a relative move, with its x and y


class Grid(NamedTuple):
    """How coordinates are written.

    Steps between whole numbers of a small unit are short, and add up exactly. But browsers add them in single
    precision, so where there would be over 2^24 units, each position is written in full, in pixels.
    """

    digits: int  # decimal places of a pixel
    has_steps: bool

    @property
    def scale(self) -> int:
        """Units in a pixel."""
        return int(10**self.digits) if self.has_steps else 1

    @property
    def dot(self) -> bytes:
        """The path data that draws a dot.

        It goes a hundredth of a pixel or less, there and back, since plotter programs drop a line of no length.
        """
        return b"h1-1" if self.scale >= 100 else b"h.01-.01"

    def rounded(self, points: Points) -> Points:
        """Round points as they will be written: to whole units for steps, and otherwise to `digits` places."""
        numbers = np.ascontiguousarray(points).view(float)
        return (np.rint(numbers * self.scale) if self.has_steps else numbers.round(self.digits)).view(complex)

    def letter(self, command: str) -> int:
        """The byte of a path command: in lower case for steps, and in upper case for positions."""
        return ord(command if self.has_steps else command.upper())


class Chunk(NamedTuple):
    """Some path data, and what is needed to begin a new path with it."""

    data: bytes  # it opens with a command, and goes on from `origin`
    origin: complex
    lifts: bool  # whether it opens with a new stroke
    ending: bytes  # what finishes its last stroke, if nothing continues that

    def standing_alone(self) -> bytes:
        """Rewrite the data as the start of a path, whose first move is absolute."""
        x, y = self.origin.real, self.origin.imag
        if move := _FIRST_MOVE.match(self.data):
            return b"m%d,%d" % (x + int(move[1]), y + int(move[2])) + self.data[move.end() :]
        return self.data if self.lifts else b"m%.16g,%.16g" % (x, y) + self.data


def path_chunks(blocks: Iterable[Block], grid: Grid) -> Iterator[Chunk]:
    """Spell blocks as path data, in chunks between which a path can be split."""
    # Where the data so far ends, and where its last stroke began.
    origin = start = 0j
    for block in _at_breaks(blocks):
        places = grid.rounded(block.points)
        lifts, firsts = bool(block.starts[0]), np.flatnonzero(block.starts)
        numbers = _steps(block, places, origin) if grid.has_steps else places.view(float)
        # One stroke of straight segments needs only its first letter.
        if block.controls is None and len(firsts) <= 1:
            data = bytes([grid.letter("m" if lifts else "l")]) + as_text(numbers)[1:]
        else:
            move = bytes([grid.letter("m")])
            data = spelled(
                as_text(numbers, _commands(block, places, grid)), {b"Z": CLOSE + move, b"D": grid.dot + move}
            )
        start, end = places[firsts[-1]] if lifts else start, places[-1]
        is_dot = lifts and (places[firsts[-1] :] == end).all()
        yield Chunk(data, origin, lifts, grid.dot if is_dot else CLOSE if end == start else b"")
        origin = end


def _steps(block: Block, places: Points, origin: complex) -> NDArray[np.int64]:
    """The x and y of the step to each of a block's rounded `places`, the first from `origin`."""
    steps = np.empty_like(places)
    steps[0] = places[0] - origin
    np.subtract(places[1:], places[:-1], out=steps[1:])
    if block.controls is not None:
        # Both points of a curve are measured from where it starts.
        corners = np.flatnonzero(block.controls)
        steps[corners + 1] += steps[corners]
    return steps.view(float).astype(np.int64)


def _commands(block: Block, places: Points, grid: Grid) -> Bytes:
    """Choose the byte that leads each number of a block: a command's letter, or a comma.

    Z and D stand for a move that must first finish a closed stroke or a dot.
    """
    # There is room for one more vertex, since a curve may end the block. `commands` is a view of those before an x.
    separators = np.full(2 * len(block) + 2, ord(","), np.uint8)
    commands, firsts = separators[::2], np.flatnonzero(block.starts)
    commands[0] = grid.letter("l")
    if block.controls is not None:
        corners = np.flatnonzero(block.controls)
        commands[corners + 2] = grid.letter("l")
        commands[corners] = grid.letter("q")
    commands[firsts] = grid.letter("m")
    # A stroke that ends where it began is closed if it moved at all, and is otherwise a dot.
    if len(loops := np.flatnonzero(places[firsts[1:] - 1] == places[firsts[:-1]])):
        moves = np.append(0, np.cumsum(places[1:] != places[:-1]))
        commands[firsts[1:][loops]] = np.where(moves[firsts[1:] - 1] > moves[firsts[:-1]], ord("Z"), ord("D"))[loops]
    return separators[:-2]


def _at_breaks(blocks: Iterable[Block]) -> Iterator[Block]:
    """Regroup blocks so that none divides a Bézier curve, and each either begins with a stroke or has no new one."""
    for block in whole_curves(blocks):
        first = int(block.starts.argmax())
        yield from filter(len, (block[:first], block[first:]))
