"""Writes a curve that has been found as a rule for `--rule`, and as a definition with a default look."""

import cmath
import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate

from fractalcurves.tools.search.generator import MIRROR, REVERSE, Generator
from fractalcurves.tools.search.grids import SQUARE, Grid

_GRADIENTS = ("ember", "ocean", "dusk", "forest", "even")  # taken in turn, so that neighbours in a gallery differ
_SEGMENTS = 2_500  # of the default order, as nearly as may be: enough to show the outline, and few enough to follow
_MOST_SEGMENTS = 250_000  # for order 2, which is worth that many because order 1 does not look plane-filling
_ROUNDED_SEGMENTS = 50_000  # past this many, corners are too small for their rounding to show
_SHORT_RULE = 80  # characters: a longer rule would crowd a description
# A piece in a rule, by its flip. F(1) draws one step as F does, but has a rule of its own: the reverse of F's.
_PIECES = {0: "F", REVERSE: "F(1)", MIRROR: "!F!", REVERSE | MIRROR: "!F(1)!"}
_FLAGS = {REVERSE: "reverse: true", MIRROR: "mirror: true"}
_Steps = list[tuple[int, int]]  # the heading and the flip of each piece


@dataclass(frozen=True)
class Find:
    """A curve that a search has found. `rule` and `angle` go with the axiom F, and `definition` is YAML."""

    name: str
    rule: str
    angle: int
    definition: str


def of_word(name: str, number: int, grid: Grid, word: str) -> Find:
    """Write out a curve that covers a grid. `number` chooses its colours."""
    # A turn of the rule is the least that the grid's turns are all multiples of.
    least = math.gcd(*grid.turns.values())
    angle = least * 360 // grid.headings
    drawn = "F" + "".join(sign * (abs(grid.turns[sign]) // least) + "F" for sign in word)
    pieces = len(word) + 1
    about = f"{pieces} pieces that cover the {grid.adjective} grid{f', by F={drawn}' * (len(drawn) <= _SHORT_RULE)}."
    system = f"angle: {angle}\naxiom: F\nrules:\n  F: {drawn}\n"
    return Find(name, f"F={drawn}", angle, _preamble(name, number, about, grid, "lsystem", pieces) + system)


def of_generator(name: str, number: int, grid: Grid, generator: Generator) -> Find:
    """Write out a generator with flipped pieces. `number` chooses its colours."""
    # Turn the generator until its chord points east, or less than one heading to the left of that.
    chord = sum(grid.steps[heading] for heading in generator.headings)
    turn = next(turn for turn, step in enumerate(grid.steps) if _is_in_first_sector(grid, chord / step))
    headings = [(heading - turn) % grid.headings for heading in generator.headings]
    steps = list(zip(headings, generator.flips, strict=True))
    reversals, mirrors = (sum(flip & bit > 0 for flip in generator.flips) for bit in (REVERSE, MIRROR))
    about = f"{len(steps)} pieces on the {grid.adjective} grid, with {reversals} reversed and {mirrors} mirrored."
    definition = _preamble(name, number, about, grid, "substitution", len(steps)) + _substitution(grid, steps)
    return Find(name, _rules(grid, steps, chord / grid.steps[turn]), 360 // grid.headings, definition)


def _is_in_first_sector(grid: Grid, point: complex) -> bool:
    x, y = grid.coordinates(point)
    return x > 0 and y >= 0


def _preamble(name: str, number: int, about: str, grid: Grid, kind: str, pieces: int) -> str:
    """The keys of a definition that describe it and give its look."""
    order = max(round(math.log(_SEGMENTS, pieces)), 2 if pieces**2 <= _MOST_SEGMENTS else 1)
    unrounded = math.floor(math.log(_ROUNDED_SEGMENTS, pieces)) + 1
    return (
        f"title: {name}\ndescription: {about}\nsource: Found by curves search\ntags: [space-filling, {grid.name}]\n"
        f"style: {{gradient: {_GRADIENTS[(number - 1) % len(_GRADIENTS)]}, round: n < {unrounded}}}\n\n"
        f"kind: {kind}\norder: {order}\n"
    )


def _substitution(grid: Grid, steps: _Steps) -> str:
    """Write the YAML for a generator of these steps: its points and flags, and any param that those need."""
    lines = ["generator:", "  - [0, 0]"] if grid is SQUARE else ["params: {h: sqrt(3)/2}", "generator:", "  - [0, 0]"]
    for point, (_, flip) in zip(accumulate(grid.steps[heading] for heading, _ in steps), steps, strict=True):
        x, y = grid.coordinates(point)
        height = {0: "0", 1: "h", -1: "-h"}.get(y, f"{y}*h")
        place = f"[{x}, {y}]" if grid is SQUARE else f"[{x + Fraction(y, 2)}, {height}]"
        flags = [flag for bit, flag in _FLAGS.items() if flip & bit]
        lines.append(f"  - {{to: {place}, {', '.join(flags)}}}" if flags else f"  - {place}")
    return "".join(f"{line}\n" for line in lines)


def _rules(grid: Grid, steps: _Steps, chord: complex) -> str:
    """The rules of an L-system that draws these steps."""
    flips = [flip for _, flip in steps]
    # `!` mirrors in the turtle's heading, so a generator that is mirrored must be turned to lie along that.
    slant = _slant(grid, chord) if any(flip & MIRROR for flip in flips) else "0"
    form = "{}" if slant == "0" else f"-({slant}){{}}+({slant})"
    rules = "F=" + form.format(_walk(grid, steps))
    if any(flip & REVERSE for flip in flips):
        rules += ";F(r)=" + form.format(_walk(grid, [(heading, flip ^ REVERSE) for heading, flip in steps[::-1]]))
    return rules


def _slant(grid: Grid, chord: complex) -> str:
    """The angle of a chord in degrees, as an exact expression."""
    x, y = grid.coordinates(chord)
    if y in (0, x):
        return str(round(math.degrees(cmath.phase(chord))))
    return f"atan({y}/{x})" if grid is SQUARE else f"atan({y}*sqrt(3)/{2 * x + y})"


def _walk(grid: Grid, steps: _Steps) -> str:
    """The word that draws these steps, from a turtle that faces east before and after."""

    def turn(old: int, new: int) -> str:
        left = (new - old) % grid.headings
        return "+" * left if 2 * left <= grid.headings else "-" * (grid.headings - left)

    befores = [0, *(heading for heading, _ in steps)]
    drawn = (turn(old, new) + _PIECES[flip] for old, (new, flip) in zip(befores, steps, strict=False))
    return ("".join(drawn) + turn(befores[-1], 0)).replace("!!", "")
